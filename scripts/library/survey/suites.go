package main

import (
	"crypto/sha256"
	"fmt"
	"go/ast"
	"go/build"
	"path/filepath"
	"slices"
	"strings"
)

// suite is the tests of one package that are written inside it, or those that are written outside.
type suite struct {
	Path string `json:"path"`
	// Folder has two modules: "go" with what compiles under Go, and "goferry" with what of that compiles under goferry.
	Folder string `json:"folder"`
	// Digest stands for all that the module "go" holds.
	Digest string   `json:"digest"`
	Tests  []string `json:"tests"`
	// Private counts the tests that need something private to Go's library.
	Private int `json:"private"`
	// Refused says why a test does not compile against goferry's library.
	Refused map[string]string `json:"refused"`
}

func functions(files []*testFile) (found []string) {
	for _, f := range files {
		for _, decl := range f.tree.Decls {
			if fn, ok := decl.(*ast.FuncDecl); ok && fn.Recv == nil {
				found = append(found, fn.Name.Name)
			}
		}
	}
	return found
}

func testsOf(files []*testFile) []string {
	return slices.DeleteFunc(append([]string{}, functions(files)...), func(name string) bool {
		rest, ok := strings.CutPrefix(name, "Test")
		return !ok || rest == "Main" || rest != "" && 'a' <= rest[0] && rest[0] <= 'z'
	})
}

// detach takes out what ties a file to its place in Go's tree: assembly, links and build constraints.
func (f *testFile) detach() {
	for _, decl := range f.tree.Decls {
		if fn, ok := decl.(*ast.FuncDecl); ok && fn.Body == nil {
			f.blank(fn)
		}
	}
	for _, group := range f.tree.Comments {
		for _, comment := range group.List {
			if strings.HasPrefix(comment.Text, "//go:build") || strings.HasPrefix(comment.Text, "//go:linkname") {
				f.blank(comment)
			}
		}
	}
}

// The tests read files beside Go's source, some while they are initialised. A process that a test starts stays where it is.
const inPlace = `package inplace

import "os"

func init() {
	if _, err := os.Stat("inplace/inplace.go"); err == nil {
		os.Chdir(%q)
		os.Setenv("PWD", %[1]q)
	}
}
`

// A test may start its own executable for the sake of a TestMain that is gone, and would then start itself without end.
const guard = `package %s

import ("flag"; "os"; "testing")

func TestMain(m *testing.M) {
	flag.Parse()
	if flag.Lookup("test.run").Value.String() == "" && flag.Lookup("test.list").Value.String() == "" {
		os.Exit(2)
	}
	m.Run()
}
`

// writeModule gives a digest of what it wrote.
func writeModule(source *build.Package, files []*testFile, module, folder string) string {
	name := files[0].tree.Name.Name
	texts := map[string]string{
		"go.mod":             "module " + module + "\n\ngo 1.26\n",
		"inplace/inplace.go": fmt.Sprintf(inPlace, source.Dir),
		// Since this file is read first, even a package that is called x_test is the module's own, under its path.
		"0.go": fmt.Sprintf("package %s\n\nimport _ %q\n", name, module+"/inplace"),
	}
	if !slices.Contains(functions(files), "TestMain") {
		texts["guard_of_main_test.go"] = fmt.Sprintf(guard, name)
	}
	for _, f := range files {
		texts[f.name] = string(f.text)
	}
	for name, text := range texts {
		writeFile(folder, name, text)
	}
	if len(source.TestEmbedPatterns)+len(source.XTestEmbedPatterns) > 0 {
		copyEmbedded(source, folder)
	}
	return fmt.Sprintf("%x", sha256.Sum256(fmt.Append(nil, texts)))
}

func writeSuites(source *build.Package, theirs public, ours *library, folder string) (suites []suite) {
	for _, side := range []struct {
		name, module string
		files        []string
	}{
		{"inside", "inside/" + source.ImportPath, source.TestGoFiles},
		{"outside", source.ImportPath + "_test", source.XTestGoFiles},
	} {
		var files []*testFile
		for _, name := range side.files {
			f := readTestFile(source.Dir, name)
			f.detach()
			if side.name == "inside" {
				f.text = slices.Insert(f.text, f.offset(f.tree.Name.End()), fmt.Appendf(nil, "; import . %q", source.ImportPath)...)
			}
			files = append(files, f)
		}
		all := len(testsOf(files))
		if all == 0 {
			continue
		}
		prune(files, theirs)
		s := suite{Path: source.ImportPath, Folder: filepath.Join(folder, side.name), Tests: testsOf(files)}
		s.Private = all - len(s.Tests)
		s.Digest = writeModule(source, files, side.module, filepath.Join(s.Folder, "go"))
		s.Refused = prune(files, ours)
		writeModule(source, files, side.module, filepath.Join(s.Folder, "goferry"))
		suites = append(suites, s)
	}
	return suites
}
