// Package children starts other programs, for os/exec.
package children

import (
	"internal/kernel"
	"io"
	"syscall"
)

// What a child's standard stream may be, besides this program's descriptor 0, 1 or 2.
const (
	Null = -1
	Pipe = -2
	// Output makes standard error the same as standard output.
	Output = -3
)

// Start starts a program, and registers it with the kernel for os.FindProcess.
func Start(path string, args, env []string, dir string, streams [3]int) (pid int, err error) {
	pid, errno := start(path, args, env, dir, streams[0], streams[1], streams[2])
	if errno != 0 {
		return 0, syscall.Errno(errno)
	}
	kernel.Children[pid] = child(pid)
	return pid, nil
}

type child int

func (c child) Signal(number int)            { signal(int(c), number) }
func (c child) AwaitEnd() (code, signal int) { return awaitEnd(int(c)) }

// A Stream is this side of a child's pipe.
type Stream struct {
	Pid, FD int
	unread  []byte
}

func (s *Stream) Read(b []byte) (int, error) {
	if len(s.unread) == 0 {
		if s.unread = read(s.Pid, s.FD); len(s.unread) == 0 {
			return 0, io.EOF
		}
	}
	n := copy(b, s.unread)
	s.unread = s.unread[n:]
	return n, nil
}

func (s *Stream) Write(b []byte) (int, error) {
	if !write(s.Pid, s.FD, b) {
		return 0, syscall.EPIPE
	}
	return len(b), nil
}

// Close ends a Read that waits.
func (s *Stream) Close() error {
	closePipe(s.Pid, s.FD)
	return nil
}

//goferry:blocks
func start(path string, args, env []string, dir string, stdin, stdout, stderr int) (pid, errno int)

//goferry:blocks
func awaitEnd(pid int) (code, signal int)

//goferry:blocks
func read(pid, fd int) []byte

//goferry:blocks
func write(pid, fd int, b []byte) (ok bool)

func signal(pid, number int)
func closePipe(pid, fd int)
