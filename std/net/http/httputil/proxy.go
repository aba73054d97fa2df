package httputil

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"internal/httplex"
	"io"
	"log"
	"maps"
	"net"
	"net/http"
	"net/http/httptrace"
	"net/textproto"
	"net/url"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

// A BufferPool lends the buffers that a proxy copies with.
type BufferPool interface {
	Get() []byte
	Put([]byte)
}

// A ProxyRequest is a request that has come in, and the one that is to go out for it.
type ProxyRequest struct {
	In  *http.Request
	Out *http.Request
}

func aim(req *http.Request, target *url.URL) {
	u := req.URL
	joined := strings.TrimSuffix(target.EscapedPath(), "/") + "/" + strings.TrimPrefix(u.EscapedPath(), "/")
	u.Scheme, u.Host, u.RawPath = target.Scheme, target.Host, joined
	u.Path, _ = url.PathUnescape(joined)
	if target.RawQuery != "" && u.RawQuery != "" {
		u.RawQuery = "&" + u.RawQuery
	}
	u.RawQuery = target.RawQuery + u.RawQuery
}

// SetURL sends the request to target's scheme and host, beneath its path.
func (r *ProxyRequest) SetURL(target *url.URL) {
	aim(r.Out, target)
	r.Out.Host = ""
}

func (r *ProxyRequest) addClient() {
	if client, _, err := net.SplitHostPort(r.In.RemoteAddr); err == nil {
		r.Out.Header.Set("X-Forwarded-For", strings.Join(append(slices.Clip(r.Out.Header["X-Forwarded-For"]), client), ", "))
	}
}

// SetXForwarded tells the target the client's address, and the host and scheme that it asked for.
func (r *ProxyRequest) SetXForwarded() {
	if _, _, err := net.SplitHostPort(r.In.RemoteAddr); err != nil {
		r.Out.Header.Del("X-Forwarded-For")
	}
	r.addClient()
	r.Out.Header.Set("X-Forwarded-Host", r.In.Host)
	r.Out.Header.Set("X-Forwarded-Proto", map[bool]string{true: "http", false: "https"}[r.In.TLS == nil])
}

// A ReverseProxy passes requests to another server, and its responses back.
type ReverseProxy struct {
	Rewrite   func(*ProxyRequest)
	Director  func(*http.Request)
	Transport http.RoundTripper
	// A negative FlushInterval flushes after each write, as does any for a stream.
	FlushInterval  time.Duration
	ErrorLog       *log.Logger
	BufferPool     BufferPool
	ModifyResponse func(*http.Response) error
	ErrorHandler   func(http.ResponseWriter, *http.Request, error)
}

// NewSingleHostReverseProxy returns a proxy to target that keeps the Host field.
func NewSingleHostReverseProxy(target *url.URL) *ReverseProxy {
	return &ReverseProxy{Director: func(req *http.Request) { aim(req, target) }}
}

// dropHopFields removes what concerns only one connection.
func dropHopFields(h http.Header) {
	const always = "Connection,Proxy-Connection,Keep-Alive,Proxy-Authenticate,Proxy-Authorization,Te,Trailer,Transfer-Encoding,Upgrade"
	for _, name := range httplex.List(append([]string{always}, h["Connection"]...)) {
		h.Del(name)
	}
}

// cleanQuery drops the parameters that the proxy could not parse, and that the target might read otherwise.
func cleanQuery(u *url.URL) {
	if query, err := url.ParseQuery(u.RawQuery); err != nil {
		u.RawQuery = query.Encode()
	}
}

func (p *ReverseProxy) outgoing(ctx context.Context, in *http.Request, body io.ReadCloser) *http.Request {
	r := &ProxyRequest{in, in.Clone(ctx)}
	r.Out.Close, r.Out.Body = false, body
	if r.Out.Header == nil {
		r.Out.Header = http.Header{}
	}
	if p.Director != nil {
		if p.Director(r.Out); r.Out.Form != nil {
			cleanQuery(r.Out.URL)
		}
	}
	protocol := upgradeOf(r.Out.Header)
	if dropHopFields(r.Out.Header); httplex.Lists(in.Header["Te"], "trailers") {
		r.Out.Header.Set("Te", "trailers")
	}
	if protocol != "" {
		r.Out.Header.Set("Connection", "Upgrade")
		r.Out.Header.Set("Upgrade", protocol)
	}
	if p.Rewrite != nil {
		for _, name := range []string{"Forwarded", "X-Forwarded-For", "X-Forwarded-Host", "X-Forwarded-Proto"} {
			r.Out.Header.Del(name)
		}
		cleanQuery(r.Out.URL)
		p.Rewrite(r)
	} else if earlier, set := r.Out.Header["X-Forwarded-For"]; !set || earlier != nil {
		r.addClient()
	}
	if _, set := r.Out.Header["User-Agent"]; !set {
		r.Out.Header.Set("User-Agent", "")
	}
	return r.Out
}

