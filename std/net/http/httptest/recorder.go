// Package httptest helps to test handlers and clients.
package httptest

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"crypto/tls"
	"fmt"
	"internal/httplex"
	"io"
	"net/http"
	"strconv"
	"strings"
)

// DefaultRemoteAddr is an address for tests to use.
const DefaultRemoteAddr = "1.2.3.4"

// NewRequest is NewRequestWithContext with the background context.
func NewRequest(method, target string, body io.Reader) *http.Request {
	return NewRequestWithContext(context.Background(), method, target, body)
}

// NewRequestWithContext returns a request as a server would have received it. It panics if that is impossible.
func NewRequestWithContext(ctx context.Context, method, target string, body io.Reader) *http.Request {
	req, err := http.ReadRequest(bufio.NewReader(strings.NewReader(cmp.Or(method, "GET") + " " + target + " HTTP/1.1\r\n\r\n")))
	if err != nil {
		panic("invalid NewRequest arguments; " + err.Error())
	}
	req.RemoteAddr, req.Host = "192.0.2.1:1234", cmp.Or(req.Host, "example.com")
	if strings.HasPrefix(target, "https://") {
		req.TLS = &tls.ConnectionState{Version: tls.VersionTLS12, HandshakeComplete: true, ServerName: req.Host}
	}
	if body != nil && body != http.NoBody {
		req.Body, req.ContentLength = io.NopCloser(body), -1
	}
	switch body := body.(type) {
	case *bytes.Buffer, *bytes.Reader, *strings.Reader:
		req.ContentLength = int64(body.(interface{ Len() int }).Len())
	case io.ReadCloser:
		req.Body = body
	}
	return req.WithContext(ctx)
}

// A ResponseRecorder is a ResponseWriter that keeps what a handler gives it.
type ResponseRecorder struct {
	Code      int
	HeaderMap http.Header
	Body      *bytes.Buffer
	Flushed   bool

	// sent is the header as it was at WriteHeader; nil before.
	sent   http.Header
	result *http.Response
}

// NewRecorder returns a recorder that is ready for use.
func NewRecorder() *ResponseRecorder {
	return &ResponseRecorder{Code: http.StatusOK, HeaderMap: http.Header{}, Body: new(bytes.Buffer)}
}

// Header returns the header for the handler to change. Tests should look at Result's.
func (rw *ResponseRecorder) Header() http.Header {
	if rw.HeaderMap == nil {
		rw.HeaderMap = http.Header{}
	}
	return rw.HeaderMap
}

// WriteHeader records the status and the header, the first time.
func (rw *ResponseRecorder) WriteHeader(code int) {
	if rw.sent != nil {
		return
	}
	if code < 100 || code > 999 {
		panic(fmt.Sprintf("invalid WriteHeader code %v", code))
	}
	rw.Code, rw.sent = code, rw.Header().Clone()
}

// Write records part of the body.
func (rw *ResponseRecorder) Write(buf []byte) (int, error) {
	if _, typed := rw.Header()["Content-Type"]; rw.sent == nil && !typed && rw.HeaderMap.Get("Transfer-Encoding") == "" {
		rw.HeaderMap.Set("Content-Type", http.DetectContentType(buf))
	}
	if rw.WriteHeader(http.StatusOK); rw.Body != nil {
		rw.Body.Write(buf)
	}
	if rw.Code < 200 || rw.Code == http.StatusNoContent || rw.Code == http.StatusNotModified {
		return 0, http.ErrBodyNotAllowed
	}
	return len(buf), nil
}

// WriteString is Write for a string.
func (rw *ResponseRecorder) WriteString(str string) (int, error) { return rw.Write([]byte(str)) }

// Flush sets Flushed.
func (rw *ResponseRecorder) Flush() {
	rw.WriteHeader(http.StatusOK)
	rw.Flushed = true
}

// Result returns the response, once the handler has returned.
func (rw *ResponseRecorder) Result() *http.Response {
	if rw.result != nil {
		return rw.result
	}
	if rw.sent == nil {
		rw.sent = rw.Header().Clone()
	}
	code := cmp.Or(rw.Code, http.StatusOK)
	rw.result = &http.Response{
		Status: fmt.Sprintf("%03d %s", code, http.StatusText(code)), StatusCode: code, Proto: "HTTP/1.1", ProtoMajor: 1, ProtoMinor: 1,
		Header: rw.sent, Body: http.NoBody, ContentLength: -1, Trailer: rw.trailer(),
	}
	if rw.Body != nil {
		rw.result.Body = io.NopCloser(bytes.NewReader(rw.Body.Bytes()))
	}
	if length, err := strconv.ParseUint(httplex.Trim(rw.sent.Get("Content-Length")), 10, 63); err == nil {
		rw.result.ContentLength = int64(length)
	}
	return rw.result
}

func (rw *ResponseRecorder) trailer() http.Header {
	trailer := http.Header{}
	for key, values := range rw.HeaderMap {
		if name, marked := strings.CutPrefix(key, http.TrailerPrefix); marked || httplex.Lists(rw.sent["Trailer"], key) {
			trailer[http.CanonicalHeaderKey(name)] = values
		}
	}
	if len(trailer) == 0 && rw.sent["Trailer"] == nil {
		return nil
	}
	return trailer.Clone()
}
