package net

import (
	"context"
	"internal/hostnet"
	"io"
	"os"
	"strings"
	"syscall"
	"time"
)

// A UnixAddr is the path of a Unix socket, or "@" and an abstract name.
type UnixAddr struct {
	Name string
	Net  string
}

// Network returns Net.
func (a *UnixAddr) Network() string { return a.Net }

// String returns Name.
func (a *UnixAddr) String() string {
	if a == nil {
		return "<nil>"
	}
	return a.Name
}

// ResolveUnixAddr returns the address for a name.
func ResolveUnixAddr(network, address string) (*UnixAddr, error) {
	if kindOf(network) != "unix" {
		return nil, UnknownNetworkError(network)
	}
	return &UnixAddr{address, network}, nil
}

func (a *UnixAddr) isFile() bool { return a.Name != "" && a.Name[0] != '@' && a.Name[0] != 0 }

// endpoint resolves a path, since the program's working directory is not the host's.
func (a *UnixAddr) endpoint(network string) (end hostnet.Endpoint, err error) {
	const longestName = 108
	switch name := a.Name; {
	case network != "unix":
		err = unsupported("the network " + network)
	case len(name) > longestName || len(name) == longestName && a.isFile():
		err = syscall.EINVAL
	case name == "":
	case !a.isFile():
		end.Address = "@" + name[1:]
	case strings.HasPrefix(name, "/"):
		end.Address = name
	default:
		end.Address, err = syscall.Getwd()
		end.Address = strings.TrimSuffix(end.Address, "/") + "/" + name
	}
	return end, err
}

// A UnixConn is a connection over a Unix socket of the stream kind.
type UnixConn struct{ conn }

// unnamed is how Linux shows a socket that was not bound.
func unnamed() *UnixAddr { return &UnixAddr{"@", "unix"} }

// DialUnix connects to raddr. laddr must be nil.
func DialUnix(network string, laddr, raddr *UnixAddr) (*UnixConn, error) {
	return dialAs[*UnixConn](context.Background(), new(Dialer), "unix", network, orNil(laddr), orNil(raddr))
}

func connectUnix(ctx context.Context, network string, laddr, raddr *UnixAddr) (Conn, error) {
	remote, err := raddr.endpoint(network)
	switch {
	case err != nil:
		return nil, inCall("connect", err)
	case laddr != nil && laddr.Name != "":
		return nil, unsupported("naming the dialling end of a Unix socket")
	case remote.Address == "":
		return nil, errMissingAddress
	}
	h, err := hostnet.Connect(ctx, "unix", remote, hostnet.Endpoint{})
	if err == syscall.ECONNREFUSED && raddr.isFile() {
		// The network in memory knows nothing of files.
		if missing := syscall.Stat(raddr.Name, new(syscall.Stat_t)); missing != nil {
			err = missing
		}
	}
	if err != nil {
		return nil, inCall("connect", err)
	}
	return &UnixConn{newConn(h, network, unnamed(), &UnixAddr{raddr.Name, network})}, nil
}

// CloseWrite tells the peer that nothing more will be sent.
func (c *UnixConn) CloseWrite() error { return c.failure("close", "shutdown", c.handle.CloseWrite()) }

// CloseRead makes reading give io.EOF rather than wait.
func (c *UnixConn) CloseRead() error { return c.failure("close", "shutdown", c.handle.CloseRead()) }

// ReadMsgUnix is ReadFromUnix. The host passes on no control messages, so oob must be empty.
func (c *UnixConn) ReadMsgUnix(b, oob []byte) (n, oobn, flags int, addr *UnixAddr, err error) {
	if len(oob) > 0 {
		return 0, 0, 0, nil, c.failure("read", "", errNoControlData)
	}
	n, addr, err = c.ReadFromUnix(b)
	return n, 0, 0, addr, err
}

// ReadFromUnix is Read, and names the sender if that has a name.
func (c *UnixConn) ReadFromUnix(b []byte) (int, *UnixAddr, error) {
	n, err := c.Read(b)
	if err == io.EOF {
		return 0, nil, &OpError{"read", c.network, c.local, c.remote, err}
	}
	if peer, _ := c.remote.(*UnixAddr); err == nil && peer.Name != "@" {
		return n, &UnixAddr{peer.Name, peer.Net}, nil
	}
	return n, nil, err
}

// ReadFrom is ReadFromUnix.
func (c *UnixConn) ReadFrom(b []byte) (int, Addr, error) {
	n, addr, err := c.ReadFromUnix(b)
	return n, orNil(addr), err
}

