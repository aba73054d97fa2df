package bytes

import (
	"errors"
	"io"
	"unicode/utf8"
)

// MinRead is the least room that ReadFrom offers to a Read.
const MinRead = 512

// ErrTooLarge is the panic of a Buffer that cannot grow.
var ErrTooLarge = errors.New("bytes.Buffer: too large")

// Buffer is a queue of bytes that grows as needed. The zero value is empty.
type Buffer struct {
	store      []byte // always at its full capacity, so that a write makes no new slice
	head, tail int    // the unread bytes are store[head:tail]
	undo       int    // the width of the rune just read, -1 after another read, else 0
}

// NewBuffer returns a Buffer that owns buf and starts with its contents.
func NewBuffer(buf []byte) *Buffer { return &Buffer{store: buf[:cap(buf)], tail: len(buf)} }

// NewBufferString returns a Buffer that starts with s.
func NewBufferString(s string) *Buffer { return NewBuffer([]byte(s)) }

// Bytes returns the unread bytes, which stay valid until b changes.
func (b *Buffer) Bytes() []byte { return b.store[b.head:b.tail] }

// String returns the unread bytes; "<nil>" for a nil b.
func (b *Buffer) String() string {
	if b == nil {
		return "<nil>"
	}
	return string(b.Bytes())
}

// Len returns the number of unread bytes.
func (b *Buffer) Len() int { return b.tail - b.head }

// Cap returns the size of the storage.
func (b *Buffer) Cap() int { return len(b.store) }

// Available returns the size of the unused storage at the end.
func (b *Buffer) Available() int { return len(b.store) - b.tail }

// AvailableBuffer returns that storage as an empty slice, to append to and then Write.
func (b *Buffer) AvailableBuffer() []byte { return b.store[b.tail:b.tail] }

// Reset empties b and keeps its storage.
func (b *Buffer) Reset() { b.head, b.tail, b.undo = 0, 0, 0 }

// Truncate keeps only the first n unread bytes.
func (b *Buffer) Truncate(n int) {
	b.undo = 0
	if n < 0 || n > b.Len() {
		panic("bytes.Buffer: truncation out of range")
	}
	if b.tail = b.head + n; n == 0 {
		b.Reset()
	}
}

// Grow makes room for n more bytes.
func (b *Buffer) Grow(n int) {
	if n < 0 {
		panic("bytes.Buffer.Grow: negative count")
	}
	if b.head > 0 && b.Len() == 0 {
		b.Reset()
	}
	if n <= b.Available() {
		return
	}
	const firstSize, largest = 64, 1 << 32
	unread := b.Bytes()
	switch {
	case n > largest-len(unread):
		panic(ErrTooLarge)
	case b.store == nil && n <= firstSize:
		b.store = make([]byte, firstSize)
	case len(unread)+n > b.Cap()/2:
		b.store = allocate(max(len(unread)+n, 2*cap(unread)))
	}
	b.head, b.tail = 0, copy(b.store, unread)
}

// allocate returns at least n bytes: all of the block that Go's allocator would give.
func allocate(n int) []byte

func (b *Buffer) prepare(n int) {
	if b.undo = 0; n > b.Available() {
		b.Grow(n)
	}
}

// Write appends p. Like the other writes, it never fails.
func (b *Buffer) Write(p []byte) (n int, err error) {
	b.prepare(len(p))
	b.tail += copy(b.store[b.tail:], p)
	return len(p), nil
}

// WriteString appends s.
func (b *Buffer) WriteString(s string) (n int, err error) {
	b.prepare(len(s))
	b.tail += copy(b.store[b.tail:], s)
	return len(s), nil
}

// WriteByte appends c.
func (b *Buffer) WriteByte(c byte) error {
	b.prepare(1)
	b.store[b.tail] = c
	b.tail++
	return nil
}

// WriteRune adds r, as UTF-8.
func (b *Buffer) WriteRune(r rune) (n int, err error) {
	if 0 <= r && r < utf8.RuneSelf {
		return 1, b.WriteByte(byte(r))
	}
	b.prepare(utf8.UTFMax)
	return b.WriteString(string(r))
}

