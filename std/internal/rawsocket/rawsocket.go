// Package rawsocket lets package syscall reach the sockets that package net has lent out through a RawConn, without
// every program that uses syscall linking the network.
package rawsocket

// First is the lowest descriptor that stands for a socket.
const First = 1 << 24

// Calls are the system calls on a socket. None waits. A status is a count, or an error number made negative.
type Calls interface {
	ReadSocket(fd int, b []byte, peek bool) (status int)
	WriteSocket(fd int, b []byte) (status int)
	SetSocketOption(fd, level, option, value int) (status int)
}

// Lent is nil until a descriptor has been lent out.
var Lent Calls

// Owns reports whether fd stands for a socket.
func Owns(fd int) bool { return fd >= First && Lent != nil }
