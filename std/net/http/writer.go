package http

import (
	"bufio"
	"errors"
	"fmt"
	"internal/hostnet"
	"internal/httplex"
	"io"
	"net"
	"path"
	"runtime"
	"strconv"
	"strings"
	"syscall"
	"time"
)

// TrailerPrefix marks a key of a ResponseWriter's header as a trailer that was not declared.
const TrailerPrefix = "Trailer:"

const (
	// bufferSize is how much a handler may write and still get an automatic Content-Length.
	bufferSize = 2048
	// maxDrain is how much of a request's body a server reads, unasked, to keep the connection.
	maxDrain = 256 << 10
)

// response is a Server's ResponseWriter.
type response struct {
	conn     *serverConn
	req      *Request
	body     *hostBody
	exchange hostnet.Handle

	header Header
	// frozen is the header as it was at WriteHeader, when status was set.
	frozen            Header
	status            int
	declared, written int64
	buffer            []byte
	headSent          bool
	bodyRead          bool
	closeAfter        bool
	err               error
}

func (w *response) bodyEnded(err error) error {
	if w.bodyRead = err == io.EOF; w.bodyRead {
		w.conn.conn.SetReadDeadline(time.Time{})
	}
	return err
}

func (w *response) Header() Header { return w.header }

// complain logs a handler's mistake, with its position.
func (w *response) complain(mistake string) {
	stack := make([]uintptr, 16)
	frames := runtime.CallersFrames(stack[:runtime.Callers(1, stack)])
	frame, more := frames.Next()
	for more && strings.HasPrefix(frame.Function, "net/http.") {
		frame, more = frames.Next()
	}
	w.conn.server.logf("http: %s from %s (%s:%d)", mistake, frame.Function, path.Base(frame.File), frame.Line)
}

func checkStatus(code int) {
	if code < 100 || code > 999 {
		panic(fmt.Sprintf("invalid WriteHeader code %v", code))
	}
}

func (w *response) WriteHeader(code int) {
	if w.conn.state == StateHijacked {
		w.complain("response.WriteHeader on hijacked connection")
		return
	}
	if w.status != 0 {
		w.complain("superfluous response.WriteHeader call")
		return
	}
	if checkStatus(code); code < 200 && code != StatusSwitchingProtocols {
		w.exchange.Respond(code, reasonFor(code), w.header.fields(framedFields))
		return
	}
	w.status, w.frozen = code, w.header.Clone()
	if text := w.frozen.Get("Content-Length"); text != "" {
		if length, err := strconv.ParseUint(text, 10, 63); err == nil {
			w.declared = int64(length)
		} else {
			w.conn.server.logf("http: invalid Content-Length of %q", text)
			w.frozen.Del("Content-Length")
		}
	}
}

func (w *response) ensureStatus() {
	if w.status == 0 {
		w.WriteHeader(StatusOK)
	}
}

func (w *response) Write(p []byte) (int, error) {
	if w.conn.state == StateHijacked {
		w.complain("response.Write on hijacked connection")
		return 0, ErrHijacked
	}
	switch w.ensureStatus(); {
	case len(p) == 0 || w.err != nil:
		return 0, w.err
	case !allowsBody(w.status):
		return 0, ErrBodyNotAllowed
	}
	if w.written += int64(len(p)); w.declared >= 0 && w.written > w.declared {
		return 0, ErrContentLength
	}
	if w.buffer = append(w.buffer, p...); len(w.buffer) > bufferSize && w.FlushError() != nil {
		return 0, w.err
	}
	return len(p), nil
}

func (w *response) WriteString(s string) (int, error) { return w.Write([]byte(s)) }

func (w *response) ReadFrom(r io.Reader) (int64, error) { return io.Copy(struct{ io.Writer }{w}, r) }

func (w *response) Flush() { w.FlushError() }

func (w *response) FlushError() error {
	w.sendHead(false)
	pending := w.buffer
	if w.buffer = nil; w.err == nil && w.req.Method != MethodHead {
		w.fail(w.exchange.Send(pending))
	}
	return w.err
}

func (w *response) fail(err error) {
	if errors.Is(err, net.ErrClosed) {
		local, remote := w.conn.conn.LocalAddr(), w.conn.conn.RemoteAddr()
		err = &net.OpError{Op: "write", Net: local.Network(), Source: local, Addr: remote, Err: syscall.EPIPE}
	}
	if w.err == nil {
		w.err = err
	}
}

