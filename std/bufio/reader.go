// Package bufio buffers readers and writers, and splits input into tokens.
package bufio

import (
	"bytes"
	"errors"
	"io"
	"unicode/utf8"
)

const (
	usualSize = 4096
	// patience is how many reads in a row may bring nothing before that is an error.
	patience = 100
)

// The errors of a Reader.
var (
	ErrInvalidUnreadByte = errors.New("bufio: invalid use of UnreadByte")
	ErrInvalidUnreadRune = errors.New("bufio: invalid use of UnreadRune")
	ErrBufferFull        = errors.New("bufio: buffer full")
	ErrNegativeCount     = errors.New("bufio: negative count")
)

// Reader buffers an io.Reader.
type Reader struct {
	source     io.Reader
	store      []byte
	head, tail int   // the buffered bytes are store[head:tail]
	pending    error // from the source, to be reported once the buffered bytes are used
	undo       int   // the width of the rune just read, -1 after another read, else 0
	final      byte  // the last byte of that read
}

// NewReader returns a Reader with a buffer of the usual size.
func NewReader(rd io.Reader) *Reader { return NewReaderSize(rd, usualSize) }

// NewReaderSize returns a Reader with a buffer of at least size bytes: rd itself if it is one.
func NewReaderSize(rd io.Reader, size int) *Reader {
	if buffered, ok := rd.(*Reader); ok && buffered.Size() >= size {
		return buffered
	}
	return &Reader{source: rd, store: make([]byte, max(size, 16))}
}

// Reset drops what is buffered and reads from r from now on.
func (b *Reader) Reset(r io.Reader) {
	if same, _ := r.(*Reader); same == b {
		return
	}
	if *b = (Reader{source: r, store: b.store}); b.store == nil {
		b.store = make([]byte, usualSize)
	}
}

// Size returns the size of the buffer.
func (b *Reader) Size() int { return len(b.store) }

// Buffered counts the bytes that can be had without reading.
func (b *Reader) Buffered() int { return b.tail - b.head }

func (b *Reader) window() []byte { return b.store[b.head:b.tail] }

func (b *Reader) takeError() (err error) {
	err, b.pending = b.pending, nil
	return err
}

// pull reads from the source once.
func (b *Reader) pull(p []byte) (n int) {
	if n, b.pending = b.source.Read(p); n < 0 {
		panic(errors.New("bufio: reader returned negative count from Read"))
	}
	return n
}

// refill buffers more bytes or meets an error. It reports false if an error or a full buffer kept it from trying.
func (b *Reader) refill() bool {
	if b.pending != nil || b.Buffered() >= len(b.store) {
		return false
	}
	b.head, b.tail = 0, copy(b.store, b.window())
	for range patience {
		got := b.pull(b.store[b.tail:])
		if b.tail += got; got > 0 || b.pending != nil {
			return true
		}
	}
	b.pending = io.ErrNoProgress
	return true
}

// await refills until n bytes are buffered, and reports whether they are.
func (b *Reader) await(n int) bool {
	for b.Buffered() < n {
		if !b.refill() {
			return false
		}
	}
	return true
}

// consume takes n buffered bytes.
func (b *Reader) consume(n int) []byte {
	if b.head += n; n > 0 {
		b.undo, b.final = -1, b.store[b.head-1]
	}
	return b.store[b.head-n : b.head]
}

func (b *Reader) forgetRune() {
	if b.undo > 0 {
		b.undo = -1
	}
}

// stall is the reason why refill gave up.
func (b *Reader) stall() error {
	if b.pending == nil {
		return ErrBufferFull
	}
	return b.takeError()
}

// Peek shows n bytes and leaves them unread. If it has fewer, the error says why.
func (b *Reader) Peek(n int) ([]byte, error) {
	if n < 0 {
		return nil, ErrNegativeCount
	}
	b.undo = 0
	switch {
	case b.await(n):
		return b.window()[:n], nil
	case n > len(b.store):
		return b.window(), ErrBufferFull
	}
	return b.window(), b.stall()
}

// Discard skips n bytes.
func (b *Reader) Discard(n int) (discarded int, err error) {
	if n < 0 {
		return 0, ErrNegativeCount
	}
	for discarded < n {
		if b.undo = 0; !b.await(1) {
			return discarded, b.stall()
		}
		step := min(n-discarded, b.Buffered())
		b.head += step
		discarded += step
	}
	return n, nil
}

