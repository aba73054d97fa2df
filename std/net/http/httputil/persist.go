package httputil

import (
	"bufio"
	"errors"
	"io"
	"net"
	"net/http"
	"net/textproto"
	"sync"
)

// Errors of ClientConn and ServerConn, which Go keeps only for old programs.
var (
	ErrPersistEOF = &http.ProtocolError{ErrorString: "persistent connection closed"}
	ErrClosed     = &http.ProtocolError{ErrorString: "connection closed by user"}
	ErrPipeline   = &http.ProtocolError{ErrorString: "pipeline error"}
)

var errDetached = errors.New("i/o operation on closed connection")

// A lane is what both ends of a pipelined connection have: requests take their turns, and their responses the same.
type lane struct {
	order textproto.Pipeline

	mu     sync.Mutex
	conn   net.Conn
	in     *bufio.Reader
	turns  map[*http.Request]uint
	unread io.Closer
	// These end reading and writing for good.
	readErr, writeErr error
	pending           int
}

func (l *lane) start(conn net.Conn, in *bufio.Reader) {
	if l.conn, l.in, l.turns = conn, in, map[*http.Request]uint{}; in == nil {
		l.in = bufio.NewReader(conn)
	}
}

func (l *lane) locked(f func()) {
	l.mu.Lock()
	defer l.mu.Unlock()
	f()
}

func (l *lane) detach() (conn net.Conn, in *bufio.Reader) {
	l.locked(func() { conn, in, l.conn, l.in = l.conn, l.in, nil, nil })
	return conn, in
}

func (l *lane) close() error {
	if conn, _ := l.detach(); conn != nil {
		return conn.Close()
	}
	return nil
}

// ask takes the next turn for a request. If that yields none, the turn of its response is passed over.
func (l *lane) ask(transfer func() (*http.Request, error)) (*http.Request, error) {
	turn := l.order.Next()
	l.order.StartRequest(turn)
	req, err := transfer()
	if l.order.EndRequest(turn); req == nil {
		l.order.StartResponse(turn)
		l.order.EndResponse(turn)
	} else {
		l.locked(func() { l.turns[req], l.pending = turn, l.pending+1 })
	}
	return req, err
}

// answer transfers a request's response in its turn.
func (l *lane) answer(req *http.Request, transfer func() error) error {
	l.mu.Lock()
	turn, asked := l.turns[req]
	delete(l.turns, req)
	if l.mu.Unlock(); !asked {
		return ErrPipeline
	}
	l.order.StartResponse(turn)
	defer l.order.EndResponse(turn)
	return transfer()
}

// reader returns the stream at the start of the next message.
func (l *lane) reader() (in *bufio.Reader, err error) {
	var unread io.Closer
	l.locked(func() { in, err, unread, l.unread = l.in, l.readErr, l.unread, nil })
	if err == nil && in == nil {
		err = errDetached
	} else if err == nil && unread != nil {
		err = unread.Close()
		l.locked(func() { l.readErr = err })
	}
	return in, err
}

// received notes the outcome of reading a head.
func (l *lane) received(body io.Closer, last bool, err error) error {
	if err == nil && last {
		err = ErrPersistEOF
	}
	l.locked(func() { l.unread, l.readErr = body, err })
	return err
}

// send writes a message, unless an earlier one failed or was the last.
func (l *lane) send(write func(io.Writer) error, last bool) (err error) {
	var conn net.Conn
	l.locked(func() { conn, err = l.conn, l.writeErr })
	if err != nil {
		return err
	} else if conn == nil {
		return errDetached
	}
	err = write(conn)
	l.locked(func() {
		if l.writeErr = err; err == nil && last {
			l.writeErr = ErrPersistEOF
		}
	})
	return err
}

func (l *lane) count(change int) (pending int) {
	l.locked(func() { l.pending, pending = l.pending+change, l.pending+change })
	return pending
}

// A ServerConn reads requests from a connection, and writes their responses in order. Use an http.Server in its place.
type ServerConn struct{ lane lane }

