package http

import (
	"cmp"
	"container/list"
	"context"
	"errors"
	"net/http/httptrace"
	"slices"
	"sync"
	"time"
)

// A pool holds a transport's connections, and the requests that wait for one. Its lock is never held around a call
// that may wait.
type pool struct {
	mu    sync.Mutex
	sites map[routeKey]*site
	// idle has every idle connection, the oldest first.
	idle list.List
	// dialling has the tickets whose dial is under way.
	dialling map[*ticket]context.CancelFunc
	// draining is set by CloseIdleConnections until the next request, so that busy connections are not kept either.
	draining bool
	// others are the protocols of TLSNextProto that have been given a connection.
	others []RoundTripper
}

// A site is the pool's part for one route.
type site struct {
	transport *Transport
	key       routeKey
	idle      []*clientConn
	// shared is a connection of another protocol, which carries any number of requests at once.
	shared *clientConn
	// open counts the connections, with those being dialled.
	open int
	// waiting is served by the next connection that is free. Those in blocked also wait for room to dial.
	waiting, blocked queue
}

// A ticket is a request's claim to a connection. It takes whichever comes first: its own dial, or one that falls idle.
type ticket struct {
	ctx     context.Context
	way     route
	settled bool
	ready   chan struct{}
	conn    *clientConn
	info    httptrace.GotConnInfo
	err     error
}

func (k *ticket) settle(conn *clientConn, err error) {
	if k.settled, k.conn, k.err = true, conn, err; conn != nil {
		k.info = httptrace.GotConnInfo{Conn: conn.conn, Reused: conn.reused}
	}
	if k.ready != nil {
		close(k.ready)
	}
}

// A queue drops its settled tickets as they reach the front.
type queue []*ticket

func (q *queue) front() *ticket {
	for len(*q) > 0 && (*q)[0].settled {
		(*q)[0], *q = nil, (*q)[1:]
	}
	if len(*q) == 0 {
		return nil
	}
	return (*q)[0]
}

func (t *Transport) connectionFor(trip *trip) (*clientConn, error) {
	if err := context.Cause(trip.ctx); err != nil {
		return nil, err
	}
	way, err := t.routeOf(trip.req)
	if err != nil {
		return nil, err
	}
	if trip.trace.GetConn != nil {
		trip.trace.GetConn(way.firstHop())
	}
	k := &ticket{ctx: trip.req.Context(), way: way}
	if !t.claim(k) {
		select {
		case <-k.ready:
		case <-trip.ctx.Done():
			t.abandon(k)
			return nil, canceledWaiting(trip)
		}
	}
	if k.err != nil {
		return nil, cmp.Or(canceledWaiting(trip), k.err)
	}
	if trip.trace.GotConn != nil && k.conn.other == nil {
		trip.trace.GotConn(k.info)
	}
	return k.conn, nil
}

func canceledWaiting(trip *trip) error {
	err := context.Cause(trip.ctx)
	if err == errRequestCanceled {
		return errors.New("net/http: request canceled while waiting for connection")
	}
	return err
}

// claim settles a ticket with an idle connection, or else queues it and reports false.
func (t *Transport) claim(k *ticket) bool {
	p, key := &t.pool, k.way.key()
	p.mu.Lock()
	defer p.mu.Unlock()
	s := p.sites[key]
	if s == nil {
		if s = (&site{transport: t, key: key}); p.sites == nil {
			p.sites, p.dialling = map[routeKey]*site{}, map[*ticket]context.CancelFunc{}
		}
		p.sites[key] = s
	}
	if p.draining = false; s.shared != nil {
		k.settle(s.shared, nil)
		return true
	}
	if len(s.idle) > 0 && !t.DisableKeepAlives {
		conn := s.idle[len(s.idle)-1]
		s.withdraw(conn)
		k.settle(conn, nil)
		k.info.WasIdle, k.info.IdleTime = true, time.Since(conn.idleSince)
		return true
	}
	k.ready = make(chan struct{})
	s.waiting, s.blocked = append(s.waiting, k), append(s.blocked, k)
	s.advance()
	return false
}

// abandon gives a ticket up. Its dial goes on, for the next request.
func (t *Transport) abandon(k *ticket) {
	p := &t.pool
	p.mu.Lock()
	conn := k.conn
	if k.settled = true; p.sites[k.way.key()] != nil {
		p.sites[k.way.key()].advance()
	}
	p.mu.Unlock()
	if conn != nil && conn.other == nil {
		conn.expect(false)
		conn.keeper.keep(conn)
	}
}

// advance starts the dials that there is room for, and forgets a site that has nothing left.
func (s *site) advance() {
	t := s.transport
	for s.blocked.front() != nil && (t.MaxConnsPerHost <= 0 || s.open < t.MaxConnsPerHost) {
		k := s.blocked[0]
		s.blocked[0], s.blocked = nil, s.blocked[1:]
		ctx, cancel := context.WithCancel(context.WithoutCancel(k.ctx))
		s.open, t.pool.dialling[k] = s.open+1, cancel
		go s.dial(ctx, k)
	}
	if s.waiting.front() == nil && s.open == 0 {
		delete(t.pool.sites, s.key)
	}
}

