package main

import (
	"fmt"
	"go/ast"
	"go/build"
	"go/parser"
	"go/types"
	"path/filepath"
	"slices"
	"strings"
)

// library reads the declarations of packages from their source.
type library struct {
	files    func(path string) []string
	packages map[string]*types.Package
}

func newLibrary(files func(path string) []string) *library {
	return &library{files, map[string]*types.Package{"unsafe": types.Unsafe}}
}

func (l *library) Import(path string) (*types.Package, error) {
	if known := l.packages[path]; known != nil {
		return known, nil
	}
	var files []*ast.File
	for _, name := range l.files(path) {
		files = append(files, must(parser.ParseFile(fileSet, name, nil, parser.SkipObjectResolution)))
	}
	if len(files) == 0 {
		return nil, fmt.Errorf("goferry lacks %s", path)
	}
	// Faults in the library itself are for the build to report.
	config := types.Config{Importer: l, IgnoreFuncBodies: true, Error: func(error) {}}
	l.packages[path], _ = config.Check(path, fileSet, files, nil)
	return l.packages[path], nil
}

func filesOfGo(path string) (names []string) {
	if isVendored(path) {
		path = "vendor/" + path
	}
	if source, err := build.ImportDir(filepath.Join(build.Default.GOROOT, "src", path), 0); err == nil {
		for _, name := range source.GoFiles {
			names = append(names, filepath.Join(source.Dir, name))
		}
	}
	return names
}

// goferryLibrary has the packages in the folder std, and those that goferry compiles from Go's source.
func goferryLibrary(std string, fromSource []string) *library {
	return newLibrary(func(path string) []string {
		if slices.Contains(fromSource, path) {
			return filesOfGo(path)
		}
		return must(filepath.Glob(filepath.Join(std, path, "*.go")))
	})
}

func isVendored(path string) bool {
	first, _, _ := strings.Cut(path, "/")
	return strings.Contains(first, ".")
}

// public offers only the packages that any program may import.
type public struct{ *library }

func (p public) Import(path string) (*types.Package, error) {
	if isVendored(path) || slices.Contains(strings.Split(path, "/"), "internal") {
		return nil, fmt.Errorf("%s is private to Go", path)
	}
	return p.library.Import(path)
}
