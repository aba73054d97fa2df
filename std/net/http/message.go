package http

import (
	"cmp"
	"errors"
	"fmt"
	"internal/httplex"
	"io"
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"
)

// A framing says how a message's body is delimited.
type framing struct {
	// length is -1 if the body is chunked or runs to the end of the connection.
	length  int64
	chunked bool
	closes  bool
	trailer Header
}

func (f framing) encodings() []string {
	if f.chunked {
		return []string{"chunked"}
	}
	return nil
}

// readFraming takes the fields of chunked framing out of a received header.
func readFraming(h Header, major, minor int) (f framing, err error) {
	old := major == 1 && minor == 0
	f.length = -1
	f.closes = httplex.Lists(h["Connection"], "close") || old && !httplex.Lists(h["Connection"], "keep-alive")
	if encodings := h["Transfer-Encoding"]; len(encodings) > 1 {
		return f, fmt.Errorf("too many transfer encodings: %q", encodings)
	} else if f.chunked = len(encodings) == 1 && !old; f.chunked && !strings.EqualFold(encodings[0], "chunked") {
		return f, fmt.Errorf("unsupported transfer encoding: %q", encodings[0])
	}
	delete(h, "Transfer-Encoding")
	if f.chunked {
		for _, name := range httplex.List(h["Trailer"]) {
			f.trailer = withField(f.trailer, CanonicalHeaderKey(name), nil)
		}
		delete(h, "Content-Length")
		delete(h, "Trailer")
	} else if lengths := h["Content-Length"]; len(lengths) > 0 {
		if len(slices.Compact(slices.Clone(lengths))) > 1 {
			return f, fmt.Errorf("http: message cannot contain multiple Content-Length headers; got %q", lengths)
		}
		if h["Content-Length"] = lengths[:1]; lengths[0] == "" {
			return f, errors.New(`invalid empty Content-Length ""`)
		}
		length, err := strconv.ParseUint(lengths[0], 10, 63)
		if f.length = int64(length); err != nil {
			return f, fmt.Errorf("bad Content-Length %q", lengths[0])
		}
	}
	return f, nil
}

func withField(h Header, key string, values []string) Header {
	if h == nil {
		h = Header{}
	}
	h[key] = values
	return h
}

func mergeTrailers(into *Header, received Header) {
	for key, values := range received {
		*into = withField(*into, key, values)
	}
}

// receivedRequest makes a request of a head. Its Body is nil if one follows.
func receivedRequest(method, target, proto string, h Header) (r *Request, err error) {
	r = &Request{Method: method, RequestURI: target, Proto: proto, Header: h}
	var ok bool
	if !httplex.IsToken(method) {
		return nil, fmt.Errorf("invalid method %q", method)
	}
	if r.ProtoMajor, r.ProtoMinor, ok = ParseHTTPVersion(proto); !ok {
		return nil, fmt.Errorf("malformed HTTP version %q", proto)
	}
	if method == MethodConnect && !strings.HasPrefix(target, "/") {
		if r.URL, err = url.ParseRequestURI("http://" + target); err == nil {
			r.URL.Scheme = ""
		}
	} else {
		r.URL, err = url.ParseRequestURI(target)
	}
	if err != nil {
		return nil, err
	}
	if len(h["Host"]) > 1 {
		return nil, errors.New("too many Host headers")
	}
	r.Host = cmp.Or(r.URL.Host, h.Get("Host"))
	delete(h, "Host")
	f, err := readFraming(h, r.ProtoMajor, r.ProtoMinor)
	if err != nil {
		return nil, err
	}
	r.ContentLength, r.TransferEncoding, r.Close, r.Trailer = f.length, f.encodings(), f.closes, f.trailer
	if !f.chunked && f.length <= 0 {
		r.ContentLength, r.Body = 0, NoBody
	}
	return r, nil
}

