// Package embed gives access to the files that a //go:embed directive names.
package embed

import (
	"errors"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"
	"time"
)

// An FS is a read-only tree of embedded files. Its zero value is empty.
type FS struct {
	tree *tree
}

type tree struct{ byPath map[string]*entry }

// An entry is both the fs.FileInfo and the fs.DirEntry of a file or directory.
type entry struct {
	path     string
	isDir    bool
	contents string
	children []fs.DirEntry
}

// newFS makes the value of an embedding variable. The compiler calls it.
func newFS(namesAndContents ...string) FS {
	t := &tree{map[string]*entry{".": {path: ".", isDir: true}}}
	for i := 0; i < len(namesAndContents); i += 2 {
		t.add(&entry{path: namesAndContents[i], contents: namesAndContents[i+1]})
	}
	for _, e := range t.byPath {
		slices.SortFunc(e.children, func(a, b fs.DirEntry) int { return strings.Compare(a.Name(), b.Name()) })
	}
	return FS{t}
}

func (t *tree) add(e *entry) {
	dir := path.Dir(e.path)
	if t.byPath[dir] == nil {
		t.add(&entry{path: dir, isDir: true})
	}
	t.byPath[e.path] = e
	t.byPath[dir].children = append(t.byPath[dir].children, e)
}

func (e *entry) Name() string               { return path.Base(e.path) }
func (e *entry) Size() int64                { return int64(len(e.contents)) }
func (e *entry) ModTime() time.Time         { return time.Time{} }
func (e *entry) IsDir() bool                { return e.isDir }
func (e *entry) Sys() any                   { return nil }
func (e *entry) Type() fs.FileMode          { return e.Mode().Type() }
func (e *entry) Info() (fs.FileInfo, error) { return e, nil }
func (e *entry) String() string             { return fs.FormatFileInfo(e) }

func (e *entry) Mode() fs.FileMode {
	if e.isDir {
		return fs.ModeDir | 0o555
	}
	return 0o444
}

func (e *entry) failure(op string, err error) error {
	return &fs.PathError{Op: op, Path: e.path, Err: err}
}

var errIsDirectory = errors.New("is a directory")

func (f FS) find(name string) (*entry, error) {
	if f.tree == nil {
		f = newFS()
	}
	if e := f.tree.byPath[name]; e != nil {
		return e, nil
	}
	return nil, &fs.PathError{Op: "open", Path: name, Err: fs.ErrNotExist}
}

// Open opens a file, which is also an io.Seeker and an io.ReaderAt, or a directory.
func (f FS) Open(name string) (fs.File, error) {
	e, err := f.find(name)
	if err != nil {
		return nil, err
	}
	if e.isDir {
		return &directoryReader{e, e.children}, nil
	}
	return &fileReader{e, 0}, nil
}

// ReadFile returns the contents of a file.
func (f FS) ReadFile(name string) ([]byte, error) {
	e, err := f.find(name)
	if err != nil {
		return nil, err
	}
	if e.isDir {
		return nil, e.failure("read", errIsDirectory)
	}
	return []byte(e.contents), nil
}

// ReadDir returns the entries of a directory, sorted by name.
func (f FS) ReadDir(name string) ([]fs.DirEntry, error) {
	e, err := f.find(name)
	if err != nil {
		return nil, err
	}
	if !e.isDir {
		return nil, e.failure("read", errors.New("not a directory"))
	}
	return append([]fs.DirEntry{}, e.children...), nil
}

type fileReader struct {
	file   *entry
	offset int64
}

func (r *fileReader) Stat() (fs.FileInfo, error) { return r.file, nil }
func (r *fileReader) Close() error               { return nil }

func (r *fileReader) Read(b []byte) (int, error) {
	if r.offset == r.file.Size() {
		return 0, io.EOF
	}
	n := copy(b, r.file.contents[r.offset:])
	r.offset += int64(n)
	return n, nil
}

func (r *fileReader) ReadAt(b []byte, offset int64) (int, error) {
	if offset < 0 || offset > r.file.Size() {
		return 0, r.file.failure("read", fs.ErrInvalid)
	}
	return strings.NewReader(r.file.contents).ReadAt(b, offset)
}

func (r *fileReader) Seek(offset int64, whence int) (int64, error) {
	if whence == io.SeekCurrent {
		offset += r.offset
	} else if whence == io.SeekEnd {
		offset += r.file.Size()
	}
	if offset < 0 || offset > r.file.Size() {
		return 0, r.file.failure("seek", fs.ErrInvalid)
	}
	r.offset = offset
	return offset, nil
}

type directoryReader struct {
	dir      *entry
	unlisted []fs.DirEntry
}

func (r *directoryReader) Stat() (fs.FileInfo, error) { return r.dir, nil }
func (r *directoryReader) Close() error               { return nil }
func (r *directoryReader) Read([]byte) (int, error)   { return 0, r.dir.failure("read", errIsDirectory) }

func (r *directoryReader) ReadDir(n int) ([]fs.DirEntry, error) {
	if n > 0 && len(r.unlisted) == 0 {
		return nil, io.EOF
	}
	if n <= 0 || n > len(r.unlisted) {
		n = len(r.unlisted)
	}
	listed := slices.Clone(r.unlisted[:n])
	r.unlisted = r.unlisted[n:]
	return listed, nil
}
