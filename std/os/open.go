package os

import (
	"errors"
	"internal/kernel"
	"io"
	"strconv"
	"strings"
	"syscall"
)

// Flags of OpenFile.
const (
	O_RDONLY int = syscall.O_RDONLY
	O_WRONLY int = syscall.O_WRONLY
	O_RDWR   int = syscall.O_RDWR
	O_APPEND int = syscall.O_APPEND
	O_CREATE int = syscall.O_CREAT
	O_EXCL   int = syscall.O_EXCL
	O_SYNC   int = syscall.O_SYNC
	O_TRUNC  int = syscall.O_TRUNC
)

// The older names of io.SeekStart, io.SeekCurrent and io.SeekEnd.
const (
	SEEK_SET int = 0
	SEEK_CUR int = 1
	SEEK_END int = 2
)

// DevNull names the device that is empty and discards what it is given.
const DevNull = "/dev/null"

// Open opens a file for reading.
func Open(name string) (*File, error) { return OpenFile(name, O_RDONLY, 0) }

// Create creates or empties a file, and opens it for reading and writing.
func Create(name string) (*File, error) { return OpenFile(name, O_RDWR|O_CREATE|O_TRUNC, 0o666) }

// OpenFile opens a file with the given flags; perm applies if it is created.
func OpenFile(name string, flag int, perm FileMode) (*File, error) {
	fd, err := syscall.Open(name, flag, linuxMode(perm))
	if err != nil {
		return nil, pathError("open", name, err)
	}
	return &File{name: name, fd: fd, source: stored{}, sink: stored{}, appends: flag&O_APPEND != 0}, nil
}

// ReadFile returns the contents of a file.
func ReadFile(name string) ([]byte, error) {
	f, err := Open(name)
	if err != nil {
		return nil, err
	}
	return f.drain()
}

// drain reads a file from OpenFile to its end, and closes it. It avoids Read, which may block in some programs.
func (f *File) drain() ([]byte, error) {
	defer f.Close()
	var status kernel.Status
	kernel.Fstat(f.fd, &status)
	data := make([]byte, 0, max(status.Size+1, 512))
	for {
		n, errno := kernel.ReadOpened(f.fd, data[len(data):cap(data)])
		if n == 0 {
			return data, f.failure("read", errno)
		}
		if data = data[:len(data)+n]; len(data) == cap(data) {
			data = append(data, 0)[:len(data)]
		}
	}
}

// WriteFile replaces the contents of a file; perm applies if it is created.
func WriteFile(name string, data []byte, perm FileMode) error {
	f, err := OpenFile(name, O_WRONLY|O_CREATE|O_TRUNC, perm)
	if err != nil {
		return err
	}
	_, err = stored{}.writeTo(f, data)
	return closeAfter(f, err)
}

// closeAfter closes f, and returns the first error.
func closeAfter(f io.Closer, err error) error {
	if closeErr := f.Close(); err == nil {
		return closeErr
	}
	return err
}

// TempDir returns the directory for temporary files.
func TempDir() string {
	if dir := Getenv("TMPDIR"); dir != "" {
		return dir
	}
	return "/tmp"
}

// CreateTemp creates and opens a new file in dir. A random string replaces the last "*" of pattern, or follows it.
func CreateTemp(dir, pattern string) (f *File, err error) {
	err = createUnique("createtemp", dir, pattern, func(name string) (err error) {
		f, err = OpenFile(name, O_RDWR|O_CREATE|O_EXCL, 0o600)
		return err
	})
	return f, err
}

// MkdirTemp creates a new directory in dir, named as CreateTemp names a file.
func MkdirTemp(dir, pattern string) (string, error) {
	var made string
	err := createUnique("mkdirtemp", dir, pattern, func(name string) error {
		made = name
		return Mkdir(name, 0o700)
	})
	if IsNotExist(err) {
		if _, statErr := Stat(orTempDir(dir)); IsNotExist(statErr) {
			err = statErr
		}
	}
	if err != nil {
		return "", err
	}
	return made, nil
}

func orTempDir(dir string) string {
	if dir == "" {
		return TempDir()
	}
	return dir
}

func createUnique(op, dir, pattern string, create func(name string) error) error {
	if strings.Contains(pattern, "/") {
		return pathError(op, pattern, errors.New("pattern contains path separator"))
	}
	before, after := pattern, ""
	if star := strings.LastIndexByte(pattern, '*'); star >= 0 {
		before, after = pattern[:star], pattern[star+1:]
	}
	before = within(orTempDir(dir), before)
	for range 10000 {
		if err := create(before + strconv.Itoa(int(kernel.Random())) + after); !IsExist(err) {
			return err
		}
	}
	return pathError(op, before+"*"+after, ErrExist)
}

// within joins two paths without cleaning them.
func within(dir, name string) string {
	if strings.HasSuffix(dir, "/") {
		return dir + name
	}
	return dir + "/" + name
}
