package multipart

import (
	"crypto/rand"
	"encoding/hex"
	"errors"
	"internal/httplex"
	"io"
	"maps"
	"net/textproto"
	"slices"
	"strings"
)

// A Writer writes a multipart body.
type Writer struct {
	w        io.Writer
	boundary string
	// parts counts the delimiters written; only the latest part may be written to.
	parts int
	err   error
}

// NewWriter returns a Writer to w, with a random boundary.
func NewWriter(w io.Writer) *Writer {
	random := make([]byte, 30)
	rand.Read(random)
	return &Writer{w: w, boundary: hex.EncodeToString(random)}
}

// Boundary returns the boundary.
func (w *Writer) Boundary() string { return w.boundary }

// SetBoundary replaces the boundary, before the first part.
func (w *Writer) SetBoundary(boundary string) error {
	allowed := func(c byte) bool {
		return 'a' <= c|0x20 && c|0x20 <= 'z' || strings.IndexByte("0123456789'()+_,-./:=? ", c) >= 0
	}
	switch {
	case w.parts > 0:
		return errors.New("mime: SetBoundary called after write")
	case boundary == "" || len(boundary) > 70:
		return errors.New("mime: invalid boundary length")
	case !httplex.All(boundary, allowed) || strings.HasSuffix(boundary, " "):
		return errors.New("mime: invalid boundary character")
	}
	w.boundary = boundary
	return nil
}

// FormDataContentType returns the Content-Type of a form with this boundary.
func (w *Writer) FormDataContentType() string {
	if httplex.IsToken(w.boundary) {
		return "multipart/form-data; boundary=" + w.boundary
	}
	return `multipart/form-data; boundary="` + w.boundary + `"`
}

func (w *Writer) delimit(text string) error {
	if w.parts++; w.err == nil {
		_, w.err = io.WriteString(w.w, text)
	}
	return w.err
}

// CreatePart ends the latest part and starts another.
func (w *Writer) CreatePart(header textproto.MIMEHeader) (io.Writer, error) {
	text := "--" + w.boundary + "\r\n"
	if w.parts > 0 {
		text = "\r\n" + text
	}
	for _, key := range slices.Sorted(maps.Keys(header)) {
		for _, value := range header[key] {
			text += key + ": " + value + "\r\n"
		}
	}
	if err := w.delimit(text + "\r\n"); err != nil {
		return nil, err
	}
	return partWriter{w, w.parts}, nil
}

type partWriter struct {
	owner  *Writer
	number int
}

func (p partWriter) Write(b []byte) (n int, err error) {
	if p.number != p.owner.parts {
		return 0, errors.New("multipart: can't write to finished part")
	}
	if n, err = p.owner.w.Write(b); err != nil {
		p.owner.err = err
	}
	return n, err
}

func quote(s string) string {
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\r", "%0D", "\n", "%0A").Replace(s) + `"`
}

// FileContentDisposition returns the Content-Disposition of an upload.
func FileContentDisposition(fieldname, filename string) string {
	return "form-data; name=" + quote(fieldname) + "; filename=" + quote(filename)
}

// CreateFormFile starts an upload.
func (w *Writer) CreateFormFile(fieldname, filename string) (io.Writer, error) {
	return w.CreatePart(textproto.MIMEHeader{
		"Content-Disposition": {FileContentDisposition(fieldname, filename)},
		"Content-Type":        {"application/octet-stream"},
	})
}

// CreateFormField starts a field.
func (w *Writer) CreateFormField(fieldname string) (io.Writer, error) {
	return w.CreatePart(textproto.MIMEHeader{"Content-Disposition": {"form-data; name=" + quote(fieldname)}})
}

// WriteField writes a whole field.
func (w *Writer) WriteField(fieldname, value string) error {
	part, err := w.CreateFormField(fieldname)
	if err == nil {
		_, err = part.Write([]byte(value))
	}
	return err
}

// Close writes the final delimiter.
func (w *Writer) Close() error { return w.delimit("\r\n--" + w.boundary + "--\r\n") }
