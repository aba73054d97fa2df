package net

import (
	"context"
	"errors"
	"internal/hostnet"
	"net/netip"
	"syscall"
	"time"
)

// A PacketConn is a connection that carries packets.
type PacketConn interface {
	ReadFrom(p []byte) (n int, addr Addr, err error)
	WriteTo(p []byte, addr Addr) (n int, err error)
	Close() error
	LocalAddr() Addr
	SetDeadline(t time.Time) error
	SetReadDeadline(t time.Time) error
	SetWriteDeadline(t time.Time) error
}

// ErrWriteToConnected is the error of naming a receiver on a socket that has a peer.
var ErrWriteToConnected = errors.New("use of WriteTo with pre-connected connection")

const errNoControlData = unsupported("control messages on sockets")

// A UDPConn is a UDP socket.
type UDPConn struct{ conn }

func newUDPConn(h hostnet.Handle, network string) *UDPConn {
	local, remote := h.Ends()
	c := &UDPConn{newConn(h, network, (*UDPAddr)(addressOf(local)), nil)}
	if remote.Address != "" {
		c.remote = (*UDPAddr)(addressOf(remote))
	}
	return c
}

// DialUDP returns a socket that talks only to raddr, from laddr unless that is nil.
func DialUDP(network string, laddr, raddr *UDPAddr) (*UDPConn, error) {
	return dialAs[*UDPConn](context.Background(), new(Dialer), "udp", network, orNil(laddr), orNil(raddr))
}

// ListenUDP returns a socket at laddr.
func ListenUDP(network string, laddr *UDPAddr) (*UDPConn, error) {
	if kindOf(network) != "udp" {
		return nil, &OpError{Op: "listen", Net: network, Addr: orNil(laddr), Err: UnknownNetworkError(network)}
	}
	if laddr == nil {
		laddr = &UDPAddr{}
	}
	return new(ListenConfig).listenUDP(network, laddr)
}

func (lc *ListenConfig) listenUDP(network string, laddr *UDPAddr) (*UDPConn, error) {
	var h hostnet.Handle
	family, local, err := lc.prepare(network, (*TCPAddr)(laddr))
	if err == nil {
		h, err = hostnet.Bind(family, local, hostnet.Endpoint{})
		err = inCall("bind", err)
	}
	if err != nil {
		return nil, &OpError{Op: "listen", Net: network, Addr: laddr, Err: err}
	}
	return newUDPConn(h, network), nil
}

// ListenMulticastUDP returns a socket that has joined the group gaddr, on ifi unless that is nil.
func ListenMulticastUDP(network string, ifi *Interface, gaddr *UDPAddr) (*UDPConn, error) {
	if kindOf(network) == "udp" && (gaddr == nil || gaddr.IP == nil) {
		return nil, &OpError{Op: "listen", Net: network, Addr: orNil(gaddr), Err: errMissingAddress}
	}
	c, err := ListenUDP(network, gaddr)
	if err != nil {
		return nil, err
	}
	through := ""
	if ifi != nil && gaddr.IP.To4() == nil {
		through = "::%" + ifi.Name
	} else if ifi != nil {
		for _, address := range addressesOf(ifi) {
			if ip := address.(*IPNet).IP.To4(); ip != nil && through == "" {
				through = ip.String()
			}
		}
	}
	if err := c.handle.Join(gaddr.IP.String(), through); err != nil {
		c.Close()
		return nil, &OpError{Op: "listen", Net: network, Addr: gaddr, Err: inCall("setsockopt", err)}
	}
	return c, nil
}

func (c *UDPConn) receive(call string, b []byte) (n, flags int, from *UDPAddr, err error) {
	size, sender, err := c.handle.Receive(b)
	if err != nil {
		return 0, 0, nil, c.failure("read", call, err)
	}
	if size > len(b) {
		flags = syscall.MSG_TRUNC
	}
	return min(size, len(b)), flags, (*UDPAddr)(addressOf(sender)), nil
}

// Read reads one packet, and drops what does not fit.
func (c *UDPConn) Read(b []byte) (n int, err error) {
	if len(b) == 0 {
		return 0, c.failure("read", "", c.handle.Check())
	}
	n, _, _, err = c.receive("read", b)
	return n, err
}

