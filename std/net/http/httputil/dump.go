// Package httputil spells messages for debugging, and offers a reverse proxy.
package httputil

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"internal/chunked"
	"io"
	"net/http"
	"slices"
	"strings"
)

// duplicate reads a body, puts a copy in its place, and returns another.
func duplicate(body *io.ReadCloser) (io.ReadCloser, error) {
	if *body == nil || *body == http.NoBody {
		return *body, nil
	}
	data, err := io.ReadAll(*body)
	if err = cmp.Or(err, (*body).Close()); err != nil {
		return nil, err
	}
	*body = io.NopCloser(bytes.NewReader(data))
	return io.NopCloser(bytes.NewReader(data)), nil
}

// headOnly is a writer that takes a message's head, which comes in one piece, and refuses the rest.
type headOnly struct{ head []byte }

func (h *headOnly) Write(p []byte) (int, error) {
	h.head = slices.Clone(p)
	return 0, io.ErrShortWrite
}

// WriteByte says that this writer needs no buffer in front of it.
func (h *headOnly) WriteByte(byte) error { return io.ErrShortWrite }

// dump writes a copy of a message, whose Body field is own, and leaves the original's body readable.
// Without the body, the writer is shown standIn, by which it judges one of unknown length.
func dump(write func(io.Writer) error, own, original *io.ReadCloser, withBody bool, standIn string) (_ []byte, err error) {
	if !withBody {
		if *own != nil && *own != http.NoBody {
			*own = io.NopCloser(strings.NewReader(standIn))
		}
		var w headOnly
		if err := write(&w); w.head == nil {
			return nil, err
		}
		return w.head, nil
	}
	var text bytes.Buffer
	if *own, err = duplicate(original); err == nil {
		err = write(&text)
	}
	if err != nil {
		return nil, err
	}
	return text.Bytes(), nil
}

// DumpResponse returns a response as it goes on the wire.
func DumpResponse(resp *http.Response, body bool) ([]byte, error) {
	copied := *resp
	write := func(w io.Writer) error {
		// Reading the body may have brought trailers.
		copied.Trailer = resp.Trailer
		return copied.Write(w)
	}
	return dump(write, &copied.Body, &resp.Body, body, "")
}

// DumpRequestOut returns a request as a client sends it.
func DumpRequestOut(req *http.Request, body bool) ([]byte, error) {
	switch {
	case req.URL == nil:
		return nil, errors.New("http: nil Request.URL")
	case req.URL.Scheme != "http" && req.URL.Scheme != "https":
		return nil, fmt.Errorf("unsupported protocol scheme %q", req.URL.Scheme)
	case req.URL.Host == "":
		return nil, errors.New("http: no Host in request URL")
	}
	copied := *req
	text, err := dump(copied.Write, &copied.Body, &req.Body, body, "x")
	if err == nil && req.Header.Get("Accept-Encoding")+req.Header.Get("Range") == "" && req.Method != http.MethodHead {
		text = bytes.Replace(text, []byte("\r\n\r\n"), []byte("\r\nAccept-Encoding: gzip\r\n\r\n"), 1)
	}
	return text, err
}

// DumpRequest returns a request much as a server received it.
func DumpRequest(req *http.Request, body bool) ([]byte, error) {
	var text bytes.Buffer
	target := req.RequestURI
	if target == "" {
		target = req.URL.RequestURI()
	}
	fmt.Fprintf(&text, "%s %s HTTP/%d.%d\r\n", cmp.Or(req.Method, "GET"), target, req.ProtoMajor, req.ProtoMinor)
	if host := cmp.Or(req.Host, req.URL.Host); host != "" && !strings.HasPrefix(target, "http://") && !strings.HasPrefix(target, "https://") {
		fmt.Fprintf(&text, "Host: %s\r\n", host)
	}
	if len(req.TransferEncoding) > 0 {
		fmt.Fprintf(&text, "Transfer-Encoding: %s\r\n", strings.Join(req.TransferEncoding, ","))
	}
	req.Header.WriteSubset(&text, map[string]bool{"Host": true, "Transfer-Encoding": true, "Trailer": true})
	if text.WriteString("\r\n"); !body || req.Body == nil {
		return text.Bytes(), nil
	}
	content, err := duplicate(&req.Body)
	if err != nil {
		return nil, err
	}
	if slices.Contains(req.TransferEncoding, "chunked") {
		chunks := NewChunkedWriter(&text)
		io.Copy(chunks, content)
		chunks.Close()
		text.WriteString("\r\n")
	} else {
		text.ReadFrom(content)
	}
	return text.Bytes(), nil
}

// ErrLineTooLong is the error of a chunk whose size line has no end.
var ErrLineTooLong = chunked.ErrLineTooLong

// NewChunkedReader reads the data of HTTP's chunks, up to the last.
func NewChunkedReader(r io.Reader) io.Reader {
	buffered, ok := r.(*bufio.Reader)
	if !ok {
		buffered = bufio.NewReader(r)
	}
	return chunked.NewReader(buffered)
}

// NewChunkedWriter writes in HTTP's chunks. Closing it writes the last, but not the blank line after the trailers.
func NewChunkedWriter(w io.Writer) io.WriteCloser { return chunked.Writer{To: w} }
