package net

import (
	"cmp"
	"context"
	"internal/dialtrace"
	"internal/hostnet"
	"net/netip"
	"slices"
	"syscall"
	"time"
)

// A Dialer holds the options of connecting.
type Dialer struct {
	Timeout   time.Duration
	Deadline  time.Time
	LocalAddr Addr
	DualStack bool
	// FallbackDelay is the head start of a host's first version of IP over the other. If negative, they never race.
	FallbackDelay   time.Duration
	KeepAlive       time.Duration
	KeepAliveConfig KeepAliveConfig
	Resolver        *Resolver
	Cancel          <-chan struct{}
	// These are called before the host makes the socket. They may refuse the address, but can set no option.
	Control        func(network, address string, c syscall.RawConn) error
	ControlContext func(ctx context.Context, network, address string, c syscall.RawConn) error

	multipath bool
}

// MultipathTCP reports whether Multipath TCP is wished for. As on any system without it, plain TCP is used.
func (d *Dialer) MultipathTCP() bool { return d.multipath }

// SetMultipathTCP sets what MultipathTCP reports.
func (d *Dialer) SetMultipathTCP(use bool) { d.multipath = use }

// Dial connects to "host:port", or to the path of a Unix socket.
func Dial(network, address string) (Conn, error) { return new(Dialer).Dial(network, address) }

// DialTimeout is Dial with a limit on its time.
func DialTimeout(network, address string, timeout time.Duration) (Conn, error) {
	return (&Dialer{Timeout: timeout}).Dial(network, address)
}

// Dial connects to an address.
func (d *Dialer) Dial(network, address string) (Conn, error) {
	return d.DialContext(context.Background(), network, address)
}

// limit adds the dialer's own limits to ctx.
func (d *Dialer) limit(ctx context.Context) (context.Context, context.CancelFunc) {
	if ctx == nil {
		panic("nil context")
	}
	deadline := d.Deadline
	if d.Timeout != 0 {
		if limit := time.Now().Add(d.Timeout); deadline.IsZero() || limit.Before(deadline) {
			deadline = limit
		}
	}
	cancel := func() {}
	if !deadline.IsZero() {
		ctx, cancel = context.WithDeadline(ctx, deadline)
	} else if d.Cancel != nil {
		ctx, cancel = context.WithCancel(ctx)
	}
	if d.Cancel != nil && isClosed(d.Cancel) {
		cancel()
	} else if d.Cancel != nil {
		go func() {
			select {
			case <-d.Cancel:
				cancel()
			case <-ctx.Done():
			}
		}()
	}
	return ctx, cancel
}

// DialContext connects to an address, unless ctx ends first. It tries each of a host's addresses.
func (d *Dialer) DialContext(ctx context.Context, network, address string) (Conn, error) {
	ctx, cancel := d.limit(ctx)
	defer cancel()
	candidates, err := d.candidates(ctx, network, address)
	if err != nil {
		return nil, &OpError{Op: "dial", Net: network, Err: err}
	}
	other := func(candidate Addr) bool { return isIPv4(candidate) != isIPv4(candidates[0]) }
	if network != "tcp" || d.FallbackDelay < 0 || !slices.ContainsFunc(candidates, other) {
		return d.inTurn(ctx, network, candidates)
	}
	var first, second []Addr
	for _, candidate := range candidates {
		if other(candidate) {
			second = append(second, candidate)
		} else {
			first = append(first, candidate)
		}
	}
	return d.race(ctx, first, second)
}

// candidates returns the addresses that can be reached from the dialer's local one.
func (d *Dialer) candidates(ctx context.Context, network, address string) ([]Addr, error) {
	if address == "" && kindOf(network) != "" {
		return nil, errMissingAddress
	}
	all, err := cmp.Or(d.Resolver, DefaultResolver).resolve(ctx, network, address)
	if err != nil {
		return nil, err
	}
	// A listener at [::] is also at 0.0.0.0, which is all that a machine without IPv6 can reach.
	if only, ok := all[0].(*TCPAddr); ok && len(all) == 1 && network == "tcp" && only.IP.Equal(IPv6unspecified) {
		all = append(all, &TCPAddr{IP: IPv4zero, Port: only.Port})
	}
	if d.LocalAddr == nil {
		return all, nil
	}
	if all[0].Network() != d.LocalAddr.Network() {
		return nil, &AddrError{"mismatched local address type", d.LocalAddr.String()}
	}
	isAny := func(address Addr) bool { return len(ipOf(address)) == 0 || ipOf(address).IsUnspecified() }
	all = slices.DeleteFunc(all, func(remote Addr) bool {
		return !isAny(d.LocalAddr) && !isAny(remote) && isIPv4(remote) != isIPv4(d.LocalAddr)
	})
	if len(all) == 0 {
		return nil, &AddrError{"no suitable address found", d.LocalAddr.String()}
	}
	return all, nil
}

// race starts on the second list when the first has failed or is slow, as RFC 6555 has it.
func (d *Dialer) race(ctx context.Context, first, second []Addr) (Conn, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	var fallback Conn
	over := make(chan struct{})
	timer := time.AfterFunc(cmp.Or(d.FallbackDelay, 300*time.Millisecond), func() {
		if fallback, _ = d.inTurn(ctx, "tcp", second); fallback != nil {
			cancel()
		}
		close(over)
	})
	conn, err := d.inTurn(ctx, "tcp", first)
	if err == nil {
		cancel()
	}
	if !timer.Stop() {
		<-over
	} else if err != nil {
		fallback, _ = d.inTurn(ctx, "tcp", second)
	}
	if fallback == nil {
		return conn, err
	}
	if conn != nil {
		conn.Close()
	}
	return fallback, nil
}

