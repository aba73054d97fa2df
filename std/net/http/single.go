package http

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/url"
	"sync"
)

// A ClientConn is one connection to a server, outside any pool. It carries one request at a time.
type ClientConn struct {
	conn *clientConn
	// turn holds a token while the connection is free, and broken is closed when it is lost.
	turn, broken chan struct{}

	mu       sync.Mutex
	reserved bool
	hook     func(*ClientConn)
	// reported is the state that the hook knows of, and reporting is set while it runs.
	reported  connLoad
	reporting bool
}

// A connLoad is what a ClientConn's state hook watches.
type connLoad int

const (
	connFree connLoad = iota
	connTaken
	connLost
)

// NewClientConn connects to "host:port" with the scheme "http" or "https", through the transport's proxy if it has one.
func (t *Transport) NewClientConn(ctx context.Context, scheme, address string) (*ClientConn, error) {
	if !isWebScheme(scheme) {
		return nil, fmt.Errorf("net/http: invalid scheme %q", scheme)
	}
	if _, _, err := net.SplitHostPort(address); err != nil {
		return nil, err
	}
	probe := &Request{
		Method: MethodGet, URL: &url.URL{Scheme: scheme, Host: address, Path: "/"}, Host: address,
		Proto: "HTTP/1.1", ProtoMajor: 1, ProtoMinor: 1, Header: Header{}, Body: NoBody, ctx: ctx,
	}
	way, err := t.routeOf(probe)
	if err != nil {
		return nil, err
	}
	way.onlyHTTP1 = true
	cc := &ClientConn{turn: make(chan struct{}, 1), broken: make(chan struct{})}
	if cc.conn, err = t.open(ctx, way, soleKeeper{cc}); err != nil {
		return nil, err
	}
	if cc.conn.other != nil {
		cc.conn.conn.Close()
		return nil, errNoHTTP2
	}
	cc.turn <- struct{}{}
	cc.conn.expect(false)
	cc.conn.watch()
	return cc, nil
}

type soleKeeper struct{ cc *ClientConn }

func (k soleKeeper) keep(*clientConn) error {
	k.cc.turn <- struct{}{}
	k.cc.report()
	return nil
}

func (k soleKeeper) lose(*clientConn) {
	close(k.cc.broken)
	k.cc.report()
}

// RoundTrip sends a request on this connection, whatever its URL, once the connection is free.
func (cc *ClientConn) RoundTrip(req *Request) (*Response, error) {
	defer cc.report()
	err := checkHeader(req)
	if err == nil && req.URL.Scheme != "" {
		err = checkTarget(req)
	}
	if err != nil {
		cc.Release()
	} else {
		err = cc.takeTurn(req.Context())
	}
	if err != nil {
		req.closeBody()
		return nil, err
	}
	cc.report()
	trip := newTrip(req)
	trip.start(cc.conn.transport)
	resp, _, err := cc.conn.carry(trip)
	if err != nil {
		trip.finish()
	}
	return resp, err
}

func (cc *ClientConn) useReservation() bool {
	cc.mu.Lock()
	defer cc.mu.Unlock()
	had := cc.reserved
	cc.reserved = false
	return had
}

func (cc *ClientConn) takeTurn(ctx context.Context) error {
	if !cc.useReservation() {
		select {
		case <-cc.turn:
		case <-cc.broken:
		case <-ctx.Done():
			return context.Cause(ctx)
		}
	}
	return cc.Err()
}

// Reserve holds the connection for the next RoundTrip, or fails if it is not free.
func (cc *ClientConn) Reserve() error {
	if err := cc.Err(); err != nil {
		return err
	}
	select {
	case <-cc.turn:
	default:
		return errors.New("connection is unavailable")
	}
	cc.mu.Lock()
	cc.reserved = true
	cc.mu.Unlock()
	cc.report()
	return nil
}

// Release gives up a reservation, if there is one.
func (cc *ClientConn) Release() {
	if cc.useReservation() {
		soleKeeper{cc}.keep(cc.conn)
	}
}

// Close closes the connection, and ends the request that is under way.
func (cc *ClientConn) Close() error {
	cc.conn.close(errors.New("ClientConn closed"))
	return nil
}

// Err returns why the connection can no longer be used, or nil.
func (cc *ClientConn) Err() error { return cc.conn.failure() }

func (cc *ClientConn) load() connLoad {
	switch {
	case cc.Err() != nil:
		return connLost
	case len(cc.turn) == 0:
		return connTaken
	}
	return connFree
}

// Available returns how many requests could be sent without waiting.
func (cc *ClientConn) Available() int {
	if cc.load() == connFree {
		return 1
	}
	return 0
}

// InFlight counts the requests that are under way or reserved.
func (cc *ClientConn) InFlight() int {
	if cc.load() == connTaken {
		return 1
	}
	return 0
}

// SetStateHook sets a function to call, one call at a time, when the connection becomes free or unusable.
func (cc *ClientConn) SetStateHook(f func(*ClientConn)) {
	cc.mu.Lock()
	cc.hook = f
	cc.mu.Unlock()
	cc.report()
}

// report calls the hook if the connection has become free or unusable since it last ran.
func (cc *ClientConn) report() {
	cc.mu.Lock()
	defer cc.mu.Unlock()
	for cc.hook != nil && !cc.reporting && cc.load() != cc.reported {
		if cc.reported = cc.load(); cc.reported != connTaken {
			hook := cc.hook
			cc.reporting = true
			cc.mu.Unlock()
			hook(cc)
			cc.mu.Lock()
			cc.reporting = false
		}
	}
}
