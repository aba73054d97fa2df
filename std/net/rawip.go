package net

import (
	"context"
	"syscall"
)

const errNoRawIP = unsupported("raw IP sockets")

// An IPConn is a raw IP socket. The host has none, so none can be opened, and every method gives EINVAL.
type IPConn struct{ conn }

// DialIP fails, since the host has no raw sockets.
func DialIP(network string, laddr, raddr *IPAddr) (*IPConn, error) {
	return new(Dialer).dialIP(context.Background(), network, laddr, raddr)
}

func (d *Dialer) dialIP(ctx context.Context, network string, laddr, raddr *IPAddr) (*IPConn, error) {
	return dialAs[*IPConn](ctx, d, "ip", network, orNil(laddr), orNil(raddr))
}

// ListenIP fails, since the host has no raw sockets.
func ListenIP(network string, laddr *IPAddr) (*IPConn, error) {
	var err error = errNoRawIP
	if kindOf(network) != "ip" {
		err = UnknownNetworkError(network)
	}
	return nil, &OpError{Op: "listen", Net: network, Addr: orNil(laddr), Err: err}
}

// ReadFrom fails.
func (c *IPConn) ReadFrom(b []byte) (int, Addr, error) { return 0, nil, syscall.EINVAL }

// ReadFromIP fails.
func (c *IPConn) ReadFromIP(b []byte) (int, *IPAddr, error) { return 0, nil, syscall.EINVAL }

// ReadMsgIP fails.
func (c *IPConn) ReadMsgIP(b, oob []byte) (n, oobn, flags int, addr *IPAddr, err error) {
	return 0, 0, 0, nil, syscall.EINVAL
}

// WriteTo fails.
func (c *IPConn) WriteTo(b []byte, addr Addr) (int, error) { return 0, syscall.EINVAL }

// WriteToIP fails.
func (c *IPConn) WriteToIP(b []byte, addr *IPAddr) (int, error) { return 0, syscall.EINVAL }

// WriteMsgIP fails.
func (c *IPConn) WriteMsgIP(b, oob []byte, addr *IPAddr) (n, oobn int, err error) {
	return 0, 0, syscall.EINVAL
}
