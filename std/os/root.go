package os

import (
	"errors"
	"internal/kernel"
	"io/fs"
	"path"
	"syscall"
	"time"
)

// A Root gives access to the files beneath one directory, and refuses names and links that lead out of it.
// It checks a path before using it, so it does not guard against another process that changes the tree meanwhile.
type Root struct {
	name string
	// fd is the open directory, or -1 once the root is closed.
	fd int
}

// OpenRoot opens a directory as a Root.
func OpenRoot(name string) (*Root, error) {
	fd, err := syscall.Open(name, O_RDONLY|syscall.O_DIRECTORY, 0)
	if err != nil {
		return nil, pathError("open", name, err)
	}
	return &Root{name, fd}, nil
}

// OpenInRoot opens a file for reading, if it lies beneath dir.
func OpenInRoot(dir, name string) (*File, error) {
	root, err := OpenRoot(dir)
	if err != nil {
		return nil, err
	}
	defer root.Close()
	return root.Open(name)
}

// Name returns the name by which the root was opened.
func (r *Root) Name() string { return r.name }

// Close makes later operations fail.
func (r *Root) Close() error {
	kernel.Close(r.fd)
	r.fd = -1
	return nil
}

// inRoot applies operation to the real path of name, and reports errors by name.
func inRoot[T any](r *Root, op, name string, follow bool, operation func(string) (T, error)) (result T, err error) {
	resolved, err := r.resolve(&walk{follow: follow}, name)
	if err == nil {
		result, err = operation(resolved)
	}
	return result, pathError(op, name, cause(err))
}

func (r *Root) apply(op, name string, follow bool, operation func(string) error) error {
	_, err := inRoot(r, op, name, follow, func(resolved string) (bool, error) { return true, operation(resolved) })
	return err
}

func (r *Root) applyToPair(op, oldname, newname string, operation func(from, to string) error) error {
	err := r.apply(op, oldname, false, func(from string) error {
		return r.apply(op, newname, false, func(to string) error { return operation(from, to) })
	})
	return linkError(op, oldname, newname, cause(err))
}

// checkPermissions refuses the bits that a Root does not give to new files.
func checkPermissions(op, name string, perm FileMode) error {
	if perm != perm.Perm() {
		return pathError(op, name, errors.New("unsupported file mode"))
	}
	return nil
}

// Open opens a file for reading.
func (r *Root) Open(name string) (*File, error) { return r.OpenFile(name, O_RDONLY, 0) }

// Create creates or empties a file.
func (r *Root) Create(name string) (*File, error) {
	return r.OpenFile(name, O_RDWR|O_CREATE|O_TRUNC, 0o666)
}

// OpenFile opens a file with the given flags.
func (r *Root) OpenFile(name string, flag int, perm FileMode) (*File, error) {
	if err := checkPermissions("openat", name, perm); err != nil {
		return nil, err
	}
	follow := flag&(O_CREATE|O_EXCL) != O_CREATE|O_EXCL
	f, err := inRoot(r, "openat", name, follow, func(p string) (*File, error) { return OpenFile(p, flag, perm) })
	if err == nil {
		f.name = within(r.name, name)
	}
	return f, err
}

// OpenRoot opens a directory as another Root.
func (r *Root) OpenRoot(name string) (*Root, error) {
	inner, err := inRoot(r, "openat", name, true, OpenRoot)
	if err == nil {
		inner.name = within(r.name, name)
	}
	return inner, err
}

// ReadFile returns the contents of a file.
func (r *Root) ReadFile(name string) ([]byte, error) {
	f, err := r.Open(name)
	if err != nil {
		return nil, err
	}
	return f.drain()
}

// WriteFile replaces the contents of a file.
func (r *Root) WriteFile(name string, data []byte, perm FileMode) error {
	f, err := r.OpenFile(name, O_WRONLY|O_CREATE|O_TRUNC, perm)
	if err != nil {
		return err
	}
	_, err = f.Write(data)
	return closeAfter(f, err)
}

// Stat describes a file, following links.
func (r *Root) Stat(name string) (FileInfo, error) { return r.stat(name, true) }

// Lstat describes a file, or a link itself.
func (r *Root) Lstat(name string) (FileInfo, error) { return r.stat(name, false) }

func (r *Root) stat(name string, follow bool) (FileInfo, error) {
	info, err := inRoot(r, "statat", name, follow, Lstat)
	if err == nil {
		info.(*fileStat).name = path.Base(name)
	}
	return info, err
}

