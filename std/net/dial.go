package net

import (
	"context"
	"errors"
	"internal/hostnet"
	"time"
)

// A Dialer holds the options of connecting.
type Dialer struct {
	Timeout  time.Duration
	Deadline time.Time
	Resolver *Resolver
	// The host decides these for itself.
	KeepAlive     time.Duration
	DualStack     bool
	FallbackDelay time.Duration
}

// Dial connects to "host:port" on the network "tcp", "tcp4" or "tcp6".
func Dial(network, address string) (Conn, error) { return new(Dialer).Dial(network, address) }

// DialTimeout is Dial with a limit on its time.
func DialTimeout(network, address string, timeout time.Duration) (Conn, error) {
	return (&Dialer{Timeout: timeout}).Dial(network, address)
}

// DialTCP connects to raddr. The host chooses the local address, so laddr must be nil.
func DialTCP(network string, laddr, raddr *TCPAddr) (*TCPConn, error) {
	err := checkNetwork(network)
	if laddr != nil {
		err = errors.New("goferry does not support choosing the local address")
	} else if raddr == nil {
		err = errMissingAddress
	}
	if err != nil {
		return nil, &OpError{Op: "dial", Net: network, Err: err}
	}
	return dialOne(context.Background(), network, raddr)
}

var errMissingAddress = errors.New("missing address")

// Dial connects to an address.
func (d *Dialer) Dial(network, address string) (Conn, error) {
	return d.DialContext(context.Background(), network, address)
}

// DialContext connects to an address, unless ctx ends first. It tries a host's addresses in turn.
func (d *Dialer) DialContext(ctx context.Context, network, address string) (Conn, error) {
	deadline := d.Deadline
	if limit := time.Now().Add(d.Timeout); d.Timeout != 0 && (deadline.IsZero() || limit.Before(deadline)) {
		deadline = limit
	}
	if !deadline.IsZero() {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadline(ctx, deadline)
		defer cancel()
	}
	candidates, first := resolve(ctx, network, address)
	if first == nil && address == "" {
		first = errMissingAddress
	}
	if first != nil {
		return nil, &OpError{Op: "dial", Net: network, Err: first}
	}
	for _, candidate := range candidates {
		conn, err := dialOne(ctx, network, candidate)
		if err == nil {
			return conn, nil
		}
		if first == nil {
			first = err
		}
	}
	return nil, first
}

func dialOne(ctx context.Context, network string, remote *TCPAddr) (conn *TCPConn, err error) {
	host := remote.host()
	if host == "" {
		host = "127.0.0.1"
	}
	var socket hostnet.Handle
	if ctx.Err() == nil {
		socket, err = hostnet.Connect(host, remote.Port)
	}
	if socket != 0 {
		stop := context.AfterFunc(ctx, socket.Release)
		if conn, err = newTCPConn(network, socket); stop() && err == nil {
			return conn, nil
		}
	}
	if ctx.Err() != nil {
		err = contextError{ctx.Err()}
	}
	return nil, &OpError{Op: "dial", Net: network, Addr: remote, Err: inCall("connect", err)}
}
