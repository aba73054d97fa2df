// Package hostnet is the sockets of the host, or of the network in memory, as package net uses them.
package hostnet

import (
	"context"
	"errors"
	"internal/oserror"
	"io"
	"syscall"
	"time"
)

// A Handle is the number of something that the host holds open, until Close. No number is used twice.
type Handle int

// ErrClosed is the error of using a connection or listener after closing it.
var ErrClosed error = closedError{}

type closedError struct{}

func (closedError) Error() string   { return "use of closed network connection" }
func (closedError) Timeout() bool   { return false }
func (closedError) Temporary() bool { return false }

// The failures of Lookup.
var (
	ErrUnknownName  = errors.New("no such host")
	ErrLookupFailed = errors.New("Temporary failure in name resolution")
)

// A native's status is a count, or an error number made negative, or one of these. descriptor.ts has them too.
const (
	closed = -1000 - iota
	timedOut
	unknownName
	lookupFailed
)

func failure(status int) error {
	switch {
	case status >= 0:
		return nil
	case status == closed:
		return ErrClosed
	case status == timedOut:
		return oserror.ErrDeadlineExceeded
	case status == unknownName:
		return ErrUnknownName
	case status == lookupFailed:
		return ErrLookupFailed
	}
	return syscall.Errno(-status)
}

// A Family is "ip4", "ip6", "ip" for both at once, or "unix".
type Family = string

// An Endpoint is an IP address and a port, or an absolute path, or "@" and an abstract name. The zero value is any.
type Endpoint struct {
	Address string
	Port    int
}

// await waits until what a native has begun to open is open. If ctx ends first, the error is that of ctx.
func await(ctx context.Context, status int) (Handle, error) {
	if status < 0 {
		return 0, failure(status)
	}
	h := Handle(status)
	stop := func() bool { return true }
	if ctx.Done() != nil && h.External() {
		stop = context.AfterFunc(ctx, func() { h.Close() })
	}
	err := failure(opened(h))
	if !stop() {
		return 0, ctx.Err()
	}
	if err != nil {
		h.Close()
		return 0, err
	}
	return h, nil
}

// Lookup returns the addresses of a host.
func Lookup(ctx context.Context, name string) ([]string, error) {
	h, err := await(ctx, lookup(name))
	if err != nil {
		return nil, err
	}
	defer h.Close()
	return found(h), nil
}

// NameServers returns the host's DNS servers, each an address with or without a port.
func NameServers() []string

// Listen opens a listener.
func Listen(family Family, local Endpoint) (Handle, error) {
	return await(context.Background(), listen(family, &local))
}

// Connect opens a stream.
func Connect(ctx context.Context, family Family, remote, local Endpoint) (Handle, error) {
	return await(ctx, connect(family, &remote, &local))
}

// Bind opens a UDP socket. If remote is not zero, the socket talks to no other.
func Bind(family Family, local, remote Endpoint) (Handle, error) {
	return await(context.Background(), bind(family, &local, &remote))
}

// External reports whether the handle is the host's, rather than in memory.
func (h Handle) External() bool

// Ends returns the addresses of a socket.
func (h Handle) Ends() (local, remote Endpoint) {
	ends(h, &local, &remote)
	return local, remote
}

// Accept waits for a listener's next stream.
func (h Handle) Accept() (Handle, error) {
	status := accept(h)
	return Handle(max(status, 0)), failure(status)
}

// Read reads from a stream.
func (h Handle) Read(b []byte) (int, error) {
	status := read(h, b)
	if status > 0 {
		return status, nil
	}
	if status == 0 && len(b) > 0 {
		return 0, io.EOF
	}
	return 0, failure(status)
}

// Write writes all of b to a stream. After an error, exactly the bytes that it counts are sent.
func (h Handle) Write(b []byte) (int, error) {
	n, status := write(h, b)
	return n, failure(status)
}

// Receive waits for a packet, and returns its whole size, of which b may hold only the start.
func (h Handle) Receive(b []byte) (size int, from Endpoint, err error) {
	status := receive(h, b, &from)
	return max(status, 0), from, failure(status)
}

// Send sends a packet, to the socket's peer if to is zero.
func (h Handle) Send(b []byte, to Endpoint) error { return failure(send(h, b, &to)) }

// Join joins a multicast group on the interface with an address, or on any.
func (h Handle) Join(group, interfaceAddress string) error {
	return failure(join(h, group, interfaceAddress))
}

// An Option tunes a socket.
type Option = string

// The options.
const (
	NoDelay     Option = "noDelay"
	KeepAlive   Option = "keepAlive" // in seconds; 0 for none
	Linger      Option = "linger"
	ReadBuffer  Option = "readBuffer"
	WriteBuffer Option = "writeBuffer"
)

// Configure sets an option.
func (h Handle) Configure(option Option, value int) error {
	return failure(configure(h, option, value))
}

// SetDeadline moves the deadline of reading, of writing, or both. The zero time removes it.
func (h Handle) SetDeadline(t time.Time, reads, writes bool) error {
	if t.IsZero() {
		return failure(setDeadline(h, reads, writes, false, 0))
	}
	return failure(setDeadline(h, reads, writes, true, time.Until(t)))
}

// CloseRead makes reading give io.EOF rather than wait.
func (h Handle) CloseRead() error { return failure(closeRead(h)) }

// CloseWrite tells the peer that nothing more will be sent.
func (h Handle) CloseWrite() error { return failure(closeWrite(h)) }

// Close gives the handle up, which ends every wait on it.
func (h Handle) Close() error { return failure(close(h)) }

// Some of the natives that are marked as blocking never wait. A search may let other goroutines run before them.

func lookup(name string) (status int)
func found(lookup Handle) []string

//goferry:blocks
func listen(family Family, local *Endpoint) (status int)

//goferry:blocks
func connect(family Family, remote, local *Endpoint) (status int)

//goferry:blocks
func bind(family Family, local, remote *Endpoint) (status int)

//goferry:blocks
func opened(h Handle) (status int)

func ends(h Handle, local, remote *Endpoint)

//goferry:blocks
func accept(h Handle) (status int)

//goferry:blocks
func read(h Handle, b []byte) (status int)

//goferry:blocks
func write(h Handle, b []byte) (n, status int)

//goferry:blocks
func receive(h Handle, b []byte, from *Endpoint) (status int)

//goferry:blocks
func send(h Handle, b []byte, to *Endpoint) (status int)

func join(h Handle, group, interfaceAddress string) (status int)
func configure(h Handle, option Option, value int) (status int)
func setDeadline(h Handle, reads, writes, limited bool, delay time.Duration) (status int)
func closeRead(h Handle) (status int)

//goferry:blocks
func closeWrite(h Handle) (status int)

//goferry:blocks
func close(h Handle) (status int)

// Only a search waits in close, to let others run first.
func close_hosted(h Handle) (status int)