// ReadFromUDP is Read, and names the sender.
func (c *UDPConn) ReadFromUDP(b []byte) (n int, addr *UDPAddr, err error) {
	n, _, addr, err = c.receive("recvfrom", b)
	return n, addr, err
}

// ReadFrom is Read, and names the sender.
func (c *UDPConn) ReadFrom(b []byte) (int, Addr, error) {
	n, addr, err := c.ReadFromUDP(b)
	return n, orNil(addr), err
}

// ReadFromUDPAddrPort is Read, and names the sender.
func (c *UDPConn) ReadFromUDPAddrPort(b []byte) (n int, addr netip.AddrPort, err error) {
	n, from, err := c.ReadFromUDP(b)
	return n, from.AddrPort(), err
}

// ReadMsgUDP is ReadFromUDP, with flags. No control message ever comes, since none can be asked for.
func (c *UDPConn) ReadMsgUDP(b, oob []byte) (n, oobn, flags int, addr *UDPAddr, err error) {
	n, flags, addr, err = c.receive("recvmsg", b)
	return n, 0, flags, addr, err
}

// ReadMsgUDPAddrPort is ReadMsgUDP with another type of address.
func (c *UDPConn) ReadMsgUDPAddrPort(b, oob []byte) (n, oobn, flags int, addr netip.AddrPort, err error) {
	n, flags, from, err := c.receive("recvmsg", b)
	return n, 0, flags, from.AddrPort(), err
}

// Write sends one packet to the peer.
func (c *UDPConn) Write(b []byte) (int, error) {
	if err := c.handle.Send(b, hostnet.Endpoint{}); err != nil {
		return 0, c.failure("write", "write", err)
	}
	return len(b), nil
}

// destination gives the address in the family of the socket.
func (c *UDPConn) destination(addr *UDPAddr) (hostnet.Endpoint, error) {
	switch {
	case c.remote != nil:
		return hostnet.Endpoint{}, ErrWriteToConnected
	case addr == nil:
		return hostnet.Endpoint{}, errMissingAddress
	}
	family := "ip6"
	if len(c.local.(*UDPAddr).IP) == IPv4len {
		family = "ip4"
	}
	return (*TCPAddr)(addr).endpoint(family)
}

func (c *UDPConn) sendTo(call string, b []byte, addr *UDPAddr) (int, error) {
	if c.handle == 0 {
		return 0, syscall.EINVAL
	}
	to, err := c.destination(addr)
	if err == nil {
		err = c.handle.Send(b, to)
	}
	if err != nil {
		return 0, &OpError{"write", c.network, c.local, orNil(addr), inCall(call, err)}
	}
	return len(b), nil
}

// WriteToUDP sends one packet to addr.
func (c *UDPConn) WriteToUDP(b []byte, addr *UDPAddr) (int, error) {
	return c.sendTo("sendto", b, addr)
}

// WriteTo sends one packet to addr, which must be a *UDPAddr.
func (c *UDPConn) WriteTo(b []byte, addr Addr) (int, error) {
	to, ok := addr.(*UDPAddr)
	if !ok {
		return 0, &OpError{"write", c.network, c.local, addr, syscall.EINVAL}
	}
	return c.WriteToUDP(b, to)
}

func udpAddrOrNil(addr netip.AddrPort) *UDPAddr {
	if !addr.IsValid() {
		return nil
	}
	return UDPAddrFromAddrPort(addr)
}

// WriteToUDPAddrPort sends one packet to addr.
func (c *UDPConn) WriteToUDPAddrPort(b []byte, addr netip.AddrPort) (int, error) {
	return c.WriteToUDP(b, udpAddrOrNil(addr))
}

// WriteMsgUDP sends one packet to addr, or to the peer if that is nil. oob must be empty.
func (c *UDPConn) WriteMsgUDP(b, oob []byte, addr *UDPAddr) (n, oobn int, err error) {
	switch {
	case len(oob) > 0:
		err = c.failure("write", "", errNoControlData)
	case addr == nil && c.remote != nil:
		n, err = c.Write(b)
	default:
		n, err = c.sendTo("sendmsg", b, addr)
	}
	return n, 0, err
}

// WriteMsgUDPAddrPort is WriteMsgUDP with another type of address.
func (c *UDPConn) WriteMsgUDPAddrPort(b, oob []byte, addr netip.AddrPort) (n, oobn int, err error) {
	return c.WriteMsgUDP(b, oob, udpAddrOrNil(addr))
}
