package http

import (
	"errors"
	"internal/hostnet"
	"io"
	"strings"
)

// A hostBody is the body that the peer of one of the host's exchanges sends.
type hostBody struct {
	exchange hostnet.Handle
	carrier  *hostnet.Carrier
	trailer  *Header
	// remaining counts the bytes still to arrive, if that is known, so that the end comes with the last of them.
	remaining int64
	unread    []byte
	// err is what follows the unread bytes.
	err error
	// ended is told once, of io.EOF, a failure, or closing. It may replace the error.
	ended      func(err error) error
	afterClose error
	closed     bool
}

func (b *hostBody) Read(p []byte) (int, error) {
	if b.closed {
		return 0, b.afterClose
	}
	for b.err == nil && len(p) > 0 && (len(b.unread) == 0 || b.remaining == 0) {
		b.receive()
	}
	n := copy(p, b.unread)
	if b.unread = b.unread[n:]; len(b.unread) > 0 {
		return n, nil
	}
	return n, b.err
}

func (b *hostBody) receive() {
	chunk, err := b.exchange.Next(true)
	switch {
	case err == nil:
		b.unread, b.remaining = chunk, b.remaining-int64(len(chunk))
		return
	case err == io.EOF:
		mergeTrailers(b.trailer, headerOf(b.exchange.Trailers()))
	case strings.HasPrefix(hostnet.Code(err), "Z_DATA"):
		err = errors.New("gzip: invalid header")
	default:
		err = brokenBy(b.carrier, io.ErrUnexpectedEOF)
	}
	b.end(err)
}

func (b *hostBody) end(err error) {
	if b.err == nil {
		b.err = err
		b.err = b.ended(err)
	}
}

func (b *hostBody) Close() error {
	b.closed = true
	b.end(b.afterClose)
	return nil
}

// brokenBy returns the failure of a carrier's connection, or atEnd if it only ended.
func brokenBy(carrier *hostnet.Carrier, atEnd error) error {
	if err := carrier.ReadErr; err != nil && err != io.EOF && !errors.Is(err, hostnet.ErrClosed) {
		return err
	}
	return atEnd
}

// exchangeWriter sends this side's body.
type exchangeWriter hostnet.Handle

func (w exchangeWriter) Write(p []byte) (int, error) {
	if err := hostnet.Handle(w).Send(p); err != nil {
		return 0, err
	}
	return len(p), nil
}
