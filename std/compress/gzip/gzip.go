// Package gzip reads and writes gzip files (RFC 1952).
package gzip

import (
	"bytes"
	"compress/flate"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"internal/framed"
	"io"
	"time"
)

// The levels of compression, as in package flate.
const (
	NoCompression      = flate.NoCompression
	BestSpeed          = flate.BestSpeed
	BestCompression    = flate.BestCompression
	DefaultCompression = flate.DefaultCompression
	HuffmanOnly        = flate.HuffmanOnly
)

// The errors of a damaged file.
var (
	ErrChecksum = errors.New("gzip: invalid checksum")
	ErrHeader   = errors.New("gzip: invalid header")
)

const magic = "\x1f\x8b\x08"

// The flags for the optional parts of a header.
const (
	hasHeaderSum = 2 << iota
	hasExtra
	hasName
	hasComment
)

var order = binary.LittleEndian

// Header describes the compressed file. Its strings may hold only Latin-1.
type Header struct {
	Comment string
	Extra   []byte
	ModTime time.Time
	Name    string
	OS      byte
}

// Writer compresses what it is given. Its Header must be set before its first use.
type Writer struct {
	Header
	frame framed.Writer
}

// NewWriterLevel returns a writer to w.
func NewWriterLevel(w io.Writer, level int) (*Writer, error) {
	if err := framed.CheckLevel("gzip", level); err != nil {
		return nil, err
	}
	z := &Writer{frame: framed.Writer{Level: level}}
	z.Reset(w)
	return z, nil
}

// Reset starts a new file to w, at the same level.
func (z *Writer) Reset(w io.Writer) {
	const unknownOS = 255
	*z = Writer{Header{OS: unknownOS}, framed.Writer{Output: w, Level: z.frame.Level, Sum: crc32.NewIEEE(), Format: format{z}}}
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

type format struct{ *Writer }

func (format) Tail(sum, size uint32) []byte {
	return order.AppendUint32(order.AppendUint32(nil, sum), size)
}

func (f format) Head() ([]byte, error) {
	head := order.AppendUint32([]byte(magic+"\x00"), uint32(max(f.ModTime.Unix(), 0)))
	head = append(head, map[int]byte{BestCompression: 2, BestSpeed: 4}[f.frame.Level], f.OS)
	if len(f.Extra) > 0xffff {
		return nil, errors.New("gzip.Write: Extra data is too large")
	}
	if f.Extra != nil {
		head = append(order.AppendUint16(head, uint16(len(f.Extra))), f.Extra...)
		head[3] |= hasExtra
	}
	for i, text := range []string{f.Name, f.Comment} {
		for _, r := range text {
			if head = append(head, byte(r)); r == 0 || r > 0xff {
				return nil, errors.New("gzip.Write: non-Latin-1 header string")
			}
		}
		if text != "" {
			head = append(head, 0)
			head[3] |= hasName << i
		}
	}
	return head, nil
}

// Reader reads a file, or several in a row as one. Its Header is that of the first.
type Reader struct {
	Header
	input     flate.Reader
	stream    io.ReadCloser
	sum, size uint32
	single    bool
	err       error
}

// NewReader reads a header from r, and returns a reader of the data.
func NewReader(r io.Reader) (*Reader, error) {
	z := new(Reader)
	if err := z.Reset(r); err != nil {
		return nil, err
	}
	return z, nil
}

// Reset makes z what NewReader would return.
func (z *Reader) Reset(r io.Reader) error {
	*z = Reader{input: framed.Input(r)}
	z.err = z.begin(&z.Header)
	return z.err
}

// Multistream says whether to go on after the end of a file, which is the default.
func (z *Reader) Multistream(ok bool) { z.single = !ok }

// Close leaves the underlying reader open.
func (z *Reader) Close() error { return z.stream.Close() }

func (z *Reader) begin(h *Header) (err error) {
	z.stream, z.sum, z.size = flate.NewReader(z.input), 0, 0
	sum, head := crc32.NewIEEE(), make([]byte, 10)
	input := io.TeeReader(z.input, sum)
	if _, err := io.ReadFull(input, head); err != nil {
		return err
	}
	if string(head[:3]) != magic {
		return ErrHeader
	}
	if seconds := order.Uint32(head[4:]); seconds > 0 {
		h.ModTime = time.Unix(int64(seconds), 0)
	}
	flags := head[3]
	if h.OS = head[9]; flags&hasExtra != 0 {
		if head, err = framed.ReadBytes(input, 2); err == nil {
			h.Extra, err = framed.ReadBytes(input, int(order.Uint16(head)))
		}
	}
	if flags&hasName != 0 && err == nil {
		h.Name, err = readLatin1(input)
	}
	if flags&hasComment != 0 && err == nil {
		h.Comment, err = readLatin1(input)
	}
	if flags&hasHeaderSum != 0 && err == nil {
		if head, err = framed.ReadBytes(z.input, 2); err == nil && order.Uint16(head) != uint16(sum.Sum32()) {
			return ErrHeader
		}
	}
	return err
}

func readLatin1(r io.Reader) (text string, err error) {
	const maxLength = 512
	for range maxLength {
		c, err := framed.ReadBytes(r, 1)
		if err != nil || c[0] == 0 {
			return text, err
		}
		text += string(rune(c[0]))
	}
	return "", ErrHeader
}

func (z *Reader) Read(p []byte) (n int, err error) {
	for n == 0 && z.err == nil && len(p) > 0 {
		n, z.err = z.stream.Read(p)
		if z.sum, z.size = crc32.Update(z.sum, crc32.IEEETable, p[:n]), z.size+uint32(n); z.err == io.EOF {
			z.err = z.end()
		}
	}
	return n, z.err
}

func (z *Reader) end() error {
	switch tail, err := framed.ReadBytes(z.input, 8); {
	case err != nil:
		return err
	case !bytes.Equal(tail, format{}.Tail(z.sum, z.size)):
		return ErrChecksum
	case z.single:
		return io.EOF
	}
	return z.begin(new(Header))
}
