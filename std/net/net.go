// Package net offers TCP, UDP and Unix sockets, name lookup, pipes in memory, and IP addresses.
package net

import (
	"context"
	"errors"
	"internal/hostnet"
	"internal/oserror"
	"io"
	"os"
	"syscall"
	"time"
)

// An Addr is the address of an end of a connection.
type Addr interface {
	Network() string
	String() string
}

// A Conn is a connection that carries a stream of bytes.
type Conn interface {
	Read(b []byte) (n int, err error)
	Write(b []byte) (n int, err error)
	Close() error
	LocalAddr() Addr
	RemoteAddr() Addr
	SetDeadline(t time.Time) error
	SetReadDeadline(t time.Time) error
	SetWriteDeadline(t time.Time) error
}

// A Listener accepts connections.
type Listener interface {
	Accept() (Conn, error)
	Close() error
	Addr() Addr
}

// An Error is a failure of the network.
type Error interface {
	error
	Timeout() bool
	Temporary() bool
}

// ErrClosed is the error of using a connection or listener after closing it.
var ErrClosed error = hostnet.ErrClosed

// An OpError is the failure of an operation, with the addresses that it concerned.
type OpError struct {
	Op     string
	Net    string
	Source Addr
	Addr   Addr
	Err    error
}

// Error names the operation, the addresses and the cause.
func (e *OpError) Error() string {
	if e == nil {
		return "<nil>"
	}
	text, separator := e.Op, " "
	if e.Net != "" {
		text += " " + e.Net
	}
	if e.Source != nil {
		text, separator = text+" "+e.Source.String(), "->"
	}
	if e.Addr != nil {
		text += separator + e.Addr.String()
	}
	return text + ": " + e.Err.Error()
}

// Unwrap returns the cause.
func (e *OpError) Unwrap() error { return e.Err }

// Timeout reports whether the cause is a timeout.
func (e *OpError) Timeout() bool { return oserror.IsTimeout(e.Err) }

// Temporary reports whether the cause may pass.
func (e *OpError) Temporary() bool {
	cause := e.Err
	if wrapper, ok := cause.(*os.SyscallError); ok {
		cause = wrapper.Err
	}
	if e.Op == "accept" && (cause == syscall.ECONNRESET || cause == syscall.ECONNABORTED) {
		return true
	}
	temporary, ok := cause.(interface{ Temporary() bool })
	return ok && temporary.Temporary()
}

// inCall names the system call that an error number comes from.
func inCall(call string, err error) error {
	if _, ok := err.(syscall.Errno); ok {
		return os.NewSyscallError(call, err)
	}
	return err
}

// contextError is the end of a context, in this package's words.
type contextError struct{ cause error }

func inOurWords(err error) error {
	if err == context.Canceled || err == context.DeadlineExceeded {
		return contextError{err}
	}
	return err
}

func (e contextError) Is(target error) bool { return target == e.cause }
func (e contextError) Timeout() bool        { return errors.Is(e.cause, context.DeadlineExceeded) }
func (e contextError) Temporary() bool      { return e.Timeout() }

func (e contextError) Error() string {
	if e.Timeout() {
		return "i/o timeout"
	}
	return "operation was canceled"
}

// An AddrError says what is wrong with an address.
type AddrError struct {
	Err  string
	Addr string
}

// Error names the address and its fault.
func (e *AddrError) Error() string {
	if e == nil {
		return "<nil>"
	}
	if e.Addr == "" {
		return e.Err
	}
	return "address " + e.Addr + ": " + e.Err
}

// Timeout returns false.
func (e *AddrError) Timeout() bool { return false }

// Temporary returns false.
func (e *AddrError) Temporary() bool { return false }

// A ParseError says that text is not what it should be.
type ParseError struct {
	Type string
	Text string
}

// Error names what was expected, and the text.
func (e *ParseError) Error() string { return "invalid " + e.Type + ": " + e.Text }

// Timeout returns false.
func (e *ParseError) Timeout() bool { return false }

// Temporary returns false.
func (e *ParseError) Temporary() bool { return false }

// An UnknownNetworkError names a network that does not exist.
type UnknownNetworkError string

// Error names the network.
func (e UnknownNetworkError) Error() string { return "unknown network " + string(e) }

// Timeout returns false.
func (e UnknownNetworkError) Timeout() bool { return false }

// Temporary returns false.
func (e UnknownNetworkError) Temporary() bool { return false }

// An InvalidAddrError describes an address that cannot be used.
type InvalidAddrError string

// Error returns the text.
func (e InvalidAddrError) Error() string { return string(e) }

// Timeout returns false.
func (e InvalidAddrError) Timeout() bool { return false }

// Temporary returns false.
func (e InvalidAddrError) Temporary() bool { return false }

// Buffers is a run of bytes in several pieces, which reading consumes.
type Buffers [][]byte

func (v *Buffers) advance(n int) {
	if (*v)[0] = (*v)[0][n:]; len((*v)[0]) == 0 {
		*v = (*v)[1:]
	}
}

// Read moves bytes into p.
func (v *Buffers) Read(p []byte) (n int, err error) {
	for n < len(p) && len(*v) > 0 {
		count := copy(p[n:], (*v)[0])
		v.advance(count)
		n += count
	}
	if len(*v) == 0 {
		return n, io.EOF
	}
	return n, nil
}

// WriteTo moves all the bytes to w.
func (v *Buffers) WriteTo(w io.Writer) (n int64, err error) {
	for err == nil && len(*v) > 0 {
		var count int
		count, err = w.Write((*v)[0])
		v.advance(count)
		n += int64(count)
	}
	return n, err
}