// inTurn shares the time among the candidates, but gives none less than two seconds. It returns the first error.
func (d *Dialer) inTurn(ctx context.Context, network string, candidates []Addr) (conn Conn, first error) {
	for i, remote := range candidates {
		attempt, cancel := ctx, func() {}
		if deadline, ok := ctx.Deadline(); ok && i < len(candidates)-1 {
			attempt, cancel = context.WithTimeout(ctx, max(time.Until(deadline)/time.Duration(len(candidates)-i), 2*time.Second))
		}
		conn, err := d.dialOne(attempt, network, d.LocalAddr, remote)
		if cancel(); err == nil {
			return conn, nil
		}
		if first == nil {
			first = err
		}
		if ctx.Err() != nil {
			break
		}
	}
	return nil, first
}

func (d *Dialer) dialOne(ctx context.Context, network string, local, remote Addr) (conn Conn, err error) {
	if err = ctx.Err(); err == nil {
		if hooks := dialtrace.Of(ctx); hooks != nil {
			hooks.ConnectStart(network, remote.String())
			defer func() { hooks.ConnectDone(network, remote.String(), err) }()
		}
		if conn, err = d.connect(ctx, network, local, remote); err == nil {
			return conn, nil
		}
	}
	return nil, &OpError{"dial", network, local, remote, inOurWords(err)}
}

func (d *Dialer) control(ctx context.Context, network, address string) error {
	switch raw := (rawConn{&socket{network: network}}); {
	case d.ControlContext != nil:
		return d.ControlContext(ctx, network, address, raw)
	case d.Control != nil:
		return d.Control(network, address, raw)
	}
	return nil
}

func (d *Dialer) connect(ctx context.Context, network string, local, remote Addr) (Conn, error) {
	switch remote := remote.(type) {
	case *TCPAddr:
		from, _ := local.(*TCPAddr)
		h, err := d.connectIP(ctx, network, from, remote)
		if err != nil {
			return nil, err
		}
		return newTCPConn(h, network, keepAliveOf(d.KeepAlive, d.KeepAliveConfig)), nil
	case *UDPAddr:
		from, _ := local.(*UDPAddr)
		h, err := d.connectIP(ctx, network, (*TCPAddr)(from), (*TCPAddr)(remote))
		if err != nil {
			return nil, err
		}
		return newUDPConn(h, network), nil
	case *UnixAddr:
		if err := d.control(ctx, network, remote.Name); err != nil {
			return nil, err
		}
		from, _ := local.(*UnixAddr)
		return connectUnix(ctx, network, from, remote)
	}
	return nil, errNoRawIP
}

func (d *Dialer) connectIP(ctx context.Context, network string, laddr, raddr *TCPAddr) (h hostnet.Handle, err error) {
	var local hostnet.Endpoint
	family := familyOf(network, raddr.IP)
	if laddr != nil {
		family = familyOf(network, raddr.IP, laddr.IP)
		if local, err = laddr.endpoint(family); err != nil {
			return 0, err
		}
	}
	remote, err := raddr.endpoint(family)
	if err == nil && (d.Control != nil || d.ControlContext != nil) {
		err = d.control(ctx, withVersion(network, family), raddr.String())
	}
	if err != nil {
		return 0, err
	}
	if kindOf(network) == "tcp" {
		h, err = hostnet.Connect(ctx, family, remote, local)
	} else {
		h, err = hostnet.Bind(family, local, remote)
	}
	if laddr != nil && (err == syscall.EADDRINUSE || err == syscall.EADDRNOTAVAIL || err == syscall.EACCES) {
		return 0, inCall("bind", err)
	}
	return h, inCall("connect", err)
}

// dialAs dials one address of a known kind.
func dialAs[C Conn](ctx context.Context, d *Dialer, kind, network string, local, remote Addr) (none C, _ error) {
	switch {
	case kindOf(network) != kind:
		return none, &OpError{"dial", network, local, remote, UnknownNetworkError(network)}
	case remote == nil:
		return none, &OpError{"dial", network, local, nil, errMissingAddress}
	}
	ctx, cancel := d.limit(ctx)
	defer cancel()
	conn, err := d.dialOne(ctx, network, local, remote)
	if err != nil {
		return none, err
	}
	return conn.(C), nil
}

// DialTCP connects to raddr, from laddr unless that is zero.
func (d *Dialer) DialTCP(ctx context.Context, network string, laddr netip.AddrPort, raddr netip.AddrPort) (*TCPConn, error) {
	return dialAs[*TCPConn](ctx, d, "tcp", network, orNil((*TCPAddr)(udpAddrOrNil(laddr))), TCPAddrFromAddrPort(raddr))
}

// DialUDP returns a socket that talks only to raddr, from laddr unless that is zero.
func (d *Dialer) DialUDP(ctx context.Context, network string, laddr netip.AddrPort, raddr netip.AddrPort) (*UDPConn, error) {
	return dialAs[*UDPConn](ctx, d, "udp", network, orNil(udpAddrOrNil(laddr)), UDPAddrFromAddrPort(raddr))
}

// DialUnix connects to raddr. laddr must be nil.
func (d *Dialer) DialUnix(ctx context.Context, network string, laddr *UnixAddr, raddr *UnixAddr) (*UnixConn, error) {
	return dialAs[*UnixConn](ctx, d, "unix", network, orNil(laddr), orNil(raddr))
}

// DialIP fails, since the host has no raw sockets.
func (d *Dialer) DialIP(ctx context.Context, network string, laddr netip.Addr, raddr netip.Addr) (*IPConn, error) {
	return d.dialIP(ctx, network, nil, &IPAddr{raddr.AsSlice(), raddr.Zone()})
}
