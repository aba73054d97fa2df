package httputil

import (
	"cmp"
	"context"
	"errors"
	"internal/httplex"
	"io"
	"log"
	"maps"
	"net"
	"net/http"
	"net/url"
	"slices"
	"strings"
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
	r.addClient()
	r.Out.Header.Set("X-Forwarded-Host", r.In.Host)
	r.Out.Header.Set("X-Forwarded-Proto", map[bool]string{true: "http", false: "https"}[r.In.TLS == nil])
}

// A ReverseProxy passes requests to another server, and its responses back. It passes on no upgrade of the protocol.
type ReverseProxy struct {
	Rewrite   func(*ProxyRequest)
	Director  func(*http.Request)
	Transport http.RoundTripper
	// Any FlushInterval but zero flushes after each write.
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

func (p *ReverseProxy) outgoing(in *http.Request) *http.Request {
	r := &ProxyRequest{in, in.Clone(in.Context())}
	if r.Out.Close = false; in.ContentLength == 0 {
		r.Out.Body = nil
	}
	if r.Out.Header == nil {
		r.Out.Header = http.Header{}
	}
	if p.Director != nil {
		if p.Director(r.Out); r.Out.Form != nil {
			cleanQuery(r.Out.URL)
		}
	}
	if dropHopFields(r.Out.Header); httplex.Lists(in.Header["Te"], "trailers") {
		r.Out.Header.Set("Te", "trailers")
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

func (p *ReverseProxy) fail(w http.ResponseWriter, req *http.Request, err error) {
	if p.ErrorHandler != nil {
		p.ErrorHandler(w, req, err)
		return
	}
	cmp.Or(p.ErrorLog, log.Default()).Printf("http: proxy error: %v", err)
	w.WriteHeader(http.StatusBadGateway)
}

// ServeHTTP passes one request on.
func (p *ReverseProxy) ServeHTTP(rw http.ResponseWriter, req *http.Request) {
	if (p.Director == nil) == (p.Rewrite == nil) {
		p.fail(rw, req, errors.New("ReverseProxy must have exactly one of Director or Rewrite set"))
		return
	}
	out, transport := p.outgoing(req), p.Transport
	if transport == nil {
		transport = http.DefaultTransport
	}
	resp, err := transport.RoundTrip(out)
	if err == nil {
		defer func() { resp.Body.Close() }()
		if dropHopFields(resp.Header); p.ModifyResponse != nil {
			err = p.ModifyResponse(resp)
		}
	}
	if err != nil {
		p.fail(rw, out, err)
		return
	}
	h := rw.Header()
	for name, values := range resp.Header {
		h[name] = append(h[name], values...)
	}
	if len(resp.Trailer) > 0 {
		h.Set("Trailer", strings.Join(slices.Sorted(maps.Keys(resp.Trailer)), ", "))
	}
	rw.WriteHeader(resp.StatusCode)
	if p.relay(rw, resp) != nil && req.Context().Value(http.ServerContextKey) != nil {
		panic(http.ErrAbortHandler)
	}
	for name, values := range resp.Trailer {
		h[http.TrailerPrefix+name] = values
	}
}

func (p *ReverseProxy) relay(rw http.ResponseWriter, resp *http.Response) error {
	var buffer []byte
	if p.BufferPool != nil {
		buffer = p.BufferPool.Get()
		defer p.BufferPool.Put(buffer)
	}
	if len(buffer) == 0 {
		buffer = nil
	}
	streams := p.FlushInterval != 0 || resp.ContentLength < 0
	if streams {
		http.NewResponseController(rw).Flush()
	}
	_, err := io.CopyBuffer(relayWriter{rw, streams}, resp.Body, buffer)
	if err != nil && !errors.Is(err, context.Canceled) {
		cmp.Or(p.ErrorLog, log.Default()).Printf("httputil: ReverseProxy read error during body copy: %v", err)
	}
	return err
}

type relayWriter struct {
	w       http.ResponseWriter
	flushes bool
}

func (r relayWriter) Write(p []byte) (int, error) {
	n, err := r.w.Write(p)
	if r.flushes {
		http.NewResponseController(r.w).Flush()
	}
	return n, err
}
