package http

import (
	"cmp"
	"context"
	"crypto/tls"
	"internal/hostnet"
	"io"
	"net"
	"runtime"
	"time"
)

// A serverConn is one connection of a Server.
type serverConn struct {
	server  *Server
	conn    net.Conn
	carrier *hostnet.Carrier
	state   ConnState
	tls     *tls.ConnectionState
}

func (s *Server) adopt(ctx context.Context, conn net.Conn) {
	if s.ConnContext != nil {
		if ctx = s.ConnContext(ctx, conn); ctx == nil {
			panic("ConnContext returned nil")
		}
	}
	if s.conns == nil {
		s.conns = map[*serverConn]bool{}
	}
	c := &serverConn{server: s, conn: conn}
	s.conns[c] = true
	c.enter(StateNew)
	go c.serve(context.WithValue(ctx, LocalAddrContextKey, conn.LocalAddr()))
}

func (c *serverConn) enter(state ConnState) {
	s := c.server
	if c.state = state; s.ConnState != nil {
		s.ConnState(c.conn, state)
	}
	if state == StateHijacked || state == StateClosed {
		if delete(s.conns, c); len(s.conns) == 0 && s.emptied != nil {
			close(s.emptied)
			s.emptied = nil
		}
	}
}

func (c *serverConn) close() {
	if c.carrier != nil {
		c.carrier.Close()
	} else {
		c.conn.Close()
	}
}

// after returns the deadline of a timeout, of which zero or less means none.
func after(timeout time.Duration) time.Time {
	if timeout <= 0 {
		return time.Time{}
	}
	return time.Now().Add(timeout)
}

func (c *serverConn) serve(ctx context.Context) {
	s := c.server
	ctx, cancel := context.WithCancel(ctx)
	defer func() {
		if r := recover(); r != nil && r != ErrAbortHandler {
			trace := make([]byte, 64<<10)
			s.logf("http: panic serving %v: %v\n%s", c.conn.RemoteAddr(), r, trace[:runtime.Stack(trace, false)])
		}
		if cancel(); c.state != StateHijacked {
			c.close()
			c.enter(StateClosed)
		}
	}()
	c.conn.SetReadDeadline(after(cmp.Or(s.ReadHeaderTimeout, s.ReadTimeout)))
	if !c.start() {
		return
	}
	go func() {
		if <-c.carrier.Drained; c.state != StateHijacked {
			cancel()
		}
	}()
	for !s.closing {
		exchange, err := c.carrier.Codec.NextRequest()
		if err != nil || !c.answer(ctx, exchange) {
			return
		}
		c.conn.SetReadDeadline(after(cmp.Or(s.IdleTimeout, s.ReadTimeout)))
		c.enter(StateIdle)
	}
}

func (c *serverConn) start() bool {
	if secured, ok := c.conn.(*tls.Conn); ok {
		if err := secured.Handshake(); err != nil {
			c.server.logf("http: TLS handshake error from %s: %v", c.conn.RemoteAddr(), err)
			return false
		}
	}
	if secured, ok := c.conn.(interface{ ConnectionState() tls.ConnectionState }); ok {
		c.tls = new(secured.ConnectionState())
	}
	codec, err := hostnet.HTTP(true, cmp.Or(max(c.server.MaxHeaderBytes, 0), DefaultMaxHeaderBytes)+4096)
	if err != nil {
		c.server.logf("http: cannot serve %s: %v", c.conn.RemoteAddr(), err)
		return false
	}
	c.carrier = hostnet.Carry(c.conn, codec)
	return true
}

// answer serves one request, and reports whether the connection may carry another.
func (c *serverConn) answer(ctx context.Context, exchange hostnet.Handle) bool {
	defer exchange.Release()
	c.enter(StateActive)
	c.conn.SetWriteDeadline(after(c.server.WriteTimeout))
	head, _ := exchange.Head()
	req, err := receivedRequest(head.First, head.Second, "HTTP/"+head.Version, headerOf(head.Fields))
	if err != nil {
		io.WriteString(c.conn, "HTTP/1.1 400 Bad Request\r\nContent-Type: text/plain; charset=utf-8\r\nConnection: close\r\n\r\n400 Bad Request")
		return false
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	req.ctx, req.RemoteAddr, req.TLS = ctx, c.conn.RemoteAddr().String(), c.tls
	w := &response{conn: c, req: req, exchange: exchange, header: Header{}, declared: -1}
	c.conn.SetReadDeadline(time.Time{})
	if req.Body == nil {
		c.conn.SetReadDeadline(after(c.server.ReadTimeout))
		w.body = &hostBody{exchange: exchange, carrier: c.carrier, trailer: &req.Trailer, remaining: req.ContentLength}
		w.body.afterClose, w.body.ended, req.Body = ErrBodyReadAfterClose, w.bodyEnded, w.body
	}
	switch s := c.server; {
	case req.Method == MethodOptions && req.RequestURI == "*" && !s.DisableGeneralOptionsHandler:
	case s.Handler == nil:
		DefaultServeMux.ServeHTTP(w, req)
	default:
		s.Handler.ServeHTTP(w, req)
	}
	if cancel(); c.state == StateHijacked {
		return false
	}
	if req.MultipartForm != nil {
		defer req.MultipartForm.RemoveAll()
	}
	return w.finish()
}
