package main

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/build"
	"go/doc"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

type example struct {
	Name      string `json:"name"`
	Output    string `json:"output"`
	Unordered bool   `json:"unordered"`
	// Refused says why the example does not compile against goferry's library.
	Refused string `json:"refused"`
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

// exampleFiles puts all the examples in one external package. Those from inside see the package by a dot import.
func exampleFiles(source *build.Package) (files []*testFile) {
	for _, name := range slices.Concat(source.XTestGoFiles, source.TestGoFiles) {
		f := readTestFile(source.Dir, name)
		inside := f.tree.Name.Name == source.Name
		if !bytes.Contains(f.text, []byte("\nfunc Example")) {
			if inside {
				continue
			}
			f.keepOnlyConstants()
		}
		if inside {
			f.text = slices.Insert(f.text, f.offset(f.tree.Name.End()), fmt.Appendf(nil, "_test; import . %q", source.ImportPath)...)
			f.parse()
		}
		files = append(files, f)
	}
	return files
}

// The runner takes the names of the examples as arguments, and prints a marker around each.
const runner = `package %s_test

import runnerOS "os"

func RunCases() {
	cases := map[string]func(){%s}
	for _, name := range runnerOS.Args[1:] {
		runnerOS.Stdout.WriteString("\n=== CASE " + name + "\n")
		cases[name]()
		runnerOS.Stdout.WriteString("\n=== DONE\n")
	}
}
`

func writeExamples(source *build.Package, ours *library, folder string) []example {
	files := exampleFiles(source)
	examples := []example{}
	for _, f := range files {
		for _, found := range doc.Examples(f.tree) {
			if found.Output != "" || found.EmptyOutput {
				examples = append(examples, example{Name: "Example" + found.Name, Output: found.Output, Unordered: found.Unordered})
			}
		}
	}
	reasons := prune(files, ours)
	entries := ""
	for i, e := range examples {
		if examples[i].Refused = reasons[e.Name]; examples[i].Refused == "" {
			entries += fmt.Sprintf("%q: %[1]s, ", e.Name)
		}
	}
	for _, f := range files {
		writeFile(folder, strings.TrimSuffix(f.name, "_test.go")+"_cases.go", string(f.text))
		writeFile(folder, f.name, string(must(os.ReadFile(filepath.Join(source.Dir, f.name))))) // for examples that read it
	}
	writeFile(folder, "runner.go", fmt.Sprintf(runner, source.Name, entries))
	writeFile(folder, "go.mod", "module "+source.ImportPath+"_test\n\ngo 1.26\n")
	writeFile(folder, "main/main.go", "package main\n\nimport cases \""+source.ImportPath+"_test\"\n\nfunc main() { cases.RunCases() }\n")
	copyEmbedded(source, folder)
	return examples
}
