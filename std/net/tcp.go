package net

import (
	"context"
	"internal/hostnet"
	"io"
	"os"
	"syscall"
	"time"
)

// A TCPConn is a TCP connection.
type TCPConn struct{ conn }

// A KeepAliveConfig says when to probe a silent peer. The host chooses Interval and Count for itself.
type KeepAliveConfig struct {
	Enable   bool
	Idle     time.Duration
	Interval time.Duration
	Count    int
}

// idleSeconds is the value of hostnet.KeepAlive for a period, of which zero is the default.
func idleSeconds(period time.Duration) int {
	if period <= 0 {
		return 15
	}
	return int((min(period, 32767*time.Second) + time.Second - 1) / time.Second)
}

// keepAliveOf merges the two ways in which a Dialer or a ListenConfig sets keep-alive.
func keepAliveOf(period time.Duration, config KeepAliveConfig) (seconds int) {
	if config.Enable {
		return idleSeconds(config.Idle)
	}
	if period < 0 {
		return 0
	}
	return idleSeconds(period)
}

func newTCPConn(h hostnet.Handle, network string, keepAlive int) *TCPConn {
	if keepAlive > 0 {
		h.Configure(hostnet.KeepAlive, keepAlive)
	}
	local, remote := h.Ends()
	return &TCPConn{newConn(h, network, addressOf(local), addressOf(remote))}
}

// DialTCP connects to raddr, from laddr unless that is nil.
func DialTCP(network string, laddr, raddr *TCPAddr) (*TCPConn, error) {
	return dialAs[*TCPConn](context.Background(), new(Dialer), "tcp", network, orNil(laddr), orNil(raddr))
}

// ReadFrom sends all of r.
func (c *TCPConn) ReadFrom(r io.Reader) (int64, error) {
	n, err := io.Copy(struct{ io.Writer }{c}, r)
	return n, c.failure("readfrom", "readfrom", err)
}

// WriteTo copies what arrives to w, to the end.
func (c *TCPConn) WriteTo(w io.Writer) (int64, error) {
	n, err := io.Copy(w, struct{ io.Reader }{c})
	return n, c.failure("writeto", "writeto", err)
}

// CloseWrite tells the peer that nothing more will be sent.
func (c *TCPConn) CloseWrite() error { return c.failure("close", "shutdown", c.handle.CloseWrite()) }

// CloseRead makes reading give io.EOF rather than wait.
func (c *TCPConn) CloseRead() error { return c.failure("close", "shutdown", c.handle.CloseRead()) }

func (c *TCPConn) configure(option hostnet.Option, on bool, value int) error {
	if !on {
		value = 0
	}
	return c.failure("set", "setsockopt", c.handle.Configure(option, value))
}

// SetLinger with zero makes Close reset the connection. Otherwise Close sends what is left in the background.
func (c *TCPConn) SetLinger(sec int) error { return c.configure(hostnet.Linger, true, sec) }

// SetNoDelay says whether small writes are sent at once, as they are at first.
func (c *TCPConn) SetNoDelay(noDelay bool) error { return c.configure(hostnet.NoDelay, noDelay, 1) }

// SetKeepAlive says whether to probe a silent peer.
func (c *TCPConn) SetKeepAlive(keepalive bool) error {
	return c.configure(hostnet.KeepAlive, keepalive, idleSeconds(0))
}

// SetKeepAlivePeriod sets the silence after which the peer is probed. A negative one changes nothing.
func (c *TCPConn) SetKeepAlivePeriod(d time.Duration) error {
	if d < 0 {
		return c.failure("set", "", c.handle.Check())
	}
	return c.configure(hostnet.KeepAlive, true, idleSeconds(d))
}

// SetKeepAliveConfig is SetKeepAlive and SetKeepAlivePeriod in one.
func (c *TCPConn) SetKeepAliveConfig(config KeepAliveConfig) error {
	return c.configure(hostnet.KeepAlive, config.Enable, idleSeconds(config.Idle))
}

// MultipathTCP returns false.
func (c *TCPConn) MultipathTCP() (bool, error) { return false, c.failure("", "", nil) }

// A TCPListener accepts TCP connections.
type TCPListener struct {
	socket
	keepAlive int
}

// ListenTCP listens at laddr.
func ListenTCP(network string, laddr *TCPAddr) (*TCPListener, error) {
	if kindOf(network) != "tcp" {
		return nil, &OpError{Op: "listen", Net: network, Addr: orNil(laddr), Err: UnknownNetworkError(network)}
	}
	if laddr == nil {
		laddr = &TCPAddr{}
	}
	return new(ListenConfig).listenTCP(network, laddr)
}

func (lc *ListenConfig) listenTCP(network string, laddr *TCPAddr) (*TCPListener, error) {
	var h hostnet.Handle
	family, local, err := lc.prepare(network, laddr)
	if err == nil {
		h, err = hostnet.Listen(family, local)
		err = inCall("bind", err)
	}
	if err != nil {
		return nil, &OpError{Op: "listen", Net: network, Addr: laddr, Err: err}
	}
	local, _ = h.Ends()
	return &TCPListener{socket{h, network, addressOf(local), nil}, keepAliveOf(lc.KeepAlive, lc.KeepAliveConfig)}, nil
}

// AcceptTCP waits for the next connection.
func (l *TCPListener) AcceptTCP() (*TCPConn, error) {
	h, err := l.handle.Accept()
	if err != nil {
		return nil, l.localFailure("accept", "accept4", err)
	}
	return newTCPConn(h, l.network, l.keepAlive), nil
}

// Accept waits for the next connection.
func (l *TCPListener) Accept() (Conn, error) { return widen[Conn](l.AcceptTCP()) }

// Close stops listening. Accepted connections stay open.
func (l *TCPListener) Close() error {
	if l == nil {
		return syscall.EINVAL
	}
	return l.localFailure("close", "close", l.handle.Close())
}

// Addr returns where it listens.
func (l *TCPListener) Addr() Addr { return l.local }

// SetDeadline limits Accept.
func (l *TCPListener) SetDeadline(t time.Time) error { return l.handle.SetDeadline(t, true, false) }

// File fails, since the host does not give its sockets out.
func (l *TCPListener) File() (f *os.File, err error) {
	return nil, l.localFailure("file", "", errNoFiles)
}

// SyscallConn lends out a descriptor that only package syscall understands.
func (l *TCPListener) SyscallConn() (syscall.RawConn, error) { return l.raw() }
