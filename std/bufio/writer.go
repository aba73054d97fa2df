package bufio

import (
	"io"
	"unicode/utf8"
)

// Writer buffers an io.Writer. After one error it accepts nothing more.
type Writer struct {
	target  io.Writer
	store   []byte
	used    int
	failure error
}

// NewWriter returns a Writer with a buffer of the usual size.
func NewWriter(w io.Writer) *Writer { return NewWriterSize(w, usualSize) }

// NewWriterSize returns a Writer with a buffer of at least size bytes: w itself if it is one.
func NewWriterSize(w io.Writer, size int) *Writer {
	if buffered, ok := w.(*Writer); ok && buffered.Size() >= size {
		return buffered
	}
	if size < 1 {
		size = usualSize
	}
	return &Writer{target: w, store: make([]byte, size)}
}

// Reset drops what is buffered, and any error, and writes to w from now on.
func (b *Writer) Reset(w io.Writer) {
	if same, _ := w.(*Writer); same == b {
		return
	}
	if *b = (Writer{target: w, store: b.store}); b.store == nil {
		b.store = make([]byte, usualSize)
	}
}

// Size returns the size of the buffer.
func (b *Writer) Size() int { return len(b.store) }

// Buffered returns the number of bytes waiting to be flushed.
func (b *Writer) Buffered() int { return b.used }

// Available returns the room left in the buffer.
func (b *Writer) Available() int { return len(b.store) - b.used }

// AvailableBuffer returns that room as an empty slice, to append to and then Write.
func (b *Writer) AvailableBuffer() []byte { return b.store[b.used:b.used] }

// Flush writes out what is buffered.
func (b *Writer) Flush() error {
	if b.failure != nil || b.used == 0 {
		return b.failure
	}
	put, err := b.target.Write(b.store[:b.used])
	if err == nil && put < b.used {
		err = io.ErrShortWrite
	}
	b.used = copy(b.store, b.store[min(max(put, 0), b.used):b.used])
	b.failure = err
	return err
}

// stash copies as much of p as fits into the buffer.
func (b *Writer) stash(p []byte) int {
	n := copy(b.store[b.used:], p)
	b.used += n
	return n
}

// stashString is stash for a string.
func (b *Writer) stashString(s string) int {
	n := copy(b.store[b.used:], s)
	b.used += n
	return n
}

// Write buffers p. What is too large for an empty buffer goes straight through.
func (b *Writer) Write(p []byte) (nn int, err error) {
	for b.failure == nil {
		var put int
		switch {
		case len(p) <= b.Available():
			return nn + b.stash(p), nil
		case b.used > 0:
			put = b.stash(p)
			b.Flush()
		default:
			put, b.failure = b.target.Write(p)
		}
		nn, p = nn+put, p[put:]
	}
	return nn, b.failure
}

// WriteString is Write for a string.
func (b *Writer) WriteString(s string) (int, error) {
	total := 0
	for b.failure == nil {
		if len(s) <= b.Available() {
			return total + b.stashString(s), nil
		}
		var put int
		if direct, ok := b.target.(io.StringWriter); ok && b.used == 0 {
			put, b.failure = direct.WriteString(s)
		} else {
			put = b.stashString(s)
			b.Flush()
		}
		total, s = total+put, s[put:]
	}
	return total, b.failure
}

// WriteByte buffers c.
func (b *Writer) WriteByte(c byte) error {
	if b.used == len(b.store) {
		b.Flush()
	}
	if b.failure == nil {
		b.store[b.used] = c
		b.used++
	}
	return b.failure
}

// WriteRune buffers the UTF-8 encoding of r, in one piece if the buffer allows.
func (b *Writer) WriteRune(r rune) (size int, err error) {
	if uint32(r) >= utf8.RuneSelf && b.Available() < utf8.UTFMax {
		b.Flush()
	}
	return b.WriteString(string(r))
}

// ReadFrom takes in all of r; through the target's own ReadFrom, if it has one, once the buffer is empty.
func (b *Writer) ReadFrom(r io.Reader) (n int64, err error) {
	direct, _ := b.target.(io.ReaderFrom)
	for idle := 0; b.failure == nil; {
		if direct != nil && b.used == 0 {
			var rest int64
			rest, b.failure = direct.ReadFrom(r)
			return n + rest, b.failure
		}
		if b.Available() == 0 {
			b.Flush()
			continue
		}
		got, err := r.Read(b.store[b.used:])
		b.used += got
		n += int64(got)
		switch {
		case err == io.EOF && b.Available() == 0:
			return n, b.Flush()
		case err == io.EOF:
			return n, nil
		case err != nil:
			return n, err
		case got != 0:
			idle = 0
		default:
			if idle++; idle == patience {
				return n, io.ErrNoProgress
			}
		}
	}
	return n, b.failure
}

// ReadWriter joins a Reader and a Writer.
type ReadWriter struct {
	*Reader
	*Writer
}

// NewReadWriter returns the ReadWriter of r and w.
func NewReadWriter(r *Reader, w *Writer) *ReadWriter { return &ReadWriter{Reader: r, Writer: w} }
