// Package chunked reads and writes the chunks of an HTTP body (RFC 9112, section 7.1), without the trailers after them.
package chunked

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strconv"
	"strings"
)

// ErrLineTooLong is the error of a chunk whose size line has no end.
var ErrLineTooLong = errors.New("header line too long")

const (
	longestLine = 4096
	// mostPadding bounds what size lines may hold beyond a fair share of the data, so that no peer can send them for ever.
	mostPadding = 16 << 10
)

// A Reader gives the data of chunks, and io.EOF after the size line of the last.
type Reader struct {
	from *bufio.Reader
	// left counts the unread bytes of the present chunk, whose line ending is still to come if open is set.
	left    uint64
	open    bool
	padding int64
	err     error
}

// NewReader returns a Reader of from.
func NewReader(from *bufio.Reader) *Reader { return &Reader{from: from} }

// Read goes on through whatever has arrived, so that the end comes with the last data if it can, but it waits
// for no further chunk once it has some.
func (r *Reader) Read(p []byte) (n int, err error) {
	for r.err == nil {
		switch {
		case r.left > 0 && n == len(p):
			return n, nil
		case r.left > 0:
			var got int
			got, err = r.from.Read(p[n : n+int(min(r.left, uint64(len(p)-n)))])
			n, r.left, r.err = n+got, r.left-uint64(got), Unexpected(err)
		case n > 0 && !r.canAdvance():
			return n, nil
		case r.open:
			r.err = r.endChunk()
		default:
			r.err = r.startChunk()
		}
	}
	return n, r.err
}

// Unexpected turns the end of a stream into a fault.
func Unexpected(err error) error {
	if err == io.EOF {
		return io.ErrUnexpectedEOF
	}
	return err
}

func (r *Reader) canAdvance() bool {
	if r.open {
		return r.from.Buffered() >= 2
	}
	arrived, _ := r.from.Peek(r.from.Buffered())
	return bytes.IndexByte(arrived, '\n') >= 0
}

func (r *Reader) endChunk() error {
	ending, err := r.from.Peek(2)
	if err != nil {
		return Unexpected(err)
	}
	if ending[0] != '\r' || ending[1] != '\n' {
		return errors.New("malformed chunked encoding")
	}
	r.open = false
	_, err = r.from.Discard(2)
	return err
}

func (r *Reader) startChunk() error {
	raw, err := r.from.ReadSlice('\n')
	if err == bufio.ErrBufferFull {
		return ErrLineTooLong
	} else if err != nil {
		return Unexpected(err)
	}
	// Unlike a header's, this line must end in exactly CRLF: parsers that disagree on that let requests be smuggled.
	line, ending, hasReturn := strings.Cut(string(raw), "\r")
	switch {
	case !hasReturn:
		return errors.New("chunked line ends with bare LF")
	case ending != "\n":
		return errors.New("invalid CR in chunked line")
	case len(line) >= longestLine:
		return ErrLineTooLong
	}
	digits, _, _ := strings.Cut(strings.TrimRight(line, " \t"), ";")
	if r.left, err = parseSize(digits); err != nil {
		return err
	}
	r.padding = max(r.padding+int64(len(raw))-16-2*int64(min(r.left, 1<<32)), 0)
	if r.open = r.left > 0; !r.open {
		return io.EOF
	}
	if r.padding > mostPadding {
		return errors.New("chunked encoding contains too much non-data")
	}
	return nil
}

func parseSize(digits string) (uint64, error) {
	const most = 16
	switch {
	case digits == "":
		return 0, errors.New("empty hex number for chunk length")
	case strings.TrimLeft(digits[:min(len(digits), most+1)], "0123456789abcdefABCDEF") != "":
		return 0, errors.New("invalid byte in chunk length")
	case len(digits) > most:
		return 0, errors.New("http chunk length too large")
	}
	return strconv.ParseUint(digits, 16, 64)
}

// A Writer makes a chunk of each write.
type Writer struct{ To io.Writer }

func (w Writer) Write(p []byte) (n int, err error) {
	// An empty chunk would be the last.
	if len(p) == 0 {
		return 0, nil
	}
	if _, err = io.WriteString(w.To, strconv.FormatInt(int64(len(p)), 16)+"\r\n"); err != nil {
		return 0, err
	}
	if n, err = w.To.Write(p); err == nil && n < len(p) {
		err = io.ErrShortWrite
	} else if err == nil {
		_, err = io.WriteString(w.To, "\r\n")
	}
	return n, err
}

// Close writes the last chunk.
func (w Writer) Close() error {
	_, err := io.WriteString(w.To, "0\r\n")
	return err
}
