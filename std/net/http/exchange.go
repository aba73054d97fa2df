package http

import (
	"container/list"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"internal/httplex"
	"io"
	"log"
	"net/textproto"
	"strings"
	"sync"
	"time"
)

// A keeper owns a client's connection between requests.
type keeper interface {
	// keep takes back a connection that can carry another request.
	keep(*clientConn) error
	// lose is told once that a connection is closed, or has passed to the caller.
	lose(*clientConn)
}

// A clientConn carries one request at a time.
type clientConn struct {
	*link
	transport *Transport
	route     route
	keeper    keeper
	tls       *tls.ConnectionState
	// other, if set, has taken the connection for another protocol.
	other RoundTripper
	// arrival gets the outcome of each watch.
	arrival chan error

	// These are under the pool's lock, or belong to the request that has the connection.
	reused    bool
	place     *list.Element
	idleSince time.Time
	expiry    *time.Timer

	mu sync.Mutex
	// expecting is set from sending a request to the end of its response.
	expecting bool
	closedBy  error
}

var errClosedIdle = errors.New("http: server closed idle connection")

// watch waits for the first byte of the next response. Whatever happens before a request is sent ends the connection.
func (c *clientConn) watch() {
	go func() {
		_, err := c.in.Peek(1)
		c.mu.Lock()
		unasked := !c.expecting && c.closedBy == nil
		c.mu.Unlock()
		if unasked {
			err = c.unasked(err)
			c.close(err)
		}
		c.arrival <- err
	}()
}

func (c *clientConn) unasked(err error) error {
	arrived, _ := c.in.Peek(c.in.Buffered())
	// Some servers announce with status 408 that they close an idle connection.
	if text := string(arrived); err == io.EOF || strings.HasPrefix(text, "HTTP/1.") && strings.HasPrefix(text[min(8, len(text)):], " 408") {
		return errClosedIdle
	}
	if len(arrived) > 0 {
		log.Printf("Unsolicited response received on idle HTTP channel starting with %q; err=%v", arrived, err)
	}
	return fmt.Errorf("readLoopPeekFailLocked: %w", err)
}

func (c *clientConn) failure() error {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.closedBy
}

func (c *clientConn) expect(expecting bool) {
	c.mu.Lock()
	c.expecting = expecting
	c.mu.Unlock()
	c.setIdle(!expecting)
}

// retire takes the connection out of service, and reports whether it was still in it. The first reason stands.
func (c *clientConn) retire(reason error) bool {
	c.mu.Lock()
	first := c.closedBy == nil
	if first {
		c.closedBy = reason
	}
	c.mu.Unlock()
	return first
}

func (c *clientConn) close(reason error) {
	if c.retire(reason) {
		// Room is made only afterwards, so that MaxConnsPerHost holds at every moment.
		c.conn.Close()
		c.keeper.lose(c)
	}
}

// sendingGrace is how long a request's last bytes, or a response after they failed, are waited for.
const sendingGrace = 50 * time.Millisecond

// An exchange is a request on one connection. The caller's goroutine reads, while another sends.
type exchange struct {
	*trip
	conn   *clientConn
	sender requestSender
	// unwatch stops the trip's cancellation from closing the connection, and reports whether that was in time.
	unwatch func() bool
	// sent is closed when sending is over, and sendErr is set.
	sent    chan struct{}
	sendErr error
	// verdict, for a request that expects "100 Continue", gets whether its body is wanted.
	verdict   chan bool
	wantsGzip bool

	mu       sync.Mutex
	answered bool
	// timer limits the wait for the response, once sending is over.
	timer *time.Timer
}

