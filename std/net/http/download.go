package http

import (
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"sync"
)

// This file has the bodies of a client's responses.

var errClosedBody = errors.New("http: read on closed response body")

// A clientBody ends its trip when it has been read or closed.
type clientBody struct {
	trip   *trip
	source io.Reader
	// release is called once. It must end a read that waits.
	release func(whole bool)

	mu     sync.Mutex
	err    error
	closed bool
}

func (b *clientBody) state() error {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.closed {
		return errClosedBody
	}
	return b.err
}

func (b *clientBody) Read(p []byte) (int, error) {
	if err := b.state(); err != nil {
		return 0, err
	}
	n, err := b.source.Read(p)
	if err != nil {
		if err != io.EOF {
			err = b.trip.explain(err)
		}
		b.end(err, false)
	}
	return n, err
}

func (b *clientBody) Close() error {
	b.end(errClosedBody, true)
	return nil
}

func (b *clientBody) end(err error, closes bool) {
	b.mu.Lock()
	first := b.err == nil
	if b.closed = b.closed || closes; first {
		b.err = err
	}
	if b.mu.Unlock(); first {
		b.release(err == io.EOF)
	}
}

// A gzipBody undoes the compression that the transport asked for.
type gzipBody struct {
	compressed *clientBody
	plain      *gzip.Reader
	// err is why plain could not be opened.
	err error
}

func (b *gzipBody) Read(p []byte) (int, error) {
	if err := b.compressed.state(); err == errClosedBody {
		return 0, err
	}
	if b.plain == nil && b.err == nil {
		b.plain, b.err = gzip.NewReader(b.compressed)
	}
	if b.err != nil {
		return 0, b.err
	}
	return b.plain.Read(p)
}

func (b *gzipBody) Close() error { return b.compressed.Close() }

// An upgradedBody is the connection itself, after status 101.
type upgradedBody struct{ link *link }

func (b *upgradedBody) Read(p []byte) (int, error) {
	if b.link.in.Buffered() > 0 {
		return b.link.in.Read(p)
	}
	return b.link.conn.Read(p)
}

func (b *upgradedBody) Write(p []byte) (int, error) { return b.link.conn.Write(p) }

func (b *upgradedBody) Close() error { return b.link.conn.Close() }

func (b *upgradedBody) CloseWrite() error {
	if half, ok := b.link.conn.(interface{ CloseWrite() error }); ok {
		return half.CloseWrite()
	}
	return fmt.Errorf("CloseWrite: %w", ErrNotSupported)
}
