package os

import (
	"errors"
	"io"
	"io/fs"
	"strings"
)

// DirFS returns the tree of files beneath dir. Links may lead out of it; see Root.
func DirFS(dir string) fs.FS { return dirFS(dir) }

type dirFS string

// inTree applies operation to a name in the tree, and reports errors by that name.
func inTree[T any](dir dirFS, op, name string, operation func(string) (T, error)) (T, error) {
	var none T
	if dir == "" {
		return none, pathError(op, name, errors.New("os: DirFS with empty root"))
	}
	if !fs.ValidPath(name) || strings.Contains(name, "\x00") {
		return none, pathError(op, name, ErrInvalid)
	}
	result, err := operation(within(string(dir), name))
	if failure, ok := err.(*PathError); ok {
		failure.Path = name
	}
	return result, err
}

// portableFile keeps a nil *File from becoming an fs.File that is not nil.
func portableFile(f *File, err error) (fs.File, error) {
	if err != nil {
		return nil, err
	}
	return f, nil
}

func (dir dirFS) Open(name string) (fs.File, error) {
	return portableFile(inTree(dir, "open", name, Open))
}
func (dir dirFS) ReadFile(name string) ([]byte, error) {
	return inTree(dir, "readfile", name, ReadFile)
}
func (dir dirFS) ReadDir(name string) ([]DirEntry, error) {
	return inTree(dir, "readdir", name, ReadDir)
}
func (dir dirFS) Stat(name string) (FileInfo, error)  { return inTree(dir, "stat", name, Stat) }
func (dir dirFS) Lstat(name string) (FileInfo, error) { return inTree(dir, "lstat", name, Lstat) }
func (dir dirFS) ReadLink(name string) (string, error) {
	return inTree(dir, "readlink", name, Readlink)
}

// CopyFS copies fsys into dir. It overwrites no file, and stops at the first error.
func CopyFS(dir string, fsys fs.FS) error {
	return fs.WalkDir(fsys, ".", func(name string, entry DirEntry, err error) error {
		if err != nil {
			return err
		}
		switch target := within(dir, name); entry.Type() {
		case ModeDir:
			return MkdirAll(target, 0o777)
		case ModeSymlink:
			link, err := fs.ReadLink(fsys, name)
			if err != nil {
				return err
			}
			return Symlink(link, target)
		case 0:
			return copyFile(target, fsys, name)
		}
		return pathError("CopyFS", name, ErrInvalid)
	})
}

func copyFile(target string, fsys fs.FS, name string) error {
	from, err := fsys.Open(name)
	if err != nil {
		return err
	}
	defer from.Close()
	info, err := from.Stat()
	if err != nil {
		return err
	}
	to, err := OpenFile(target, O_WRONLY|O_CREATE|O_EXCL, 0o666|info.Mode().Perm())
	if err != nil {
		return err
	}
	_, err = io.Copy(to, from)
	return closeAfter(to, pathError("Copy", target, err))
}
