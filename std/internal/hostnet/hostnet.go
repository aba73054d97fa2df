// Package hostnet is the host's network, as net, net/http and crypto/tls use it.
package hostnet

import (
	"errors"
	"io"
	"syscall"
)

// A Handle is the number of something that the host holds open, until Release.
type Handle int

// ErrClosed is the error of using a connection or listener after closing it.
var ErrClosed error = closedError{}

type closedError struct{}

func (closedError) Error() string   { return "use of closed network connection" }
func (closedError) Timeout() bool   { return false }
func (closedError) Temporary() bool { return false }

// A Fault is a failure of the host that has no error number.
type Fault struct{ Code, Message string }

func (f *Fault) Error() string { return f.Message }

// Code returns the host's name for err, if it is a Fault.
func Code(err error) string {
	if fault, ok := errors.AsType[*Fault](err); ok {
		return fault.Code
	}
	return ""
}

// An outcome is filled in by a native that fails.
type outcome struct {
	code, message string
	errno         int
}

func (o *outcome) err() error {
	switch {
	case o.code == "":
		return nil
	case o.code == "ECLOSED":
		return ErrClosed
	case o.errno != int(syscall.EIO):
		return syscall.Errno(o.errno)
	}
	return &Fault{o.code, o.message}
}

// An Endpoint is one end of a TCP connection.
type Endpoint struct {
	Address string
	Port    int
}

// Lookup returns the addresses of a host.
func Lookup(name string) ([]string, error) {
	o := new(outcome)
	addresses := lookup(name, o)
	return addresses, o.err()
}

// Listen opens a listener.
func Listen(address string, port int) (listener Handle, local Endpoint, err error) {
	o := new(outcome)
	listener, local.Address, local.Port = listen(address, port, o)
	return listener, local, o.err()
}

// Accept waits for a listener's next socket.
func (h Handle) Accept() (Handle, error) {
	o := new(outcome)
	socket := accept(h, o)
	return socket, o.err()
}

// Connect starts to connect a socket.
func Connect(address string, port int) (Handle, error) {
	o := new(outcome)
	socket := connect(address, port, o)
	return socket, o.err()
}

// Connected waits until a socket is connected.
func (h Handle) Connected() (local, remote Endpoint, err error) {
	o := new(outcome)
	local.Address, local.Port, remote.Address, remote.Port = connected(h, o)
	return local, remote, o.err()
}

// Next returns a stream's next bytes, or io.EOF. While an awaited read waits, virtual time is held to real time.
func (h Handle) Next(awaited bool) ([]byte, error) {
	o := new(outcome)
	chunk, more := read(h, awaited, o)
	if o.code == "" && !more {
		return nil, io.EOF
	}
	return chunk, o.err()
}

// Send writes to a stream.
func (h Handle) Send(b []byte) error {
	o := new(outcome)
	write(h, b, o)
	return o.err()
}

// End ends the writing side of a stream.
func (h Handle) End() error {
	o := new(outcome)
	end(h, o)
	return o.err()
}

// Release destroys what the handle stands for, which ends every wait on it.
func (h Handle) Release() { release(h) }

// Handshake waits for a TLS codec's session, and returns its stream of plain text.
func (h Handle) Handshake() (plain Handle, version int, serverName string, err error) {
	o := new(outcome)
	plain, version, serverName = established(h, o)
	return plain, version, serverName, o.err()
}

// TLSOptions configure a TLS codec.
type TLSOptions struct {
	Certificate, Key, ServerName string
	IsServer, Verify             bool
	MinVersion, MaxVersion       int
}

// TLS opens a TLS codec.
func TLS(options *TLSOptions) (Handle, error) {
	o := new(outcome)
	codec := openTLS(options, o)
	return codec, o.err()
}

//goferry:blocks
func lookup(name string, o *outcome) []string

//goferry:blocks
func listen(address string, port int, o *outcome) (listener Handle, localAddress string, localPort int)

//goferry:blocks
func accept(listener Handle, o *outcome) Handle

func connect(address string, port int, o *outcome) Handle

//goferry:blocks
func connected(socket Handle, o *outcome) (localAddress string, localPort int, remoteAddress string, remotePort int)

//goferry:blocks
func read(stream Handle, awaited bool, o *outcome) (chunk []byte, more bool)

//goferry:blocks
func write(stream Handle, b []byte, o *outcome)

//goferry:blocks
func end(stream Handle, o *outcome)

func release(h Handle)

func openTLS(options *TLSOptions, o *outcome) Handle

//goferry:blocks
func established(codec Handle, o *outcome) (plain Handle, version int, serverName string)
