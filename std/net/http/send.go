package http

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"internal/chunked"
	"internal/httplex"
	"io"
	"net/http/httptrace"
	"slices"
	"strconv"
	"strings"
	"time"
)

// framedFields are written from a message's own members, never from its Header.
var framedFields = map[string]bool{"Content-Length": true, "Transfer-Encoding": true, "Trailer": true}

var ownRequestFields = map[string]bool{
	"Content-Length": true, "Transfer-Encoding": true, "Trailer": true, "Host": true, "User-Agent": true,
}

// An outgoing is a message that Request.Write, Response.Write or a client sends.
type outgoing struct {
	framing
	head fieldList
	// content is nil if nothing follows the head.
	content io.Reader
	// source is the message's Body, until it is closed.
	source io.Closer
	// readErr is set if the content, and not the writer, failed.
	readErr error
	// eager sends each piece of the content as it comes.
	eager bool
}

func (m *outgoing) closeSource() (err error) {
	if m.source != nil {
		err, m.source = m.source.Close(), nil
	}
	return err
}

// frame settles how the content is delimited, and adds the fields that say so. It reports whether one is a length.
func (m *outgoing) frame(method string, encodings []string, h Header) (statesLength bool, err error) {
	if m.chunked = len(encodings) > 0 && encodings[0] == "chunked"; m.chunked {
		m.length = -1
	}
	if m.closes && !httplex.Mentions(h.first("Connection"), "close") {
		m.head.add("Connection", "close")
	}
	// Many servers want a length for the methods that usually have a body, even if it is empty.
	statesLength = m.length > 0 || m.length == 0 && (method == MethodPost || method == MethodPut || method == MethodPatch ||
		len(encodings) == 1 && encodings[0] == "identity" && method != MethodGet && method != MethodHead)
	if statesLength {
		m.head.add("Content-Length", strconv.FormatInt(m.length, 10))
	}
	if !m.chunked {
		return statesLength, nil
	}
	m.head.add("Transfer-Encoding", "chunked")
	var names []string
	for name := range m.trailer {
		if name = CanonicalHeaderKey(name); framedFields[name] || !httplex.IsFieldValue(name) {
			return false, malformed("invalid Trailer key", name)
		}
		names = append(names, name)
	}
	if slices.Sort(names); len(names) > 0 {
		m.head.text += "Trailer: " + strings.Join(names, ",") + "\r\n"
		m.head.report("Trailer", names)
	}
	return false, nil
}

// Read reads the content, and notes its failure.
func (m *outgoing) Read(p []byte) (int, error) {
	n, err := m.content.Read(p)
	if err != nil && err != io.EOF {
		m.readErr = err
	}
	return n, err
}

// A flushingWriter flushes a buffer after each write to something in front of it.
type flushingWriter struct {
	to     io.Writer
	buffer *bufio.Writer
}

func (w flushingWriter) Write(p []byte) (int, error) {
	n, err := w.to.Write(p)
	if err == nil {
		err = w.buffer.Flush()
	}
	return n, err
}

// sendContent writes and closes the content, and checks its length if that was declared.
func (m *outgoing) sendContent(w io.Writer) (err error) {
	if m.content == nil {
		return m.closeSource()
	}
	to := w
	if m.chunked {
		to = chunked.Writer{To: w}
	}
	if buffer, ok := w.(*bufio.Writer); ok && m.eager {
		to = flushingWriter{to, buffer}
	}
	var sent, surplus int64
	if m.length < 0 {
		_, err = io.Copy(to, m)
	} else if sent, err = io.Copy(to, io.LimitReader(m, m.length)); err == nil {
		surplus, err = io.Copy(io.Discard, m)
	}
	if err = cmp.Or(err, m.closeSource()); err != nil {
		return err
	}
	if m.chunked {
		_, err = io.WriteString(w, "0\r\n"+m.trailer.spell(nil)+"\r\n")
	} else if m.length >= 0 && sent+surplus != m.length {
		err = fmt.Errorf("http: ContentLength=%d with Body length %d", m.length, sent+surplus)
	}
	return err
}

// Write writes the request as a client sends it, and closes its body.
func (r *Request) Write(w io.Writer) error { return r.writeTo(w, false) }

// WriteProxy is Write with the whole URL in the first line.
func (r *Request) WriteProxy(w io.Writer) error { return r.writeTo(w, true) }