// sendHead adds the automatic fields. If the handler is done, the buffer holds the whole body.
func (w *response) sendHead(done bool) {
	if w.headSent {
		return
	}
	w.ensureStatus()
	w.headSent = true
	h, automatic := w.frozen, []string(nil)
	add := func(wanted bool, key, value string) {
		if wanted && !h.has(key) {
			automatic = append(automatic, key, value)
		}
	}
	hasBody := allowsBody(w.status)
	if !hasBody {
		dropFields(h, "Content-Length", "Transfer-Encoding")
	}
	if w.status == StatusNotModified {
		dropFields(h, "Content-Type")
	}
	s := w.conn.server
	w.closeAfter = w.closeAfter || w.req.Close || s.closing || s.noKeepAlive || httplex.Lists(h["Connection"], "close")
	streamed := h.has("Transfer-Encoding") || h.has("Trailer") || len(w.trailers()) > 0
	add(true, "Date", time.Now().UTC().Format(TimeFormat))
	add(hasBody && done && !streamed && (w.req.Method != MethodHead || len(w.buffer) > 0), "Content-Length", strconv.Itoa(len(w.buffer)))
	if hasBody && len(w.buffer) > 0 && !h.has("Content-Type") && h.Get("Content-Encoding") == "" && !h.has("Transfer-Encoding") {
		add(true, "Content-Type", DetectContentType(w.buffer))
	}
	add(w.closeAfter && w.req.ProtoAtLeast(1, 1), "Connection", "close")
	add(!w.closeAfter && !w.req.ProtoAtLeast(1, 1) && done, "Connection", "keep-alive")
	w.fail(w.exchange.Respond(w.status, reasonFor(w.status), append(h.fields(nil), automatic...)))
}

func (w *response) trailers() []string {
	trailers := Header{}
	for _, name := range httplex.List(w.frozen["Trailer"]) {
		trailers[CanonicalHeaderKey(name)] = w.header.Values(name)
	}
	for key, values := range w.header {
		if name, marked := strings.CutPrefix(key, TrailerPrefix); marked {
			trailers[name] = values
		}
	}
	return trailers.fields(nil)
}

// drain reads what the handler left of a short request's body.
func (w *response) drain() {
	if w.body == nil || w.bodyRead || w.closeAfter {
		return
	}
	var err error
	for drained := 0; err == nil && drained <= maxDrain && w.body.remaining <= maxDrain; {
		var chunk []byte
		chunk, err = w.exchange.Next(true)
		drained += len(chunk)
	}
	w.closeAfter = err != io.EOF
}

// finish ends the response, and reports whether the connection may carry another.
func (w *response) finish() bool {
	w.drain()
	if w.sendHead(true); len(w.buffer) > 0 {
		w.FlushError()
	}
	if w.err == nil {
		w.fail(w.exchange.Finish(w.trailers()))
	}
	complete := w.declared < 0 || w.written == w.declared || w.req.Method == MethodHead || !allowsBody(w.status)
	return w.err == nil && complete && !w.closeAfter && !w.conn.server.noKeepAlive
}

func (w *response) Hijack() (net.Conn, *bufio.ReadWriter, error) {
	c := w.conn
	if c.state == StateHijacked {
		return nil, nil, ErrHijacked
	}
	if w.status != 0 {
		w.FlushError()
	}
	c.enter(StateHijacked)
	c.carrier.Detach()
	c.conn.SetDeadline(time.Time{})
	return c.conn, bufio.NewReadWriter(bufio.NewReader(c.conn), bufio.NewWriter(c.conn)), nil
}

func (w *response) CloseNotify() <-chan bool {
	gone := make(chan bool, 1)
	go func() {
		<-w.conn.carrier.Drained
		gone <- true
	}()
	return gone
}

func (w *response) SetReadDeadline(t time.Time) error  { return w.conn.conn.SetReadDeadline(t) }
func (w *response) SetWriteDeadline(t time.Time) error { return w.conn.conn.SetWriteDeadline(t) }

// EnableFullDuplex has nothing to change: a handler may always go on reading after it has written.
func (w *response) EnableFullDuplex() error { return nil }
