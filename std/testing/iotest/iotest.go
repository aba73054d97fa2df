// Package iotest offers readers and writers that misbehave in the ways that the interfaces allow.
package iotest

import (
	"errors"
	"io"
	"log"
)

// ErrTimeout is the error of a TimeoutReader.
var ErrTimeout = errors.New("timeout")

type readFunc func(p []byte) (int, error)

func (f readFunc) Read(p []byte) (int, error) { return f(p) }

type writeFunc func(p []byte) (int, error)

func (f writeFunc) Write(p []byte) (int, error) { return f(p) }

// ErrReader returns a reader that always fails with err.
func ErrReader(err error) io.Reader { return readFunc(func([]byte) (int, error) { return 0, err }) }

// OneByteReader reads one byte at a time.
func OneByteReader(r io.Reader) io.Reader {
	return readFunc(func(p []byte) (int, error) {
		if len(p) == 0 {
			return 0, nil
		}
		return r.Read(p[:1])
	})
}

// HalfReader reads half as much as it is asked for.
func HalfReader(r io.Reader) io.Reader {
	return readFunc(func(p []byte) (int, error) { return r.Read(p[:len(p)-len(p)/2]) })
}

// TimeoutReader fails its second read with ErrTimeout.
func TimeoutReader(r io.Reader) io.Reader {
	reads := 0
	return readFunc(func(p []byte) (int, error) {
		if reads++; reads == 2 {
			return 0, ErrTimeout
		}
		return r.Read(p)
	})
}

// DataErrReader returns the final error together with the last data, not after it.
func DataErrReader(r io.Reader) io.Reader {
	var ahead []byte
	var failure error
	fill := func() {
		for len(ahead) == 0 && failure == nil {
			chunk := make([]byte, 1024)
			var n int
			n, failure = r.Read(chunk)
			ahead = chunk[:n]
		}
	}
	return readFunc(func(p []byte) (int, error) {
		fill()
		n := copy(p, ahead)
		ahead = ahead[n:]
		if fill(); len(ahead) > 0 {
			return n, nil
		}
		return n, failure
	})
}

// TruncateWriter passes on the first n bytes, and pretends to write the rest.
func TruncateWriter(w io.Writer, n int64) io.Writer {
	return writeFunc(func(p []byte) (int, error) {
		if n <= 0 {
			return len(p), nil
		}
		written, err := w.Write(p[:min(int64(len(p)), n)])
		if n -= int64(written); err != nil {
			return written, err
		}
		return len(p), nil
	})
}

func logged(prefix string, transfer func([]byte) (int, error)) func([]byte) (int, error) {
	return func(p []byte) (int, error) {
		n, err := transfer(p)
		if err == nil {
			log.Printf("%s %x", prefix, p[:n])
		} else {
			log.Printf("%s %x: %v", prefix, p[:n], err)
		}
		return n, err
	}
}

// NewReadLogger logs each read in hexadecimal.
func NewReadLogger(prefix string, r io.Reader) io.Reader { return readFunc(logged(prefix, r.Read)) }

// NewWriteLogger logs each write in hexadecimal.
func NewWriteLogger(prefix string, w io.Writer) io.Writer { return writeFunc(logged(prefix, w.Write)) }