// Read fills p from the buffer, or from at most one read of the source.
func (b *Reader) Read(p []byte) (n int, err error) {
	if b.Buffered() == 0 && b.pending == nil && len(p) > 0 {
		if len(p) >= len(b.store) {
			if n = b.pull(p); n > 0 {
				b.undo, b.final = -1, p[n-1]
			}
			return n, b.takeError()
		}
		b.head, b.tail = 0, b.pull(b.store)
	}
	if b.Buffered() == 0 {
		return 0, b.takeError()
	}
	return copy(p, b.consume(min(len(p), b.Buffered()))), nil
}

// ReadByte returns the next byte.
func (b *Reader) ReadByte() (byte, error) {
	if b.head == b.tail && !b.await(1) {
		b.forgetRune()
		return 0, b.stall()
	}
	b.undo, b.final = -1, b.store[b.head]
	b.head++
	return b.final, nil
}

// UnreadByte puts back the last byte of a read.
func (b *Reader) UnreadByte() error {
	switch {
	case b.undo == 0, b.head == 0 && b.tail > 0:
		return ErrInvalidUnreadByte
	case b.head == 0:
		b.tail = 1
	default:
		b.head--
	}
	b.store[b.head], b.undo = b.final, 0
	return nil
}

// ReadRune returns the next rune and its width.
func (b *Reader) ReadRune() (r rune, size int, err error) {
	if b.head < b.tail && b.store[b.head] < utf8.RuneSelf {
		r, size = rune(b.store[b.head]), 1
	} else {
		for !utf8.FullRune(b.window()) && b.refill() {
		}
		if r, size = utf8.DecodeRune(b.window()); size == 0 {
			b.forgetRune()
			return 0, 0, b.stall()
		}
	}
	b.head += size
	b.undo, b.final = size, b.store[b.head-1]
	return r, size, nil
}

// UnreadRune undoes a ReadRune.
func (b *Reader) UnreadRune() error {
	if b.undo <= 0 || b.undo > b.head {
		return ErrInvalidUnreadRune
	}
	b.head, b.undo = b.head-b.undo, 0
	return nil
}

// ReadSlice returns the bytes up to and including delim, which stay valid until the next read.
// If they do not fit the buffer, it returns the buffer and ErrBufferFull.
func (b *Reader) ReadSlice(delim byte) (line []byte, err error) {
	for searched := 0; ; {
		if at := bytes.IndexByte(b.store[b.head+searched:b.tail], delim); at >= 0 {
			return b.consume(searched + at + 1), nil
		}
		if searched = b.Buffered(); !b.refill() {
			return b.consume(searched), b.stall()
		}
	}
}

// ReadLine returns a line without its ending; or a part of it, if it does not fit the buffer.
func (b *Reader) ReadLine() (line []byte, isPrefix bool, err error) {
	line, err = b.ReadSlice('\n')
	switch {
	case len(line) == 0:
		return nil, false, err
	case err == ErrBufferFull:
		// The carriage return may turn out to be part of the ending.
		part := withoutFinal(line, '\r')
		b.head -= len(line) - len(part)
		return part, true, nil
	case line[len(line)-1] == '\n':
		line = withoutFinal(line[:len(line)-1], '\r')
	}
	return line, false, nil
}

func withoutFinal(p []byte, c byte) []byte {
	if last := len(p) - 1; last >= 0 && p[last] == c {
		return p[:last]
	}
	return p
}

// ReadBytes returns a copy of the bytes up to and including delim, or those before an error.
func (b *Reader) ReadBytes(delim byte) ([]byte, error) {
	line := []byte{}
	for {
		part, err := b.ReadSlice(delim)
		if line = append(line, part...); err != ErrBufferFull {
			return line[:len(line):len(line)], err
		}
	}
}

// ReadString is ReadBytes for a string.
func (b *Reader) ReadString(delim byte) (string, error) {
	line := ""
	for {
		part, err := b.ReadSlice(delim)
		if line += string(part); err != ErrBufferFull {
			return line, err
		}
	}
}

func (b *Reader) drainTo(w io.Writer) (int64, error) {
	if b.Buffered() == 0 {
		return 0, nil
	}
	put, err := w.Write(b.window())
	if put < 0 {
		panic(errors.New("bufio: writer returned negative count from Write"))
	}
	b.head += put
	return int64(put), err
}

// WriteTo hands the rest of the input to w.
func (b *Reader) WriteTo(w io.Writer) (n int64, err error) {
	b.undo = 0
	if n, err = b.drainTo(w); err != nil {
		return n, err
	}
	_, sends := b.source.(io.WriterTo)
	if _, takes := w.(io.ReaderFrom); sends || takes {
		rest, err := io.Copy(w, b.source)
		return n + rest, err
	}
	for b.pending = nil; b.await(1); {
		put, err := b.drainTo(w)
		if n += put; err != nil {
			return n, err
		}
	}
	if err = b.takeError(); err == io.EOF {
		err = nil
	}
	return n, err
}
