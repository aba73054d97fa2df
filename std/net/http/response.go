package http

import (
	"cmp"
	"crypto/tls"
	"io"
	"net/url"
)

// A Response is what a server answered. Its Body streams, and must be closed.
type Response struct {
	Status           string
	StatusCode       int
	Proto            string
	ProtoMajor       int
	ProtoMinor       int
	Header           Header
	Body             io.ReadCloser
	ContentLength    int64
	TransferEncoding []string
	Close            bool
	Uncompressed     bool
	Trailer          Header
	Request          *Request
	TLS              *tls.ConnectionState
}

// Location returns the Location field, resolved against the request's URL.
func (r *Response) Location() (*url.URL, error) {
	location := r.Header.Get("Location")
	if location == "" {
		return nil, ErrNoLocation
	}
	if r.Request == nil || r.Request.URL == nil {
		return url.Parse(location)
	}
	return r.Request.URL.Parse(location)
}

// ProtoAtLeast reports whether the response's version is at least major.minor.
func (r *Response) ProtoAtLeast(major, minor int) bool {
	return cmp.Or(r.ProtoMajor-major, r.ProtoMinor-minor) >= 0
}

func (r *Response) answersHead() bool { return r.Request != nil && r.Request.Method == MethodHead }
