package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"strings"
)

// testFile is a scratch copy of one of Go's test files. Edits keep every line where it was.
type testFile struct {
	name string
	text []byte
	tree *ast.File
}

func readTestFile(folder, name string) *testFile {
	f := &testFile{name: name, text: must(os.ReadFile(filepath.Join(folder, name)))}
	f.parse()
	return f
}

func (f *testFile) parse() {
	f.tree = must(parser.ParseFile(fileSet, f.name, f.text, parser.ParseComments|parser.SkipObjectResolution))
}

func (f *testFile) offset(pos token.Pos) int { return int(pos - f.tree.FileStart) }

// blank takes a node out, with the directives above it.
func (f *testFile) blank(node ast.Node) {
	var above *ast.CommentGroup
	switch node := node.(type) {
	case *ast.FuncDecl:
		above = node.Doc
	case *ast.GenDecl:
		above = node.Doc
	case *ast.ValueSpec:
		above = node.Doc
	}
	if above != nil {
		f.blank(above)
	}
	for i := f.offset(node.Pos()); i < f.offset(node.End()); i++ {
		if f.text[i] != '\n' {
			f.text[i] = ' '
		}
	}
}

func holds(node ast.Node, pos token.Pos) bool { return node.Pos() <= pos && pos <= node.End() }

// culprit returns the import or declaration around a position. A group of constants goes whole, for the sake of iota.
func (f *testFile) culprit(pos token.Pos) ast.Node {
	for _, decl := range f.tree.Decls {
		if !holds(decl, pos) {
			continue
		}
		if group, ok := decl.(*ast.GenDecl); ok && group.Lparen.IsValid() && group.Tok != token.CONST {
			for _, spec := range group.Specs {
				if holds(spec, pos) {
					return spec
				}
			}
		}
		return decl
	}
	return nil
}

// prune blanks declarations until the rest compiles, and returns why each function went.
func prune(files []*testFile, library types.Importer) map[string]string {
	reasons := map[string]string{}
	for changed := true; changed; {
		changed = false
		var trees []*ast.File
		for _, f := range files {
			f.parse()
			trees = append(trees, f.tree)
		}
		config := types.Config{Importer: library, Error: func(err error) {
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