// WriteMsgUnix is Write. oob must be empty, and addr nil.
func (c *UnixConn) WriteMsgUnix(b, oob []byte, addr *UnixAddr) (n, oobn int, err error) {
	switch {
	case len(oob) > 0:
		err = c.failure("write", "", errNoControlData)
	case addr != nil:
		err = &OpError{"write", c.network, c.local, addr, inCall("sendmsg", syscall.EISCONN)}
	default:
		n, err = c.Write(b)
	}
	return n, 0, err
}

// WriteToUnix fails, since a stream has a peer.
func (c *UnixConn) WriteToUnix(b []byte, addr *UnixAddr) (int, error) {
	return c.WriteTo(b, orNil(addr))
}

// WriteTo fails, since a stream has a peer.
func (c *UnixConn) WriteTo(b []byte, addr Addr) (int, error) {
	return 0, &OpError{"write", c.network, c.local, addr, ErrWriteToConnected}
}

// ListenUnixgram fails, since the host has only Unix sockets of the stream kind.
func ListenUnixgram(network string, laddr *UnixAddr) (*UnixConn, error) {
	var err error = unsupported("the network " + network)
	if network != "unixgram" {
		err = UnknownNetworkError(network)
	}
	return nil, &OpError{Op: "listen", Net: network, Addr: orNil(laddr), Err: err}
}

// A UnixListener accepts connections on a Unix socket.
type UnixListener struct {
	socket
	path   string
	unlink bool
}

// ListenUnix listens at laddr.
func ListenUnix(network string, laddr *UnixAddr) (*UnixListener, error) {
	switch {
	case network != "unix" && network != "unixpacket":
		return nil, &OpError{Op: "listen", Net: network, Addr: orNil(laddr), Err: UnknownNetworkError(network)}
	case laddr == nil:
		return nil, &OpError{Op: "listen", Net: network, Err: errMissingAddress}
	}
	return new(ListenConfig).listenUnix(network, laddr)
}

func (lc *ListenConfig) listenUnix(network string, laddr *UnixAddr) (*UnixListener, error) {
	l := &UnixListener{socket: socket{network: network, local: &UnixAddr{laddr.Name, network}}, unlink: true}
	err := lc.control(network, laddr.Name)
	if err == nil {
		err = inCall("bind", l.open(laddr))
	}
	if err != nil {
		return nil, &OpError{Op: "listen", Net: network, Addr: laddr, Err: err}
	}
	return l, nil
}

func (l *UnixListener) open(laddr *UnixAddr) error {
	local, err := laddr.endpoint(l.network)
	if err != nil {
		return err
	}
	if l.handle, err = hostnet.Listen("unix", local); err != nil {
		return err
	}
	if laddr.Name == "" {
		local, _ = l.handle.Ends()
		l.local = &UnixAddr{local.Address, l.network}
	}
	if !laddr.isFile() {
		return nil
	}
	if l.path = local.Address; l.handle.External() {
		return nil
	}
	// In memory, an empty file holds the path, so that the program can see, change and remove it.
	fd, err := syscall.Open(l.path, syscall.O_CREAT|syscall.O_EXCL|syscall.O_WRONLY, 0o755)
	if err == nil {
		return syscall.Close(fd)
	}
	if l.handle.Close(); err == syscall.EEXIST {
		return syscall.EADDRINUSE
	}
	return err
}

// AcceptUnix waits for the next connection.
func (l *UnixListener) AcceptUnix() (*UnixConn, error) {
	h, err := l.handle.Accept()
	if err != nil {
		return nil, l.localFailure("accept", "accept4", err)
	}
	return &UnixConn{newConn(h, l.network, l.local, unnamed())}, nil
}

// Accept waits for the next connection.
func (l *UnixListener) Accept() (Conn, error) { return widen[Conn](l.AcceptUnix()) }

// SetUnlinkOnClose says whether Close removes the socket's file, as it does at first.
func (l *UnixListener) SetUnlinkOnClose(unlink bool) { l.unlink = unlink }

// Close stops listening. Accepted connections stay open.
func (l *UnixListener) Close() error {
	if l == nil {
		return syscall.EINVAL
	}
	if l.unlink && l.path != "" {
		syscall.Unlink(l.path)
	}
	l.path = ""
	return l.localFailure("close", "close", l.handle.Close())
}

// Addr returns where it listens.
func (l *UnixListener) Addr() Addr { return l.local }

// SetDeadline limits Accept.
func (l *UnixListener) SetDeadline(t time.Time) error { return l.handle.SetDeadline(t, true, false) }

// File fails, since the host does not give its sockets out.
func (l *UnixListener) File() (f *os.File, err error) {
	return nil, l.localFailure("file", "", errNoFiles)
}

// SyscallConn lends out a descriptor that only package syscall understands.
func (l *UnixListener) SyscallConn() (syscall.RawConn, error) { return l.raw() }
