package syscall

import (
	"internal/kernel"
	"strings"
)

// Getenv looks up an environment variable.
func Getenv(key string) (value string, found bool) { return kernel.Getenv(key) }

// Setenv sets an environment variable.
func Setenv(key, value string) error {
	if key == "" || strings.Contains(key, "=") || strings.Contains(key+value, "\x00") {
		return EINVAL
	}
	kernel.Setenv(key, value)
	return nil
}

// Unsetenv removes an environment variable.
func Unsetenv(key string) error {
	kernel.Unsetenv(key)
	return nil
}

// Clearenv empties the environment.
func Clearenv() { kernel.Clearenv() }

// Environ lists the environment as key=value.
func Environ() []string { return kernel.Environ() }

// Exit ends the program at once.
func Exit(code int) { kernel.Exit(code) }

// Getpagesize returns the size of a page of memory.
func Getpagesize() int { return 4096 }

// Getpid returns the number of this process.
func Getpid() (pid int) {
	pid, _, _, _ = kernel.Identity()
	return pid
}

// Getppid returns the number of the parent process.
func Getppid() (ppid int) {
	_, ppid, _, _ = kernel.Identity()
	return ppid
}

// Getuid returns the number of the user.
func Getuid() (uid int) {
	_, _, uid, _ = kernel.Identity()
	return uid
}

// Getgid returns the number of the user's group.
func Getgid() (gid int) {
	_, _, _, gid = kernel.Identity()
	return gid
}

// Geteuid returns the number of the effective user.
func Geteuid() (euid int) { return Getuid() }

// Getegid returns the number of the effective group.
func Getegid() (egid int) { return Getgid() }

// Kill sends a signal. A program may signal only itself and its children.
func Kill(pid int, sig Signal) (err error) {
	if sig < 0 || sig > 64 {
		return EINVAL
	}
	if child := kernel.Children[pid]; child != nil {
		child.Signal(int(sig))
		return nil
	}
	if pid != Getpid() {
		return EPERM
	}
	kernel.Raise(int(sig))
	return nil
}

// A WaitStatus says how a process ended.
type WaitStatus uint32

// Exited reports whether the process ended by itself.
func (w WaitStatus) Exited() bool { return w&0x7f == 0 }

// Signaled reports whether a signal ended the process.
func (w WaitStatus) Signaled() bool { return !w.Exited() }

// ExitStatus returns the exit code, or -1.
func (w WaitStatus) ExitStatus() int {
	if w.Signaled() {
		return -1
	}
	return int(w >> 8 & 0xff)
}

// Signal returns the signal that ended the process, or -1.
func (w WaitStatus) Signal() Signal {
	if w.Exited() {
		return -1
	}
	return Signal(w & 0x7f)
}

// ByteSliceFromString returns s with a NUL after it, and refuses an s that holds one.
func ByteSliceFromString(s string) ([]byte, error) {
	if strings.Contains(s, "\x00") {
		return nil, EINVAL
	}
	return []byte(s + "\x00"), nil
}

// A RawConn gives access to the descriptor beneath a file or connection.
type RawConn interface {
	Control(f func(fd uintptr)) error
	Read(f func(fd uintptr) (done bool)) error
	Write(f func(fd uintptr) (done bool)) error
}

// A Conn is a value that has a RawConn.
type Conn interface {
	SyscallConn() (RawConn, error)
}

// SysProcAttr holds a new process's attributes that are particular to Linux.
type SysProcAttr struct{}
