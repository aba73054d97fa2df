// Package httputil spells messages for debugging, and offers a reverse proxy.
package httputil

import (
	"bytes"
	"cmp"
	"fmt"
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

// dump writes a copy of a message, whose Body field is own, and leaves the original's body readable.
func dump(write func(io.Writer) error, own, original *io.ReadCloser, withBody bool) (_ []byte, err error) {
	if !withBody {
		if *own != nil && *own != http.NoBody {
			*own = io.NopCloser(strings.NewReader(""))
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
	return dump(copied.Write, &copied.Body, &resp.Body, body)
}

// DumpRequestOut returns a request as a client sends it.
func DumpRequestOut(req *http.Request, body bool) ([]byte, error) {
	copied := *req
	text, err := dump(copied.Write, &copied.Body, &req.Body, body)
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

// NewChunkedWriter writes in HTTP's chunks. Closing it writes the last, but not the blank line after the trailers.
func NewChunkedWriter(w io.Writer) io.WriteCloser { return chunkWriter{w} }

type chunkWriter struct{ w io.Writer }

func (c chunkWriter) Write(p []byte) (int, error) {
	if len(p) > 0 {
		if _, err := fmt.Fprintf(c.w, "%x\r\n%s\r\n", len(p), p); err != nil {
			return 0, err
		}
	}
	return len(p), nil
}

func (c chunkWriter) Close() error {
	_, err := io.WriteString(c.w, "0\r\n")
	return err
}
