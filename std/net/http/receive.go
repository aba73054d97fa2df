package http

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"internal/chunked"
	"internal/godebug"
	"internal/httplex"
	"io"
	"net/textproto"
	"net/url"
	"strconv"
	"strings"
)

func malformed(what, text string) error { return fmt.Errorf("%s %q", what, text) }

func readFields(lines *textproto.Reader) (Header, error) {
	h, err := lines.ReadMIMEHeader()
	// HTTP/1.0 had only the first way to say this.
	if pragma := h["Pragma"]; pragma != nil && pragma[0] == "no-cache" && h["Cache-Control"] == nil {
		h["Cache-Control"] = []string{"no-cache"}
	}
	return Header(h), chunked.Unexpected(err)
}

// ReadRequest reads one request. Its Body goes on reading from b.
func ReadRequest(b *bufio.Reader) (*Request, error) {
	r, err := readRequestWithHost(b)
	if err == nil {
		delete(r.Header, "Host")
	}
	return r, err
}

// readRequestWithHost leaves the Host field in the header, for a server to check.
func readRequestWithHost(b *bufio.Reader) (*Request, error) {
	lines := textproto.NewReader(b)
	line, err := lines.ReadLine()
	if err != nil {
		return nil, err
	}
	r, err := parseRequestLine(line)
	if err != nil {
		return nil, err
	}
	if r.Header, err = readFields(lines); err != nil {
		return nil, err
	}
	if len(r.Header["Host"]) > 1 {
		return nil, errors.New("too many Host headers")
	}
	if r.Host = r.URL.Host; r.Host == "" {
		r.Host = r.Header.first("Host")
	}
	f, err := readFraming(r.Header, r.ProtoMajor, r.ProtoMinor, true)
	if err != nil {
		return nil, err
	}
	if !f.chunked {
		f.length = max(f.length, 0)
	}
	r.ContentLength, r.TransferEncoding, r.Close, r.Trailer = f.length, f.encodings(), f.closes, f.trailer
	if r.Body = f.body(b, &r.Trailer); r.opensHTTP2() {
		r.ContentLength, r.Close = -1, true
	}
	return r, nil
}

func parseRequestLine(line string) (r *Request, err error) {
	method, rest, _ := strings.Cut(line, " ")
	target, proto, complete := strings.Cut(rest, " ")
	major, minor, versioned := ParseHTTPVersion(proto)
	switch {
	case !complete:
		return nil, malformed("malformed HTTP request", line)
	case !httplex.IsToken(method):
		return nil, malformed("invalid method", method)
	case !versioned:
		return nil, malformed("malformed HTTP version", proto)
	}
	r = &Request{Method: method, RequestURI: target, Proto: proto, ProtoMajor: major, ProtoMinor: minor}
	if method != MethodConnect || strings.HasPrefix(target, "/") {
		r.URL, err = url.ParseRequestURI(target)
	} else if r.URL, err = url.ParseRequestURI("http://" + target); err == nil {
		r.URL.Scheme = ""
	}
	return r, err
}

// opensHTTP2 reports whether r is the preface with which a client starts HTTP/2.
func (r *Request) opensHTTP2() bool {
	return r.Method == "PRI" && r.Proto == "HTTP/2.0" && r.URL.Path == "*" && len(r.Header) == 0
}

// ReadResponse reads the response to req, which may be nil. Its Body goes on reading from r.
func ReadResponse(r *bufio.Reader, req *Request) (*Response, error) {
	lines := textproto.NewReader(r)
	line, err := lines.ReadLine()
	if err != nil {
		return nil, chunked.Unexpected(err)
	}
	resp, err := parseStatusLine(line)
	if err != nil {
		return nil, err
	}
	if resp.Header, err = readFields(lines); err != nil {
		return nil, err
	}
	resp.Request = req
	hasBody := allowsBody(resp.StatusCode) && !resp.answersHead()
	f, err := readFraming(resp.Header, resp.ProtoMajor, resp.ProtoMinor, hasBody)
	if err != nil {
		return nil, err
	}
	if f.closes && resp.ProtoAtLeast(1, 1) {
		delete(resp.Header, "Connection")
	}
	resp.TransferEncoding, resp.Close, resp.Trailer, resp.Body = f.encodings(), f.closes, f.trailer, NoBody
	if hasBody {
		resp.Close = f.closes || f.length < 0 && !f.chunked
		resp.Body = f.body(r, &resp.Trailer)
	}
	if hasBody || resp.answersHead() {
		resp.ContentLength = f.length
	}
	return resp, nil
}

