package filepath

import (
	"errors"
	"internal/glob"
	"io/fs"
	"os"
	"strings"
	"syscall"
)

// Results of a walk's function that steer it; see io/fs.
var (
	SkipDir error = fs.SkipDir
	SkipAll error = fs.SkipAll
)

// hostTree lets io/fs walk and list the operating system's paths, which it would not call valid.
type hostTree struct{}

func (hostTree) Open(name string) (fs.File, error)          { return os.Open(name) }
func (hostTree) Stat(name string) (fs.FileInfo, error)      { return os.Lstat(name) }
func (hostTree) ReadDir(name string) ([]fs.DirEntry, error) { return os.ReadDir(name) }

func (hostTree) Exists(name string) bool {
	_, err := os.Lstat(name)
	return err == nil
}

func (hostTree) Names(dir string) []string {
	names, _ := sortedNames(dir)
	return names
}

func sortedNames(dir string) ([]string, error) {
	entries, err := os.ReadDir(dir)
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = entry.Name()
	}
	return names, err
}

// WalkDir visits root and everything beneath it, in lexical order, without following links.
func WalkDir(root string, fn fs.WalkDirFunc) error { return fs.WalkDir(hostTree{}, root, fn) }

// A WalkFunc visits a file, with the error of describing it or of listing it.
type WalkFunc func(path string, info fs.FileInfo, err error) error

// Walk is WalkDir with a description of each file. It lists a directory before visiting it.
func Walk(root string, fn WalkFunc) error {
	if err := visit(root, fn); err != SkipDir && err != SkipAll {
		return err
	}
	return nil
}

// visit returns SkipDir only to skip the siblings of a file.
func visit(path string, fn WalkFunc) error {
	info, problem := os.Lstat(path)
	if problem == nil && !info.IsDir() {
		return fn(path, info, nil)
	}
	var names []string
	if problem == nil {
		names, problem = sortedNames(path)
	}
	err := fn(path, info, problem)
	for i := 0; i < len(names) && err == nil && problem == nil; i++ {
		err = visit(Join(path, names[i]), fn)
	}
	if err == SkipDir {
		return nil
	}
	return err
}

// Glob returns the names of the files that match a pattern. Only a malformed pattern is an error.
func Glob(pattern string) (matches []string, err error) {
	if matches, err = glob.Expand(hostTree{}, pattern); err != nil {
		return nil, ErrBadPattern
	}
	return matches, nil
}

// EvalSymlinks returns path with its links resolved. A relative path stays so, unless a link is absolute.
func EvalSymlinks(path string) (string, error) {
	resolved := "."
	if IsAbs(path) {
		resolved = "/"
	}
	pending := strings.Split(path, "/")
	for links := 0; len(pending) > 0; {
		next := Join(resolved, pending[0])
		pending = pending[1:]
		info, err := os.Lstat(next)
		if err != nil {
			return "", err
		}
		if info.Mode().Type() != fs.ModeSymlink {
			if len(pending) > 0 && !info.IsDir() {
				return "", syscall.ENOTDIR
			}
			resolved = next
			continue
		}
		if links++; links > 255 {
			return "", errors.New("EvalSymlinks: too many links")
		}
		target, err := os.Readlink(next)
		if err != nil {
			return "", err
		}
		if IsAbs(target) {
			resolved = "/"
		}
		pending = append(strings.Split(target, "/"), pending...)
	}
	return resolved, nil
}
