package http

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"internal/brief"
	"internal/hostfetch"
	"internal/httplex"
	"io"
	"maps"
	"net"
	"net/http/httptrace"
	"net/url"
	"sync"
	"time"
)

// DefaultMaxIdleConnsPerHost is the default of Transport.MaxIdleConnsPerHost.
const DefaultMaxIdleConnsPerHost = 2

// DefaultTransport is the transport of a Client that has none.
var DefaultTransport RoundTripper = &Transport{
	Proxy:                 ProxyFromEnvironment,
	DialContext:           defaultDial(),
	ForceAttemptHTTP2:     true,
	MaxIdleConns:          100,
	IdleConnTimeout:       90 * time.Second,
	TLSHandshakeTimeout:   10 * time.Second,
	ExpectContinueTimeout: time.Second,
}

// defaultDial is nil in a browser, since only a transport that does not dial for itself uses fetch.
func defaultDial() func(context.Context, string, string) (net.Conn, error) {
	if hostfetch.Granted() {
		return nil
	}
	return (&net.Dialer{Timeout: 30 * time.Second, KeepAlive: 30 * time.Second}).DialContext
}

// A Transport sends requests over connections that it keeps for reuse.
type Transport struct {
	Proxy                  func(*Request) (*url.URL, error)
	OnProxyConnectResponse func(ctx context.Context, proxyURL *url.URL, connectReq *Request, connectRes *Response) error
	DialContext            func(ctx context.Context, network, addr string) (net.Conn, error)
	Dial                   func(network, addr string) (net.Conn, error)
	DialTLSContext         func(ctx context.Context, network, addr string) (net.Conn, error)
	DialTLS                func(network, addr string) (net.Conn, error)
	TLSClientConfig        *tls.Config
	TLSHandshakeTimeout    time.Duration
	DisableKeepAlives      bool
	DisableCompression     bool
	MaxIdleConns           int
	MaxIdleConnsPerHost    int
	MaxConnsPerHost        int
	IdleConnTimeout        time.Duration
	ResponseHeaderTimeout  time.Duration
	ExpectContinueTimeout  time.Duration
	TLSNextProto           map[string]func(authority string, c *tls.Conn) RoundTripper
	ProxyConnectHeader     Header
	GetProxyConnectHeader  func(ctx context.Context, proxyURL *url.URL, target string) (Header, error)
	MaxResponseHeaderBytes int64
	WriteBufferSize        int
	ReadBufferSize         int
	// ForceAttemptHTTP2 has no effect: HTTP/2 comes only through TLSNextProto.
	ForceAttemptHTTP2 bool
	HTTP2             *HTTP2Config
	Protocols         *Protocols

	pool pool

	mu       sync.Mutex
	schemes  map[string]RoundTripper
	underway map[*Request]context.CancelCauseFunc
}

// Clone returns a transport with the same options, and no connections.
func (t *Transport) Clone() *Transport {
	return &Transport{
		Proxy: t.Proxy, OnProxyConnectResponse: t.OnProxyConnectResponse,
		ProxyConnectHeader: t.ProxyConnectHeader.Clone(), GetProxyConnectHeader: t.GetProxyConnectHeader,
		DialContext: t.DialContext, Dial: t.Dial, DialTLSContext: t.DialTLSContext, DialTLS: t.DialTLS,
		TLSClientConfig: t.TLSClientConfig.Clone(), TLSNextProto: maps.Clone(t.TLSNextProto),
		DisableKeepAlives: t.DisableKeepAlives, DisableCompression: t.DisableCompression,
		MaxIdleConns: t.MaxIdleConns, MaxIdleConnsPerHost: t.MaxIdleConnsPerHost, MaxConnsPerHost: t.MaxConnsPerHost,
		TLSHandshakeTimeout: t.TLSHandshakeTimeout, IdleConnTimeout: t.IdleConnTimeout,
		ResponseHeaderTimeout: t.ResponseHeaderTimeout, ExpectContinueTimeout: t.ExpectContinueTimeout,
		MaxResponseHeaderBytes: t.MaxResponseHeaderBytes, WriteBufferSize: t.WriteBufferSize, ReadBufferSize: t.ReadBufferSize,
		ForceAttemptHTTP2: t.ForceAttemptHTTP2, HTTP2: copyOf(t.HTTP2), Protocols: copyOf(t.Protocols),
	}
}

