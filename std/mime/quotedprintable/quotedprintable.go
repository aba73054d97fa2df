// Package quotedprintable implements RFC 2045's quoted-printable encoding.
package quotedprintable

import (
	"bufio"
	"errors"
	"fmt"
	"internal/httplex"
	"io"
	"strconv"
	"strings"
)

// A Reader decodes. It accepts bare line feeds, and an equals sign that starts no escape.
type Reader struct {
	lines  *bufio.Reader
	unread []byte
	err    error
}

// NewReader returns a Reader of r.
func NewReader(r io.Reader) *Reader { return &Reader{lines: bufio.NewReader(r)} }

// Read reads decoded bytes.
func (r *Reader) Read(p []byte) (n int, err error) {
	for len(r.unread) == 0 && r.err == nil {
		var line string
		line, r.err = r.lines.ReadString('\n')
		if err := r.decode(line); err != nil {
			r.err = err
		}
	}
	if len(r.unread) == 0 {
		return 0, r.err
	}
	n = copy(p, r.unread)
	r.unread = r.unread[n:]
	return n, nil
}

func (r *Reader) decode(line string) error {
	text := strings.TrimRight(line, " \t\r\n")
	tail := line[len(text):]
	text, soft := strings.CutSuffix(text, "=")
	for i := 0; i < len(text); i++ {
		c := text[i]
		if c == '=' {
			value, err := strconv.ParseUint(text[i+1:min(i+3, len(text))], 16, 8)
			if err == nil && i+2 < len(text) {
				c, i = byte(value), i+2
			} else if rest := text[i+1:]; rest == "" || rest == "\r" {
				return io.ErrUnexpectedEOF
			} else if rest[0] == '\r' {
				return errors.New("quotedprintable: invalid hex byte 0x0d")
			}
		} else if c == 0x7f || c < ' ' && c != '\t' && c != '\r' {
			return fmt.Errorf("quotedprintable: invalid unescaped byte 0x%02x in body", c)
		}
		r.unread = append(r.unread, c)
	}
	switch ending := strings.TrimLeft(tail, " \t"); {
	case soft && ending != "\n" && ending != "\r\n" && (ending != "" || text == ""):
		return fmt.Errorf("quotedprintable: invalid bytes after =: %q", ending)
	case soft:
	case strings.HasSuffix(tail, "\r\n"):
		r.unread = append(r.unread, "\r\n"...)
	case strings.HasSuffix(tail, "\n"):
		r.unread = append(r.unread, '\n')
	}
	return nil
}

// A Writer encodes, in lines of at most 76 characters.
type Writer struct {
	// Binary makes line ends data like any other.
	Binary bool

	w       io.Writer
	line    string
	afterCR bool
	err     error
}

// NewWriter returns a Writer to w.
func NewWriter(w io.Writer) *Writer { return &Writer{w: w} }

// Write encodes p. The last line is held back until Close.
func (w *Writer) Write(p []byte) (n int, err error) {
	for n, c := range p {
		switch {
		case c == '\n' && w.afterCR:
		case (c == '\n' || c == '\r') && !w.Binary:
			w.endLine("\r\n")
		case c == '\t' || ' ' <= c && c <= '~' && c != '=':
			w.add(string(rune(c)))
		default:
			w.add(httplex.Escape('=', c))
		}
		if w.afterCR = c == '\r' && !w.Binary; w.err != nil {
			return n, w.err
		}
	}
	return len(p), nil
}

func (w *Writer) add(text string) {
	if len(w.line)+len(text) > 75 {
		w.emit("=\r\n")
	}
	w.line += text
}

// endLine escapes final white space, which would be dropped in transit.
func (w *Writer) endLine(ending string) {
	if last := len(w.line) - 1; last >= 0 && (w.line[last] == ' ' || w.line[last] == '\t') {
		space := w.line[last]
		w.line = w.line[:last]
		w.add(httplex.Escape('=', space))
	}
	w.emit(ending)
}

func (w *Writer) emit(ending string) {
	if w.err == nil {
		_, w.err = io.WriteString(w.w, w.line+ending)
	}
	w.line = ""
}

// Close writes the last line, and leaves the destination open.
func (w *Writer) Close() error {
	w.endLine("")
	return w.err
}