// ReadFrom appends all of r.
func (b *Buffer) ReadFrom(r io.Reader) (n int64, err error) {
	b.undo = 0
	for err == nil {
		b.Grow(MinRead)
		var got int
		if got, err = r.Read(b.store[b.tail:]); got < 0 {
			panic(errors.New("bytes.Buffer: reader returned negative count from Read"))
		}
		b.tail = len(b.store[:b.tail+got])
		n += int64(got)
	}
	if err == io.EOF {
		err = nil
	}
	return n, err
}

// WriteTo drains b into w.
func (b *Buffer) WriteTo(w io.Writer) (n int64, err error) {
	b.undo = 0
	put, size := 0, b.Len()
	if size > 0 {
		if put, err = w.Write(b.Bytes()); put > size {
			panic("bytes.Buffer.WriteTo: invalid Write count")
		}
	}
	if b.head += put; err == nil && put < size {
		err = io.ErrShortWrite
	}
	if err == nil {
		b.Reset()
	}
	return int64(put), err
}

// drained reports whether nothing is left to read, and then rewinds to the start of the storage.
func (b *Buffer) drained() bool {
	if b.head < b.tail {
		return false
	}
	b.Reset()
	return true
}

// Peek shows n bytes and leaves them unread. If it has fewer, the error is EOF.
func (b *Buffer) Peek(n int) ([]byte, error) {
	if n > b.Len() {
		return b.Bytes(), io.EOF
	}
	return b.Bytes()[:n], nil
}

// Next consumes up to n bytes and returns them; they stay valid until b changes.
func (b *Buffer) Next(n int) []byte {
	taken := b.store[b.head : b.head+min(n, b.Len())]
	b.head += len(taken)
	b.undo = -min(len(taken), 1)
	return taken
}

// Read consumes up to len(p) bytes.
func (b *Buffer) Read(p []byte) (n int, err error) {
	if b.drained() && len(p) > 0 {
		return 0, io.EOF
	}
	return copy(p, b.Next(len(p))), nil
}

// ReadByte consumes one byte.
func (b *Buffer) ReadByte() (byte, error) {
	if b.drained() {
		return 0, io.EOF
	}
	b.head, b.undo = b.head+1, -1
	return b.store[b.head-1], nil
}

// ReadRune consumes one rune.
func (b *Buffer) ReadRune() (r rune, size int, err error) {
	if b.drained() {
		return 0, 0, io.EOF
	}
	r, size = utf8.DecodeRune(b.Bytes())
	b.head, b.undo = b.head+size, size
	return r, size, nil
}

func (b *Buffer) stepBack(n int) error {
	if b.undo = 0; b.head >= n {
		b.head -= n
	}
	return nil
}

// UnreadRune undoes a ReadRune.
func (b *Buffer) UnreadRune() error {
	if b.undo <= 0 {
		return errors.New("bytes.Buffer: UnreadRune: previous operation was not a successful ReadRune")
	}
	return b.stepBack(b.undo)
}

// UnreadByte puts back the last byte of a read.
func (b *Buffer) UnreadByte() error {
	if b.undo == 0 {
		return errors.New("bytes.Buffer: UnreadByte: previous operation was not a successful read")
	}
	return b.stepBack(1)
}

func (b *Buffer) through(delim byte) (line []byte, err error) {
	size := IndexByte(b.Bytes(), delim) + 1
	if size == 0 {
		size, err = b.Len(), io.EOF
	}
	line, b.undo = b.Next(size), -1
	return line, err
}

// ReadBytes consumes the bytes up to and including delim; all of them, with EOF, if there is none.
func (b *Buffer) ReadBytes(delim byte) (line []byte, err error) {
	line, err = b.through(delim)
	return append([]byte(nil), line...), err
}

// ReadString is ReadBytes for a string.
func (b *Buffer) ReadString(delim byte) (line string, err error) {
	text, err := b.through(delim)
	return string(text), err
}
