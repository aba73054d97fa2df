// Package framed is what gzip and zlib share: a DEFLATE stream between a header and a checksum.
package framed

import (
	"bufio"
	"compress/flate"
	"errors"
	"hash"
	"io"
	"strconv"
)

// Input returns r, with a buffer if it cannot be read a byte at a time.
func Input(r io.Reader) flate.Reader {
	if input, ok := r.(flate.Reader); ok {
		return input
	}
	return bufio.NewReader(r)
}

// ReadBytes reads bytes that must be there.
func ReadBytes(r io.Reader, count int) ([]byte, error) {
	data := make([]byte, count)
	_, err := io.ReadFull(r, data)
	if err == io.EOF {
		err = io.ErrUnexpectedEOF
	}
	return data, err
}

// CheckLevel returns the error of the named package for a level that does not exist.
func CheckLevel(name string, level int) error {
	if level < flate.HuffmanOnly || level > flate.BestCompression {
		return errors.New(name + ": invalid compression level: " + strconv.Itoa(level))
	}
	return nil
}

// Format makes the two ends of a stream.
type Format interface {
	Head() ([]byte, error)
	Tail(sum, size uint32) []byte
}

// Writer writes the head on its first use, and keeps its first error.
type Writer struct {
	Output io.Writer
	Level  int
	Dict   []byte
	Sum    hash.Hash32
	Format Format

	stream *flate.Writer
	size   uint32
	closed bool
	err    error
}

func (w *Writer) ready() bool {
	if w.stream == nil {
		w.stream, _ = flate.NewWriterDict(w.Output, w.Level, w.Dict)
		var head []byte
		if head, w.err = w.Format.Head(); w.err == nil {
			_, w.err = w.Output.Write(head)
		}
	}
	return w.err == nil
}

func (w *Writer) Write(p []byte) (n int, err error) {
	if w.ready() {
		w.Sum.Write(p)
		w.size += uint32(len(p))
		n, w.err = w.stream.Write(p)
	}
	return n, w.err
}

// Flush writes enough for a reader to get all the data so far.
func (w *Writer) Flush() error {
	if w.ready() && !w.closed {
		w.err = w.stream.Flush()
	}
	return w.err
}

// Close ends the stream and writes the tail.
func (w *Writer) Close() error {
	if w.ready() && !w.closed {
		if w.closed, w.err = true, w.stream.Close(); w.err == nil {
			_, w.err = w.Output.Write(w.Format.Tail(w.Sum.Sum32(), w.size))
		}
	}
	return w.err
}
