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
func Geteuid() (euid int) {
	euid, _ = kernel.Effective()
	return euid
}

// Getegid returns the number of the effective group.
func Getegid() (egid int) {
	_, egid = kernel.Effective()
	return egid
}

// Getgroups returns the numbers of the supplementary groups.
func Getgroups() (gids []int, err error) { return append(gids, kernel.Groups()...), nil }

// Getpgid returns the group of a process, or of this one for 0.
func Getpgid(pid int) (pgid int, err error) { return count(kernel.ProcessGroup(pid)) }

// Getpgrp returns the group of this process.
func Getpgrp() (pid int) {
	pid, _ = Getpgid(0)
	return pid
}

// Kill sends a signal to a process, or to a group if pid is below 1.
func Kill(pid int, sig Signal) (err error) {
	if sig < 0 || sig > 64 {
		return EINVAL
	}
	return failure(kernel.Kill(pid, int(sig)))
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

// Utsname describes a kernel.
type Utsname struct {
	Sysname, Nodename, Release, Version, Machine, Domainname [65]int8
}

// Uname always fails with ENOSYS, since a program here runs on no kernel of its own.
func Uname(buf *Utsname) error { return ENOSYS }
