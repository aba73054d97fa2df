// Package multipart reads and writes MIME's multipart bodies.
package multipart

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"internal/godebug"
	"io"
	"mime"
	"mime/quotedprintable"
	"net/textproto"
	"path"
	"strings"
)

// ErrMessageTooLarge says that a form has too much in it to be held.
var ErrMessageTooLarge = errors.New("multipart: message too large")

const (
	maxHeaderBytes = 10 << 20
	maxHeaderLines = 10000
)

// A Reader reads the parts of a body in turn.
type Reader struct {
	input    *bufio.Reader
	boundary string
	// newline is how the first delimiter's line ended; "" before it.
	newline string
	current *section
}

// NewReader returns a Reader of r, whose parts lie between that boundary.
func NewReader(r io.Reader, boundary string) *Reader {
	return &Reader{input: bufio.NewReader(r), boundary: boundary}
}

// A Part is one part of a body.
type Part struct {
	Header textproto.MIMEHeader
	body   io.Reader
}

// Read reads the part's body.
func (p *Part) Read(d []byte) (n int, err error) { return p.body.Read(d) }

// Close skips the rest of the part.
func (p *Part) Close() error {
	io.Copy(io.Discard, p.body)
	return nil
}

// FormName returns the name of a part that is form data, or "".
func (p *Part) FormName() string {
	if kind, params, _ := mime.ParseMediaType(p.Header.Get("Content-Disposition")); kind == "form-data" {
		return params["name"]
	}
	return ""
}

// FileName returns the last element of the part's file name, or "".
func (p *Part) FileName() string {
	if _, params, _ := mime.ParseMediaType(p.Header.Get("Content-Disposition")); params["filename"] != "" {
		return path.Base(params["filename"])
	}
	return ""
}

// NextPart returns the next part, decoding it if it is quoted-printable, or io.EOF.
func (r *Reader) NextPart() (*Part, error) { return r.next(fieldLimit()) }

func fieldLimit() int { return godebug.Limit("multipartmaxheaders", maxHeaderLines) }

func (r *Reader) next(mostFields int) (*Part, error) {
	part, err := r.nextRaw(mostFields)
	if err == nil && strings.EqualFold(part.Header.Get("Content-Transfer-Encoding"), "quoted-printable") {
		part.Header.Del("Content-Transfer-Encoding")
		part.body = quotedprintable.NewReader(part.body)
	}
	return part, err
}

// NextRawPart is NextPart without decoding.
func (r *Reader) NextRawPart() (*Part, error) { return r.nextRaw(fieldLimit()) }

func (r *Reader) nextRaw(mostFields int) (*Part, error) {
	if r.boundary == "" {
		return nil, errors.New("multipart: boundary is empty")
	}
	if r.current != nil {
		io.Copy(io.Discard, r.current)
	}
	if err := r.skipDelimiter(); err != nil {
		return nil, err
	}
	header, err := r.readHeader(mostFields)
	if err != nil {
		return nil, err
	}
	r.current = &section{input: r.input, delimiter: []byte(r.newline + "--" + r.boundary), opening: len(r.newline)}
	return &Part{header, r.current}, nil
}

func (r *Reader) skipDelimiter() error {
	for {
		raw, err := r.input.ReadSlice('\n')
		line := string(raw)
		rest, isDelimiter := strings.CutPrefix(line, "--"+r.boundary)
		rest, final := strings.CutPrefix(rest, "--")
		rest = strings.TrimLeft(rest, " \t")
		switch isDelimiter = isDelimiter && (rest == "" || rest == "\n" || rest == "\r\n"); {
		case isDelimiter && final:
			return io.EOF
		case err != nil:
			return fmt.Errorf("multipart: NextPart: %w", err)
		case isDelimiter:
			if r.newline == "" {
				r.newline = rest
			}
			return nil
		case r.newline != "" && line != r.newline:
			return fmt.Errorf("multipart: unexpected line in Next(): %q", line)
		}
	}
}

// readHeader bounds the header's size before parsing it.
func (r *Reader) readHeader(mostFields int) (textproto.MIMEHeader, error) {
	var text []byte
	for lineStart, lines := true, 0; ; {
		piece, err := r.input.ReadSlice('\n')
		if text = append(text, piece...); len(text) > maxHeaderBytes || lines > mostFields {
			return nil, ErrMessageTooLarge
		}
		if err != nil && err != bufio.ErrBufferFull || lineStart && len(bytes.TrimRight(piece, "\r\n")) == 0 {
			if err != nil && err != io.EOF {
				return nil, err
			}
			return textproto.NewReader(bufio.NewReader(bytes.NewReader(text))).ReadMIMEHeader()
		}
		if lineStart = err == nil; lineStart {
			lines++
		}
	}
}

// A section reads up to the next delimiter, and leaves that unread.
type section struct {
	input     *bufio.Reader
	delimiter []byte
	// opening is the length of the delimiter's line end until something is read: an empty body may lack it.
	opening int
	// safe counts the buffered bytes that are known to precede the delimiter.
	safe int
	err  error
}

func (s *section) Read(b []byte) (int, error) {
	if s.safe == 0 && s.err == nil {
		s.safe, s.err = s.scan()
	}
	if s.safe == 0 {
		return 0, s.err
	}
	n, _ := s.input.Read(b[:min(len(b), s.safe)])
	s.safe -= n
	return n, nil
}

func (s *section) scan() (safe int, err error) {
	// What follows the delimiter tells whether it is one: white space, or two dashes.
	start, err := s.input.Peek(len(s.delimiter) + 1)
	if err == nil && start[len(s.delimiter)] == '-' {
		_, err = s.input.Peek(len(s.delimiter) + 2)
	}
	window, _ := s.input.Peek(s.input.Buffered())
	for _, delimiter := range [][]byte{s.delimiter, s.delimiter[s.opening:]} {
		if rest, found := bytes.CutPrefix(window, delimiter); found && endsDelimiter(rest) {
			return 0, io.EOF
		}
	}
	s.opening = 0
	if at := bytes.Index(window[min(1, len(window)):], s.delimiter); at >= 0 {
		return at + 1, nil
	}
	if err == nil {
		return len(window) - len(s.delimiter), nil
	}
	if err == io.EOF {
		err = io.ErrUnexpectedEOF
	}
	return len(window), err
}

func endsDelimiter(rest []byte) bool {
	return len(rest) == 0 || strings.IndexByte(" \t\r\n", rest[0]) >= 0 || bytes.HasPrefix(rest, []byte("--"))
}