// NewServerConn returns a ServerConn over c. If r is not nil, it is c's buffer.
func NewServerConn(c net.Conn, r *bufio.Reader) *ServerConn {
	sc := new(ServerConn)
	sc.lane.start(c, r)
	return sc
}

// Hijack gives up the connection and its buffer.
func (sc *ServerConn) Hijack() (net.Conn, *bufio.Reader) { return sc.lane.detach() }

// Close hangs up.
func (sc *ServerConn) Close() error { return sc.lane.close() }

// Pending counts the requests that are not yet answered.
func (sc *ServerConn) Pending() int { return sc.lane.count(0) }

// Read returns the next request, with ErrPersistEOF if no other can follow.
func (sc *ServerConn) Read() (*http.Request, error) {
	l := &sc.lane
	return l.ask(func() (*http.Request, error) {
		in, err := l.reader()
		if err != nil {
			return nil, err
		}
		req, err := http.ReadRequest(in)
		if err != nil {
			return nil, l.received(nil, false, endOfLane(err))
		}
		return req, l.received(req.Body, req.Close, nil)
	})
}

func endOfLane(err error) error {
	if err == io.ErrUnexpectedEOF {
		return ErrPersistEOF
	}
	return err
}

// Write sends the response to a request that Read gave.
func (sc *ServerConn) Write(req *http.Request, resp *http.Response) error {
	l := &sc.lane
	return l.answer(req, func() (err error) {
		if resp.Close {
			l.locked(func() { l.readErr = ErrPersistEOF })
		}
		if err = l.send(resp.Write, false); err == errDetached {
			return ErrClosed
		} else if err == nil {
			l.count(-1)
		}
		return err
	})
}

// A ClientConn writes requests to a connection, and reads their responses in order. Use an http.Client in its place.
type ClientConn struct {
	lane    lane
	toProxy bool
}

// NewClientConn returns a ClientConn over c. If r is not nil, it is c's buffer.
func NewClientConn(c net.Conn, r *bufio.Reader) *ClientConn {
	cc := new(ClientConn)
	cc.lane.start(c, r)
	return cc
}

// NewProxyClientConn is NewClientConn for a connection to a proxy.
func NewProxyClientConn(c net.Conn, r *bufio.Reader) *ClientConn {
	cc := NewClientConn(c, r)
	cc.toProxy = true
	return cc
}

// Hijack gives up the connection and its buffer.
func (cc *ClientConn) Hijack() (c net.Conn, r *bufio.Reader) { return cc.lane.detach() }

// Close hangs up.
func (cc *ClientConn) Close() error { return cc.lane.close() }

// Pending counts the requests that are not yet answered.
func (cc *ClientConn) Pending() int { return cc.lane.count(0) }

// Write sends a request.
func (cc *ClientConn) Write(req *http.Request) error {
	l, write := &cc.lane, req.Write
	if cc.toProxy {
		write = req.WriteProxy
	}
	_, err := l.ask(func() (_ *http.Request, err error) {
		if l.locked(func() { err = l.readErr }); err == nil {
			err = l.send(write, req.Close)
		}
		if err != nil {
			return nil, err
		}
		return req, nil
	})
	return err
}

// Read returns the response to a request that was written, with ErrPersistEOF if no other can follow.
func (cc *ClientConn) Read(req *http.Request) (resp *http.Response, err error) {
	l := &cc.lane
	err = l.answer(req, func() error {
		in, err := l.reader()
		if err != nil {
			return err
		}
		if resp, err = http.ReadResponse(in, req); err != nil {
			return l.received(nil, false, err)
		}
		l.count(-1)
		return l.received(resp.Body, resp.Close, nil)
	})
	return resp, err
}

// Do is Write and then Read.
func (cc *ClientConn) Do(req *http.Request) (*http.Response, error) {
	if err := cc.Write(req); err != nil {
		return nil, err
	}
	return cc.Read(req)
}
