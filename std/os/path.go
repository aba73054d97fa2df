package os

import (
	"internal/kernel"
	"strings"
	"syscall"
	"time"
)

// The separators of a path, and of a list of paths.
const (
	PathSeparator     = '/'
	PathListSeparator = ':'
)

// IsPathSeparator reports whether c is a slash.
func IsPathSeparator(c uint8) bool { return c == PathSeparator }

// Getwd returns the working directory, spelt as $PWD spells it if that is the same place.
func Getwd() (dir string, err error) {
	if pwd := Getenv("PWD"); strings.HasPrefix(pwd, "/") {
		if resolved, _ := kernel.Realpath(pwd); resolved == kernel.Getwd() {
			return pwd, nil
		}
	}
	return syscall.Getwd()
}

// Chdir sets the working directory.
func Chdir(dir string) error { return pathError("chdir", dir, syscall.Chdir(dir)) }

// Chmod sets a file's permissions.
func Chmod(name string, mode FileMode) error {
	return pathError("chmod", name, syscall.Chmod(name, linuxMode(mode)))
}

// Chown sets a file's owner; -1 leaves a number as it is.
func Chown(name string, uid, gid int) error {
	return pathError("chown", name, syscall.Chown(name, uid, gid))
}

// Lchown is Chown for a link itself.
func Lchown(name string, uid, gid int) error {
	return pathError("lchown", name, syscall.Lchown(name, uid, gid))
}

// Chtimes sets a file's access and modification times, to the microsecond; a zero time leaves one as it is.
func Chtimes(name string, atime time.Time, mtime time.Time) error {
	var status syscall.Stat_t
	if err := syscall.Stat(name, &status); err != nil {
		return pathError("chtimes", name, err)
	}
	times := []syscall.Timespec{status.Atim, status.Mtim}
	for i, t := range []time.Time{atime, mtime} {
		if !t.IsZero() {
			times[i] = syscall.NsecToTimespec(t.UnixNano())
		}
	}
	return pathError("chtimes", name, syscall.UtimesNano(name, times))
}

// Truncate sets a file's size.
func Truncate(name string, size int64) error {
	return pathError("truncate", name, syscall.Truncate(name, size))
}

// Rename moves a file, replacing anything but a directory at newpath.
func Rename(oldpath, newpath string) error {
	if isDirectory(newpath) {
		if _, err := Lstat(oldpath); err != nil {
			return linkError("rename", oldpath, newpath, cause(err))
		}
		return linkError("rename", oldpath, newpath, syscall.EEXIST)
	}
	return linkError("rename", oldpath, newpath, syscall.Rename(oldpath, newpath))
}

// Link gives the file oldname a second name.
func Link(oldname, newname string) error {
	return linkError("link", oldname, newname, syscall.Link(oldname, newname))
}

// Symlink makes newname point to the path oldname.
func Symlink(oldname, newname string) error {
	return linkError("symlink", oldname, newname, syscall.Symlink(oldname, newname))
}

// Readlink returns the target of a symbolic link.
func Readlink(name string) (string, error) {
	target, errno := kernel.Readlink(name)
	if errno != 0 {
		return "", pathError("readlink", name, syscall.Errno(errno))
	}
	return target, nil
}
