package http

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"internal/httplex"
	"net"
	"net/url"
	"strings"
)

// A route says where a connection leads, and how.
type route struct {
	secure  bool
	address string
	proxy   *url.URL
	// onlyHTTP1 is for a request that no other protocol can carry.
	onlyHTTP1 bool
}

// A routeKey is equal for the routes that can share connections.
type routeKey string

func addressOf(u *url.URL) string {
	port := u.Port()
	if port == "" {
		port = map[string]string{"http": "80", "https": "443", "socks5": "1080", "socks5h": "1080"}[cmp.Or(u.Scheme, "http")]
	}
	host := u.Hostname()
	if !httplex.IsHost(host) {
		host = httplex.ASCIIHost(strings.ToLower(host))
	}
	return net.JoinHostPort(host, port)
}

func (t *Transport) routeOf(req *Request) (way route, err error) {
	way = route{secure: req.URL.Scheme == "https", address: addressOf(req.URL), onlyHTTP1: req.needsHTTP1()}
	if t.Proxy != nil {
		way.proxy, err = t.Proxy(req)
	}
	return way, err
}

func (r *route) viaSocks() bool { return r.proxy.Scheme == "socks5" || r.proxy.Scheme == "socks5h" }

// forwarded reports whether a proxy reads the requests, where it would only tunnel secured ones.
func (r *route) forwarded() bool { return r.proxy != nil && !r.secure && !r.viaSocks() }

func (r *route) firstHop() string {
	if r.proxy != nil {
		return addressOf(r.proxy)
	}
	return r.address
}

func (r *route) key() routeKey {
	key := r.address
	if r.forwarded() {
		key = ""
	} else if r.secure && r.onlyHTTP1 {
		key = "wss://" + key
	} else if r.secure {
		key = "https://" + key
	}
	if r.proxy != nil {
		key += " via " + r.proxy.String()
	}
	return routeKey(key)
}

// open makes a connection that is ready for requests.
func (t *Transport) open(ctx context.Context, way route, k keeper) (*clientConn, error) {
	if t.Protocols.excludesHTTP1() && !(way.secure && t.TLSNextProto["h2"] != nil) {
		return nil, errNoHTTP2
	}
	raw, state, err := t.connect(ctx, way)
	if err != nil {
		return nil, err
	}
	conn := &clientConn{link: newLink(raw, t.ReadBufferSize, t.WriteBufferSize), transport: t, route: way, keeper: k, tls: state}
	conn.arrival = make(chan error, 1)
	if secured, ok := raw.(*tls.Conn); ok && state != nil && !isHTTP1(state.NegotiatedProtocol) {
		if speak := t.TLSNextProto[state.NegotiatedProtocol]; speak != nil {
			conn.other = speak(way.address, secured)
			// This is how golang.org/x/net/http2 says that it could not start.
			if failed, ok := conn.other.(interface{ RoundTripErr() error }); ok {
				return nil, failed.RoundTripErr()
			}
		} else if state.NegotiatedProtocol == "h2" {
			raw.Close()
			return nil, errNoHTTP2
		}
	}
	return conn, nil
}

func (t *Transport) connect(ctx context.Context, way route) (net.Conn, *tls.ConnectionState, error) {
	if way.proxy == nil {
		return t.reach(ctx, way, way.address, way.secure)
	}
	conn, state, err := t.reach(ctx, way, way.firstHop(), way.proxy.Scheme == "https")
	if err != nil {
		return nil, nil, &net.OpError{Op: "proxyconnect", Net: "tcp", Err: err}
	}
	if way.forwarded() {
		return conn, state, nil
	}
	if err := t.tunnel(ctx, conn, way); err != nil {
		conn.Close()
		return nil, nil, err
	}
	if way.secure {
		return t.secure(ctx, conn, way.address, way.onlyHTTP1)
	}
	return conn, nil, nil
}

// reach connects to the server or the proxy.
func (t *Transport) reach(ctx context.Context, way route, address string, secure bool) (net.Conn, *tls.ConnectionState, error) {
	if secure && (t.DialTLSContext != nil || t.DialTLS != nil) {
		conn, err := dialWith(ctx, t.DialTLSContext, t.DialTLS, address, "DialTLS")
		if secured, ok := conn.(*tls.Conn); ok && err == nil {
			return shakeHands(ctx, secured)
		}
		return conn, nil, err
	}
	dial := t.DialContext
	if dial == nil && t.Dial == nil {
		dial = new(net.Dialer).DialContext
	}
	conn, err := dialWith(ctx, dial, t.Dial, address, "Dial")
	if err != nil || !secure {
		return conn, nil, err
	}
	return t.secure(ctx, conn, address, way.onlyHTTP1 || way.proxy != nil)
}

func dialWith(ctx context.Context, modern func(context.Context, string, string) (net.Conn, error),
	old func(string, string) (net.Conn, error), address, name string) (conn net.Conn, err error) {
	if modern != nil {
		conn, err = modern(ctx, "tcp", address)
	} else {
		conn, err = old("tcp", address)
	}
	switch {
	case conn != nil || err != nil:
		return conn, err
	case name == "DialTLS":
		return nil, errors.New("net/http: Transport.DialTLS or DialTLSContext returned (nil, nil)")
	case modern != nil:
		name += "Context"
	}
	return nil, errors.New("net/http: Transport." + name + " hook returned (nil, nil)")
}

// A handshakeTimeout is not the deadline of any context of the caller's.
type handshakeTimeout struct{}

func (handshakeTimeout) Error() string   { return "net/http: TLS handshake timeout" }
func (handshakeTimeout) Timeout() bool   { return true }
func (handshakeTimeout) Temporary() bool { return true }

func (t *Transport) secure(ctx context.Context, raw net.Conn, address string, onlyHTTP1 bool) (net.Conn, *tls.ConnectionState, error) {
	config := cmp.Or(t.TLSClientConfig.Clone(), &tls.Config{})
	if config.ServerName == "" {
		config.ServerName, _, _ = net.SplitHostPort(address)
	}
	if onlyHTTP1 {
		config.NextProtos = nil
	} else if t.TLSClientConfig == nil || t.ForceAttemptHTTP2 || len(config.NextProtos) > 0 {
		offerProtocols(config, t.Protocols, t.TLSNextProto["h2"] != nil)
	}
	if t.TLSHandshakeTimeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeoutCause(ctx, t.TLSHandshakeTimeout, handshakeTimeout{})
		defer cancel()
	}
	return shakeHands(ctx, tls.Client(raw, config))
}

func shakeHands(ctx context.Context, conn *tls.Conn) (net.Conn, *tls.ConnectionState, error) {
	trace := traceOf(ctx)
	notify(trace.TLSHandshakeStart)
	var state tls.ConnectionState
	err := conn.HandshakeContext(ctx)
	if err == nil {
		state = conn.ConnectionState()
	} else {
		conn.NetConn().Close()
		err = cmp.Or(context.Cause(ctx), err)
	}
	if trace.TLSHandshakeDone != nil {
		trace.TLSHandshakeDone(state, err)
	}
	if err != nil {
		return nil, nil, err
	}
	return conn, &state, nil
}

func (t *Transport) headerLimit() int64 { return sizeOr(t.MaxResponseHeaderBytes, 10<<20) }