// carry sends the trip's request, and reads the head of its response. After an error, again says whether to try
// another connection: one from the pool may have been closed by the server at any moment.
func (c *clientConn) carry(trip *trip) (resp *Response, again bool, err error) {
	if c.other != nil {
		if resp, err = trip.delegate(c.other); declined(err) {
			c.keeper.lose(c)
			return nil, true, err
		}
		trip.finish()
		return resp, false, err
	}
	before := c.written.Load()
	x := c.begin(trip)
	err = <-c.arrival
	silent := err != nil
	if !silent {
		resp, err = x.receive()
	}
	if x.stopWaiting(); err == nil {
		x.attachBody(resp)
		return resp, false, nil
	}
	x.unwatch()
	x.decide(false)
	c.close(err)
	again, err = x.diagnose(silent, before)
	return nil, again, err
}

// diagnose finds the first cause of a failure. The server was silent if not a byte of the response came.
func (x *exchange) diagnose(silent bool, writtenBefore int64) (again bool, err error) {
	c := x.conn
	err = c.failure()
	over := closedWithin(x.sent, sendingGrace)
	if cause := x.explain(nil); cause != nil {
		return false, cause
	}
	if over && x.sender.readErr != nil {
		return false, x.sender.readErr
	}
	unsent := over && c.written.Load() == writtenBefore
	if fault, ok := err.(requestFault); ok {
		err, silent = fault.error, false
	} else if c.reused && over && (unsent && x.req.canRewind() || silent && x.req.isRepeatable()) {
		return true, err
	}
	if silent || unsent {
		return false, err
	}
	return false, fmt.Errorf("net/http: HTTP/1.x transport connection broken: %w", err)
}

// A requestFault is a failure to send that no other connection would mend.
type requestFault struct{ error }

func (r *Request) canRewind() bool { return !r.hasBody() || r.GetBody != nil }

func (r *Request) isRepeatable() bool {
	safe := r.Method == "" || r.Method == MethodGet || r.Method == MethodHead || r.Method == MethodOptions || r.Method == MethodTrace
	return (safe || r.Header.has("Idempotency-Key") || r.Header.has("X-Idempotency-Key")) && r.canRewind()
}

func (c *clientConn) begin(trip *trip) *exchange {
	req := trip.req
	x := &exchange{trip: trip, conn: c, sent: make(chan struct{})}
	x.sender = requestSender{req: req, toProxy: c.route.forwarded(), trace: trip.trace, extra: x.extraFields()}
	if c.transport.ExpectContinueTimeout != 0 && req.Body != nil && req.ProtoAtLeast(1, 1) &&
		httplex.Mentions(req.Header.first("Expect"), "100-continue") {
		x.verdict, x.sender.mayContinue = make(chan bool, 1), x.awaitVerdict
	}
	trip.spent = true
	c.expect(true)
	x.unwatch = context.AfterFunc(trip.ctx, func() { c.close(context.Cause(trip.ctx)) })
	go x.send()
	return x
}

func (x *exchange) extraFields() (extra Header) {
	t, req, h := x.conn.transport, x.req, x.req.Header
	// A range of a compressed body could not be decompressed.
	if x.wantsGzip = !t.DisableCompression && h.first("Accept-Encoding") == "" && h.first("Range") == "" && req.Method != MethodHead; x.wantsGzip {
		extra = Header{"Accept-Encoding": {"gzip"}}
	}
	if t.DisableKeepAlives && !req.Close && !httplex.Mentions(h.first("Connection"), "close") && !h.switchesProtocol() {
		extra = withField(extra, "Connection", []string{"close"})
	}
	if way := &x.conn.route; way.forwarded() && way.proxy.User != nil {
		extra = withField(extra, "Proxy-Authorization", []string{credentialsOf(way.proxy.User)})
	}
	return extra
}

func (x *exchange) decide(wanted bool) {
	select {
	case x.verdict <- wanted:
	default:
	}
}

func (x *exchange) awaitVerdict() bool {
	timer := time.NewTimer(x.conn.transport.ExpectContinueTimeout)
	defer timer.Stop()
	select {
	case wanted := <-x.verdict:
		return wanted
	case <-timer.C:
		return true
	}
}

