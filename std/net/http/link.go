package http

import (
	"bufio"
	"cmp"
	"internal/hostnet"
	"io"
	"net"
	"sync/atomic"
	"time"
)

// A link is a connection with its buffers, as clients and servers use it.
type link struct {
	conn net.Conn
	in   *bufio.Reader
	out  *bufio.Writer
	// allowance is how many more bytes the head that is being read may take; -1 between heads.
	allowance int64
	// written and writeFailed are for other goroutines than the writer to see.
	written     atomic.Int64
	writeFailed atomic.Bool
	// failed, if set, is told when reading or writing fails.
	failed func(reading bool)
}

// sizeOr returns a configured size, or the usual one.
func sizeOr[T int | int64](size, usual T) T { return cmp.Or(max(size, 0), usual) }

func newLink(conn net.Conn, readSize, writeSize int) *link {
	l := &link{conn: conn, allowance: -1}
	l.in, l.out = bufio.NewReaderSize(l, sizeOr(readSize, 4096)), bufio.NewWriterSize(l, sizeOr(writeSize, 4096))
	return l
}

func (l *link) Read(p []byte) (int, error) {
	if l.allowance == 0 {
		return 0, io.EOF
	}
	if l.allowance > 0 && l.allowance < int64(len(p)) {
		p = p[:l.allowance]
	}
	n, err := l.conn.Read(p)
	if l.allowance > 0 {
		l.allowance -= int64(n)
	}
	if err != nil && l.failed != nil {
		l.failed(true)
	}
	return n, err
}

func (l *link) Write(p []byte) (int, error) {
	n, err := l.conn.Write(p)
	if l.written.Add(int64(n)); err != nil {
		if l.writeFailed.Store(true); l.failed != nil {
			l.failed(false)
		}
	}
	return n, err
}

// ReadFrom lets a large body bypass the buffer.
func (l *link) ReadFrom(r io.Reader) (int64, error) { return io.Copy(struct{ io.Writer }{l}, r) }

// setIdle says that nobody awaits what the peer sends, so that virtual time need not wait for it.
func (l *link) setIdle(idle bool) { hostnet.SetIdle(l.conn, idle) }

// interrupt ends the read that waits on the connection, and calls wait to see it end.
func (l *link) interrupt(wait func()) {
	l.conn.SetReadDeadline(time.Unix(1, 0))
	wait()
	l.conn.SetReadDeadline(time.Time{})
}

// after returns the deadline of a timeout, of which zero or less means none.
func after(timeout time.Duration) time.Time {
	if timeout <= 0 {
		return time.Time{}
	}
	return time.Now().Add(timeout)
}
