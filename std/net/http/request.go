package http

import (
	"bytes"
	"cmp"
	"context"
	"crypto/tls"
	"encoding/base64"
	"errors"
	"fmt"
	"internal/httplex"
	"io"
	"maps"
	"mime/multipart"
	"net/textproto"
	"net/url"
	"slices"
	"strings"
)

// A Request is what a client sends, or a server has received.
type Request struct {
	Method           string
	URL              *url.URL
	Proto            string
	ProtoMajor       int
	ProtoMinor       int
	Header           Header
	Body             io.ReadCloser
	GetBody          func() (io.ReadCloser, error)
	ContentLength    int64
	TransferEncoding []string
	Close            bool
	Host             string
	Form             url.Values
	PostForm         url.Values
	MultipartForm    *multipart.Form
	Trailer          Header
	RemoteAddr       string
	RequestURI       string
	TLS              *tls.ConnectionState
	Cancel           <-chan struct{}
	Response         *Response
	Pattern          string

	ctx        context.Context
	pathValues map[string]string
	// memoryBody is the Body that NewRequest made of bytes in memory.
	memoryBody io.ReadCloser
}

// NewRequest is NewRequestWithContext with the background context.
func NewRequest(method, url string, body io.Reader) (*Request, error) {
	return NewRequestWithContext(context.Background(), method, url, body)
}

// NewRequestWithContext returns a request for a client. A body in memory gets its length, and can be sent again.
func NewRequestWithContext(ctx context.Context, method, rawURL string, body io.Reader) (*Request, error) {
	method = cmp.Or(method, MethodGet)
	if !httplex.IsToken(method) {
		return nil, fmt.Errorf("net/http: invalid method %q", method)
	}
	if ctx == nil {
		return nil, errors.New("net/http: nil Context")
	}
	target, err := url.Parse(rawURL)
	if err != nil {
		return nil, err
	}
	target.Host = strings.TrimSuffix(target.Host, ":")
	r := &Request{Method: method, URL: target, Proto: "HTTP/1.1", ProtoMajor: 1, ProtoMinor: 1, Header: Header{}, Host: target.Host, ctx: ctx}
	if closer, ok := body.(io.ReadCloser); ok || body == nil {
		r.Body = closer
		return r, nil
	}
	r.Body = io.NopCloser(body)
	switch source := body.(type) {
	case *bytes.Buffer:
		r.allowResending(bytes.NewReader(source.Bytes()), 0, source.Len())
	case *bytes.Reader:
		kept := *source
		r.allowResending(&kept, source.Size()-int64(source.Len()), source.Len())
	case *strings.Reader:
		kept := *source
		r.allowResending(&kept, source.Size()-int64(source.Len()), source.Len())
	}
	return r, nil
}

func (r *Request) allowResending(source io.ReaderAt, start int64, length int) {
	r.ContentLength, r.memoryBody = int64(length), r.Body
	r.GetBody = func() (io.ReadCloser, error) {
		if length == 0 {
			return NoBody, nil
		}
		return io.NopCloser(io.NewSectionReader(source, start, int64(length))), nil
	}
	if length == 0 {
		r.Body = NoBody
	}
}

func (r *Request) hasBody() bool { return r.Body != nil && r.Body != NoBody }

// bodyInMemory reports whether reading the body cannot wait.
func (r *Request) bodyInMemory() bool { return r.memoryBody != nil && r.Body == r.memoryBody }

func (r *Request) closeBody() {
	if r.Body != nil {
		r.Body.Close()
	}
}

// Context returns the request's context, which is never nil.
func (r *Request) Context() context.Context {
	if r.ctx == nil {
		return context.Background()
	}
	return r.ctx
}

// WithContext returns a shallow copy with another context.
func (r *Request) WithContext(ctx context.Context) *Request {
	if ctx == nil {
		panic("nil context")
	}
	copied := *r
	copied.ctx = ctx
	return &copied
}

// Clone returns a deep copy with another context. The body is shared.
func (r *Request) Clone(ctx context.Context) *Request {
	clone := r.WithContext(ctx)
	if r.URL != nil {
		clone.URL = new(*r.URL)
	}
	clone.Header, clone.Trailer = r.Header.Clone(), r.Trailer.Clone()
	clone.Form, clone.PostForm = url.Values(Header(r.Form).Clone()), url.Values(Header(r.PostForm).Clone())
	clone.TransferEncoding, clone.pathValues = slices.Clone(r.TransferEncoding), maps.Clone(r.pathValues)
	if form := r.MultipartForm; form != nil {
		clone.MultipartForm = &multipart.Form{Value: Header(form.Value).Clone(), File: maps.Clone(form.File)}
		for name, uploads := range form.File {
			copies := make([]*multipart.FileHeader, len(uploads))
			for i, upload := range uploads {
				copies[i] = new(*upload)
				copies[i].Header = textproto.MIMEHeader(Header(upload.Header).Clone())
			}
			clone.MultipartForm.File[name] = copies
		}
	}
	return clone
}

// ProtoAtLeast reports whether the request's version is at least major.minor.
func (r *Request) ProtoAtLeast(major, minor int) bool {
	return cmp.Or(r.ProtoMajor-major, r.ProtoMinor-minor) >= 0
}

// UserAgent returns the User-Agent field.
func (r *Request) UserAgent() string { return r.Header.Get("User-Agent") }

// Referer returns the Referer field.
func (r *Request) Referer() string { return r.Header.Get("Referer") }

// PathValue returns what a wildcard of the ServeMux's pattern matched, or "".
func (r *Request) PathValue(name string) string { return r.pathValues[name] }

// SetPathValue sets what PathValue returns.
func (r *Request) SetPathValue(name, value string) {
	if r.pathValues == nil {
		r.pathValues = map[string]string{}
	}
	r.pathValues[name] = value
}

func basicCredentials(username, password string) string {
	return "Basic " + base64.StdEncoding.EncodeToString([]byte(username+":"+password))
}

func credentialsOf(user *url.Userinfo) string {
	password, _ := user.Password()
	return basicCredentials(user.Username(), password)
}

// SetBasicAuth sets the Authorization field for basic authentication.
func (r *Request) SetBasicAuth(username, password string) {
	r.Header.Set("Authorization", basicCredentials(username, password))
}

// BasicAuth returns the credentials of basic authentication, if the request has them.
func (r *Request) BasicAuth() (username, password string, ok bool) {
	scheme, encoded, _ := strings.Cut(r.Header.Get("Authorization"), " ")
	decoded, err := base64.StdEncoding.DecodeString(encoded)
	if err != nil || !strings.EqualFold(scheme, "Basic") || !bytes.Contains(decoded, []byte(":")) {
		return "", "", false
	}
	return strings.Cut(string(decoded), ":")
}