// receivedResponse makes a response of a head. Its Body is nil if one follows.
func receivedResponse(request *Request, proto, status string, h Header) (*Response, error) {
	r := &Response{Status: status, Proto: proto, Header: h, Request: request}
	code, _, _ := strings.Cut(status, " ")
	number, err := strconv.ParseUint(code, 10, 16)
	if r.StatusCode = int(number); err != nil || len(code) != 3 {
		return nil, fmt.Errorf("malformed HTTP status code %q", code)
	}
	var ok bool
	if r.ProtoMajor, r.ProtoMinor, ok = ParseHTTPVersion(proto); !ok {
		return nil, fmt.Errorf("malformed HTTP version %q", proto)
	}
	f, err := readFraming(h, r.ProtoMajor, r.ProtoMinor)
	if err != nil {
		return nil, err
	}
	if r.ProtoAtLeast(1, 1) && f.closes {
		delete(h, "Connection")
	}
	r.ContentLength, r.TransferEncoding, r.Close, r.Trailer = f.length, f.encodings(), f.closes, f.trailer
	switch {
	case r.answersHead():
		r.Body = NoBody
	case !allowsBody(r.StatusCode) || f.length == 0:
		r.Body, r.ContentLength = NoBody, 0
	case f.length < 0 && !f.chunked:
		r.Close = true
	}
	return r, nil
}

// framedFields are written from a message's own members, never from its Header.
var framedFields = map[string]bool{"Content-Length": true, "Transfer-Encoding": true, "Trailer": true}

// fields spells the framing of a message to be sent.
func (f framing) fields(h Header) (fields []string) {
	if f.closes && !httplex.Lists(h["Connection"], "close") {
		fields = append(fields, "Connection", "close")
	}
	if f.chunked {
		fields = append(fields, "Transfer-Encoding", "chunked")
		if len(f.trailer) > 0 {
			fields = append(fields, "Trailer", strings.Join(slices.Sorted(maps.Keys(f.trailer)), ","))
		}
	} else if f.length >= 0 {
		fields = append(fields, "Content-Length", strconv.FormatInt(f.length, 10))
	}
	return fields
}

// head returns how a client sends the request. A proxy is given the whole URL.
func (r *Request) head(toProxy bool) (method, target string, fields []string, f framing, err error) {
	if r.URL == nil {
		return "", "", nil, f, errors.New("http: Request.Write on Request with no Host or URL set")
	}
	method, target = cmp.Or(r.Method, MethodGet), r.URL.RequestURI()
	host := cmp.Or(r.Host, r.URL.Host)
	if toProxy && r.URL.Scheme != "" && r.URL.Opaque == "" {
		target = r.URL.Scheme + "://" + host + target
	} else if method == MethodConnect && r.URL.Path == "" {
		target = cmp.Or(r.URL.Opaque, host)
	}
	f = framing{length: r.ContentLength, closes: r.Close, trailer: r.Trailer}
	switch {
	case strings.ContainsFunc(target+host, func(c rune) bool { return c < ' ' || c == 0x7f }):
		err = errors.New("net/http: can't write control character in Request.URL")
	case r.Body == nil && r.ContentLength != 0:
		err = fmt.Errorf("http: Request.ContentLength=%d with nil Body", r.ContentLength)
	case r.hasBody() && (r.ContentLength <= 0 || slices.Contains(r.TransferEncoding, "chunked")):
		f.length, f.chunked = -1, true
	case r.hasBody():
	case method == MethodPost || method == MethodPut || method == MethodPatch:
		f.length = 0
	default:
		f.length = -1
	}
	fields = []string{"Host", host}
	if !r.Header.has("User-Agent") {
		fields = append(fields, "User-Agent", "Go-http-client/1.1")
	} else if agent := r.UserAgent(); agent != "" {
		fields = append(fields, Header{"User-Agent": {agent}}.fields(nil)...)
	}
	exclude := maps.Clone(framedFields)
	exclude["Host"], exclude["User-Agent"] = true, true
	return method, target, slices.Concat(fields, f.fields(r.Header), r.Header.fields(exclude)), f, err
}

// copyBody sends and closes a body, and checks its length if that was declared.
func (f framing) copyBody(w io.Writer, body io.ReadCloser) error {
	if body == nil {
		return nil
	}
	defer body.Close()
	if f.length < 0 {
		_, err := io.Copy(w, body)
		return err
	}
	sent, err := io.Copy(w, io.LimitReader(body, f.length))
	if err != nil {
		return err
	}
	if extra, _ := io.Copy(io.Discard, body); sent+extra != f.length {
		return fmt.Errorf("http: ContentLength=%d with Body length %d", f.length, sent+extra)
	}
	return nil
}
