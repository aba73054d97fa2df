// Package fs defines read-only file systems, and what can be done with any of them.
package fs

import (
	"internal/oserror"
	"strings"
	"time"
	"unicode/utf8"
)

// An FS is a tree of files, named by paths that satisfy ValidPath.
type FS interface {
	Open(name string) (File, error)
}

// A File is an open file of an FS.
type File interface {
	Stat() (FileInfo, error)
	Read([]byte) (int, error)
	Close() error
}

// A ReadDirFile is an open directory.
type ReadDirFile interface {
	File
	ReadDir(n int) ([]DirEntry, error)
}

// A DirEntry is a name in a directory.
type DirEntry interface {
	Name() string
	IsDir() bool
	Type() FileMode
	Info() (FileInfo, error)
}

// A FileInfo describes a file.
type FileInfo interface {
	Name() string
	Size() int64
	Mode() FileMode
	ModTime() time.Time
	IsDir() bool
	Sys() any
}

// ValidPath reports whether name is ".", or UTF-8 elements between single slashes, none of them "." or "..".
func ValidPath(name string) bool {
	if name == "." {
		return true
	}
	enclosed := "/" + name + "/"
	return utf8.ValidString(name) &&
		!strings.Contains(enclosed, "//") && !strings.Contains(enclosed, "/./") && !strings.Contains(enclosed, "/../")
}

// Portable errors, to be tested with errors.Is.
var (
	ErrInvalid    = oserror.ErrInvalid
	ErrPermission = oserror.ErrPermission
	ErrExist      = oserror.ErrExist
	ErrNotExist   = oserror.ErrNotExist
	ErrClosed     = oserror.ErrClosed
)

// A PathError is the failure of an operation on a path.
type PathError struct {
	Op   string
	Path string
	Err  error
}

// Error names the operation, the path and the cause.
func (e *PathError) Error() string { return e.Op + " " + e.Path + ": " + e.Err.Error() }

// Unwrap returns the cause.
func (e *PathError) Unwrap() error { return e.Err }

// Timeout reports whether the cause is a timeout.
func (e *PathError) Timeout() bool { return oserror.IsTimeout(e.Err) }