func parseStatusLine(line string) (*Response, error) {
	proto, status, complete := strings.Cut(line, " ")
	status = strings.TrimLeft(status, " ")
	digits, _, _ := strings.Cut(status, " ")
	code, err := strconv.Atoi(digits)
	major, minor, versioned := ParseHTTPVersion(proto)
	switch {
	case !complete:
		return nil, malformed("malformed HTTP response", line)
	case len(digits) != 3 || err != nil || code < 0:
		return nil, malformed("malformed HTTP status code", digits)
	case !versioned:
		return nil, malformed("malformed HTTP version", proto)
	}
	return &Response{Status: status, StatusCode: code, Proto: proto, ProtoMajor: major, ProtoMinor: minor}, nil
}

// A framing says how a message's body is delimited.
type framing struct {
	// length is -1 if the body is chunked or runs to the end of the connection.
	length  int64
	chunked bool
	closes  bool
	trailer Header
}

func (f *framing) encodings() []string {
	if f.chunked {
		return []string{"chunked"}
	}
	return nil
}

// An encodingError is a Transfer-Encoding that cannot be read, for which a server has a status of its own.
type encodingError string

func (e encodingError) Error() string { return string(e) }

// readFraming takes the fields of chunked framing out of a received header. It refuses whatever two parsers might
// delimit differently.
func readFraming(h Header, major, minor int, hasBody bool) (f *framing, err error) {
	old := major == 1 && minor == 0
	f = &framing{closes: major < 1 || httplex.Lists(h["Connection"], "close") || old && !httplex.Lists(h["Connection"], "keep-alive")}
	if encodings := h["Transfer-Encoding"]; encodings != nil {
		delete(h, "Transfer-Encoding")
		// Version 0.0 stands for none given, and so for 1.1.
		switch f.chunked = !old && (major > 0 || minor == 0); {
		case !f.chunked:
		case len(encodings) > 1:
			return nil, encodingError(fmt.Sprintf("too many transfer encodings: %q", encodings))
		case !httplex.EqualFold(encodings[0], "chunked"):
			return nil, encodingError(fmt.Sprintf("unsupported transfer encoding: %q", encodings[0]))
		}
	}
	if f.length, err = declaredLength(h); err != nil || !f.chunked {
		return f, err
	}
	if hasBody {
		f.length = -1
		delete(h, "Content-Length")
	}
	for _, name := range httplex.List(h["Trailer"]) {
		if name = CanonicalHeaderKey(name); framedFields[name] {
			err = cmp.Or(err, malformed("bad trailer key", name))
		}
		f.trailer = withField(f.trailer, name, nil)
	}
	delete(h, "Trailer")
	return f, err
}

// declaredLength returns the Content-Length, which may be repeated, or -1.
func declaredLength(h Header) (int64, error) {
	all := h["Content-Length"]
	if all == nil {
		return -1, nil
	}
	text := httplex.Trim(all[0])
	for _, other := range all[1:] {
		if httplex.Trim(other) != text {
			return 0, fmt.Errorf("http: message cannot contain multiple Content-Length headers; got %q", all)
		}
		h["Content-Length"] = []string{text}
	}
	if text == "" && godebug.Value("httplaxcontentlength") == "1" {
		return -1, nil
	} else if text == "" {
		return 0, malformed("invalid empty Content-Length", text)
	}
	length, err := strconv.ParseInt(text, 10, 64)
	if err != nil || text[0] == '+' || text[0] == '-' {
		return 0, malformed("bad Content-Length", text)
	}
	return length, nil
}

func (f *framing) body(from *bufio.Reader, trailer *Header) io.ReadCloser {
	switch {
	case f.chunked:
		return &body{from: from, chunks: chunked.NewReader(from), trailer: trailer, left: -1}
	case f.length == 0:
		return NoBody
	}
	return &body{from: from, left: f.length, last: f.closes || f.length < 0}
}
