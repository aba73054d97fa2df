// Package os gives a program its arguments, environment, standard streams and files.
package os

import (
	"internal/kernel"
	"io"
	"syscall"
)

// A File is an open file, pipe or standard stream.
type File struct {
	name string
	// fd is -1 once the file is closed.
	fd int
	// Reading and writing go through interfaces so that a program links only the kinds of file that it opens:
	// printing needs no file system, and only a program with standard input or a pipe has a Read that may block.
	// Standard output and standard error have neither.
	source  source
	sink    sink
	appends bool
}

type source interface {
	readFrom(fd int, b []byte) (n, errno int)
}

type sink interface {
	writeTo(f *File, b []byte) (int, error)
}

// stored reads and writes a file that has a name, which never waits.
type stored struct{}

func (stored) readFrom(fd int, b []byte) (n, errno int) { return kernel.ReadOpened(fd, b) }

func (stored) writeTo(f *File, b []byte) (int, error) {
	n, errno := kernel.WriteOpened(f.fd, b)
	return n, f.failure("write", errno)
}

// closed is the sink of a file that has been closed.
type closed struct{}

func (closed) writeTo(f *File, _ []byte) (int, error) { return 0, f.check("write") }

// streamed reads and writes any descriptor.
type streamed struct{}

func (streamed) readFrom(fd int, b []byte) (n, errno int) { return kernel.Read(fd, b) }

func (streamed) writeTo(f *File, b []byte) (int, error) {
	n, errno := kernel.Write(f.fd, b)
	return n, f.failure("write", errno)
}

// The standard streams.
var (
	Stdin  = &File{name: "/dev/stdin", fd: 0, source: streamed{}, sink: streamed{}}
	Stdout = &File{name: "/dev/stdout", fd: 1}
	Stderr = &File{name: "/dev/stderr", fd: 2}
)

// Write writes all of b, or returns an error.
func (f *File) Write(b []byte) (n int, err error) {
	if f != nil && f.sink != nil {
		return f.sink.writeTo(f, b)
	}
	if f == nil || f.fd == 0 {
		return 0, ErrInvalid
	}
	if errno := kernel.WriteStream(f.fd, b); errno != 0 {
		return f.streamFailure(errno)
	}
	return len(b), nil
}

// WriteString is Write for a string.
func (f *File) WriteString(s string) (n int, err error) {
	if f == nil || f.sink != nil || f.fd == 0 {
		return f.Write([]byte(s))
	}
	if errno := kernel.WriteStreamString(f.fd, s); errno != 0 {
		return f.streamFailure(errno)
	}
	return len(s), nil
}

func (f *File) streamFailure(errno int) (n int, err error) {
	return kernel.Written(), &PathError{Op: "write", Path: f.name, Err: syscall.Errno(errno)}
}

// check returns the error of an operation on a nil or closed file.
func (f *File) check(op string) error {
	if f == nil {
		return ErrInvalid
	}
	if f.fd < 0 {
		return f.failure(op, kernel.Closed)
	}
	return nil
}

// failure describes the kernel's error number, if there is one.
func (f *File) failure(op string, errno int) error {
	switch errno {
	case 0:
		return nil
	case kernel.Closed:
		return pathError(op, f.name, ErrClosed)
	case kernel.Expired:
		return pathError(op, f.name, ErrDeadlineExceeded)
	}
	return pathError(op, f.name, syscall.Errno(errno))
}

// Read fills as much of b as it can at once, and gives io.EOF at the end.
func (f *File) Read(b []byte) (n int, err error) {
	if err := f.check("read"); err != nil || len(b) == 0 {
		return 0, err
	}
	if f.source == nil {
		return 0, f.failure("read", int(syscall.EBADF))
	}
	n, errno := f.source.readFrom(f.fd, b)
	if n == 0 && errno == 0 {
		return 0, io.EOF
	}
	return n, f.failure("read", errno)
}

// ReadAt fills b from an offset, or says why it could not.
func (f *File) ReadAt(b []byte, off int64) (n int, err error) {
	if f != nil && off < 0 {
		return 0, pathError("readat", f.name, errNegativeOffset)
	}
	if err := f.check("read"); err != nil {
		return 0, err
	}
	for n < len(b) {
		count, errno := kernel.ReadAt(f.fd, b[n:], off+int64(n))
		if errno != 0 {
			return n, f.failure("read", errno)
		}
		if count == 0 {
			return n, io.EOF
		}
		n += count
	}
	return n, nil
}

// WriteAt writes b at an offset.
func (f *File) WriteAt(b []byte, off int64) (n int, err error) {
	if f != nil && f.appends {
		return 0, errAppending
	}
	if f != nil && off < 0 {
		return 0, pathError("writeat", f.name, errNegativeOffset)
	}
	if err := f.check("write"); err != nil {
		return 0, err
	}
	n, errno := kernel.WriteAt(f.fd, b, off)
	return n, f.failure("write", errno)
}

// plainFile hides ReadFrom and WriteTo from io.Copy.
type plainFile struct{ file *File }

func (p plainFile) Read(b []byte) (int, error)  { return p.file.Read(b) }
func (p plainFile) Write(b []byte) (int, error) { return p.file.Write(b) }

// ReadFrom copies r into the file.
func (f *File) ReadFrom(r io.Reader) (n int64, err error) {
	if f == nil {
		return 0, ErrInvalid
	}
	return io.Copy(plainFile{f}, r)
}

// WriteTo copies the rest of the file to w.
func (f *File) WriteTo(w io.Writer) (n int64, err error) {
	if f == nil {
		return 0, ErrInvalid
	}
	return io.Copy(w, plainFile{f})
}

// Seek sets the offset of the next Read or Write.
func (f *File) Seek(offset int64, whence int) (ret int64, err error) {
	if err := f.check("seek"); err != nil {
		return 0, err
	}
	ret, errno := kernel.Seek(f.fd, offset, whence)
	return ret, f.failure("seek", errno)
}

// Close closes the file, and ends a Read that waits on a pipe.
func (f *File) Close() error {
	if err := f.check("close"); err != nil {
		return err
	}
	errno := kernel.Close(f.fd)
	f.fd, f.sink = -1, closed{}
	return f.failure("close", errno)
}

// Name returns the name by which the file was opened.
func (f *File) Name() string { return f.name }

// Fd returns the file's descriptor, which means something only inside this program.
func (f *File) Fd() uintptr {
	if f == nil {
		return ^uintptr(0)
	}
	return uintptr(f.fd)
}

// NewFile returns a File for a descriptor, or nil for a negative one.
func NewFile(fd uintptr, name string) *File {
	if int(fd) < 0 {
		return nil
	}
	return &File{name: name, fd: int(fd), source: streamed{}, sink: streamed{}}
}

// Pipe returns two files: r reads what is written to w.
func Pipe() (r *File, w *File, err error) {
	reader, writer := kernel.Pipe()
	return NewFile(uintptr(reader), "|0"), NewFile(uintptr(writer), "|1"), nil
}
