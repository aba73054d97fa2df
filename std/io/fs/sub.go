package fs

import (
	"errors"
	"path"
	"strings"
)

// A SubFS has its own way to give a subtree.
type SubFS interface {
	FS
	Sub(dir string) (FS, error)
}

// Sub returns the subtree at dir.
func Sub(fsys FS, dir string) (FS, error) {
	if !ValidPath(dir) {
		return nil, &PathError{"sub", dir, ErrInvalid}
	}
	if dir == "." {
		return fsys, nil
	}
	if direct, ok := fsys.(SubFS); ok {
		return direct.Sub(dir)
	}
	return &subFS{fsys, dir}, nil
}

type subFS struct {
	outer FS
	dir   string
}

// inner gives the subtree's name for a name of the outer tree.
func (s *subFS) inner(name string) (string, bool) {
	if name == s.dir {
		return ".", true
	}
	return strings.CutPrefix(name, s.dir+"/")
}

// delegate applies operation to the outer tree, and reports errors by the inner name.
func delegate[T any](s *subFS, op, name string, operation func(FS, string) (T, error)) (result T, err error) {
	if !ValidPath(name) {
		return result, &PathError{op, name, ErrInvalid}
	}
	result, err = operation(s.outer, path.Join(s.dir, name))
	if failure, ok := err.(*PathError); ok {
		failure.Path, _ = s.inner(failure.Path)
	}
	return result, err
}

func (s *subFS) Open(name string) (File, error)          { return delegate(s, "open", name, FS.Open) }
func (s *subFS) ReadDir(name string) ([]DirEntry, error) { return delegate(s, "read", name, ReadDir) }
func (s *subFS) ReadFile(name string) ([]byte, error)    { return delegate(s, "read", name, ReadFile) }
func (s *subFS) ReadLink(name string) (string, error)    { return delegate(s, "readlink", name, ReadLink) }
func (s *subFS) Lstat(name string) (FileInfo, error)     { return delegate(s, "lstat", name, Lstat) }

func (s *subFS) Sub(dir string) (FS, error) {
	if dir == "." {
		return s, nil
	}
	return delegate(s, "sub", dir, func(outer FS, dir string) (FS, error) { return &subFS{outer, dir}, nil })
}

func (s *subFS) Glob(pattern string) ([]string, error) {
	if _, err := path.Match(pattern, ""); err != nil {
		return nil, err
	}
	if pattern == "." {
		return []string{"."}, nil
	}
	names, err := Glob(s.outer, s.dir+"/"+pattern)
	for i, name := range names {
		var ok bool
		if names[i], ok = s.inner(name); !ok {
			return nil, errors.New("invalid result from inner fsys Glob: " + name + " not in " + s.dir)
		}
	}
	return names, err
}
