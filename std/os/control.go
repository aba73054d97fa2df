package os

import (
	"internal/kernel"
	"syscall"
	"time"
)

// Sync commits the file to storage.
func (f *File) Sync() error {
	if err := f.check("sync"); err != nil {
		return err
	}
	return f.failure("sync", kernel.Fsync(f.fd))
}

// Truncate sets the file's size, leaving its offset alone.
func (f *File) Truncate(size int64) error {
	if err := f.check("truncate"); err != nil {
		return err
	}
	return f.failure("truncate", kernel.Ftruncate(f.fd, size))
}

// Chmod sets the file's permissions.
func (f *File) Chmod(mode FileMode) error {
	if err := f.check("chmod"); err != nil {
		return err
	}
	return f.failure("chmod", kernel.Fchmod(f.fd, linuxMode(mode)))
}

// Chown sets the file's owner.
func (f *File) Chown(uid, gid int) error {
	if err := f.check("chown"); err != nil {
		return err
	}
	return f.failure("chown", kernel.Fchown(f.fd, uid, gid))
}

// Chdir makes the file, a directory, the working one.
func (f *File) Chdir() error {
	if err := f.check("chdir"); err != nil {
		return err
	}
	return pathError("chdir", f.name, syscall.Fchdir(f.fd))
}

// SetDeadline limits reading and writing. Only pipes have deadlines.
func (f *File) SetDeadline(t time.Time) error { return f.setDeadline(t, true, true) }

// SetReadDeadline limits reading.
func (f *File) SetReadDeadline(t time.Time) error { return f.setDeadline(t, true, false) }

// SetWriteDeadline limits writing.
func (f *File) SetWriteDeadline(t time.Time) error { return f.setDeadline(t, false, true) }

func (f *File) setDeadline(t time.Time, read, write bool) error {
	switch {
	case f == nil:
		return ErrInvalid
	case f.fd < 0:
		return errUseOfClosed
	case !kernel.SetDeadline(f.fd, t, read, write):
		return ErrNoDeadline
	}
	return nil
}

// SyscallConn gives access to the file's descriptor.
func (f *File) SyscallConn() (syscall.RawConn, error) {
	if f == nil {
		return nil, ErrInvalid
	}
	return rawFile{f}, nil
}

type rawFile struct{ file *File }

func (r rawFile) Control(f func(fd uintptr)) error {
	return r.Read(func(fd uintptr) bool { f(fd); return true })
}

func (r rawFile) Write(f func(fd uintptr) bool) error { return r.Read(f) }

// Read calls f until it is done: a descriptor is always ready, because its operations wait by themselves.
func (r rawFile) Read(f func(fd uintptr) bool) error {
	for r.file.fd >= 0 {
		if f(r.file.Fd()) {
			return nil
		}
	}
	return errUseOfClosed
}