func (x *exchange) send() {
	c := x.conn
	err := x.sender.send(c.out)
	if err == nil {
		err = c.out.Flush()
	}
	x.sendErr = err
	close(x.sent)
	switch limit := c.transport.ResponseHeaderTimeout; {
	case err != nil && !c.writeFailed.Load():
		c.close(requestFault{err})
	case err != nil:
		// A server may answer, and close, without reading all.
		x.limitWait(sendingGrace, func() { c.close(err) })
	case limit > 0:
		x.limitWait(limit, func() { x.cancel(&timeoutError{"net/http: timeout awaiting response headers"}) })
	}
}

func (x *exchange) limitWait(limit time.Duration, giveUp func()) {
	x.mu.Lock()
	defer x.mu.Unlock()
	if !x.answered {
		x.timer = time.AfterFunc(limit, giveUp)
	}
}

func (x *exchange) stopWaiting() {
	x.mu.Lock()
	defer x.mu.Unlock()
	if x.answered = true; x.timer != nil {
		x.timer.Stop()
	}
}

// receive reads up to the head of the final response.
func (x *exchange) receive() (*Response, error) {
	c, trace := x.conn, x.trace
	notify(trace.GotFirstResponseByte)
	limit := c.transport.headerLimit()
	early := c.in.Buffered()
	for c.allowance = limit; ; {
		resp, err := ReadResponse(c.in, x.req)
		if c.allowance == 0 && err != nil || int64(early-c.in.Buffered()) > c.allowance {
			return nil, fmt.Errorf("net/http: server response headers exceeded %d bytes; aborted", limit)
		} else if err != nil {
			return nil, err
		}
		if resp.StatusCode/100 != 1 || resp.StatusCode == StatusSwitchingProtocols {
			// If the connection is to go on, the server must get the body that it was promised.
			x.decide(!resp.Close && !x.req.Close)
			c.allowance, resp.TLS = -1, c.tls
			return resp, nil
		}
		if resp.StatusCode == StatusContinue && x.verdict != nil {
			notify(trace.Got100Continue)
			x.decide(true)
		}
		// Interim responses share one allowance, unless the caller sees them, and so can stop them.
		if trace.Got1xxResponse != nil {
			if err := trace.Got1xxResponse(resp.StatusCode, textproto.MIMEHeader(resp.Header)); err != nil {
				return nil, err
			}
			c.allowance, early = limit, c.in.Buffered()
		}
	}
}

var (
	errNotReusable = errors.New("http: connection cannot be reused")
	errHandedOver  = errors.New("read loop ending; caller owns writable underlying conn")
)

func (x *exchange) attachBody(resp *Response) {
	c := x.conn
	if resp.StatusCode == StatusSwitchingProtocols && resp.Header.switchesProtocol() {
		resp.Body = &upgradedBody{c.link}
		if x.unwatch(); c.retire(errHandedOver) {
			c.keeper.lose(c)
		}
		x.finish()
		return
	}
	reusable := !resp.Close && !x.req.Close && resp.StatusCode >= 200
	if resp.Body == NoBody {
		x.end(reusable)
		return
	}
	resp.Body = &clientBody{trip: x.trip, source: resp.Body, release: func(whole bool) { x.end(whole && reusable) }}
	if x.wantsGzip && httplex.EqualFold(resp.Header.first("Content-Encoding"), "gzip") {
		dropFields(resp.Header, "Content-Encoding", "Content-Length")
		resp.Body, resp.ContentLength, resp.Uncompressed = &gzipBody{compressed: resp.Body.(*clientBody)}, -1, true
	}
}

// end gives the connection back if both messages were whole, and otherwise closes it.
func (x *exchange) end(reusable bool) {
	c := x.conn
	defer x.finish()
	if !x.unwatch() || !reusable || !closedWithin(x.sent, sendingGrace) || x.sendErr != nil {
		c.close(x.explain(errNotReusable))
		return
	}
	c.expect(false)
	c.watch()
	if err := c.keeper.keep(c); x.trace.PutIdleConn != nil && err != errNoKeepAlive {
		x.trace.PutIdleConn(err)
	}
}