// Readlink returns the target of a symbolic link.
func (r *Root) Readlink(name string) (string, error) {
	return inRoot(r, "readlinkat", name, false, Readlink)
}

// Mkdir creates a directory.
func (r *Root) Mkdir(name string, perm FileMode) error {
	if err := checkPermissions("mkdirat", name, perm); err != nil {
		return err
	}
	return r.apply("mkdirat", name, false, func(p string) error { return Mkdir(p, perm) })
}

// MkdirAll creates a directory and its missing parents.
func (r *Root) MkdirAll(name string, perm FileMode) error {
	if err := checkPermissions("mkdirat", name, perm); err != nil {
		return err
	}
	w := &walk{create: true, perm: perm}
	resolved, err := r.resolve(w, withoutFinalSlashes(name))
	if err == syscall.ENOTDIR {
		return pathError("openat", w.done[1:], err)
	}
	if err == nil {
		err = cause(Mkdir(resolved, perm))
	}
	if err == syscall.EEXIST {
		if info, failure := r.Stat(name); failure == nil && info.IsDir() {
			return nil
		} else if failure != nil && !IsNotExist(failure) {
			err = failure
		}
	}
	return pathError("mkdirat", name, err)
}

// Remove removes a file or an empty directory.
func (r *Root) Remove(name string) error { return r.apply("removeat", name, false, Remove) }

// RemoveAll removes a file, or a directory and all beneath it.
func (r *Root) RemoveAll(name string) error {
	if name = withoutFinalSlashes(name); path.Base(name) == "." {
		return pathError("RemoveAll", name, syscall.EINVAL)
	}
	if err := r.apply("RemoveAll", name, false, RemoveAll); !IsNotExist(err) {
		return err
	}
	return nil
}

// Chmod sets a file's permissions.
func (r *Root) Chmod(name string, mode FileMode) error {
	return r.apply("chmodat", name, true, func(p string) error { return Chmod(p, mode) })
}

// Chown sets a file's owner.
func (r *Root) Chown(name string, uid, gid int) error {
	return r.apply("chownat", name, true, func(p string) error { return Chown(p, uid, gid) })
}

// Lchown is Chown for a link itself.
func (r *Root) Lchown(name string, uid, gid int) error {
	return r.apply("lchownat", name, false, func(p string) error { return Lchown(p, uid, gid) })
}

// Chtimes sets a file's access and modification times.
func (r *Root) Chtimes(name string, atime time.Time, mtime time.Time) error {
	return r.apply("chtimesat", name, true, func(p string) error { return Chtimes(p, atime, mtime) })
}

// Rename moves a file.
func (r *Root) Rename(oldname, newname string) error {
	return r.applyToPair("renameat", oldname, newname, Rename)
}

// Link gives the file oldname a second name.
func (r *Root) Link(oldname, newname string) error {
	return r.applyToPair("linkat", oldname, newname, Link)
}

// Symlink makes newname point to the path oldname, which is not checked.
func (r *Root) Symlink(oldname, newname string) error {
	err := r.apply("symlinkat", newname, false, func(p string) error { return Symlink(oldname, p) })
	return linkError("symlinkat", oldname, newname, cause(err))
}

// FS returns the root as a file system.
func (r *Root) FS() fs.FS { return rootFS{r} }

type rootFS struct{ root *Root }

func ifValid[T any](op, name string, operation func(string) (T, error)) (none T, err error) {
	if !fs.ValidPath(name) {
		return none, pathError(op, name, ErrInvalid)
	}
	return operation(name)
}

func (r rootFS) Open(name string) (fs.File, error) {
	return portableFile(ifValid("open", name, r.root.Open))
}
func (r rootFS) ReadFile(name string) ([]byte, error) {
	return ifValid("readfile", name, r.root.ReadFile)
}
func (r rootFS) Stat(name string) (FileInfo, error)  { return ifValid("stat", name, r.root.Stat) }
func (r rootFS) Lstat(name string) (FileInfo, error) { return ifValid("lstat", name, r.root.Lstat) }
func (r rootFS) ReadLink(name string) (string, error) {
	return ifValid("readlink", name, r.root.Readlink)
}

func (r rootFS) ReadDir(name string) ([]DirEntry, error) {
	f, err := ifValid("readdir", name, r.root.Open)
	if err != nil {
		return nil, err
	}
	return f.sortedEntries()
}
