// Package syscall offers the part of Linux's system interface that portable programs use.
package syscall

import (
	"errors"
	"internal/oserror"
	"strconv"
)

// An Errno is a Linux error number.
type Errno uintptr

// Error returns Linux's text for e.
func (e Errno) Error() string {
	if e < Errno(len(errnoTexts)) && errnoTexts[e] != "" {
		return errnoTexts[e]
	}
	return "errno " + strconv.Itoa(int(e))
}

// Is matches e with the portable errors of io/fs and errors.
func (e Errno) Is(target error) bool {
	switch e {
	case EACCES, EPERM:
		return target == oserror.ErrPermission
	case EEXIST, ENOTEMPTY:
		return target == oserror.ErrExist
	case ENOENT:
		return target == oserror.ErrNotExist
	case ENOSYS, ENOTSUP:
		return target == errors.ErrUnsupported
	}
	return false
}

// Temporary reports whether trying again may succeed.
func (e Errno) Temporary() bool { return e.Timeout() || e == EINTR || e == EMFILE || e == ENFILE }

// Timeout reports whether e says that time ran out.
func (e Errno) Timeout() bool { return e == ETIMEDOUT || e == EAGAIN }

// failure turns the kernel's error number into an error.
func failure(errno int) error {
	if errno == 0 {
		return nil
	}
	if errno < 0 {
		return EAGAIN
	}
	return Errno(errno)
}

// A Signal is the number of a Linux signal.
type Signal int

// Signal marks s as an os.Signal.
func (s Signal) Signal() {}

// String returns Linux's description of s.
func (s Signal) String() string {
	if s > 0 && s < Signal(len(signalTexts)) {
		return signalTexts[s]
	}
	return "signal " + strconv.Itoa(int(s))
}
