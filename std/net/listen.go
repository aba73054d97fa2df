package net

import (
	"context"
	"internal/hostnet"
	"strings"
	"syscall"
	"time"
)

// A ListenConfig holds the options of listening.
type ListenConfig struct {
	// Control is called before the host makes the socket. It may refuse the address, but can set no option.
	Control         func(network, address string, c syscall.RawConn) error
	KeepAlive       time.Duration
	KeepAliveConfig KeepAliveConfig

	singlePath bool
}

// MultipathTCP reports whether Multipath TCP is wished for. As on any system without it, plain TCP is used.
func (lc *ListenConfig) MultipathTCP() bool { return !lc.singlePath }

// SetMultipathTCP sets what MultipathTCP reports.
func (lc *ListenConfig) SetMultipathTCP(use bool) { lc.singlePath = !use }

// Listen listens at "host:port" or at a path. No host means every interface, and port 0 any free port.
func Listen(network, address string) (Listener, error) {
	return new(ListenConfig).Listen(context.Background(), network, address)
}

// ListenPacket is Listen for packets.
func ListenPacket(network, address string) (PacketConn, error) {
	return new(ListenConfig).ListenPacket(context.Background(), network, address)
}

// Listen listens at an address; ctx limits only its lookup.
func (lc *ListenConfig) Listen(ctx context.Context, network, address string) (Listener, error) {
	candidates, err := DefaultResolver.resolve(ctx, network, address)
	if err != nil {
		return nil, &OpError{Op: "listen", Net: network, Err: err}
	}
	switch local := preferred(candidates, address).(type) {
	case *TCPAddr:
		return widen[Listener](lc.listenTCP(network, local))
	case *UnixAddr:
		return widen[Listener](lc.listenUnix(network, local))
	default:
		return nil, &OpError{Op: "listen", Net: network, Addr: local, Err: &AddrError{"unexpected address type", address}}
	}
}

// ListenPacket is Listen for packets.
func (lc *ListenConfig) ListenPacket(ctx context.Context, network, address string) (PacketConn, error) {
	candidates, err := DefaultResolver.resolve(ctx, network, address)
	if err != nil {
		return nil, &OpError{Op: "listen", Net: network, Err: err}
	}
	switch local := preferred(candidates, address).(type) {
	case *UDPAddr:
		return widen[PacketConn](lc.listenUDP(network, local))
	case *UnixAddr:
		return widen[PacketConn](ListenUnixgram(network, local))
	case *IPAddr:
		return widen[PacketConn](ListenIP(network, local))
	default:
		return nil, &OpError{Op: "listen", Net: network, Addr: local, Err: &AddrError{"unexpected address type", address}}
	}
}

func (lc *ListenConfig) control(network, address string) error {
	if lc.Control == nil {
		return nil
	}
	return lc.Control(network, address, rawConn{&socket{network: network}})
}

// prepare says how to bind to laddr. Without a version in the network's name, any wildcard stands for both.
func (lc *ListenConfig) prepare(network string, laddr *TCPAddr) (hostnet.Family, hostnet.Endpoint, error) {
	family := familyOf(network, laddr.IP)
	local, err := laddr.endpoint(family)
	if versioned := strings.ContainsAny(network, "46"); !versioned && (len(laddr.IP) == 0 || laddr.IP.IsUnspecified()) {
		family, local.Address = "ip", ""
	}
	if err == nil {
		err = lc.control(withVersion(network, family), laddr.String())
	}
	return family, local, err
}
