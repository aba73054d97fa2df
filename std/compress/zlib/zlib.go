// Package zlib reads and writes zlib streams (RFC 1950).
package zlib

import (
	"compress/flate"
	"encoding/binary"
	"errors"
	"hash"
	"hash/adler32"
	"internal/framed"
	"io"
)

// The levels of compression, as in package flate.
const (
	NoCompression      = flate.NoCompression
	BestSpeed          = flate.BestSpeed
	BestCompression    = flate.BestCompression
	DefaultCompression = flate.DefaultCompression
	HuffmanOnly        = flate.HuffmanOnly
)

// The errors of a damaged stream.
var (
	ErrChecksum   = errors.New("zlib: invalid checksum")
	ErrDictionary = errors.New("zlib: invalid dictionary")
	ErrHeader     = errors.New("zlib: invalid header")
)

// A header is two bytes that make a multiple of headerModulus.
const (
	deflateMethod = 0x7800
	hasDictionary = 0x20
	headerModulus = 31
)

var order = binary.BigEndian

// Writer compresses what it is given.
type Writer struct {
	frame framed.Writer
}

// NewWriterLevel returns a writer to w.
func NewWriterLevel(w io.Writer, level int) (*Writer, error) {
	return NewWriterLevelDict(w, level, nil)
}

// NewWriterLevelDict is NewWriterLevel with a dictionary, which may be nil.
func NewWriterLevelDict(w io.Writer, level int, dict []byte) (*Writer, error) {
	if err := framed.CheckLevel("zlib", level); err != nil {
		return nil, err
	}
	z := &Writer{framed.Writer{Level: level, Dict: dict}}
	z.Reset(w)
	return z, nil
}

// Reset starts a new stream to w, with the same level and dictionary.
func (z *Writer) Reset(w io.Writer) {
	z.frame = framed.Writer{Output: w, Level: z.frame.Level, Dict: z.frame.Dict, Sum: adler32.New(), Format: format{&z.frame}}
}

func (z *Writer) Write(p []byte) (int, error) { return z.frame.Write(p) }

// Flush writes enough for a reader to get all the data so far.
func (z *Writer) Flush() error { return z.frame.Flush() }

// Close ends the stream, and leaves the underlying writer open.
func (z *Writer) Close() error { return z.frame.Close() }

// NewWriter returns a writer to w at the default level.
func NewWriter(w io.Writer) *Writer {
	z, _ := NewWriterLevel(w, DefaultCompression)
	return z
}

type format struct{ *framed.Writer }

func (format) Tail(sum, _ uint32) []byte { return order.AppendUint32(nil, sum) }

func (f format) Head() ([]byte, error) {
	effort := []uint16{0, 2, 0, 0, 1, 1, 1, 1, 2, 3, 3, 3}[f.Level-HuffmanOnly]
	flags, dictionary := deflateMethod|effort<<6, []byte(nil)
	if f.Dict != nil {
		flags, dictionary = flags|hasDictionary, order.AppendUint32(nil, adler32.Checksum(f.Dict))
	}
	return append(order.AppendUint16(nil, flags+headerModulus-flags%headerModulus), dictionary...), nil
}

// Resetter is a reader that can start on another stream.
type Resetter interface {
	Reset(r io.Reader, dict []byte) error
}

type reader struct {
	input  flate.Reader
	stream io.Reader
	sum    hash.Hash32
	err    error
}

// NewReader reads a header from r, and returns a reader of the data. It is a Resetter.
func NewReader(r io.Reader) (io.ReadCloser, error) { return NewReaderDict(r, nil) }

// NewReaderDict is NewReader with the dictionary that the stream may ask for.
func NewReaderDict(r io.Reader, dict []byte) (io.ReadCloser, error) {
	z := new(reader)
	if err := z.Reset(r, dict); err != nil {
		return nil, err
	}
	return z, nil
}

func (z *reader) Reset(r io.Reader, dict []byte) error {
	*z = reader{input: framed.Input(r), sum: adler32.New()}
	head, err := framed.ReadBytes(z.input, 2)
	switch flags := order.Uint16(head); {
	case err != nil:
	case flags&0x8f00 != deflateMethod&0x8f00 || flags%headerModulus != 0:
		err = ErrHeader
	case flags&hasDictionary == 0:
		dict = nil
	default:
		err = z.expect(adler32.Checksum(dict), nil, ErrDictionary)
	}
	z.stream, z.err = flate.NewReaderDict(z.input, dict), err
	return err
}

// expect reads a checksum, and returns one error or the other.
func (z *reader) expect(sum uint32, ifSame, ifNot error) error {
	found, err := framed.ReadBytes(z.input, 4)
	if err != nil {
		return err
	}
	if order.Uint32(found) != sum {
		return ifNot
	}
	return ifSame
}

func (z *reader) Read(p []byte) (n int, err error) {
	if z.err == nil {
		n, z.err = z.stream.Read(p)
		if z.sum.Write(p[:n]); z.err == io.EOF {
			z.err = z.expect(z.sum.Sum32(), io.EOF, ErrChecksum)
		}
	}
	return n, z.err
}

func (z *reader) Close() error {
	if z.err == io.EOF {
		return nil
	}
	return z.err
}