func copyOf[T any](p *T) *T {
	if p == nil {
		return nil
	}
	return new(*p)
}

// RegisterProtocol hands the requests of a scheme to rt.
func (t *Transport) RegisterProtocol(scheme string, rt RoundTripper) {
	brief.Lock(&t.mu)
	defer brief.Unlock(&t.mu)
	if _, taken := t.schemes[scheme]; taken {
		panic("protocol " + scheme + " already registered")
	}
	if t.schemes == nil {
		t.schemes = map[string]RoundTripper{}
	}
	t.schemes[scheme] = rt
}

func (t *Transport) registered(req *Request) RoundTripper {
	if req.URL.Scheme == "https" && req.needsHTTP1() {
		return nil
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.schemes[req.URL.Scheme]
}

func (r *Request) needsHTTP1() bool {
	return httplex.Mentions(r.Header.first("Connection"), "upgrade") && httplex.EqualFold(r.Header.first("Upgrade"), "websocket")
}

var errRequestCanceled = errors.New("net/http: request canceled")

// CancelRequest ends a request that is under way.
func (t *Transport) CancelRequest(req *Request) {
	brief.Lock(&t.mu)
	cancel := t.underway[req]
	brief.Unlock(&t.mu)
	if cancel != nil {
		brief.Run(func() { cancel(errRequestCanceled) })
	}
}

func checkFields(h Header, kind string) error {
	for key, values := range h {
		if !httplex.IsToken(key) && !(isFetchOption(key) && hostfetch.Granted()) {
			return fmt.Errorf("net/http: invalid %s field name %q", kind, key)
		}
		for _, value := range values {
			// The value may be a secret, so the message leaves it out.
			if !httplex.IsFieldValue(value) {
				return fmt.Errorf("net/http: invalid %s field value for %q", kind, key)
			}
		}
	}
	return nil
}

func isWebScheme(scheme string) bool { return scheme == "http" || scheme == "https" }

func checkHeader(req *Request) error {
	switch {
	case req.URL == nil:
		return errors.New("http: nil Request.URL")
	case req.Header == nil:
		return errors.New("http: nil Request.Header")
	case !isWebScheme(req.URL.Scheme):
		return nil
	}
	return cmp.Or(checkFields(req.Header, "header"), checkFields(req.Trailer, "trailer"))
}

func checkTarget(req *Request) error {
	switch {
	case !isWebScheme(req.URL.Scheme):
		return malformed("unsupported protocol scheme", req.URL.Scheme)
	case req.Method != "" && !httplex.IsToken(req.Method):
		return malformed("net/http: invalid method", req.Method)
	case req.URL.Host == "":
		return errors.New("http: no Host in request URL")
	}
	return nil
}

// RoundTrip sends one request, and returns once the head of its response has arrived.
func (t *Transport) RoundTrip(req *Request) (*Response, error) {
	if err := checkHeader(req); err != nil {
		req.closeBody()
		return nil, err
	}
	trip := newTrip(req)
	resp, err := t.perform(trip)
	if err != nil {
		trip.finish()
		return nil, err
	}
	if resp != nil && (resp.Request == nil || resp.Request.URL == req.URL) {
		resp.Request = req
	}
	return resp, nil
}

func (t *Transport) perform(trip *trip) (*Response, error) {
	if other := t.registered(trip.req); other != nil {
		if resp, err := trip.delegate(other); !declined(err) {
			return resp, err
		}
		if err := trip.rewind(); err != nil {
			return nil, err
		}
	}
	if err := checkTarget(trip.req); err != nil {
		trip.req.closeBody()
		return nil, err
	}
	trip.start(t)
	// In a browser, the program's own servers are in memory, where fetch cannot reach them.
	fetches := t.fetches()
	if fetches && !isLoopback(trip.req.URL.Hostname()) {
		return trip.fetch()
	}
	for {
		conn, err := t.connectionFor(trip)
		if op, ok := err.(*net.OpError); ok && op.Op == "dial" && fetches {
			return trip.fetch()
		} else if err != nil {
			trip.req.closeBody()
			return nil, err
		}
		resp, again, err := conn.carry(trip)
		if !again {
			return resp, err
		}
		if err := trip.rewind(); err != nil {
			return nil, err
		}
	}
}

// A trip is one RoundTrip, until its response's body ends.
type trip struct {
	// req is the caller's request, or a copy with a fresh body.
	req, original *Request
	trace         *httptrace.ClientTrace
	ctx           context.Context
	cancel        context.CancelCauseFunc
	transport     *Transport
	// spent means that req's body has been read from or closed.
	spent bool
}

var noTrace httptrace.ClientTrace

func traceOf(ctx context.Context) *httptrace.ClientTrace {
	if trace := httptrace.ContextClientTrace(ctx); trace != nil {
		return trace
	}
	return &noTrace
}

func notify(hook func()) {
	if hook != nil {
		hook()
	}
}

func newTrip(req *Request) *trip {
	return &trip{req: req, original: req, trace: traceOf(req.Context())}
}

// start joins the three ways to cancel a request in one context.
func (p *trip) start(t *Transport) {
	p.ctx, p.cancel = context.WithCancelCause(p.req.Context())
	p.transport = t
	t.mu.Lock()
	if t.underway == nil {
		t.underway = map[*Request]context.CancelCauseFunc{}
	}
	t.underway[p.original] = p.cancel
	t.mu.Unlock()
	if signal := p.req.Cancel; signal != nil {
		go func() {
			select {
			case <-signal:
				p.cancel(errRequestCanceled)
			case <-p.ctx.Done():
			}
		}()
	}
}

var errTripOver = errors.New("net/http: request completed")

func (p *trip) finish() {
	if t := p.transport; t != nil {
		t.mu.Lock()
		delete(t.underway, p.original)
		t.mu.Unlock()
		p.cancel(errTripOver)
	}
}

// explain prefers the reason of a cancellation to the failure that it caused.
func (p *trip) explain(err error) error {
	if cause := context.Cause(p.ctx); cause != nil && cause != errTripOver {
		return cause
	}
	return err
}

// rewind makes the request ready to be sent again.
func (p *trip) rewind() (err error) {
	if !p.spent || !p.req.hasBody() {
		return nil
	}
	if p.req.GetBody == nil {
		return errors.New("net/http: cannot rewind body after connection loss")
	}
	p.req, p.spent = new(*p.req), false
	p.req.Body, err = p.req.GetBody()
	return err
}

// A lentBody is a request's body in the hands of a RoundTripper that may decline it.
type lentBody struct {
	body             io.ReadCloser
	touched, retired bool
}

func (b *lentBody) Read(p []byte) (int, error) {
	b.touched = true
	return b.body.Read(p)
}

func (b *lentBody) Close() error {
	b.retired = true
	return b.body.Close()
}

// delegate offers the request to another protocol.
func (p *trip) delegate(other RoundTripper) (*Response, error) {
	if !p.req.hasBody() {
		return other.RoundTrip(p.req)
	}
	req, lent := new(*p.req), &lentBody{body: p.req.Body}
	req.Body = lent
	resp, err := other.RoundTrip(req)
	if declined(err) {
		if p.spent = lent.touched || lent.retired; lent.touched && !lent.retired {
			lent.Close()
		}
	}
	return resp, err
}

// declined reports whether another protocol leaves the request to the transport. The method is golang.org/x/net/http2's sign.
func declined(err error) bool {
	_, noConn := err.(interface{ IsHTTP2NoCachedConnError() })
	return noConn || err == ErrSkipAltProtocol
}