func (s *site) dial(ctx context.Context, k *ticket) {
	p := &s.transport.pool
	conn, err := s.transport.open(ctx, k.way, s)
	p.mu.Lock()
	delete(p.dialling, k)
	unwanted := k.settled
	if err == nil {
		// A server that speaks first is answering the request that is about to be sent.
		conn.expect(!unwanted)
	}
	if !unwanted {
		k.settle(conn, err)
	}
	if err != nil {
		s.open--
	} else if conn.other != nil {
		s.share(conn)
	}
	s.advance()
	p.mu.Unlock()
	if err == nil && conn.other == nil {
		if conn.watch(); unwanted {
			s.keep(conn)
		}
	}
}

// share gives a connection of another protocol to all who wait. That protocol decides when it ends.
func (s *site) share(conn *clientConn) {
	p := &s.transport.pool
	if _, closes := conn.other.(idleCloser); closes && !slices.ContainsFunc(p.others, func(rt RoundTripper) bool { return same(rt, conn.other) }) {
		p.others = append(p.others, conn.other)
	}
	if s.shared != nil {
		s.open--
	}
	for s.shared = conn; s.waiting.front() != nil; {
		s.waiting[0].settle(conn, nil)
	}
}

// same is == for values that may not be comparable.
func same(a, b any) (equal bool) {
	defer func() { recover() }()
	return a == b
}

var (
	errNoKeepAlive = errors.New("http: putIdleConn: keep alives disabled")
	errBroken      = errors.New("http: putIdleConn: connection is in bad state")
	errDraining    = errors.New("http: putIdleConn: CloseIdleConnections was called")
	errPoolFull    = errors.New("http: putIdleConn: too many idle connections")
	errSiteFull    = errors.New("http: putIdleConn: too many idle connections for host")
	errIdleTooLong = errors.New("http: idle connection timeout")
)

// keep passes a free connection to a request that waits, or makes it idle. Otherwise it closes it, and says why.
func (s *site) keep(conn *clientConn) error {
	evicted, err := s.place(conn)
	if err != nil {
		conn.close(err)
	} else if evicted != nil {
		evicted.close(errPoolFull)
	}
	return err
}

func (s *site) place(conn *clientConn) (evicted *clientConn, err error) {
	t, p := s.transport, &s.transport.pool
	p.mu.Lock()
	defer p.mu.Unlock()
	switch {
	case t.DisableKeepAlives || t.MaxIdleConnsPerHost < 0:
		return nil, errNoKeepAlive
	case conn.failure() != nil:
		return nil, errBroken
	}
	switch conn.reused = true; {
	case s.waiting.front() != nil:
		k := s.waiting[0]
		k.settle(conn, nil)
		s.advance()
		return nil, nil
	case p.draining:
		return nil, errDraining
	case len(s.idle) >= cmp.Or(t.MaxIdleConnsPerHost, DefaultMaxIdleConnsPerHost):
		return nil, errSiteFull
	}
	place := p.idle.PushBack(conn)
	s.idle, conn.place, conn.idleSince = append(s.idle, conn), place, time.Now()
	if t.IdleConnTimeout > 0 {
		conn.expiry = time.AfterFunc(t.IdleConnTimeout, func() { s.expire(conn, place) })
	}
	if t.MaxIdleConns != 0 && p.idle.Len() > t.MaxIdleConns {
		evicted = p.idle.Front().Value.(*clientConn)
		evicted.keeper.(*site).withdraw(evicted)
	}
	return evicted, nil
}

// expire closes a connection, unless it has been used since it took that place.
func (s *site) expire(conn *clientConn, place *list.Element) {
	s.transport.pool.mu.Lock()
	unused := conn.place == place
	if unused {
		s.withdraw(conn)
	}
	if s.transport.pool.mu.Unlock(); unused {
		conn.close(errIdleTooLong)
	}
}

func (s *site) withdraw(conn *clientConn) {
	if conn.place == nil {
		return
	}
	at := len(s.idle) - 1
	for s.idle[at] != conn {
		at--
	}
	s.idle = slices.Delete(s.idle, at, at+1)
	s.transport.pool.idle.Remove(conn.place)
	if conn.place = nil; conn.expiry != nil {
		conn.expiry.Stop()
	}
}

// lose makes room for another connection.
func (s *site) lose(conn *clientConn) {
	s.transport.pool.mu.Lock()
	defer s.transport.pool.mu.Unlock()
	if conn.other != nil {
		if s.shared != conn {
			return
		}
		s.shared = nil
	}
	s.withdraw(conn)
	s.open--
	s.advance()
}

type idleCloser interface{ CloseIdleConnections() }

// CloseIdleConnections closes the connections that wait for reuse, and ends the dials that no request waits for.
func (t *Transport) CloseIdleConnections() {
	p := &t.pool
	var idle []*clientConn
	var dials []context.CancelFunc
	p.mu.Lock()
	for p.draining = true; p.idle.Len() > 0; {
		conn := p.idle.Front().Value.(*clientConn)
		conn.keeper.(*site).withdraw(conn)
		idle = append(idle, conn)
	}
	for k, cancel := range p.dialling {
		if k.settled {
			dials = append(dials, cancel)
		}
	}
	others := p.others
	p.mu.Unlock()
	for _, conn := range idle {
		conn.close(errDraining)
	}
	for _, cancel := range dials {
		cancel()
	}
	for _, other := range others {
		other.(idleCloser).CloseIdleConnections()
	}
}
