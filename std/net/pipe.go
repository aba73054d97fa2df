package net

import (
	"io"
	"os"
	"sync"
	"time"
)

// Pipe returns the two ends of a connection in memory. It has no buffer: a write waits for the reads that take it.
func Pipe() (Conn, Conn) {
	a, b := newPipeEnd(), newPipeEnd()
	a.peer, b.peer = b, a
	return a, b
}

type pipeEnd struct {
	peer *pipeEnd
	// offers carries what this end writes, and taken how much of it the peer read.
	offers chan []byte
	taken  chan int
	closed chan struct{}

	writing               sync.Mutex
	readLimit, writeLimit deadline
}

func newPipeEnd() *pipeEnd {
	return &pipeEnd{offers: make(chan []byte), taken: make(chan int), closed: make(chan struct{})}
}

// obstacle returns what prevents an operation, if anything does.
func (p *pipeEnd) obstacle(op string, peerClosed error, limit *deadline) error {
	switch {
	case isClosed(p.closed):
		return io.ErrClosedPipe
	case isClosed(p.peer.closed):
		return peerClosed
	case isClosed(limit.expiry()):
		return &OpError{Op: op, Net: "pipe", Err: os.ErrDeadlineExceeded}
	}
	return nil
}

func (p *pipeEnd) Read(b []byte) (int, error) {
	for {
		if err := p.obstacle("read", io.EOF, &p.readLimit); err != nil {
			return 0, err
		}
		select {
		case offer := <-p.peer.offers:
			n := copy(b, offer)
			p.peer.taken <- n
			return n, nil
		case <-p.closed:
		case <-p.peer.closed:
		case <-p.readLimit.expiry():
		}
	}
}

func (p *pipeEnd) Write(b []byte) (n int, err error) {
	p.writing.Lock()
	defer p.writing.Unlock()
	for {
		if err := p.obstacle("write", io.ErrClosedPipe, &p.writeLimit); err != nil {
			return n, err
		}
		select {
		case p.offers <- b[n:]:
			if n += <-p.taken; n == len(b) {
				return n, nil
			}
		case <-p.closed:
		case <-p.peer.closed:
		case <-p.writeLimit.expiry():
		}
	}
}

func (p *pipeEnd) Close() error {
	if !isClosed(p.closed) {
		close(p.closed)
	}
	return nil
}

func (p *pipeEnd) limit(which *deadline, t time.Time) error {
	if isClosed(p.closed) || isClosed(p.peer.closed) {
		return io.ErrClosedPipe
	}
	which.set(t)
	return nil
}

func (p *pipeEnd) SetReadDeadline(t time.Time) error  { return p.limit(&p.readLimit, t) }
func (p *pipeEnd) SetWriteDeadline(t time.Time) error { return p.limit(&p.writeLimit, t) }

func (p *pipeEnd) SetDeadline(t time.Time) error {
	p.SetReadDeadline(t)
	return p.SetWriteDeadline(t)
}

func (p *pipeEnd) LocalAddr() Addr  { return pipeAddr{} }
func (p *pipeEnd) RemoteAddr() Addr { return pipeAddr{} }

type pipeAddr struct{}

func (pipeAddr) Network() string { return "pipe" }
func (pipeAddr) String() string  { return "pipe" }
