// Compares goferry's library with the installed Go's, and prints what it finds as JSON.
//
//	survey examples STD SCRATCH FROM-SOURCE PACKAGE...
//	survey tests STD SCRATCH FROM-SOURCE PACKAGE...
//
// FROM-SOURCE lists, with commas, the packages that goferry compiles from Go's source. The first form compares names, and
// leaves in SCRATCH a program for each package that runs Go's examples of it. The second leaves modules with Go's tests.
package main

import (
	"encoding/json"
	"go/build"
	"go/token"
	"log"
	"os"
	"path/filepath"
	"strings"
)

var fileSet = token.NewFileSet()

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func writeFile(folder, name, text string) {
	must(0, os.MkdirAll(filepath.Dir(filepath.Join(folder, name)), 0o755))
	must(0, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o644))
}

// copyEmbedded brings along the folders that tests and examples embed files from.
func copyEmbedded(source *build.Package, folder string) {
	for _, data := range []string{"testdata", "internal/embedtest/testdata"} {
		os.CopyFS(filepath.Join(folder, data), os.DirFS(filepath.Join(source.Dir, data)))
	}
}

type report struct {
	Path string `json:"path"`
	names
	Cases []example `json:"cases"`
}

func main() {
	build.Default.CgoEnabled = false
	scratch, paths := os.Args[3], os.Args[5:]
	ours := goferryLibrary(os.Args[2], strings.Split(os.Args[4], ","))
	found := []any{}
	if os.Args[1] == "tests" {
		theirs := public{newLibrary(filesOfGo)}
		for _, path := range paths {
			for _, s := range writeSuites(must(build.Import(path, "", 0)), theirs, ours, filepath.Join(scratch, path, "_")) {
				found = append(found, s)
			}
		}
	} else {
		api := readAPI()
		for _, path := range paths {
			found = append(found, report{
				path,
				compareNames(must(ours.Import(path)), api[path]),
				writeExamples(must(build.Import(path, "", 0)), ours, filepath.Join(scratch, path, "_")),
			})
		}
	}
	os.Stdout.Write(must(json.Marshal(found)))
}
