package syscall

import "internal/rawsocket"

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

// GetsockoptInt gives ENOPROTOOPT for the socket of a RawConn, since the host tells no option's value.
func GetsockoptInt(fd, level, opt int) (value int, err error) {
	if !rawsocket.Owns(fd) {
		return -1, ENOTSOCK
	}
	return -1, ENOPROTOOPT
}

// SetsockoptInt sets an option on the socket of a RawConn. One that the host does not have gives ENOPROTOOPT.
func SetsockoptInt(fd, level, opt int, value int) (err error) {
	if !rawsocket.Owns(fd) {
		return ENOTSOCK
	}
	_, err = socketResult(rawsocket.Lent.SetSocketOption(fd, level, opt, value))
	return err
}
