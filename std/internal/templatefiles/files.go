// Package templatefiles loads the files of text/template and html/template.
package templatefiles

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
)

// Template is a pointer to either kind of template.
type Template[T any] interface {
	comparable
	Name() string
	New(name string) T
	Parse(text string) (T, error)
}

// Loader parses files into templates that are named after them.
type Loader[T Template[T]] struct {
	Root    T                   // if nil, the first file makes it
	New     func(name string) T // makes a root
	Package string              // starts error messages
}

// Files loads the named files.
func (l Loader[T]) Files(names []string) (T, error) { return l.load(names, os.ReadFile) }

// Glob loads the files that match a pattern.
func (l Loader[T]) Glob(pattern string) (none T, err error) {
	names, err := filepath.Glob(pattern)
	if err == nil && len(names) == 0 {
		err = fmt.Errorf("%s: pattern matches no files: %#q", l.Package, pattern)
	}
	if err != nil {
		return none, err
	}
	return l.Files(names)
}

// FS loads the files of fsys that match the patterns.
func (l Loader[T]) FS(fsys fs.FS, patterns []string) (none T, err error) {
	var names []string
	for _, pattern := range patterns {
		matches, err := fs.Glob(fsys, pattern)
		if err == nil && len(matches) == 0 {
			err = fmt.Errorf("template: pattern matches no files: %#q", pattern)
		}
		if err != nil {
			return none, err
		}
		names = append(names, matches...)
	}
	return l.load(names, func(name string) ([]byte, error) { return fs.ReadFile(fsys, name) })
}

func (l Loader[T]) load(files []string, read func(string) ([]byte, error)) (none T, err error) {
	if len(files) == 0 {
		return none, errors.New(l.Package + ": no files named in call to ParseFiles")
	}
	for _, file := range files {
		text, err := read(file)
		if err != nil {
			return none, err
		}
		name := path.Base(file)
		if l.Root == none {
			l.Root = l.New(name)
		}
		target := l.Root
		if target.Name() != name {
			target = target.New(name)
		}
		if _, err := target.Parse(string(text)); err != nil {
			return none, err
		}
	}
	return l.Root, nil
}