func (r *Request) writeTo(w io.Writer, toProxy bool) error {
	s := &requestSender{req: r, toProxy: toProxy, trace: traceOf(r.Context())}
	if _, buffers := w.(io.ByteWriter); buffers {
		return s.send(w)
	}
	buffer := bufio.NewWriter(w)
	if err := s.send(buffer); err != nil {
		return err
	}
	return buffer.Flush()
}

// A requestSender sends a request once.
type requestSender struct {
	outgoing
	req     *Request
	toProxy bool
	trace   *httptrace.ClientTrace
	// extra holds the fields that a transport adds.
	extra Header
	// mayContinue, if set, waits until the server has said whether it wants the body.
	mayContinue func() bool
}

func (s *requestSender) send(w io.Writer) error {
	if s.req.Body != nil {
		s.source = s.req.Body
	}
	err := s.sendParts(w)
	if err = cmp.Or(err, s.closeSource()); s.trace.WroteRequest != nil {
		s.trace.WroteRequest(httptrace.WroteRequestInfo{Err: err})
	}
	return err
}

func (s *requestSender) sendParts(w io.Writer) error {
	if err := s.composeHead(); err != nil {
		return err
	}
	if _, err := io.WriteString(w, s.head.text+"\r\n"); err != nil {
		return err
	}
	notify(s.trace.WroteHeaders)
	// The server may want to answer before a slow body is ready.
	if buffer, ok := w.(*bufio.Writer); ok && (s.mayContinue != nil || s.length != 0 && !s.req.bodyInMemory()) {
		if err := buffer.Flush(); err != nil {
			return err
		}
	}
	if s.mayContinue != nil {
		if notify(s.trace.Wait100Continue); !s.mayContinue() {
			return nil
		}
	}
	return s.sendContent(w)
}

func (s *requestSender) composeHead() error {
	r, method := s.req, cmp.Or(s.req.Method, MethodGet)
	host, target, err := r.destination(s.toProxy)
	if err != nil {
		return err
	}
	if r.Body == nil && r.ContentLength != 0 {
		return fmt.Errorf("http: Request.ContentLength=%d with nil Body", r.ContentLength)
	}
	s.head = fieldList{text: method + " " + target + " HTTP/1.1\r\n", observer: s.trace.WroteHeaderField}
	s.head.add("Host", host)
	if !r.Header.has("User-Agent") {
		s.head.add("User-Agent", "Go-http-client/1.1")
	} else if agent := r.UserAgent(); agent != "" {
		s.head.add("User-Agent", oneLine(agent))
	}
	s.closes, s.trailer = r.Close, r.Trailer
	if _, err := s.frame(method, s.chooseEncodings(method), r.Header); err != nil {
		return err
	}
	s.eager = s.chunked || s.length < 0 && method == MethodConnect
	s.head.addAll(r.Header, ownRequestFields)
	s.head.addAll(s.extra, nil)
	return nil
}

// destination returns the Host field and the target of the first line. A proxy is given the whole URL.
func (r *Request) destination(toProxy bool) (host, target string, err error) {
	if r.URL == nil {
		return "", "", errors.New("http: Request.Write on Request with no Host or URL set")
	}
	// A bad host is left out and not mended, since what remained might name another.
	if host = httplex.ASCIIHost(cmp.Or(r.Host, r.URL.Host)); !httplex.IsHost(host) {
		if host = ""; toProxy {
			return "", "", errors.New("http: invalid Host header")
		}
	}
	// The zone of an IPv6 address means something only on this machine.
	if end := strings.LastIndexByte(host, ']'); end > 0 && host[0] == '[' {
		if zone := strings.LastIndexByte(host[:end], '%'); zone > 0 {
			host = host[:zone] + host[end:]
		}
	}
	if target = r.URL.RequestURI(); toProxy && r.URL.Scheme != "" && r.URL.Opaque == "" {
		target = r.URL.Scheme + "://" + host + target
	} else if r.Method == MethodConnect && r.URL.Path == "" {
		target = cmp.Or(r.URL.Opaque, host)
	}
	if !httplex.IsFieldValue(target) || strings.Contains(target, "\t") {
		return "", "", errors.New("net/http: can't write control character in Request.URL")
	}
	return host, target, nil
}

