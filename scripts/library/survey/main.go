// Compares the bundled library with the installed Go's, and prints what it finds as JSON.
//
//	survey STD SCRATCH Example|Test PACKAGE...
//
// For each package it also leaves, in SCRATCH/PACKAGE, a program that runs Go's own examples or tests of it.
package main

import (
	"encoding/json"
	"fmt"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"go/types"
	"log"
	"os"
	"path/filepath"
)

var fileSet = token.NewFileSet()

// bundled imports packages from goferry's std folder.
type bundled struct {
	root     string
	packages map[string]*types.Package
}

func (b *bundled) Import(path string) (*types.Package, error) {
	if known := b.packages[path]; known != nil {
		return known, nil
	}
	names, _ := filepath.Glob(filepath.Join(b.root, path, "*.go"))
	if len(names) == 0 {
		return nil, fmt.Errorf("goferry lacks %s", path)
	}
	var files []*ast.File
	for _, name := range names {
		files = append(files, must(parser.ParseFile(fileSet, name, nil, parser.SkipObjectResolution)))
	}
	// Faults in the library itself are for the build to report.
	config := types.Config{Importer: b, IgnoreFuncBodies: true, Error: func(error) {}}
	b.packages[path], _ = config.Check(path, fileSet, files, nil)
	return b.packages[path], nil
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

type report struct {
	Path string `json:"path"`
	names
	Cases []testCase `json:"cases"`
}

func main() {
	std := &bundled{os.Args[1], map[string]*types.Package{"unsafe": types.Unsafe}}
	scratch, kind, api := os.Args[2], os.Args[3], readAPI()
	var reports []report
	for _, path := range os.Args[4:] {
		source := must(build.Import(path, "", 0))
		reports = append(reports, report{
			path,
			compareNames(must(std.Import(path)), api[path]),
			writeProgram(source, std, kind, filepath.Join(scratch, path, "_")),
		})
	}
	os.Stdout.Write(must(json.Marshal(reports)))
}
