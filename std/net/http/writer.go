package http

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"internal/chunked"
	"internal/httplex"
	"io"
	"net"
	"path"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"time"
)

// TrailerPrefix marks a key of a ResponseWriter's header as a trailer that was not declared.
const TrailerPrefix = "Trailer:"

// heldSize is how much a handler may write and still get an automatic Content-Length.
const heldSize = 2048

// response is a Server's ResponseWriter.
type response struct {
	conn   *serverConn
	req    *Request
	cancel context.CancelFunc
	// body is nil if the request has none.
	body *body
	// These are as the request arrived, whatever the handler does to it.
	askedClose, askedKeepAlive bool

	header Header
	// frozen is the header as it was at WriteHeader, when status was set.
	frozen            Header
	status            int
	declared, written int64

	headSent, inChunks, fullDuplex bool
	// done is set when the handler has returned, and over when the response is complete.
	done, over, hijacked bool
	closeAfter           bool
	// refused means that the rest of the request will not be read.
	refused bool

	// invitation is nil unless the client waits for "100 Continue".
	invitation *invitation
	// These serve CloseNotify, under the connection's lock.
	gone   chan bool
	isGone bool
}

// An invitation is the "100 Continue" that the first read of a body sends, unless the response has begun.
type invitation struct {
	mu      sync.Mutex
	settled bool
}

func newResponse(ctx context.Context, c *serverConn, req *Request) *response {
	w := &response{conn: c, req: req, header: Header{}, declared: -1}
	req.ctx, w.cancel = context.WithCancel(ctx)
	req.RemoteAddr, req.TLS = c.peer, c.tls
	connection := req.Header.first("Connection")
	w.askedClose = req.Close || httplex.Mentions(connection, "close")
	w.askedKeepAlive = req.ProtoMajor == 1 && req.ProtoMinor == 0 && httplex.Mentions(connection, "keep-alive")
	if b, ok := req.Body.(*body); ok {
		w.body, b.server = b, w
		if req.ProtoAtLeast(1, 1) && httplex.Mentions(req.Header.first("Expect"), "100-continue") {
			w.invitation = new(invitation)
		}
	}
	if c.held == nil {
		c.held = bufio.NewWriterSize(emitter{c}, heldSize)
	}
	return w
}

func (w *response) inviteBody() { w.settleInvitation(true) }

func (w *response) withdrawInvitation() { w.settleInvitation(false) }

func (w *response) settleInvitation(sends bool) {
	if i := w.invitation; i != nil {
		i.mu.Lock()
		if sends && !i.settled {
			w.conn.out.WriteString("HTTP/1.1 100 Continue\r\n\r\n")
			w.conn.out.Flush()
		}
		i.settled = true
		i.mu.Unlock()
	}
}

func (w *response) Header() Header { return w.header }

// misuse describes a handler's mistake, with its position.
func misuse(mistake string) string {
	stack := make([]uintptr, 16)
	frames := runtime.CallersFrames(stack[:runtime.Callers(1, stack)])
	frame, more := frames.Next()
	for more && strings.HasPrefix(frame.Function, "net/http.") {
		frame, more = frames.Next()
	}
	return fmt.Sprintf("http: %s from %s (%s:%d)", mistake, frame.Function, path.Base(frame.File), frame.Line)
}

func (w *response) complain(mistake string) { w.conn.server.logf("%s", misuse(mistake)) }

func checkStatus(code int) {
	if code < 100 || code > 999 {
		panic(fmt.Sprintf("invalid WriteHeader code %v", code))
	}
}

func (w *response) WriteHeader(code int) {
	if w.hijacked {
		w.complain("response.WriteHeader on hijacked connection")
		return
	}
	if w.status != 0 {
		w.complain("superfluous response.WriteHeader call")
		return
	}
	if checkStatus(code); code < 200 && code != StatusSwitchingProtocols {
		w.inform(code)
		return
	}
	w.withdrawInvitation()
	w.status, w.frozen = code, w.header.Clone()
	if text := w.frozen.first("Content-Length"); text != "" {
		if length, err := strconv.ParseInt(text, 10, 64); err == nil && length >= 0 {
			w.declared = length
		} else {
			w.conn.server.logf("http: invalid Content-Length of %q", text)
			delete(w.header, "Content-Length")
		}
	}
}

var lengthFields = map[string]bool{"Content-Length": true, "Transfer-Encoding": true}

// inform sends an interim response at once.
func (w *response) inform(code int) {
	if i := w.invitation; i != nil {
		i.mu.Lock()
		defer i.mu.Unlock()
		i.settled = i.settled || code == StatusContinue
	}
	w.conn.out.WriteString(w.statusLine(code) + w.header.spell(lengthFields) + "\r\n")
	w.conn.out.Flush()
}

func (w *response) ensureStatus() {
	if w.status == 0 {
		w.WriteHeader(StatusOK)
	}
}

var errResponseOver = errors.New("http: Write called after Handler finished")

// accept reports whether so many more bytes are to be sent.
func (w *response) accept(length int) (bool, error) {
	switch {
	case w.hijacked && length > 0:
		w.complain("response.Write on hijacked connection")
		fallthrough
	case w.hijacked:
		return false, ErrHijacked
	case w.over:
		return false, errResponseOver
	}
	if w.ensureStatus(); length == 0 {
		return false, nil
	}
	if !allowsBody(w.status) {
		return false, ErrBodyNotAllowed
	}
	if w.written += int64(length); w.declared >= 0 && w.written > w.declared {
		return false, ErrContentLength
	}
	return true, nil
}