// chooseEncodings sets the content and its length, and returns the request's transfer encodings.
func (s *requestSender) chooseEncodings(method string) []string {
	r := s.req
	if r.Body == nil {
		return nil
	}
	if s.content = r.Body; r.Body != NoBody {
		s.length = cmp.Or(r.ContentLength, -1)
	}
	if s.length >= 0 || len(r.TransferEncoding) > 0 || method == MethodConnect {
		return r.TransferEncoding
	}
	switch method {
	case MethodGet, MethodHead, MethodDelete, MethodOptions, "PROPFIND", "SEARCH":
		// Chunks would surprise a server here, so they are sent only if there is something to put in them.
		if s.content = unlessEmpty(s.content); s.content == nil {
			s.length = 0
			return nil
		}
	}
	return []string{"chunked"}
}

// A sampledReader gives the byte that was read to see whether there is any, and then the rest.
type sampledReader struct {
	rest   io.Reader
	taken  chan struct{}
	sample []byte
	err    error
}

// unlessEmpty returns nil if r ends at once. One that is slow to start is taken to have content.
func unlessEmpty(r io.Reader) io.Reader {
	s := &sampledReader{rest: r, taken: make(chan struct{}), sample: make([]byte, 1)}
	go func() {
		n, err := r.Read(s.sample)
		s.sample, s.err = s.sample[:n], err
		close(s.taken)
	}()
	if closedWithin(s.taken, 200*time.Millisecond) && len(s.sample) == 0 && s.err == io.EOF {
		return nil
	}
	return s
}

func (s *sampledReader) Read(p []byte) (int, error) {
	if <-s.taken; len(s.sample) > 0 {
		n := copy(p, s.sample)
		s.sample = s.sample[n:]
		return n, nil
	}
	if s.err != nil {
		return 0, s.err
	}
	return s.rest.Read(p)
}

func closedWithin(signal <-chan struct{}, limit time.Duration) bool {
	select {
	case <-signal:
		return true
	default:
	}
	timer := time.NewTimer(limit)
	defer timer.Stop()
	select {
	case <-signal:
		return true
	case <-timer.C:
		return false
	}
}

// Write writes the response as a server sends it, and closes its body.
func (r *Response) Write(w io.Writer) error {
	m := &outgoing{framing: framing{length: r.ContentLength, closes: r.Close, trailer: r.Trailer}}
	if r.Body != nil {
		m.content, m.source = r.Body, r.Body
	}
	defer m.closeSource()
	if err := r.composeHead(m); err != nil {
		return err
	}
	if _, err := io.WriteString(w, m.head.text+"\r\n"); err != nil {
		return err
	}
	return m.sendContent(w)
}

func (r *Response) composeHead(m *outgoing) error {
	// A length of zero may only mean that none was set.
	if m.length == 0 && m.content != nil {
		first := make([]byte, 1)
		if n, err := m.content.Read(first); err != nil && err != io.EOF {
			return err
		} else if m.content = NoBody; n > 0 {
			m.length, m.content = -1, io.MultiReader(bytes.NewReader(first), r.Body)
		}
	}
	method, encodings, empty := "", r.TransferEncoding, m.length == 0
	asksChunks := len(encodings) > 0 && encodings[0] == "chunked"
	m.closes = m.closes || m.length == -1 && !asksChunks && r.ProtoAtLeast(1, 1) && !r.Uncompressed
	if r.Request != nil {
		method = r.Request.Method
	}
	switch {
	case method == MethodHead:
		m.content = nil
	case m.content == nil:
		m.length, encodings = 0, nil
	case !r.ProtoAtLeast(1, 1):
		encodings = nil
	}
	reason := strings.TrimPrefix(r.Status, strconv.Itoa(r.StatusCode)+" ")
	if r.Status == "" {
		reason = reasonFor(r.StatusCode)
	}
	m.head.text = fmt.Sprintf("HTTP/%d.%d %03d %s\r\n", r.ProtoMajor, r.ProtoMinor, r.StatusCode, reason)
	statesLength, err := m.frame(method, encodings, r.Header)
	if m.head.addAll(r.Header, framedFields); empty && !asksChunks && !statesLength && allowsBody(r.StatusCode) {
		m.head.add("Content-Length", "0")
	}
	return err
}

func reasonFor(code int) string {
	if text := StatusText(code); text != "" {
		return text
	}
	return "status code " + strconv.Itoa(code)
}
