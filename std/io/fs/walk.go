package fs

import (
	"errors"
	"internal/glob"
	"path"
)

// Results of a WalkDirFunc that steer the walk.
var (
	// SkipDir leaves out a directory, or the rest of a file's directory.
	SkipDir = errors.New("skip this directory")
	// SkipAll ends the walk without an error.
	SkipAll = errors.New("skip everything and stop the walk")
)

// A WalkDirFunc visits a file. It is called again, with the error, for a directory that cannot be read.
type WalkDirFunc func(path string, d DirEntry, err error) error

// WalkDir visits root and everything beneath it, in lexical order, without following links.
func WalkDir(fsys FS, root string, fn WalkDirFunc) error {
	info, err := Stat(fsys, root)
	if err == nil {
		err = visit(fsys, root, FileInfoToDirEntry(info), fn)
	} else {
		err = fn(root, nil, err)
	}
	if err == SkipDir || err == SkipAll {
		return nil
	}
	return err
}

// visit returns SkipDir for the caller to interpret: that depends on whether entry is a directory.
func visit(fsys FS, name string, entry DirEntry, fn WalkDirFunc) error {
	if err := fn(name, entry, nil); err != nil || !entry.IsDir() {
		return err
	}
	children, err := ReadDir(fsys, name)
	if err != nil {
		if err := fn(name, entry, err); err != nil {
			return err
		}
	}
	for _, child := range children {
		err := visit(fsys, path.Join(name, child.Name()), child, fn)
		if err != nil && (err != SkipDir || !child.IsDir()) {
			return err
		}
	}
	return nil
}

// A GlobFS has its own way to find the names that match a pattern.
type GlobFS interface {
	FS
	Glob(pattern string) ([]string, error)
}

// Glob returns the names that match a pattern of path.Match. Only a malformed pattern is an error.
func Glob(fsys FS, pattern string) (matches []string, err error) {
	if direct, ok := fsys.(GlobFS); ok {
		return direct.Glob(pattern)
	}
	return glob.Expand(globTree{fsys}, pattern)
}

type globTree struct{ fsys FS }

func (t globTree) Exists(name string) bool {
	_, err := Stat(t.fsys, name)
	return err == nil
}

func (t globTree) Names(dir string) (names []string) {
	entries, _ := ReadDir(t.fsys, dir)
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}
