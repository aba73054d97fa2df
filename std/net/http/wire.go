package http

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"net/textproto"
	"slices"
	"strconv"
	"strings"
)

// This file reads and writes messages on any stream. Clients and servers leave that to the host.

func unexpected(err error) error {
	if err == io.EOF {
		return io.ErrUnexpectedEOF
	}
	return err
}

func readFields(b *bufio.Reader) (Header, error) {
	h, err := textproto.NewReader(b).ReadMIMEHeader()
	return Header(h), unexpected(err)
}

// ReadRequest reads one request. Its Body goes on reading from b.
func ReadRequest(b *bufio.Reader) (*Request, error) {
	line, err := textproto.NewReader(b).ReadLine()
	if err != nil {
		return nil, err
	}
	words := strings.SplitN(line, " ", 3)
	if len(words) != 3 {
		return nil, fmt.Errorf("malformed HTTP request %q", line)
	}
	h, err := readFields(b)
	if err != nil {
		return nil, err
	}
	r, err := receivedRequest(words[0], words[1], words[2], h)
	if err == nil && r.Body == nil {
		r.Body = newWireBody(b, r.ContentLength, r.TransferEncoding, &r.Trailer)
	}
	return r, err
}

// ReadResponse reads the response to req, which may be nil. Its Body goes on reading from r.
func ReadResponse(r *bufio.Reader, req *Request) (*Response, error) {
	line, err := textproto.NewReader(r).ReadLine()
	if err != nil {
		return nil, unexpected(err)
	}
	proto, status, found := strings.Cut(line, " ")
	if !found {
		return nil, fmt.Errorf("malformed HTTP response %q", line)
	}
	h, err := readFields(r)
	if err != nil {
		return nil, err
	}
	response, err := receivedResponse(req, proto, strings.TrimLeft(status, " "), h)
	if err == nil && response.Body == nil {
		response.Body = newWireBody(r, response.ContentLength, response.TransferEncoding, &response.Trailer)
	}
	return response, err
}

type wireBody struct {
	from *bufio.Reader
	// remaining counts the bytes of the body or the chunk; it is -1 if the body runs to the end of the stream.
	remaining        int64
	chunked, started bool
	trailer          *Header
	err              error
}

func newWireBody(from *bufio.Reader, length int64, encodings []string, trailer *Header) *wireBody {
	if len(encodings) > 0 {
		return &wireBody{from: from, chunked: true, trailer: trailer}
	}
	return &wireBody{from: from, remaining: length}
}

func (b *wireBody) Read(p []byte) (n int, err error) {
	if b.err == nil && b.remaining == 0 {
		b.err = b.nextChunk()
	}
	if b.err != nil {
		return 0, b.err
	}
	if b.remaining < 0 {
		return b.from.Read(p)
	}
	n, err = b.from.Read(p[:min(int64(len(p)), b.remaining)])
	b.remaining, b.err = b.remaining-int64(n), unexpected(err)
	return n, b.err
}

func (b *wireBody) nextChunk() error {
	if !b.chunked {
		return io.EOF
	}
	if b.started {
		ending := make([]byte, 2)
		if _, err := io.ReadFull(b.from, ending); err != nil {
			return unexpected(err)
		} else if string(ending) != "\r\n" {
			return errors.New("malformed chunked encoding")
		}
	}
	b.started = true
	line, err := b.from.ReadSlice('\n')
	if err == bufio.ErrBufferFull {
		return ErrLineTooLong
	} else if err != nil {
		return unexpected(err)
	}
	digits, _, _ := strings.Cut(string(line), ";")
	size, err := strconv.ParseUint(strings.TrimRight(digits, " \t\r\n"), 16, 63)
	if b.remaining = int64(size); err != nil {
		return errors.New("invalid byte in chunk length")
	} else if size > 0 {
		return nil
	}
	trailer, err := readFields(b.from)
	if mergeTrailers(b.trailer, trailer); err != nil {
		return err
	}
	return io.EOF
}

// Close reads the rest, so that the next message can be read.
func (b *wireBody) Close() (err error) {
	if b.err == nil {
		_, err = io.Copy(io.Discard, b)
	}
	b.err = ErrBodyReadAfterClose
	return err
}

type chunker struct{ w io.Writer }

func (c chunker) Write(p []byte) (int, error) {
	if len(p) > 0 {
		if _, err := fmt.Fprintf(c.w, "%x\r\n%s\r\n", len(p), p); err != nil {
			return 0, err
		}
	}
	return len(p), nil
}

func (f framing) writeMessage(w io.Writer, firstLine string, fields []string, body io.ReadCloser) error {
	if _, err := io.WriteString(w, firstLine+"\r\n"+spellFields(fields)+"\r\n"); err != nil {
		return err
	}
	if !f.chunked || body == nil {
		return f.copyBody(w, body)
	}
	if err := f.copyBody(chunker{w}, body); err != nil {
		return err
	}
	_, err := io.WriteString(w, "0\r\n"+spellFields(f.trailer.fields(nil))+"\r\n")
	return err
}

// Write writes the request as a client sends it, and closes its body.
func (r *Request) Write(w io.Writer) error { return r.write(w, false) }

// WriteProxy is Write with the whole URL in the first line.
func (r *Request) WriteProxy(w io.Writer) error { return r.write(w, true) }

func (r *Request) write(w io.Writer, toProxy bool) error {
	method, target, fields, f, err := r.head(toProxy)
	if err != nil {
		r.closeBody()
		return err
	}
	return f.writeMessage(w, method+" "+target+" HTTP/1.1", fields, r.Body)
}

// Write writes the response as a server sends it, and closes its body.
func (r *Response) Write(w io.Writer) error {
	f := framing{r.ContentLength, slices.Contains(r.TransferEncoding, "chunked") && r.ProtoAtLeast(1, 1), r.Close, r.Trailer}
	body := r.Body
	if r.answersHead() {
		body = nil
	} else if f.chunked {
		f.length = -1
	} else if f.length == 0 && body != nil {
		// A length of zero may only mean that none was set.
		first := make([]byte, 1)
		if n, _ := io.ReadFull(body, first); n > 0 {
			f.length, body = -1, readCloser{io.MultiReader(bytes.NewReader(first), body), body}
		}
	}
	f.closes = f.closes || f.length < 0 && !f.chunked && r.ProtoAtLeast(1, 1) && !r.Uncompressed
	fields := r.Header.fields(framedFields)
	if f.length == 0 {
		if f.length = -1; allowsBody(r.StatusCode) {
			fields = append(fields, "Content-Length", "0")
		}
	}
	reason := strings.TrimPrefix(r.Status, strconv.Itoa(r.StatusCode)+" ")
	if reason == "" {
		reason = reasonFor(r.StatusCode)
	}
	firstLine := fmt.Sprintf("HTTP/%d.%d %03d %s", r.ProtoMajor, r.ProtoMinor, r.StatusCode, reason)
	return f.writeMessage(w, firstLine, append(f.fields(r.Header), fields...), body)
}

func reasonFor(code int) string {
	if text := StatusText(code); text != "" {
		return text
	}
	return "status code " + strconv.Itoa(code)
}

type readCloser struct {
	io.Reader
	io.Closer
}
