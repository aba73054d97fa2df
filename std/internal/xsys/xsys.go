// Package xsys has what golang.org/x/sys/unix needs beyond package syscall. The loader puts calls of it in the place of
// that package's system calls.
package xsys

import (
	"internal/kernel"
	"syscall"
)

const (
	noFollow        = 0x100
	removeDirectory = 0x200
)

func terminalSize(fd int) (columns, rows int, ok bool)

// Terminal returns the size of the terminal behind a standard stream.
func Terminal(fd int) (columns, rows int, err error) {
	var status syscall.Stat_t
	if err := syscall.Fstat(fd, &status); err != nil {
		return 0, 0, err
	}
	if status.Mode&syscall.S_IFMT != syscall.S_IFCHR {
		return 0, 0, syscall.ENOTTY
	}
	if fd > 2 && kernel.PathOf(fd) != "" {
		// The host cannot be asked about a device that the program opened.
		return 0, 0, syscall.ENOSYS
	}
	if columns, rows, ok := terminalSize(fd); ok && fd <= 2 {
		return columns, rows, nil
	}
	return 0, 0, syscall.ENOTTY
}

// At calls do with a path that is relative to an open directory.
func At(directory int, path string, do func(path string) error) error {
	path, errno := kernel.Beneath(directory, path)
	if errno != 0 {
		return syscall.Errno(errno)
	}
	return do(path)
}

// Open is openat.
func Open(directory int, path string, flags int, mode uint32) (fd int, err error) {
	fd = -1
	err = At(directory, path, func(path string) (err error) {
		fd, err = syscall.Open(path, flags, mode)
		return err
	})
	return fd, err
}

// Stat is fstatat.
func Stat(directory int, path string, status *syscall.Stat_t, flags int) error {
	if flags&^noFollow != 0 {
		return syscall.ENOSYS
	}
	return At(directory, path, func(path string) error {
		if flags == noFollow {
			return syscall.Lstat(path, status)
		}
		return syscall.Stat(path, status)
	})
}

// Unlink is unlinkat.
func Unlink(directory int, path string, flags int) error {
	switch flags {
	case 0:
		return At(directory, path, syscall.Unlink)
	case removeDirectory:
		return At(directory, path, syscall.Rmdir)
	}
	return syscall.EINVAL
}

// Between is renameat or linkat, as do says.
func Between(fromDirectory int, from string, toDirectory int, to string, do func(from, to string) error) error {
	return At(fromDirectory, from, func(from string) error {
		return At(toDirectory, to, func(to string) error { return do(from, to) })
	})
}

// Readlink is readlinkat.
func Readlink(directory int, path string, buffer []byte) (n int, err error) {
	n = -1
	err = At(directory, path, func(path string) (err error) {
		n, err = syscall.Readlink(path, buffer)
		return err
	})
	return n, err
}

// Chown is fchownat.
func Chown(directory int, path string, uid, gid, flags int) error {
	return At(directory, path, func(path string) error {
		if flags&noFollow != 0 {
			return syscall.Lchown(path, uid, gid)
		}
		return syscall.Chown(path, uid, gid)
	})
}
