package net

import (
	"errors"
	"internal/hostnet"
	"io"
	"os"
	"syscall"
	"time"
)

// A socket is what connections and listeners have in common. Its zero value refuses everything with EINVAL.
type socket struct {
	handle        hostnet.Handle
	network       string
	local, remote Addr
}

// failure describes an error of a transfer, which comes from the system call that is named.
func (s *socket) failure(op, call string, err error) error {
	switch {
	case s.handle == 0:
		return syscall.EINVAL
	case err == nil || err == io.EOF:
		return err
	}
	return &OpError{op, s.network, s.local, s.remote, inCall(call, err)}
}

// localFailure describes an error that concerns only this end.
func (s *socket) localFailure(op, call string, err error) error {
	switch {
	case s.handle == 0:
		return syscall.EINVAL
	case err == nil:
		return nil
	}
	return &OpError{op, s.network, nil, s.local, inCall(call, err)}
}

// unsupported is the cause of failure for what the host has no way to do.
type unsupported string

func (u unsupported) Error() string      { return "goferry does not support " + string(u) }
func (unsupported) Is(target error) bool { return target == errors.ErrUnsupported }

const errNoFiles = unsupported("sockets as files")

type layer = hostnet.Layer

// conn has the methods of every kind of connection.
type conn struct {
	layer
	socket
}

func newConn(h hostnet.Handle, network string, local, remote Addr) conn {
	return conn{hostnet.OnSocket(h), socket{h, network, local, remote}}
}

// Read reads what has arrived, waiting if nothing has.
func (c *conn) Read(b []byte) (int, error) {
	n, err := c.handle.Read(b)
	if err != nil {
		err = c.failure("read", "read", err)
	}
	return n, err
}

// Write sends all of b. After an error, it has sent the bytes that it counts, and sends no more of them.
func (c *conn) Write(b []byte) (int, error) {
	n, err := c.handle.Write(b)
	if err != nil {
		err = c.failure("write", "write", err)
	}
	return n, err
}

// Close closes the connection, and ends the calls that wait on it.
func (c *conn) Close() error { return c.failure("close", "close", c.handle.Close()) }

// LocalAddr returns the address of this end.
func (c *conn) LocalAddr() Addr { return c.local }

// RemoteAddr returns the address of the peer.
func (c *conn) RemoteAddr() Addr { return c.remote }

// SetDeadline limits reading and writing.
func (c *conn) SetDeadline(t time.Time) error {
	return c.localFailure("set", "", c.handle.SetDeadline(t, true, true))
}

// SetReadDeadline limits reading.
func (c *conn) SetReadDeadline(t time.Time) error {
	return c.localFailure("set", "", c.handle.SetDeadline(t, true, false))
}

// SetWriteDeadline limits writing.
func (c *conn) SetWriteDeadline(t time.Time) error {
	return c.localFailure("set", "", c.handle.SetDeadline(t, false, true))
}

// SetReadBuffer suggests how much the system should hold for reading.
func (c *conn) SetReadBuffer(bytes int) error {
	return c.localFailure("set", "setsockopt", c.handle.Configure(hostnet.ReadBuffer, bytes))
}

// SetWriteBuffer suggests how much the system should hold for sending.
func (c *conn) SetWriteBuffer(bytes int) error {
	return c.localFailure("set", "setsockopt", c.handle.Configure(hostnet.WriteBuffer, bytes))
}

// File fails, since the host does not give its sockets out.
func (c *conn) File() (f *os.File, err error) { return nil, c.failure("file", "", errNoFiles) }

// SyscallConn lends out a descriptor that only package syscall understands.
func (c *conn) SyscallConn() (syscall.RawConn, error) { return c.raw() }

func fileFailure() error { return &OpError{Op: "file", Net: "file+net", Err: errNoFiles} }

// FileConn fails, since no file is a socket.
func FileConn(f *os.File) (c Conn, err error) { return nil, fileFailure() }

// FileListener fails, since no file is a socket.
func FileListener(f *os.File) (ln Listener, err error) { return nil, fileFailure() }

// FilePacketConn fails, since no file is a socket.
func FilePacketConn(f *os.File) (c PacketConn, err error) { return nil, fileFailure() }

func (s *socket) raw() (syscall.RawConn, error) {
	if s.handle == 0 {
		return nil, syscall.EINVAL
	}
	return rawConn{s}, nil
}

// A rawConn with no handle is given to a Control function, which is called before the host makes the socket.
type rawConn struct{ *socket }

func (c rawConn) Control(f func(fd uintptr)) error {
	if err := c.handle.Check(); err != nil && c.handle != 0 {
		return c.localFailure("raw-control", "", err)
	}
	f(c.handle.Descriptor())
	return nil
}

func (c rawConn) repeat(op string, writes bool, f func(fd uintptr) bool) error {
	err := c.handle.Check()
	for err == nil && !f(c.handle.Descriptor()) {
		err = c.handle.AwaitChange(writes)
	}
	return c.failure(op, "", err)
}

func (c rawConn) Read(f func(fd uintptr) bool) error  { return c.repeat("raw-read", false, f) }
func (c rawConn) Write(f func(fd uintptr) bool) error { return c.repeat("raw-write", true, f) }
