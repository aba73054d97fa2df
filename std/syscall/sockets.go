package syscall

import "internal/rawsocket"

// The levels and names of socket options, and the flags of Recvfrom.
const (
	SOL_SOCKET   = 0x1
	IPPROTO_IP   = 0x0
	IPPROTO_TCP  = 0x6
	IPPROTO_UDP  = 0x11
	IPPROTO_IPV6 = 0x29

	SO_REUSEADDR = 0x2
	SO_BROADCAST = 0x6
	SO_SNDBUF    = 0x7
	SO_RCVBUF    = 0x8
	SO_KEEPALIVE = 0x9

	TCP_NODELAY   = 0x1
	TCP_KEEPIDLE  = 0x4
	TCP_KEEPINTVL = 0x5
	TCP_KEEPCNT   = 0x6

	MSG_PEEK     = 0x2
	MSG_TRUNC    = 0x20
	MSG_DONTWAIT = 0x40

	SOMAXCONN = 0x80
)

// A Sockaddr is the address of a socket.
type Sockaddr interface{ sockaddr() }

func socketResult(status int) (int, error) {
	if status < 0 {
		return -1, Errno(-status)
	}
	return status, nil
}

// Recvfrom reads from the stream socket of a RawConn, which never waits and names no sender.
func Recvfrom(fd int, p []byte, flags int) (n int, from Sockaddr, err error) {
	switch {
	case !rawsocket.Owns(fd):
		return -1, nil, ENOTSOCK
	case flags&^(MSG_PEEK|MSG_DONTWAIT) != 0:
		return -1, nil, EOPNOTSUPP
	}
	n, err = socketResult(rawsocket.Lent.ReadSocket(fd, p, flags&MSG_PEEK != 0))
	return n, nil, err
}

// SetsockoptInt sets an option on the socket of a RawConn. One that the host does not have gives ENOPROTOOPT.
func SetsockoptInt(fd, level, opt int, value int) (err error) {
	if !rawsocket.Owns(fd) {
		return ENOTSOCK
	}
	_, err = socketResult(rawsocket.Lent.SetSocketOption(fd, level, opt, value))
	return err
}
