// Package http offers clients and servers that speak HTTP/1.1 over any net.Conn.
package http

import (
	"errors"
	"internal/chunked"
	"io"
	"strings"
	"time"
)

// HTTP's methods.
const (
	MethodGet     = "GET"
	MethodHead    = "HEAD"
	MethodPost    = "POST"
	MethodPut     = "PUT"
	MethodPatch   = "PATCH"
	MethodDelete  = "DELETE"
	MethodConnect = "CONNECT"
	MethodOptions = "OPTIONS"
	MethodTrace   = "TRACE"
)

// StatusText returns the usual reason for a status code, or "".
func StatusText(code int) string { return statusTexts[code] }

func allowsBody(status int) bool { return status/100 != 1 && status != 204 && status != 304 }

// TimeFormat is the layout of times in headers, which must be in UTC.
const TimeFormat = "Mon, 02 Jan 2006 15:04:05 GMT"

// ParseTime reads a time in any of HTTP's three layouts.
func ParseTime(text string) (t time.Time, err error) {
	for _, layout := range []string{TimeFormat, time.RFC850, time.ANSIC} {
		if t, err = time.Parse(layout, text); err == nil {
			break
		}
	}
	return t, err
}

// ParseHTTPVersion reads a version such as "HTTP/1.1".
func ParseHTTPVersion(vers string) (major, minor int, ok bool) {
	v, ok := strings.CutPrefix(vers, "HTTP/")
	if !ok || len(v) != 3 || v[1] != '.' || v[0]-'0' > 9 || v[2]-'0' > 9 {
		return 0, 0, false
	}
	return int(v[0] - '0'), int(v[2] - '0'), true
}

// NoBody is a body that is known to be empty.
var NoBody = noBody{}

type noBody struct{}

func (noBody) Read([]byte) (int, error)         { return 0, io.EOF }
func (noBody) Close() error                     { return nil }
func (noBody) WriteTo(io.Writer) (int64, error) { return 0, nil }

// A ProtocolError is a fault in a message.
type ProtocolError struct {
	ErrorString string
}

// Error returns the text.
func (pe *ProtocolError) Error() string { return pe.ErrorString }

// Is matches ErrNotSupported with errors.ErrUnsupported.
func (pe *ProtocolError) Is(err error) bool {
	return pe == ErrNotSupported && err == errors.ErrUnsupported
}

// Faults in messages.
var (
	ErrNotSupported         = &ProtocolError{"feature not supported"}
	ErrUnexpectedTrailer    = &ProtocolError{"trailer header without chunked transfer encoding"}
	ErrMissingBoundary      = &ProtocolError{"no multipart boundary param in Content-Type"}
	ErrNotMultipart         = &ProtocolError{"request Content-Type isn't multipart/form-data"}
	ErrHeaderTooLong        = &ProtocolError{"header too long"}
	ErrShortBody            = &ProtocolError{"entity body too short"}
	ErrMissingContentLength = &ProtocolError{"missing ContentLength in HEAD response"}
	ErrLineTooLong          = chunked.ErrLineTooLong
)

// Errors of clients, servers and handlers.
var (
	ErrAbortHandler       = errors.New("net/http: abort Handler")
	ErrBodyNotAllowed     = errors.New("http: request method or response status code does not allow body")
	ErrBodyReadAfterClose = errors.New("http: invalid Read on closed Body")
	ErrContentLength      = errors.New("http: wrote more than the declared Content-Length")
	ErrHandlerTimeout     = errors.New("http: Handler timeout")
	ErrHijacked           = errors.New("http: connection has been hijacked")
	ErrMissingFile        = errors.New("http: no such file")
	ErrNoCookie           = errors.New("http: named cookie not present")
	ErrNoLocation         = errors.New("http: no Location header in response")
	ErrSchemeMismatch     = errors.New("http: server gave HTTP response to HTTPS client")
	ErrServerClosed       = errors.New("http: Server closed")
	ErrSkipAltProtocol    = errors.New("net/http: skip alternate protocol")
	ErrUseLastResponse    = errors.New("net/http: use last response")
	ErrWriteAfterFlush    = errors.New("unused")
)
