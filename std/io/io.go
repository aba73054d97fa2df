// Package io defines the interfaces of byte streams, and the tools that work on any of them.
package io

import "errors"

// The origins of a Seek.
const (
	SeekStart   = 0
	SeekCurrent = 1
	SeekEnd     = 2
)

var (
	// EOF is the orderly end of the input.
	EOF = errors.New("EOF")
	// ErrUnexpectedEOF is an end of the input in the middle of something.
	ErrUnexpectedEOF = errors.New("unexpected EOF")
	// ErrShortWrite stands for a write that stopped early without saying why.
	ErrShortWrite = errors.New("short write")
	// ErrShortBuffer says that a buffer cannot hold what was asked for.
	ErrShortBuffer = errors.New("short buffer")
	// ErrNoProgress says that a Reader keeps returning nothing.
	ErrNoProgress = errors.New("multiple Read calls return no data or error")
	// ErrClosedPipe is the result of using a closed pipe.
	ErrClosedPipe = errors.New("io: read/write on closed pipe")
)

// Reader is a source of bytes.
type Reader interface {
	Read(p []byte) (n int, err error)
}

// Writer is a destination for bytes.
type Writer interface {
	Write(p []byte) (n int, err error)
}

// Closer can be closed.
type Closer interface {
	Close() error
}

// Seeker can move its position.
type Seeker interface {
	Seek(offset int64, whence int) (int64, error)
}

// ReadWriter reads and writes.
type ReadWriter interface {
	Reader
	Writer
}

// ReadCloser reads and closes.
type ReadCloser interface {
	Reader
	Closer
}

// WriteCloser writes and closes.
type WriteCloser interface {
	Writer
	Closer
}

// ReadWriteCloser reads, writes and closes.
type ReadWriteCloser interface {
	Reader
	Writer
	Closer
}

// ReadSeeker reads and seeks.
type ReadSeeker interface {
	Reader
	Seeker
}

// ReadSeekCloser reads, seeks and closes.
type ReadSeekCloser interface {
	Reader
	Seeker
	Closer
}

// WriteSeeker writes and seeks.
type WriteSeeker interface {
	Writer
	Seeker
}

// ReadWriteSeeker reads, writes and seeks.
type ReadWriteSeeker interface {
	Reader
	Writer
	Seeker
}

// ReaderFrom can take in all of a Reader.
type ReaderFrom interface {
	ReadFrom(r Reader) (n int64, err error)
}

// WriterTo can hand all its bytes to a Writer.
type WriterTo interface {
	WriteTo(w Writer) (n int64, err error)
}

// ReaderAt reads at any offset.
type ReaderAt interface {
	ReadAt(p []byte, off int64) (n int, err error)
}

// WriterAt writes at any offset.
type WriterAt interface {
	WriteAt(p []byte, off int64) (n int, err error)
}

// ByteReader reads one byte at a time.
type ByteReader interface {
	ReadByte() (byte, error)
}

// ByteScanner can also put the last byte back.
type ByteScanner interface {
	ByteReader
	UnreadByte() error
}

// ByteWriter writes one byte at a time.
type ByteWriter interface {
	WriteByte(c byte) error
}

// RuneReader reads one rune at a time.
type RuneReader interface {
	ReadRune() (r rune, size int, err error)
}

// RuneScanner can also put the last rune back.
type RuneScanner interface {
	RuneReader
	UnreadRune() error
}

// StringWriter writes a string without converting it.
type StringWriter interface {
	WriteString(s string) (n int, err error)
}
