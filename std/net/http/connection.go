package http

import (
	"bufio"
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"internal/httplex"
	"io"
	"net"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"
)

// A serverConn is one connection of a Server.
type serverConn struct {
	*link
	server *Server
	peer   string
	tls    *tls.ConnectionState
	born   time.Time
	// state is under the server's lock.
	state ConnState
	// held keeps the start of a response's body back, so that its head can describe it.
	held *bufio.Writer
	// date is the Date field of the second dated.
	date  string
	dated int64

	mu sync.Mutex
	// current is the latest response.
	current  *response
	hijacked bool
	// watching is closed when the read that watch started is over, and interrupted is set while that is being ended.
	watching    chan struct{}
	interrupted bool
	// pipelined means that something had followed the request already when that read began.
	pipelined bool
}

func (c *serverConn) serve(ctx context.Context) {
	c.peer, c.failed = addressText(c.conn.RemoteAddr()), c.peerFailed
	ctx = context.WithValue(ctx, LocalAddrContextKey, c.conn.LocalAddr())
	defer func() {
		if r := recover(); r != nil && r != ErrAbortHandler {
			trace := make([]byte, 64<<10)
			c.server.logf("http: panic serving %v: %v\n%s", c.peer, r, trace[:runtime.Stack(trace, false)])
		}
		if c.current != nil {
			c.current.cancel()
			c.current.withdrawInvitation()
		}
		if !c.isHijacked() {
			c.out.Flush()
			c.conn.Close()
			c.enter(StateClosed)
		}
	}()
	if !c.secure(ctx) {
		return
	}
	c.setIdle(true)
	for c.answer(ctx) && c.awaitRequest() {
	}
}

func addressText(address net.Addr) string {
	if address == nil {
		return ""
	}
	return address.String()
}

// A handshaker is a *tls.Conn. Calling it through an interface keeps TLS out of a program that has none.
type handshaker interface {
	HandshakeContext(context.Context) error
	NetConn() net.Conn
}

// secure shakes hands if the connection is one of TLS, and reports whether HTTP/1 is to follow.
func (c *serverConn) secure(ctx context.Context) bool {
	s := c.server
	if secured, ok := c.conn.(handshaker); ok {
		limits := slices.DeleteFunc([]time.Duration{s.ReadHeaderTimeout, s.ReadTimeout, s.WriteTimeout},
			func(limit time.Duration) bool { return limit <= 0 })
		if len(limits) > 0 {
			c.conn.SetDeadline(after(slices.Min(limits)))
		}
		if err := secured.HandshakeContext(ctx); err != nil {
			s.logf("http: TLS handshake error from %s: %v", c.peer, answerPlainText(err))
			return false
		}
		if len(limits) > 0 {
			c.conn.SetDeadline(time.Time{})
		}
	}
	if secured, ok := c.conn.(interface{ ConnectionState() tls.ConnectionState }); ok {
		c.tls = new(secured.ConnectionState())
	}
	secured, ok := c.conn.(*tls.Conn)
	if !ok || isHTTP1(c.tls.NegotiatedProtocol) {
		return !s.Protocols.excludesHTTP1()
	}
	if speak := s.TLSNextProto[c.tls.NegotiatedProtocol]; speak != nil {
		c.note(StateActive)
		speak(s, secured, &protocolHandler{c, ctx})
	} else if c.tls.NegotiatedProtocol == "h2" {
		s.logf("%v", errNoHTTP2)
	}
	return false
}

// answerPlainText tells a client that spoke HTTP in place of TLS, and returns the reason to log.
func answerPlainText(err error) error {
	if record, ok := err.(tls.RecordHeaderError); ok && record.Conn != nil &&
		slices.Contains([]string{"GET /", "HEAD ", "POST ", "PUT /", "OPTIO"}, string(record.RecordHeader[:])) {
		io.WriteString(record.Conn, "HTTP/1.0 400 Bad Request\r\n\r\nClient sent an HTTP request to an HTTPS server.\n")
		record.Conn.Close()
		return errors.New("client sent an HTTP request to an HTTPS server")
	}
	return err
}

// A protocolHandler completes the requests of a protocol in TLSNextProto, and hands them to the server's handler.
type protocolHandler struct {
	conn *serverConn
	ctx  context.Context
}

// BaseContext is how golang.org/x/net/http2 finds the connection's context.
func (h *protocolHandler) BaseContext() context.Context { return h.ctx }

func (h *protocolHandler) ServeHTTP(w ResponseWriter, req *Request) {
	req.TLS, req.RemoteAddr = cmp.Or(req.TLS, h.conn.tls), cmp.Or(req.RemoteAddr, h.conn.peer)
	if req.Body == nil {
		req.Body = NoBody
	}
	h.conn.server.handlerFor(req).ServeHTTP(w, req)
}

// answer serves one request, and reports whether the connection may carry another.
func (c *serverConn) answer(ctx context.Context) bool {
	req, err := c.receive()
	if c.server.closing.Load() {
		return false
	}
	if err != nil {
		c.refuse(err)
		return false
	}
	w := newResponse(ctx, c, req)
	c.mu.Lock()
	c.current = w
	c.mu.Unlock()
	if expect := req.Header.first("Expect"); expect != "" && !httplex.Mentions(expect, "100-continue") {
		w.Header().Set("Connection", "close")
		w.WriteHeader(StatusExpectationFailed)
		return w.finish()
	}
	if w.body == nil {
		c.watch()
	} else {
		c.setIdle(false)
	}
	c.server.handlerFor(req).ServeHTTP(w, req)
	w.cancel()
	return !c.isHijacked() && w.finish()
}

// A refusal is a request that is well-formed, but that no handler may see.
type refusal struct {
	status int
	reason string
}

