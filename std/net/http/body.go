package http

import (
	"bufio"
	"bytes"
	"errors"
	"internal/chunked"
	"io"
	"net/textproto"
	"sync"
	"sync/atomic"
)

// maxDrain is how much of a request's body a server reads, unasked, to keep the connection.
const maxDrain = 256 << 10

// A body is that of a received message. It reads no further than its end, so that the next message can follow.
type body struct {
	// mu is held while a read waits.
	mu   sync.Mutex
	from *bufio.Reader
	// left counts the bytes to come. It is -1 if they come in chunks, or until the stream ends.
	left    int64
	chunks  *chunked.Reader
	trailer *Header
	// last means that no message follows, so that closing need not find the end.
	last bool
	// server is the response to a server's request.
	server *response
	// ended can be read while a read waits.
	ended  atomic.Bool
	closed bool
	// cut means that the stream ended too soon, and abandoned that closing gave up on finding the end.
	cut, abandoned bool
}

func (b *body) Read(p []byte) (int, error) {
	if b.server != nil {
		b.server.inviteBody()
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.closed {
		return 0, ErrBodyReadAfterClose
	}
	return b.next(p)
}

// next gives io.EOF with the last bytes where it can, so that a reader who stops at those has still seen the end.
func (b *body) next(p []byte) (n int, err error) {
	switch {
	case b.cut || b.ended.Load():
		return 0, io.EOF
	case b.chunks != nil:
		if n, err = b.chunks.Read(p); err == io.EOF {
			err = b.readTrailer()
			b.closed = b.closed || err != io.EOF
		}
	case b.left < 0:
		n, err = b.from.Read(p)
	default:
		n, err = b.from.Read(p[:min(int64(len(p)), b.left)])
		if b.left -= int64(n); b.left == 0 && err == nil {
			err = io.EOF
		} else if b.left > 0 && err == io.EOF {
			b.cut, err = true, io.ErrUnexpectedEOF
		}
	}
	if err == io.EOF {
		if b.ended.Store(true); b.server != nil {
			b.server.conn.watch()
		}
	}
	return n, err
}

var errTrailerEOF = errors.New("http: unexpected EOF reading trailer")

// readTrailer reads what follows the last chunk, and returns io.EOF if all is well.
func (b *body) readTrailer() error {
	if start, _ := b.from.Peek(2); len(start) < 2 {
		return errTrailerEOF
	} else if string(start) == "\r\n" {
		b.from.Discard(2)
		return io.EOF
	}
	// No other limit covers the trailer, so it must fit in the buffer.
	for size := b.from.Buffered(); ; size = b.from.Buffered() + 1 {
		arrived, err := b.from.Peek(size)
		if bytes.Contains(arrived, []byte("\r\n\r\n")) {
			break
		} else if err != nil {
			return errors.New("http: suspiciously long trailer after chunked body")
		}
	}
	fields, err := textproto.NewReader(b.from).ReadMIMEHeader()
	if err == io.EOF {
		return errTrailerEOF
	} else if err != nil {
		return err
	}
	if *b.trailer == nil {
		*b.trailer = Header{}
	}
	for key, values := range fields {
		(*b.trailer)[key] = values
	}
	return io.EOF
}

// skip reads the rest, and returns io.EOF if it found the end. A server gives up, with nil, on more than maxDrain.
func (b *body) skip() (err error) {
	if b.server != nil && b.left > maxDrain {
		return nil
	}
	scratch := make([]byte, 8<<10)
	for skipped := 0; err == nil && (b.server == nil || skipped <= maxDrain); {
		var n int
		n, err = b.next(scratch)
		skipped += n
	}
	return err
}

// Close reads the rest, so that the next message can be read.
func (b *body) Close() (err error) {
	if b.server != nil {
		b.server.withdrawInvitation()
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	if !b.closed && !b.last && !b.ended.Load() {
		if err = b.skip(); err == io.EOF {
			err = nil
		} else {
			b.abandoned = err == nil
		}
	}
	b.closed = true
	return err
}

// settle skips what a handler has not read. It reports whether the end was found, and if not, whether it was too far.
func (b *body) settle() (ended, tooLong bool) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.closed {
		return b.ended.Load(), false
	}
	if b.left >= maxDrain {
		return false, true
	}
	err := b.skip()
	b.closed = b.closed || err == io.EOF && b.server.invitation == nil
	return err == io.EOF, err == nil
}
