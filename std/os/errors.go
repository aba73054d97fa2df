package os

import (
	"errors"
	"internal/oserror"
	"io/fs"
	"syscall"
)

// Portable errors, to be tested with errors.Is.
var (
	ErrInvalid          = fs.ErrInvalid
	ErrPermission       = fs.ErrPermission
	ErrExist            = fs.ErrExist
	ErrNotExist         = fs.ErrNotExist
	ErrClosed           = fs.ErrClosed
	ErrDeadlineExceeded = oserror.ErrDeadlineExceeded
	ErrNoDeadline       = errors.New("file type does not support deadline")
	ErrProcessDone      = errors.New("os: process already finished")
	ErrNoHandle         = errors.New("os: process handle unavailable")
)

var (
	errNegativeOffset = errors.New("negative offset")
	errAppending      = errors.New("os: invalid use of WriteAt on file opened with O_APPEND")
	errUseOfClosed    = errors.New("use of closed file")
)

// A PathError is the failure of an operation on one path.
type PathError = fs.PathError

// pathError wraps err, unless it is nil.
func pathError(op, path string, err error) error {
	if err == nil {
		return nil
	}
	return &PathError{Op: op, Path: path, Err: err}
}

// A LinkError is the failure of an operation on two paths.
type LinkError struct {
	Op  string
	Old string
	New string
	Err error
}

// linkError wraps err, unless it is nil.
func linkError(op, oldname, newname string, err error) error {
	if err == nil {
		return nil
	}
	return &LinkError{op, oldname, newname, err}
}

// Error names the operation, both paths and the cause.
func (e *LinkError) Error() string { return e.Op + " " + e.Old + " " + e.New + ": " + e.Err.Error() }

// Unwrap returns the cause.
func (e *LinkError) Unwrap() error { return e.Err }

// A SyscallError is the failure of a named system call.
type SyscallError struct {
	Syscall string
	Err     error
}

// NewSyscallError wraps err, unless it is nil.
func NewSyscallError(syscall string, err error) error {
	if err == nil {
		return nil
	}
	return &SyscallError{syscall, err}
}

// Error names the call and the cause.
func (e *SyscallError) Error() string { return e.Syscall + ": " + e.Err.Error() }

// Unwrap returns the cause.
func (e *SyscallError) Unwrap() error { return e.Err }

// Timeout reports whether the cause is a timeout.
func (e *SyscallError) Timeout() bool { return oserror.IsTimeout(e.Err) }

// cause removes one wrapper of this package's. The predicates below predate errors.Is, and look no deeper.
func cause(err error) error {
	switch e := err.(type) {
	case *PathError:
		return e.Err
	case *LinkError:
		return e.Err
	case *SyscallError:
		return e.Err
	}
	return err
}

func causedBy(err, target error) bool {
	if errno, ok := cause(err).(syscall.Errno); ok {
		return errno.Is(target)
	}
	return cause(err) == target
}

// IsExist reports whether err says that a file already exists.
func IsExist(err error) bool { return causedBy(err, ErrExist) }

// IsNotExist reports whether err says that a file does not exist.
func IsNotExist(err error) bool { return causedBy(err, ErrNotExist) }

// IsPermission reports whether err says that permission is denied.
func IsPermission(err error) bool { return causedBy(err, ErrPermission) }

// IsTimeout reports whether err says that time ran out.
func IsTimeout(err error) bool { return oserror.IsTimeout(cause(err)) }
