package hostnet

import (
	"internal/rawsocket"
	"syscall"
)

// Descriptor returns the number by which package syscall knows the socket. The zero Handle stands for a socket that
// is not open yet.
func (h Handle) Descriptor() uintptr {
	rawsocket.Lent = calls{}
	return uintptr(rawsocket.First + h)
}

// AwaitChange waits until reading, or writing, is worth another try.
func (h Handle) AwaitChange(writes bool) error { return failure(awaitChange(h, writes)) }

// Check returns ErrClosed after Close.
func (h Handle) Check() error { return failure(setDeadline(h, false, false, false, 0)) }

type calls struct{}

func forSyscall(status int) int {
	if status == closed {
		return -int(syscall.EBADF)
	}
	return status
}

func (calls) ReadSocket(fd int, b []byte, peek bool) int {
	return forSyscall(readNow(Handle(fd-rawsocket.First), b, peek))
}

func (calls) WriteSocket(fd int, b []byte) int {
	return forSyscall(writeNow(Handle(fd-rawsocket.First), b))
}

func (calls) SetSocketOption(fd, level, name, value int) int {
	var option Option
	switch [2]int{level, name} {
	case [2]int{syscall.IPPROTO_TCP, syscall.TCP_NODELAY}:
		option = NoDelay
	case [2]int{syscall.SOL_SOCKET, syscall.SO_KEEPALIVE}:
		if option = KeepAlive; value != 0 {
			value = 7200
		}
	case [2]int{syscall.SOL_SOCKET, syscall.SO_RCVBUF}:
		option = ReadBuffer
	case [2]int{syscall.SOL_SOCKET, syscall.SO_SNDBUF}:
		option = WriteBuffer
	}
	if option == "" || fd == rawsocket.First {
		return -int(syscall.ENOPROTOOPT)
	}
	return forSyscall(configure(Handle(fd-rawsocket.First), option, value))
}

func readNow(h Handle, b []byte, peek bool) (status int)
func writeNow(h Handle, b []byte) (status int)

//goferry:blocks
func awaitChange(h Handle, writes bool) (status int)
