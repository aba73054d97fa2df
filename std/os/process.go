package os

import (
	"internal/kernel"
	"path"
	"syscall"
)

// Args holds the command line, the program's name first.
var Args = kernel.Args()

// Exit ends the program at once; deferred calls do not run.
func Exit(code int) {
	if code == 0 && kernel.Testing {
		panic("unexpected call to os.Exit(0) during test")
	}
	kernel.Exit(code)
}

// Executable returns the absolute path of the program that was started.
func Executable() (string, error) {
	name := kernel.Args()[0]
	if path.IsAbs(name) {
		return name, nil
	}
	return path.Join(kernel.Getwd(), name), nil
}

// Hostname returns the name of the machine.
func Hostname() (name string, err error) { return kernel.Hostname(), nil }

// Getpagesize returns the size of a page of memory.
func Getpagesize() int { return syscall.Getpagesize() }

// Getpid returns the number of this process.
func Getpid() int { return syscall.Getpid() }

// Getppid returns the number of the parent process.
func Getppid() int { return syscall.Getppid() }

// Getuid returns the number of the user.
func Getuid() int { return syscall.Getuid() }

// Geteuid returns the number of the effective user.
func Geteuid() int { return syscall.Geteuid() }

// Getgid returns the number of the user's group.
func Getgid() int { return syscall.Getgid() }

// Getegid returns the number of the effective group.
func Getegid() int { return syscall.Getegid() }

// Getgroups returns the numbers of the user's supplementary groups.
func Getgroups() ([]int, error) { return syscall.Getgroups() }

// A Signal is a signal of the operating system: a syscall.Signal.
type Signal interface {
	String() string
	Signal()
}

// The signals that every system has.
var (
	Interrupt Signal = syscall.SIGINT
	Kill      Signal = syscall.SIGKILL
)