func (r *refusal) Error() string {
	text := strconv.Itoa(r.status) + " " + StatusText(r.status)
	if r.reason != "" {
		text += ": " + r.reason
	}
	return text
}

// receive reads a request's head within the server's limits, and starts the time for the rest.
func (c *serverConn) receive() (*Request, error) {
	s := c.server
	whole := after(s.ReadTimeout)
	c.conn.SetReadDeadline(after(cmp.Or(s.ReadHeaderTimeout, s.ReadTimeout)))
	// The slack is for what the buffer reads beyond the head.
	allowance := int64(sizeOr(s.MaxHeaderBytes, DefaultMaxHeaderBytes)) + 4096
	c.allowance = allowance
	started := c.in.Buffered() > 0
	if c.current != nil && c.current.req.Method == MethodPost {
		// Some old clients end a body with a line ending that they do not count.
		start, _ := c.in.Peek(4)
		c.in.Discard(len(start) - len(strings.TrimLeft(string(start), "\r\n")))
	}
	req, err := readRequestWithHost(c.in)
	if err != nil && c.allowance == 0 {
		err = &refusal{status: StatusRequestHeaderFieldsTooLarge}
	}
	started, c.allowance = started || c.allowance < allowance, -1
	if s.WriteTimeout > 0 {
		c.conn.SetWriteDeadline(after(s.WriteTimeout))
	}
	if started {
		c.enter(StateActive)
	}
	if err != nil {
		return nil, err
	}
	if s.ReadHeaderTimeout != 0 {
		c.conn.SetReadDeadline(whole)
	}
	if req.opensHTTP2() && s.Protocols != nil && s.Protocols.unencryptedHTTP2 {
		s.logf("%v", errNoHTTP2)
		return nil, io.EOF
	}
	return req, admit(req)
}

func admit(req *Request) error {
	hosts := req.Header["Host"]
	switch preface := req.Method == "PRI" && req.RequestURI == "*" && req.Proto == "HTTP/2.0"; {
	case req.ProtoMajor != 1 && !preface:
		return &refusal{StatusHTTPVersionNotSupported, "unsupported protocol version"}
	case hosts == nil && req.ProtoAtLeast(1, 1) && req.Method != MethodConnect && !req.opensHTTP2():
		return &refusal{StatusBadRequest, "missing required Host header"}
	case hosts != nil && !httplex.IsHost(hosts[0]):
		return &refusal{StatusBadRequest, "malformed Host header"}
	}
	for name := range req.Header {
		// Reading has refused every other byte that is not a token's.
		if strings.Contains(name, " ") {
			return &refusal{StatusBadRequest, "invalid header name"}
		}
	}
	delete(req.Header, "Host")
	return nil
}

// refuse answers a request that could not be read, unless the connection was at fault. It repeats nothing that was sent.
func (c *serverConn) refuse(err error) {
	status, text := "400 Bad Request", ""
	switch fault := err.(type) {
	case *refusal:
		if status = fault.Error(); fault.status == StatusRequestHeaderFieldsTooLarge {
			defer c.linger()
		}
	case encodingError:
		status, text = "501 Not Implemented", "Unsupported transfer encoding"
	case net.Error:
		if op, ok := err.(*net.OpError); fault.Timeout() || ok && op.Op == "read" {
			return
		}
	}
	if err != io.EOF {
		io.WriteString(c.conn, "HTTP/1.1 "+status+"\r\nContent-Type: text/plain; charset=utf-8\r\nConnection: close\r\n\r\n"+cmp.Or(text, status))
	}
}

// linger lets a client that is still sending read its response, which closing at once would reset.
func (c *serverConn) linger() {
	if half, ok := c.conn.(interface{ CloseWrite() error }); ok {
		half.CloseWrite()
	}
	time.Sleep(500 * time.Millisecond)
}

// watch reads ahead once a request has wholly arrived, to learn if the client goes away. The same read later waits
// for the next request.
func (c *serverConn) watch() {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.hijacked {
		return
	}
	done := make(chan struct{})
	c.watching, c.pipelined = done, c.in.Buffered() > 0
	c.conn.SetReadDeadline(time.Time{})
	c.setIdle(true)
	go func() {
		c.in.Peek(c.in.Buffered() + 1)
		close(done)
	}()
}

// endWatch waits for the read ahead, which it first cuts short if asked to.
func (c *serverConn) endWatch(interrupts bool) {
	c.mu.Lock()
	done := c.watching
	c.watching, c.interrupted = nil, interrupts
	c.mu.Unlock()
	switch {
	case done == nil:
	case interrupts:
		c.interrupt(func() { <-done })
	default:
		<-done
	}
	if interrupts {
		c.mu.Lock()
		c.interrupted = false
		c.mu.Unlock()
	}
}

// peerFailed ends the context of the present request.
func (c *serverConn) peerFailed(reading bool) {
	c.mu.Lock()
	w := c.current
	ignored := w == nil || reading && (c.interrupted || c.hijacked)
	if !ignored && reading {
		w.notifyGone()
	}
	c.mu.Unlock()
	if !ignored {
		w.cancel()
	}
}

// awaitRequest reports whether another request starts to arrive in time.
func (c *serverConn) awaitRequest() bool {
	s := c.server
	c.conn.SetWriteDeadline(time.Time{})
	if c.enter(StateIdle); !s.keepsAlive() {
		return false
	}
	// Requests that were sent ahead must not wait for the bytes after them.
	if c.pipelined {
		c.endWatch(true)
	}
	c.conn.SetReadDeadline(after(cmp.Or(s.IdleTimeout, s.ReadTimeout)))
	c.endWatch(false)
	_, err := c.in.Peek(4)
	return err == nil
}

func (c *serverConn) isHijacked() bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.hijacked
}