func (w *response) Write(p []byte) (int, error) {
	if ok, err := w.accept(len(p)); !ok {
		return 0, err
	}
	return w.conn.held.Write(p)
}

func (w *response) WriteString(s string) (int, error) {
	if ok, err := w.accept(len(s)); !ok {
		return 0, err
	}
	return w.conn.held.WriteString(s)
}

// ReadFrom takes more than a sniff's worth for a stream, and starts to send it.
func (w *response) ReadFrom(r io.Reader) (n int64, err error) {
	var to io.Writer = struct{ io.Writer }{w}
	if _, direct := w.conn.conn.(io.ReaderFrom); direct {
		if !w.headSent {
			if n, err = io.Copy(to, io.LimitReader(r, sniffLength)); err != nil || n < sniffLength {
				return n, err
			}
		}
		if w.FlushError(); !w.inChunks {
			to = unbufferedResponse{w}
		}
	}
	rest, err := io.Copy(to, r)
	return n + rest, err
}

type unbufferedResponse struct{ w *response }

func (u unbufferedResponse) Write(p []byte) (int, error) {
	n, err := u.w.Write(p)
	if err == nil {
		err = u.w.FlushError()
	}
	return n, err
}

// An emitter takes what leaves the holding buffer of a connection.
type emitter struct{ conn *serverConn }

func (e emitter) Write(p []byte) (n int, err error) {
	c, w := e.conn, e.conn.current
	switch w.sendHead(p); {
	case w.req.Method == MethodHead:
		return len(p), nil
	case w.inChunks:
		n, err = chunked.Writer{To: c.out}.Write(p)
	default:
		n, err = c.out.Write(p)
	}
	if err != nil {
		c.conn.Close()
	}
	return n, err
}

func (w *response) Flush() { w.FlushError() }

func (w *response) FlushError() error {
	if w.hijacked {
		return ErrHijacked
	} else if w.over {
		return errResponseOver
	}
	if err := w.release(); err != nil {
		return err
	}
	return w.conn.out.Flush()
}

// release passes the head and all that is held to the connection's buffer.
func (w *response) release() error {
	w.ensureStatus()
	err := w.conn.held.Flush()
	w.sendHead(nil)
	return err
}

// refuseRest gives the connection up, with the request's body unread.
func (w *response) refuseRest() {
	if w.closeAfter, w.refused = true, true; w.status == 0 {
		w.header.Set("Connection", "close")
	}
}

// finish ends the response, and reports whether the connection may carry another.
func (w *response) finish() bool {
	c := w.conn
	w.done = true
	if w.release(); w.inChunks {
		c.out.WriteString("0\r\n" + w.trailers().spell(nil) + "\r\n")
	}
	c.out.Flush()
	w.over = true
	if b := w.body; b != nil {
		w.stopReaders()
		b.Close()
		w.refused, w.closeAfter = w.refused || b.abandoned, w.closeAfter || !b.ended.Load()
	}
	if w.req.MultipartForm != nil {
		w.req.MultipartForm.RemoveAll()
	}
	if w.refused {
		c.linger()
	}
	short := w.declared >= 0 && w.written != w.declared && w.req.Method != MethodHead && allowsBody(w.status)
	return !w.closeAfter && !short && !c.writeFailed.Load()
}

// stopReaders ends a read of the body that some goroutine of the handler has left waiting.
func (w *response) stopReaders() {
	if !w.body.mu.TryLock() {
		w.conn.interrupt(w.body.mu.Lock)
	}
	w.body.mu.Unlock()
}

func (w *response) Hijack() (net.Conn, *bufio.ReadWriter, error) {
	c := w.conn
	if w.done {
		panic("net/http: Hijack called after ServeHTTP finished")
	}
	if w.hijacked {
		return nil, nil, ErrHijacked
	}
	if w.withdrawInvitation(); w.status != 0 {
		w.FlushError()
	}
	c.mu.Lock()
	c.hijacked, w.hijacked = true, true
	c.mu.Unlock()
	if c.endWatch(true); w.body != nil {
		w.stopReaders()
	}
	c.conn.SetDeadline(time.Time{})
	c.setIdle(false)
	c.enter(StateHijacked)
	c.out.Reset(c.conn)
	return c.conn, bufio.NewReadWriter(c.in, c.out), nil
}

func (w *response) CloseNotify() <-chan bool {
	if w.done {
		panic("net/http: CloseNotify called after ServeHTTP finished")
	}
	w.conn.mu.Lock()
	defer w.conn.mu.Unlock()
	if w.gone == nil {
		if w.gone = make(chan bool, 1); w.isGone {
			w.gone <- true
		}
	}
	return w.gone
}

func (w *response) notifyGone() {
	if !w.isGone && w.gone != nil {
		w.gone <- true
	}
	w.isGone = true
}

func (w *response) SetReadDeadline(t time.Time) error  { return w.conn.conn.SetReadDeadline(t) }
func (w *response) SetWriteDeadline(t time.Time) error { return w.conn.conn.SetWriteDeadline(t) }

func (w *response) EnableFullDuplex() error {
	w.fullDuplex = true
	return nil
}
