package net

import (
	"context"
	"internal/hostnet"
	"os"
	"time"
)

// A ListenConfig holds the options of listening.
type ListenConfig struct {
	// The host decides this for itself.
	KeepAlive time.Duration
}

// Listen listens at "host:port". No host means every interface, and port 0 any free port.
func Listen(network, address string) (Listener, error) {
	return new(ListenConfig).Listen(context.Background(), network, address)
}

// Listen listens at an address; ctx limits only its lookup.
func (lc *ListenConfig) Listen(ctx context.Context, network, address string) (Listener, error) {
	candidates, err := resolve(ctx, network, address)
	if err != nil {
		return nil, &OpError{Op: "listen", Net: network, Err: err}
	}
	listener, err := ListenTCP(network, candidates[0])
	if err != nil {
		return nil, err
	}
	return listener, nil
}

// A TCPListener accepts TCP connections.
type TCPListener struct {
	handle   hostnet.Handle
	network  string
	local    *TCPAddr
	deadline hostnet.Deadline
	closed   chan struct{}
	// arrivals is fed by a goroutine that the first Accept starts.
	arrivals chan *TCPConn
}

// ListenTCP listens at laddr.
func ListenTCP(network string, laddr *TCPAddr) (*TCPListener, error) {
	if laddr == nil {
		laddr = &TCPAddr{}
	}
	if err := checkNetwork(network); err != nil {
		return nil, &OpError{Op: "listen", Net: network, Addr: laddr, Err: err}
	}
	host := laddr.host()
	if host == "" && network == "tcp4" {
		host = "0.0.0.0"
	}
	handle, local, err := hostnet.Listen(host, laddr.Port)
	if err != nil {
		return nil, &OpError{Op: "listen", Net: network, Addr: laddr, Err: inCall("bind", err)}
	}
	return &TCPListener{handle: handle, network: network, local: addressOf(local), closed: make(chan struct{})}, nil
}

func (l *TCPListener) feed() {
	for {
		socket, err := l.handle.Accept()
		if err != nil {
			return
		}
		conn, err := newTCPConn(l.network, socket)
		if err != nil {
			continue
		}
		select {
		case l.arrivals <- conn:
		case <-l.closed:
			conn.Close()
		}
	}
}

func (l *TCPListener) failure(op string, err error) error {
	return &OpError{op, l.network, nil, l.local, err}
}

// AcceptTCP waits for the next connection.
func (l *TCPListener) AcceptTCP() (*TCPConn, error) {
	if l.arrivals == nil {
		l.arrivals = make(chan *TCPConn)
		go l.feed()
	}
	if !hostnet.IsClosed(l.closed) {
		select {
		case conn := <-l.arrivals:
			return conn, nil
		case <-l.deadline.Passed():
			return nil, l.failure("accept", os.ErrDeadlineExceeded)
		case <-l.closed:
		}
	}
	return nil, l.failure("accept", ErrClosed)
}

// Accept waits for the next connection.
func (l *TCPListener) Accept() (Conn, error) {
	conn, err := l.AcceptTCP()
	if err != nil {
		return nil, err
	}
	return conn, nil
}

// Close stops listening. Accepted connections stay open.
func (l *TCPListener) Close() error {
	if hostnet.IsClosed(l.closed) {
		return l.failure("close", ErrClosed)
	}
	close(l.closed)
	l.handle.Release()
	return nil
}

// Addr returns where it listens.
func (l *TCPListener) Addr() Addr { return l.local }

// SetDeadline limits Accept.
func (l *TCPListener) SetDeadline(t time.Time) error {
	l.deadline.Set(t)
	return nil
}
