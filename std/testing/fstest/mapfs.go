// Package fstest offers a file system in a map, and a check for implementations of io/fs.
package fstest

import (
	"bytes"
	"io"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"time"
)

// A MapFS is a file system of paths and files. Parent directories need no entries.
type MapFS map[string]*MapFile

// A MapFile is one file of a MapFS. The Data of a symbolic link is its target.
type MapFile struct {
	Data    []byte
	Mode    fs.FileMode
	ModTime time.Time
	Sys     any
}

// lookup returns the entry for a path without links, making one up for a directory that is only implied.
func (fsys MapFS) lookup(name string) *MapFile {
	if file := fsys[name]; file != nil {
		return file
	}
	if name == "." || len(fsys.children(name)) > 0 {
		return &MapFile{Mode: fs.ModeDir | 0o555}
	}
	return nil
}

func (fsys MapFS) children(dir string) []string {
	names := map[string]bool{}
	for name := range fsys {
		if rest, inside := strings.CutPrefix(name, dir+"/"); inside || dir == "." && name != "." {
			child, _, _ := strings.Cut(rest, "/")
			names[child] = true
		}
	}
	return slices.Sorted(maps.Keys(names))
}

// find resolves the links in name, the last one only if asked to.
func (fsys MapFS) find(op, name string, follow bool) (resolved string, info *mapInfo, err error) {
	resolved = name
	for end, links := 0, 0; fs.ValidPath(resolved) && links < 255; end++ {
		if end < len(resolved) && resolved[end] != '/' {
			continue
		}
		prefix, rest := resolved[:end], resolved[end:]
		if file := fsys[prefix]; file != nil && file.Mode.Type() == fs.ModeSymlink && (follow || rest != "") {
			if path.IsAbs(string(file.Data)) {
				break
			}
			resolved, end = path.Join(path.Dir(prefix), string(file.Data), rest), 0
			links++
		} else if rest == "" {
			if file := fsys.lookup(resolved); file != nil {
				return resolved, &mapInfo{path.Base(name), file}, nil
			}
			break
		}
	}
	return "", nil, &fs.PathError{Op: op, Path: name, Err: fs.ErrNotExist}
}

// Open opens a file or directory, following links.
func (fsys MapFS) Open(name string) (fs.File, error) {
	resolved, info, err := fsys.find("open", name, true)
	if err != nil {
		return nil, err
	}
	if !info.IsDir() {
		return &mapReader{name, info, 0}, nil
	}
	dir := &mapLister{path: name, info: info}
	for _, child := range fsys.children(resolved) {
		dir.unlisted = append(dir.unlisted, &mapInfo{child, fsys.lookup(path.Join(resolved, child))})
	}
	return dir, nil
}

// ReadLink returns the target of a symbolic link.
func (fsys MapFS) ReadLink(name string) (string, error) {
	_, info, err := fsys.find("readlink", name, false)
	if err != nil {
		return "", err
	}
	if info.Type() != fs.ModeSymlink {
		return "", &fs.PathError{Op: "readlink", Path: name, Err: fs.ErrInvalid}
	}
	return string(info.file.Data), nil
}

// Lstat describes a file, or a link itself.
func (fsys MapFS) Lstat(name string) (fs.FileInfo, error) {
	_, info, err := fsys.find("lstat", name, false)
	if err != nil {
		return nil, err
	}
	return info, nil
}

// basics hides the methods that the functions of io/fs would call back.
type basics struct{ fs.ReadLinkFS }

// ReadFile returns the contents of a file.
func (fsys MapFS) ReadFile(name string) ([]byte, error) { return fs.ReadFile(basics{fsys}, name) }

// Stat describes a file, following links.
func (fsys MapFS) Stat(name string) (fs.FileInfo, error) { return fs.Stat(basics{fsys}, name) }

// ReadDir returns the entries of a directory, sorted by name.
func (fsys MapFS) ReadDir(name string) ([]fs.DirEntry, error) { return fs.ReadDir(basics{fsys}, name) }

// Glob returns the names that match a pattern.
func (fsys MapFS) Glob(pattern string) ([]string, error) { return fs.Glob(basics{fsys}, pattern) }

// Sub returns the subtree at dir.
func (fsys MapFS) Sub(dir string) (fs.FS, error) { return fs.Sub(basics{fsys}, dir) }

// mapInfo is both an fs.FileInfo and an fs.DirEntry.
type mapInfo struct {
	name string
	file *MapFile
}

func (i *mapInfo) Name() string               { return i.name }
func (i *mapInfo) Size() int64                { return int64(len(i.file.Data)) }
func (i *mapInfo) Mode() fs.FileMode          { return i.file.Mode }
func (i *mapInfo) Type() fs.FileMode          { return i.file.Mode.Type() }
func (i *mapInfo) ModTime() time.Time         { return i.file.ModTime }
func (i *mapInfo) IsDir() bool                { return i.file.Mode.IsDir() }
func (i *mapInfo) Sys() any                   { return i.file.Sys }
func (i *mapInfo) Info() (fs.FileInfo, error) { return i, nil }
func (i *mapInfo) String() string             { return fs.FormatFileInfo(i) }

type mapReader struct {
	path   string
	info   *mapInfo
	offset int64
}

func (r *mapReader) Stat() (fs.FileInfo, error) { return r.info, nil }
func (r *mapReader) Close() error               { return nil }

func (r *mapReader) Read(b []byte) (int, error) {
	if r.offset >= r.info.Size() {
		return 0, io.EOF
	}
	n := copy(b, r.info.file.Data[r.offset:])
	r.offset += int64(n)
	return n, nil
}

func (r *mapReader) checkOffset(op string, offset int64) error {
	if offset < 0 || offset > r.info.Size() {
		return &fs.PathError{Op: op, Path: r.path, Err: fs.ErrInvalid}
	}
	return nil
}

func (r *mapReader) ReadAt(b []byte, offset int64) (int, error) {
	if err := r.checkOffset("read", offset); err != nil || len(b) == 0 {
		return 0, err
	}
	return bytes.NewReader(r.info.file.Data).ReadAt(b, offset)
}

func (r *mapReader) Seek(offset int64, whence int) (int64, error) {
	offset += map[int]int64{io.SeekCurrent: r.offset, io.SeekEnd: r.info.Size()}[whence]
	if err := r.checkOffset("seek", offset); err != nil {
		return 0, err
	}
	r.offset = offset
	return offset, nil
}

type mapLister struct {
	path     string
	info     *mapInfo
	unlisted []fs.DirEntry
}

func (l *mapLister) Stat() (fs.FileInfo, error) { return l.info, nil }
func (l *mapLister) Close() error               { return nil }

func (l *mapLister) Read([]byte) (int, error) {
	return 0, &fs.PathError{Op: "read", Path: l.path, Err: fs.ErrInvalid}
}

func (l *mapLister) ReadDir(n int) ([]fs.DirEntry, error) {
	count := len(l.unlisted)
	if n > 0 {
		if count = min(count, n); count == 0 {
			return nil, io.EOF
		}
	}
	listed := append([]fs.DirEntry{}, l.unlisted[:count]...)
	l.unlisted = l.unlisted[count:]
	return listed, nil
}
