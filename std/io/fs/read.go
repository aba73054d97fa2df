package fs

import (
	"errors"
	"io"
	"slices"
	"strings"
)

// A ReadFileFS has its own way to read a whole file.
type ReadFileFS interface {
	FS
	ReadFile(name string) ([]byte, error)
}

// ReadFile returns the contents of a file.
func ReadFile(fsys FS, name string) ([]byte, error) {
	if direct, ok := fsys.(ReadFileFS); ok {
		return direct.ReadFile(name)
	}
	f, err := fsys.Open(name)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return io.ReadAll(f)
}

// A ReadDirFS has its own way to list a directory.
type ReadDirFS interface {
	FS
	ReadDir(name string) ([]DirEntry, error)
}

// ReadDir returns the entries of a directory, sorted by name.
func ReadDir(fsys FS, name string) ([]DirEntry, error) {
	if direct, ok := fsys.(ReadDirFS); ok {
		return direct.ReadDir(name)
	}
	f, err := fsys.Open(name)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	if dir, ok := f.(ReadDirFile); ok {
		entries, err := dir.ReadDir(-1)
		slices.SortFunc(entries, func(a, b DirEntry) int { return strings.Compare(a.Name(), b.Name()) })
		return entries, err
	}
	return nil, &PathError{"readdir", name, errors.New("not implemented")}
}

// A StatFS has its own way to describe a file.
type StatFS interface {
	FS
	Stat(name string) (FileInfo, error)
}

// Stat describes a file, following links.
func Stat(fsys FS, name string) (FileInfo, error) {
	if direct, ok := fsys.(StatFS); ok {
		return direct.Stat(name)
	}
	f, err := fsys.Open(name)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return f.Stat()
}

// A ReadLinkFS has symbolic links.
type ReadLinkFS interface {
	FS
	ReadLink(name string) (string, error)
	Lstat(name string) (FileInfo, error)
}

// ReadLink returns the target of a symbolic link.
func ReadLink(fsys FS, name string) (string, error) {
	if linked, ok := fsys.(ReadLinkFS); ok {
		return linked.ReadLink(name)
	}
	return "", &PathError{"readlink", name, ErrInvalid}
}

// Lstat describes a file, or a link itself.
func Lstat(fsys FS, name string) (FileInfo, error) {
	if linked, ok := fsys.(ReadLinkFS); ok {
		return linked.Lstat(name)
	}
	return Stat(fsys, name)
}

// FileInfoToDirEntry returns the entry for a described file, or nil for nil.
func FileInfoToDirEntry(info FileInfo) DirEntry {
	if info == nil {
		return nil
	}
	return describedEntry{info}
}

type describedEntry struct{ info FileInfo }

func (e describedEntry) Name() string            { return e.info.Name() }
func (e describedEntry) IsDir() bool             { return e.info.IsDir() }
func (e describedEntry) Type() FileMode          { return e.info.Mode().Type() }
func (e describedEntry) Info() (FileInfo, error) { return e.info, nil }
func (e describedEntry) String() string          { return FormatDirEntry(e) }
