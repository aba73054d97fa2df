package os

import (
	"internal/kernel"
	"io"
	"io/fs"
	"slices"
	"strings"
	"syscall"
)

// A DirEntry is a name in a directory.
type DirEntry = fs.DirEntry

// Readdirnames returns up to n more names of the directory, then io.EOF; all the rest if n is not positive.
func (f *File) Readdirnames(n int) (names []string, err error) {
	if f == nil {
		return nil, ErrInvalid
	}
	if f.fd < 0 {
		return []string{}, pathError("readdirent", f.name, errUseOfClosed)
	}
	names, errno := kernel.List(f.fd, n)
	if errno != 0 {
		return []string{}, f.failure("readdirent", errno)
	}
	if n > 0 && len(names) == 0 {
		return []string{}, io.EOF
	}
	return names, nil
}

// Readdir is Readdirnames with a description of each file.
func (f *File) Readdir(n int) ([]FileInfo, error) {
	names, err := f.Readdirnames(n)
	if f == nil {
		return nil, err
	}
	infos := make([]FileInfo, 0, len(names))
	directory := kernel.PathOf(f.fd)
	for _, name := range names {
		info, err := Lstat(directory + "/" + name)
		if err == nil {
			infos = append(infos, info)
		} else if !IsNotExist(err) {
			return infos, pathError("lstat", f.name+"/"+name, cause(err))
		}
	}
	return infos, err
}

// ReadDir is Readdirnames with an entry for each file.
func (f *File) ReadDir(n int) ([]DirEntry, error) {
	infos, err := f.Readdir(n)
	if f == nil {
		return nil, err
	}
	entries := make([]DirEntry, len(infos))
	for i, info := range infos {
		entries[i] = fs.FileInfoToDirEntry(info)
	}
	return entries, err
}

// ReadDir returns the entries of a directory, sorted by name.
func ReadDir(name string) ([]DirEntry, error) {
	f, err := OpenFile(name, O_RDONLY|syscall.O_DIRECTORY, 0)
	if err != nil {
		return nil, err
	}
	return f.sortedEntries()
}

// sortedEntries lists the directory, and closes it.
func (f *File) sortedEntries() ([]DirEntry, error) {
	defer f.Close()
	entries, err := f.ReadDir(-1)
	slices.SortFunc(entries, func(a, b DirEntry) int { return strings.Compare(a.Name(), b.Name()) })
	return entries, err
}

// Mkdir creates a directory.
func Mkdir(name string, perm FileMode) error {
	return pathError("mkdir", name, syscall.Mkdir(name, linuxMode(perm)))
}

// MkdirAll creates a directory and its missing parents. One that exists is no error.
func MkdirAll(path string, perm FileMode) error {
	if info, err := Stat(path); err == nil {
		if !info.IsDir() {
			return pathError("mkdir", path, syscall.ENOTDIR)
		}
		return nil
	}
	if slash := strings.LastIndexByte(strings.TrimRight(path, "/"), '/'); slash > 0 {
		if err := MkdirAll(path[:slash], perm); err != nil {
			return err
		}
	}
	err := Mkdir(path, perm)
	if err != nil && isDirectory(path) {
		return nil
	}
	return err
}

func withoutFinalSlashes(name string) string {
	if trimmed := strings.TrimRight(name, "/"); trimmed != "" {
		return trimmed
	}
	return name
}

// isDirectory does not follow a final link.
func isDirectory(name string) bool {
	info, err := Lstat(name)
	return err == nil && info.IsDir()
}

// Remove removes a file or an empty directory.
func Remove(name string) error {
	if isDirectory(name) {
		return pathError("remove", name, syscall.Rmdir(name))
	}
	return pathError("remove", name, syscall.Unlink(name))
}

// RemoveAll removes path and all beneath it. It goes on after an error, and returns the first; a missing path is none.
func RemoveAll(path string) error {
	if path == "." || strings.HasSuffix(path, "/.") {
		return pathError("RemoveAll", path, syscall.EINVAL)
	}
	// A final slash would lead through a link to the directory that it names.
	path = withoutFinalSlashes(path)
	var first error
	if isDirectory(path) {
		var entries []DirEntry
		entries, first = ReadDir(path)
		for _, entry := range entries {
			if err := RemoveAll(within(path, entry.Name())); first == nil {
				first = err
			}
		}
	}
	err := Remove(path)
	if err == nil || IsNotExist(err) {
		return nil
	}
	if first != nil {
		return first
	}
	return pathError("unlinkat", path, cause(err))
}
