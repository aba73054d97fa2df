package http

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"internal/httplex"
	"net"
	"net/url"
	"time"
)

// DefaultMaxIdleConnsPerHost is the default of Transport.MaxIdleConnsPerHost.
const DefaultMaxIdleConnsPerHost = 2

// DefaultTransport is the transport of a Client that has none.
var DefaultTransport RoundTripper = &Transport{
	Proxy:                 ProxyFromEnvironment,
	DialContext:           (&net.Dialer{Timeout: 30 * time.Second}).DialContext,
	ForceAttemptHTTP2:     true,
	MaxIdleConns:          100,
	IdleConnTimeout:       90 * time.Second,
	TLSHandshakeTimeout:   10 * time.Second,
	ExpectContinueTimeout: time.Second,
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
	ProxyConnectHeader     Header
	GetProxyConnectHeader  func(ctx context.Context, proxyURL *url.URL, target string) (Header, error)
	MaxResponseHeaderBytes int64

	// These only tune, and have no effect: a body is sent without waiting, in HTTP/1.1, through the host's buffers.
	ExpectContinueTimeout time.Duration
	WriteBufferSize       int
	ReadBufferSize        int
	ForceAttemptHTTP2     bool

	pool      pool
	protocols map[string]RoundTripper
	underway  map[*Request]context.CancelCauseFunc
}

// Clone returns a transport with the same options, and no connections.
func (t *Transport) Clone() *Transport {
	clone := *t
	clone.pool, clone.protocols, clone.underway = pool{}, nil, nil
	clone.TLSClientConfig, clone.ProxyConnectHeader = t.TLSClientConfig.Clone(), t.ProxyConnectHeader.Clone()
	return &clone
}

// RegisterProtocol hands the requests of a scheme to rt.
func (t *Transport) RegisterProtocol(scheme string, rt RoundTripper) {
	if t.protocols[scheme] != nil {
		panic("protocol " + scheme + " already registered")
	}
	if t.protocols == nil {
		t.protocols = map[string]RoundTripper{}
	}
	t.protocols[scheme] = rt
}

// CloseIdleConnections closes the connections that wait for reuse.
func (t *Transport) CloseIdleConnections() {
	for len(t.pool.idle) > 0 {
		t.pool.discard(t.pool.idle[0])
	}
}

var errRequestCanceled = errors.New("net/http: request canceled")

// CancelRequest ends a request that is under way.
func (t *Transport) CancelRequest(req *Request) {
	if cancel := t.underway[req]; cancel != nil {
		cancel(errRequestCanceled)
	}
}

func checkRequest(req *Request) error {
	for key, values := range req.Header {
		if !httplex.IsToken(key) {
			return fmt.Errorf("net/http: invalid header field name %q", key)
		}
		for _, value := range values {
			if !httplex.IsFieldValue(value) {
				return fmt.Errorf("net/http: invalid header field value for %q", key)
			}
		}
	}
	switch {
	case req.URL.Scheme != "http" && req.URL.Scheme != "https":
		return fmt.Errorf("unsupported protocol scheme %q", req.URL.Scheme)
	case req.Method != "" && !httplex.IsToken(req.Method):
		return fmt.Errorf("net/http: invalid method %q", req.Method)
	case req.URL.Host == "":
		return errors.New("http: no Host in request URL")
	}
	return nil
}

// RoundTrip sends one request, and returns once the head of its response has arrived.
func (t *Transport) RoundTrip(req *Request) (resp *Response, err error) {
	if req.URL == nil || req.Header == nil {
		req.closeBody()
		return nil, errors.New("http: nil Request." + map[bool]string{true: "URL", false: "Header"}[req.URL == nil])
	}
	if other := t.protocols[req.URL.Scheme]; other != nil {
		if resp, err := other.RoundTrip(req); err != ErrSkipAltProtocol {
			return resp, err
		}
	}
	way := route{secure: req.URL.Scheme == "https", address: addressOf(req.URL)}
	if err = checkRequest(req); err == nil && t.Proxy != nil {
		way.proxy, err = t.Proxy(req)
	}
	if err != nil {
		req.closeBody()
		return nil, err
	}
	trip := t.begin(req)
	if resp, err = trip.run(way); err != nil {
		err = cmp.Or(context.Cause(trip.ctx), err)
		trip.finish()
	}
	return resp, err
}

// A trip is one RoundTrip, until its response's body ends.
type trip struct {
	transport *Transport
	req       *Request
	ctx       context.Context
	cancel    context.CancelCauseFunc
}

func (t *Transport) begin(req *Request) *trip {
	ctx, cancel := context.WithCancelCause(req.Context())
	if t.underway == nil {
		t.underway = map[*Request]context.CancelCauseFunc{}
	}
	t.underway[req] = cancel
	if req.Cancel != nil {
		go func() {
			select {
			case <-req.Cancel:
				cancel(errRequestCanceled)
			case <-ctx.Done():
			}
		}()
	}
	return &trip{t, req, ctx, cancel}
}

func (t *trip) finish() {
	delete(t.transport.underway, t.req)
	t.cancel(nil)
}

// run tries again when a connection from the pool turns out to be closed, if the request is safe to repeat.
func (t *trip) run(way route) (*Response, error) {
	for body := t.req.Body; ; {
		conn, err := t.transport.connection(t.ctx, way)
		if err != nil {
			t.req.closeBody()
			return nil, err
		}
		resp, stale, err := t.exchange(conn, body)
		if !stale || !t.req.isRepeatable() || t.ctx.Err() != nil {
			return resp, err
		}
		if t.req.hasBody() {
			if body, err = t.req.GetBody(); err != nil {
				return nil, err
			}
		}
	}
}

func (r *Request) isRepeatable() bool {
	safe := r.Method == "" || r.Method == MethodGet || r.Method == MethodHead || r.Method == MethodOptions || r.Method == MethodTrace
	return (safe || r.Header.has("Idempotency-Key") || r.Header.has("X-Idempotency-Key")) && (!r.hasBody() || r.GetBody != nil)
}
