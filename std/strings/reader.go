package strings

import (
	"errors"
	"io"
	"unicode/utf8"
)

// Reader reads and seeks in a string.
type Reader struct {
	data      string
	at        int
	runeWidth int // of the rune just read; 0 after anything else
}

// NewReader returns a Reader of s.
func NewReader(s string) *Reader { return &Reader{data: s} }

// Reset starts over with s.
func (r *Reader) Reset(s string) { *r = Reader{data: s} }

func misuse(complaint string) error { return errors.New("strings.Reader." + complaint) }

// Len returns the number of unread bytes.
func (r *Reader) Len() int { return max(len(r.data)-r.at, 0) }

// Size returns the number of bytes, read or not.
func (r *Reader) Size() int64 { return int64(len(r.data)) }

// Read copies the next bytes into b.
func (r *Reader) Read(b []byte) (n int, err error) {
	if r.Len() == 0 {
		return 0, io.EOF
	}
	n = copy(b, r.data[r.at:])
	r.at, r.runeWidth = r.at+n, 0
	return n, nil
}

// ReadAt copies from any offset, and leaves the position alone.
func (r *Reader) ReadAt(b []byte, off int64) (n int, err error) {
	switch {
	case off < 0:
		return 0, misuse("ReadAt: negative offset")
	case off >= r.Size():
		return 0, io.EOF
	}
	if n = copy(b, r.data[off:]); n < len(b) {
		return n, io.EOF
	}
	return n, nil
}

// ReadByte returns the next byte.
func (r *Reader) ReadByte() (byte, error) {
	if r.runeWidth = 0; r.at >= len(r.data) {
		return 0, io.EOF
	}
	r.at++
	return r.data[r.at-1], nil
}

// UnreadByte steps back one byte.
func (r *Reader) UnreadByte() error {
	if r.at == 0 {
		return misuse("UnreadByte: at beginning of string")
	}
	r.at, r.runeWidth = r.at-1, 0
	return nil
}

// ReadRune returns the next rune and its width.
func (r *Reader) ReadRune() (ch rune, size int, err error) {
	if r.runeWidth = 0; r.at >= len(r.data) {
		return 0, 0, io.EOF
	}
	if ch, size = rune(r.data[r.at]), 1; ch >= utf8.RuneSelf {
		ch, size = utf8.DecodeRuneInString(r.data[r.at:])
	}
	r.at, r.runeWidth = r.at+size, size
	return ch, size, nil
}

// UnreadRune undoes a ReadRune.
func (r *Reader) UnreadRune() error {
	switch {
	case r.at == 0:
		return misuse("UnreadRune: at beginning of string")
	case r.runeWidth == 0:
		return misuse("UnreadRune: previous operation was not ReadRune")
	}
	r.at, r.runeWidth = r.at-r.runeWidth, 0
	return nil
}

// Seek moves the position, perhaps beyond the end.
func (r *Reader) Seek(offset int64, whence int) (int64, error) {
	r.runeWidth = 0
	if whence == io.SeekCurrent {
		offset += int64(r.at)
	} else if whence == io.SeekEnd {
		offset += r.Size()
	} else if whence != io.SeekStart {
		return 0, misuse("Seek: invalid whence")
	}
	if offset < 0 {
		return 0, misuse("Seek: negative position")
	}
	r.at = int(offset)
	return offset, nil
}

// WriteTo hands the unread bytes to w.
func (r *Reader) WriteTo(w io.Writer) (n int64, err error) {
	r.runeWidth = 0
	left := r.Len()
	if left == 0 {
		return 0, nil
	}
	put, err := io.WriteString(w, r.data[r.at:])
	if put > left {
		panic("strings.Reader.WriteTo: invalid WriteString count")
	}
	if r.at += put; err == nil && put < left {
		err = io.ErrShortWrite
	}
	return int64(put), err
}
