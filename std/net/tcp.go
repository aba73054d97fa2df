package net

import (
	"internal/hostnet"
	"io"
	"time"
)

type streamed = hostnet.Streamed

// A TCPConn is a TCP connection.
type TCPConn struct {
	streamed
	network       string
	local, remote *TCPAddr
}

func addressOf(end hostnet.Endpoint) *TCPAddr {
	address := parseZoned(end.Address)
	if four := address.IP.To4(); four != nil {
		address.IP = four
	}
	return &TCPAddr{address.IP, end.Port, address.Zone}
}

func newTCPConn(network string, socket hostnet.Handle) (*TCPConn, error) {
	local, remote, err := socket.Connected()
	if err != nil {
		socket.Release()
		return nil, err
	}
	return &TCPConn{hostnet.Over(socket), network, addressOf(local), addressOf(remote)}, nil
}

func (c *TCPConn) stream() *hostnet.Stream { return hostnet.StreamOf(c.streamed) }

func (c *TCPConn) failure(op string, err error) error {
	if err == nil || err == io.EOF {
		return err
	}
	if op == "set" {
		return &OpError{op, c.network, nil, c.local, err}
	}
	return &OpError{op, c.network, c.local, c.remote, inCall(op, err)}
}

// Read reads what has arrived, waiting if nothing has.
func (c *TCPConn) Read(b []byte) (int, error) {
	n, err := c.stream().Read(b)
	return n, c.failure("read", err)
}

// Write sends all of b.
func (c *TCPConn) Write(b []byte) (int, error) {
	n, err := c.stream().Write(b)
	return n, c.failure("write", err)
}

// ReadFrom sends all of r.
func (c *TCPConn) ReadFrom(r io.Reader) (int64, error) { return io.Copy(struct{ io.Writer }{c}, r) }

// WriteTo copies what arrives to w, to the end.
func (c *TCPConn) WriteTo(w io.Writer) (int64, error) { return io.Copy(w, struct{ io.Reader }{c}) }

// Close closes the connection, and ends the calls that wait on it.
func (c *TCPConn) Close() error { return c.failure("close", c.stream().Close()) }

// CloseWrite tells the peer that nothing more will be sent.
func (c *TCPConn) CloseWrite() error { return c.failure("close", c.stream().CloseWrite()) }

// CloseRead makes later reads give io.EOF.
func (c *TCPConn) CloseRead() error {
	c.stream().CloseRead()
	return nil
}

// LocalAddr returns the address of this end.
func (c *TCPConn) LocalAddr() Addr { return c.local }

// RemoteAddr returns the address of the peer.
func (c *TCPConn) RemoteAddr() Addr { return c.remote }

// SetDeadline limits reading and writing.
func (c *TCPConn) SetDeadline(t time.Time) error {
	return c.failure("set", c.stream().SetDeadlines(t, true, true))
}

// SetReadDeadline limits reading.
func (c *TCPConn) SetReadDeadline(t time.Time) error {
	return c.failure("set", c.stream().SetDeadlines(t, true, false))
}

// SetWriteDeadline limits writing.
func (c *TCPConn) SetWriteDeadline(t time.Time) error {
	return c.failure("set", c.stream().SetDeadlines(t, false, true))
}
