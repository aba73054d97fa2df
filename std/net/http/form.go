package http

import (
	"cmp"
	"errors"
	"io"
	"mime"
	"mime/multipart"
	"net/url"
)

const (
	maxFormBytes     = 10 << 20
	defaultMaxMemory = 32 << 20
)

// streamedForm stands in MultipartForm once MultipartReader has the body.
var streamedForm = &multipart.Form{Value: map[string][]string{}, File: map[string][]*multipart.FileHeader{}}

var (
	errStreamed    = errors.New("http: multipart handled by MultipartReader")
	errMissingBody = errors.New("missing form body")
)

func addValues(to, from url.Values) {
	for key, values := range from {
		to[key] = append(to[key], values...)
	}
}

// ParseForm fills PostForm from an encoded body, and Form from that and the query. Calling it again does nothing.
func (r *Request) ParseForm() (err error) {
	if r.PostForm == nil {
		r.PostForm = url.Values{}
		if r.Method == MethodPost || r.Method == MethodPut || r.Method == MethodPatch {
			err = r.readPostForm()
		}
	}
	if r.Form != nil {
		return err
	}
	r.Form = url.Values{}
	addValues(r.Form, r.PostForm)
	if r.URL != nil {
		query, queryErr := url.ParseQuery(r.URL.RawQuery)
		addValues(r.Form, query)
		err = cmp.Or(err, queryErr)
	}
	return err
}

func (r *Request) readPostForm() error {
	if r.Body == nil {
		return errMissingBody
	}
	kind, _, typeErr := mime.ParseMediaType(cmp.Or(r.Header.Get("Content-Type"), "application/octet-stream"))
	if kind != "application/x-www-form-urlencoded" {
		return typeErr
	}
	var body io.Reader = r.Body
	_, limited := body.(*limitedBody)
	if !limited {
		body = io.LimitReader(body, maxFormBytes+1)
	}
	encoded, err := io.ReadAll(body)
	if err == nil && !limited && len(encoded) > maxFormBytes {
		err = errors.New("http: POST too large")
	}
	if err == nil {
		r.PostForm, err = url.ParseQuery(string(encoded))
	}
	return cmp.Or(typeErr, err)
}

func (r *Request) parts(allowMixed bool) (*multipart.Reader, error) {
	field := r.Header.Get("Content-Type")
	kind, params, err := mime.ParseMediaType(field)
	switch boundary, found := params["boundary"]; {
	case field != "" && r.Body == nil:
		return nil, errMissingBody
	case err != nil || kind != "multipart/form-data" && !(allowMixed && kind == "multipart/mixed"):
		return nil, ErrNotMultipart
	case !found:
		return nil, ErrMissingBoundary
	default:
		return multipart.NewReader(r.Body, boundary), nil
	}
}

// MultipartReader returns a reader of the body's parts, in place of ParseMultipartForm.
func (r *Request) MultipartReader() (*multipart.Reader, error) {
	if r.MultipartForm == streamedForm {
		return nil, errors.New("http: MultipartReader called twice")
	}
	if r.MultipartForm != nil {
		return nil, errors.New("http: multipart handled by ParseMultipartForm")
	}
	r.MultipartForm = streamedForm
	return r.parts(true)
}

// ParseMultipartForm is ParseForm that also reads a multipart body, keeping up to maxMemory bytes of files in memory.
func (r *Request) ParseMultipartForm(maxMemory int64) error {
	if r.MultipartForm == streamedForm {
		return errStreamed
	}
	formErr := r.ParseForm()
	if r.MultipartForm != nil {
		return nil
	}
	parts, err := r.parts(false)
	if err != nil {
		return err
	}
	if r.MultipartForm, err = parts.ReadForm(maxMemory); err != nil {
		return err
	}
	addValues(r.Form, r.MultipartForm.Value)
	addValues(r.PostForm, r.MultipartForm.Value)
	return formErr
}

// FormValue returns the first value of a field of the body or the query, parsing them if need be.
func (r *Request) FormValue(key string) string {
	if r.Form == nil {
		r.ParseMultipartForm(defaultMaxMemory)
	}
	return r.Form.Get(key)
}

// PostFormValue is FormValue for the body alone.
func (r *Request) PostFormValue(key string) string {
	if r.PostForm == nil {
		r.ParseMultipartForm(defaultMaxMemory)
	}
	return r.PostForm.Get(key)
}

// FormFile returns the first upload of a field.
func (r *Request) FormFile(key string) (multipart.File, *multipart.FileHeader, error) {
	if err := r.ParseMultipartForm(defaultMaxMemory); err != nil {
		return nil, nil, err
	}
	uploads := r.MultipartForm.File[key]
	if len(uploads) == 0 {
		return nil, nil, ErrMissingFile
	}
	file, err := uploads[0].Open()
	return file, uploads[0], err
}

// A MaxBytesError says that a body went beyond its limit.
type MaxBytesError struct {
	Limit int64
}

// Error returns a fixed text.
func (e *MaxBytesError) Error() string { return "http: request body too large" }

// MaxBytesReader limits a request's body. Beyond n bytes it fails, and makes w's server close the connection.
func MaxBytesReader(w ResponseWriter, r io.ReadCloser, n int64) io.ReadCloser {
	return &limitedBody{ReadCloser: r, w: w, limit: max(n, 0)}
}

type limitedBody struct {
	io.ReadCloser
	w            ResponseWriter
	limit, taken int64
	err          error
}

func (l *limitedBody) Read(p []byte) (n int, err error) {
	if l.err != nil || len(p) == 0 {
		return 0, l.err
	}
	room := l.limit - l.taken
	n, l.err = l.ReadCloser.Read(p[:min(int64(len(p)-1), room)+1])
	if int64(n) > room {
		n, l.err = int(room), &MaxBytesError{l.limit}
		if w, ok := l.w.(*response); ok {
			w.refuseRest()
		}
	}
	l.taken += int64(n)
	return n, l.err
}