func (p *ReverseProxy) logf(format string, args ...any) {
	cmp.Or(p.ErrorLog, log.Default()).Printf(format, args...)
}

func (p *ReverseProxy) fail(w http.ResponseWriter, req *http.Request, err error) {
	if p.ErrorHandler != nil {
		p.ErrorHandler(w, req, err)
		return
	}
	p.logf("http: proxy error: %v", err)
	w.WriteHeader(http.StatusBadGateway)
}

// ServeHTTP passes one request on.
func (p *ReverseProxy) ServeHTTP(rw http.ResponseWriter, req *http.Request) {
	if (p.Director == nil) == (p.Rewrite == nil) {
		p.fail(rw, req, errors.New("ReverseProxy must have exactly one of Director or Rewrite set"))
		return
	}
	if protocol := upgradeOf(req.Header); !isPrintable(protocol) {
		p.fail(rw, req, fmt.Errorf("client tried to switch to invalid protocol %q", protocol))
		return
	}
	ctx, cancel := untilClientLeaves(rw, req.Context())
	defer cancel()
	var body io.ReadCloser
	if req.ContentLength != 0 && req.Body != nil {
		body = &borrowedBody{from: req.Body}
		defer body.Close()
	}
	out := p.outgoing(ctx, req, body)
	resp, err := p.roundTrip(rw, out)
	if err == nil {
		defer func() { resp.Body.Close() }()
		if resp.StatusCode != http.StatusSwitchingProtocols {
			dropHopFields(resp.Header)
		}
		if p.ModifyResponse != nil {
			err = p.ModifyResponse(resp)
		}
	}
	if err == nil && resp.StatusCode == http.StatusSwitchingProtocols {
		err = splice(rw, out, resp)
	} else if err == nil {
		p.respond(rw, req, resp)
	}
	if err != nil {
		p.fail(rw, out, err)
	}
}

// untilClientLeaves gives a context that can end, also where only the writer knows of the client.
func untilClientLeaves(rw http.ResponseWriter, ctx context.Context) (context.Context, context.CancelFunc) {
	notifier, ok := rw.(http.CloseNotifier)
	if !ok || ctx.Done() != nil {
		return ctx, func() {}
	}
	ctx, cancel := context.WithCancel(ctx)
	gone := notifier.CloseNotify()
	go func() {
		select {
		case <-gone:
			cancel()
		case <-ctx.Done():
		}
	}()
	return ctx, cancel
}

// A borrowedBody is the incoming body for the transport. Closing the real one is the server's part, and may wait.
type borrowedBody struct {
	from     io.Reader
	returned atomic.Bool
}

func (b *borrowedBody) Read(p []byte) (int, error) {
	if b.returned.Load() {
		return 0, errors.New("ReverseProxy does an invalid Read on closed Body")
	}
	return b.from.Read(p)
}

func (b *borrowedBody) Close() error {
	b.returned.Store(true)
	return nil
}

// roundTrip passes interim responses on as they come.
func (p *ReverseProxy) roundTrip(rw http.ResponseWriter, out *http.Request) (*http.Response, error) {
	// A transport may call the hook from a goroutine that outlasts the round trip.
	var mu sync.Mutex
	over := false
	defer func() {
		mu.Lock()
		over = true
		mu.Unlock()
	}()
	inform := func(code int, header textproto.MIMEHeader) error {
		mu.Lock()
		defer mu.Unlock()
		if !over {
			addFields(rw.Header(), http.Header(header))
			rw.WriteHeader(code)
			clear(rw.Header())
		}
		return nil
	}
	transport := p.Transport
	if transport == nil {
		transport = http.DefaultTransport
	}
	return transport.RoundTrip(out.WithContext(httptrace.WithClientTrace(out.Context(), &httptrace.ClientTrace{Got1xxResponse: inform})))
}

func addFields(to, from http.Header) {
	for name, values := range from {
		for _, value := range values {
			to.Add(name, value)
		}
	}
}

func (p *ReverseProxy) respond(rw http.ResponseWriter, req *http.Request, resp *http.Response) {
	h, announced := rw.Header(), len(resp.Trailer)
	if addFields(h, resp.Header); announced > 0 {
		h.Add("Trailer", strings.Join(slices.Sorted(maps.Keys(resp.Trailer)), ", "))
	}
	rw.WriteHeader(resp.StatusCode)
	if err := p.relay(rw, resp); err != nil {
		// The client must not take a part for the whole. Only a server recovers from this panic.
		if req.Context().Value(http.ServerContextKey) != nil {
			panic(http.ErrAbortHandler)
		}
		p.logf("suppressing panic for copyResponse error in test; copy error: %v", err)
		return
	}
	// Flushing rules out a Content-Length, which would leave no place for trailers.
	if len(resp.Trailer) > 0 {
		http.NewResponseController(rw).Flush()
	}
	for name, values := range resp.Trailer {
		if len(resp.Trailer) != announced {
			name = http.TrailerPrefix + name
		}
		h[name] = append(h[name], values...)
	}
}
