package main

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/build"
	"go/doc"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

type testCase struct {
	Name      string `json:"name"`
	Output    string `json:"output"`
	Unordered bool   `json:"unordered"`
	// Refused says why the case does not compile against the bundled library.
	Refused string `json:"refused"`
}

// testFile is a scratch copy of one of Go's test files. Edits keep every line where it was.
type testFile struct {
	name string
	text []byte
	tree *ast.File
}

func (f *testFile) parse() {
	f.tree = must(parser.ParseFile(fileSet, f.name, f.text, parser.ParseComments))
}

func (f *testFile) offset(pos token.Pos) int { return int(pos - f.tree.FileStart) }

func (f *testFile) blank(node ast.Node) {
	for i := f.offset(node.Pos()); i < f.offset(node.End()); i++ {
		if f.text[i] != '\n' {
			f.text[i] = ' '
		}
	}
}

// keepOnlyConstants leaves what examples borrow from the files of the tests.
func (f *testFile) keepOnlyConstants() {
	for _, decl := range f.tree.Decls {
		if group, ok := decl.(*ast.GenDecl); !ok || group.Tok != token.CONST && group.Tok != token.IMPORT {
			f.blank(decl)
		}
	}
	for _, spec := range f.tree.Imports {
		if spec.Name != nil && spec.Name.Name == "_" {
			f.blank(f.culprit(spec.Pos()))
		}
	}
	for _, comment := range f.tree.Comments {
		f.blank(comment)
	}
}

// readFiles puts all the test files in one external package. Those from inside see the package by a dot import.
func readFiles(source *build.Package, kind string) (files []*testFile) {
	for _, name := range slices.Concat(source.XTestGoFiles, source.TestGoFiles) {
		f := &testFile{name: name, text: must(os.ReadFile(filepath.Join(source.Dir, name)))}
		f.parse()
		if kind == "Example" && !bytes.Contains(f.text, []byte("\nfunc Example")) {
			if f.tree.Name.Name == source.Name {
				continue
			}
			f.keepOnlyConstants()
		}
		if f.tree.Name.Name == source.Name {
			f.text = slices.Insert(f.text, f.offset(f.tree.Name.End()), fmt.Appendf(nil, "_test; import . %q", source.ImportPath)...)
			f.parse()
		}
		files = append(files, f)
	}
	return files
}

func casesOf(files []*testFile, kind string) (cases []testCase) {
	for _, f := range files {
		for _, example := range doc.Examples(f.tree) {
			if kind == "Example" && (example.Output != "" || example.EmptyOutput) {
				cases = append(cases, testCase{Name: "Example" + example.Name, Output: example.Output, Unordered: example.Unordered})
			}
		}
		for _, decl := range f.tree.Decls {
			if fn, ok := decl.(*ast.FuncDecl); ok && kind == "Test" && fn.Recv == nil {
				if name := fn.Name.Name; strings.HasPrefix(name, "Test") && name != "TestMain" {
					cases = append(cases, testCase{Name: name})
				}
			}
		}
	}
	return cases
}

// culprit returns the import or declaration around a position.
func (f *testFile) culprit(pos token.Pos) ast.Node {
	for _, spec := range f.tree.Imports {
		if spec.Pos() <= pos && pos <= spec.End() {
			if decl := f.declarationAt(pos).(*ast.GenDecl); decl.Lparen.IsValid() {
				return spec
			}
		}
	}
	return f.declarationAt(pos)
}

func (f *testFile) declarationAt(pos token.Pos) ast.Node {
	for _, decl := range f.tree.Decls {
		if decl.Pos() <= pos && pos <= decl.End() {
			return decl
		}
	}
	return nil
}

// prune blanks declarations until the rest compiles, and returns why each function went.
func prune(files []*testFile, std *bundled) map[string]string {
	reasons := map[string]string{}
	for changed := true; changed; {
		changed = false
		var trees []*ast.File
		for _, f := range files {
			f.parse()
			trees = append(trees, f.tree)
		}
		config := types.Config{Importer: std, Error: func(err error) {
			fault := err.(types.Error)
			for _, f := range files {
				if node := f.culprit(fault.Pos); node != nil && !strings.HasPrefix(fault.Msg, "\t") {
					if fn, ok := node.(*ast.FuncDecl); ok && reasons[fn.Name.Name] == "" {
						reasons[fn.Name.Name] = fault.Msg
					}
					f.blank(node)
					changed = true
				}
			}
		}}
		config.Check("cases", fileSet, trees, nil)
	}
	return reasons
}

// The runner takes the names of the cases as arguments, and prints a marker before each.
const runner = `package %s_test

import (runnerOS "os"; %s)

func RunCases() {
	cases := map[string]func(%s){%s}
	for _, name := range runnerOS.Args[1:] {
		%s
	}
}
`

const runExample = `runnerOS.Stdout.WriteString("\n=== CASE " + name + "\n")
		cases[name]()
		runnerOS.Stdout.WriteString("\n=== DONE\n")`

const runTests = `tests = append(tests, runnerTesting.InternalTest{Name: name, F: cases[name]})
	}
	{
		runnerOS.Args = []string{"test", "-test.v", "-test.short"}
		runnerTesting.Main(func(string, string) (bool, error) { return true, nil }, tests, nil, nil)`

func writeProgram(source *build.Package, std *bundled, kind, folder string) []testCase {
	files := readFiles(source, kind)
	cases := append([]testCase{}, casesOf(files, kind)...)
	reasons := prune(files, std)
	write := func(name, text string) {
		must(0, os.MkdirAll(filepath.Dir(filepath.Join(folder, name)), 0o755))
		must(0, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o644))
	}
	entries := ""
	for i, c := range cases {
		if cases[i].Refused = reasons[c.Name]; cases[i].Refused == "" {
			entries += fmt.Sprintf("%q: %[1]s, ", c.Name)
		}
	}
	for _, f := range files {
		write(strings.TrimSuffix(f.name, "_test.go")+"_cases.go", string(f.text))
		write(f.name, string(must(os.ReadFile(filepath.Join(source.Dir, f.name))))) // for examples that read it
	}
	if kind == "Example" {
		write("runner.go", fmt.Sprintf(runner, source.Name, "", "", entries, runExample))
	} else {
		text := fmt.Sprintf(runner, source.Name, `runnerTesting "testing"`, "*runnerTesting.T", entries, strings.ReplaceAll(runTests, "tests", "runnerTests"))
		write("runner.go", text+"\nvar runnerTests []runnerTesting.InternalTest\n")
	}
	write("go.mod", "module "+source.ImportPath+"_test\n\ngo 1.26\n")
	write("main/main.go", "package main\n\nimport cases \""+source.ImportPath+"_test\"\n\nfunc main() { cases.RunCases() }\n")
	// Examples embed files from these folders, and tests open them.
	for _, data := range []string{"testdata", "internal/embedtest/testdata"} {
		os.CopyFS(filepath.Join(folder, data), os.DirFS(filepath.Join(source.Dir, data)))
	}
	return cases
}
