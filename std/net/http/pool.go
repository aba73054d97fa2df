package http

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"internal/hostnet"
	"net"
	"net/url"
	"slices"
	"strings"
	"time"
)

// A route says where a connection leads, and how.
type route struct {
	secure  bool
	address string
	proxy   *url.URL
}

func addressOf(u *url.URL) string {
	return net.JoinHostPort(u.Hostname(), cmp.Or(u.Port(), map[string]string{"https": "443"}[u.Scheme], "80"))
}

// forwarded reports whether a proxy reads the requests, where it would only tunnel secured ones.
func (r route) forwarded() bool { return r.proxy != nil && !r.secure }

func (r route) key() string {
	key := r.address
	if r.secure {
		key = "https://" + key
	}
	if r.proxy != nil {
		key += " via " + r.proxy.String()
	}
	return key
}

type clientConn struct {
	route     route
	carrier   *hostnet.Carrier
	tls       *tls.ConnectionState
	reused    bool
	discarded bool
	expiry    *time.Timer
}

// A pool holds a transport's connections.
type pool struct {
	// idle is oldest first.
	idle []*clientConn
	open map[string]int
	// changed is closed when a connection becomes idle or is closed.
	changed chan struct{}
}

func (p *pool) notify() {
	if p.changed != nil {
		close(p.changed)
		p.changed = nil
	}
}

func (p *pool) withdraw(conn *clientConn) {
	p.idle = slices.DeleteFunc(p.idle, func(other *clientConn) bool { return other == conn })
	if conn.expiry != nil {
		conn.expiry.Stop()
	}
}

func (p *pool) forget(key string) {
	if p.open[key]--; p.open[key] == 0 {
		delete(p.open, key)
	}
	p.notify()
}

func (p *pool) discard(conn *clientConn) {
	if !conn.discarded {
		conn.discarded = true
		p.withdraw(conn)
		p.forget(conn.route.key())
		conn.carrier.Close()
	}
}

func (p *pool) idleTo(key string) []*clientConn {
	return slices.DeleteFunc(slices.Clone(p.idle), func(conn *clientConn) bool { return conn.route.key() != key })
}

// keep makes a connection idle, within the limits.
func (t *Transport) keep(conn *clientConn) {
	p := &t.pool
	if len(p.idleTo(conn.route.key())) >= cmp.Or(t.MaxIdleConnsPerHost, DefaultMaxIdleConnsPerHost) {
		p.discard(conn)
		return
	}
	conn.reused, p.idle = true, append(p.idle, conn)
	if t.IdleConnTimeout > 0 {
		conn.expiry = time.AfterFunc(t.IdleConnTimeout, func() {
			if slices.Contains(p.idle, conn) {
				p.discard(conn)
			}
		})
	}
	if p.notify(); t.MaxIdleConns > 0 && len(p.idle) > t.MaxIdleConns {
		p.discard(p.idle[0])
	}
}

// connection returns an idle connection or a new one, waiting while the host has its fill.
func (t *Transport) connection(ctx context.Context, way route) (*clientConn, error) {
	p, key := &t.pool, way.key()
	for ctx.Err() == nil {
		if idle := p.idleTo(key); len(idle) > 0 {
			conn := idle[len(idle)-1]
			if p.withdraw(conn); conn.carrier.ReadErr == nil && !hostnet.IsClosed(conn.carrier.Done) {
				return conn, nil
			}
			p.discard(conn)
		} else if t.MaxConnsPerHost <= 0 || p.open[key] < t.MaxConnsPerHost {
			return t.open(ctx, way)
		} else {
			if p.changed == nil {
				p.changed = make(chan struct{})
			}
			select {
			case <-p.changed:
			case <-ctx.Done():
			}
		}
	}
	return nil, context.Cause(ctx)
}

func (t *Transport) open(ctx context.Context, way route) (*clientConn, error) {
	if t.pool.open == nil {
		t.pool.open = map[string]int{}
	}
	t.pool.open[way.key()]++
	raw, err := t.connect(ctx, way)
	var codec hostnet.Handle
	if err == nil {
		if codec, err = hostnet.HTTP(false, int(cmp.Or(t.MaxResponseHeaderBytes, 10<<20))); err != nil {
			raw.Close()
		}
	}
	if err != nil {
		t.pool.forget(way.key())
		return nil, err
	}
	conn := &clientConn{route: way, carrier: hostnet.Carry(raw, codec)}
	if secured, ok := raw.(*tls.Conn); ok {
		conn.tls = new(secured.ConnectionState())
	}
	return conn, nil
}

func (t *Transport) connect(ctx context.Context, way route) (conn net.Conn, err error) {
	switch {
	case way.proxy != nil:
		conn, err = t.throughProxy(ctx, way)
	case way.secure && t.DialTLSContext != nil:
		return t.DialTLSContext(ctx, "tcp", way.address)
	case way.secure && t.DialTLS != nil:
		return t.DialTLS("tcp", way.address)
	default:
		conn, err = t.dial(ctx, way.address)
	}
	if err != nil || !way.secure {
		return conn, err
	}
	return t.secure(ctx, conn, way.address)
}

func (t *Transport) dial(ctx context.Context, address string) (net.Conn, error) {
	switch {
	case t.DialContext != nil:
		return t.DialContext(ctx, "tcp", address)
	case t.Dial != nil:
		return t.Dial("tcp", address)
	}
	return new(net.Dialer).DialContext(ctx, "tcp", address)
}

func (t *Transport) secure(ctx context.Context, raw net.Conn, address string) (net.Conn, error) {
	config := cmp.Or(t.TLSClientConfig.Clone(), &tls.Config{})
	if config.ServerName == "" {
		config.ServerName, _, _ = net.SplitHostPort(address)
	}
	if t.TLSHandshakeTimeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeoutCause(ctx, t.TLSHandshakeTimeout, &timeoutError{"net/http: TLS handshake timeout"})
		defer cancel()
	}
	conn := tls.Client(raw, config)
	err := conn.HandshakeContext(ctx)
	if err == nil {
		return conn, nil
	}
	conn.Close()
	if strings.HasPrefix(err.Error(), "tls: first record") {
		return nil, ErrSchemeMismatch
	}
	if errors.Is(err, ctx.Err()) {
		return nil, context.Cause(ctx)
	}
	return nil, err
}
