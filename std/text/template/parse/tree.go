// Package parse builds the trees of text/template and html/template.
package parse

import (
	"bytes"
	"cmp"
	"fmt"
	"strings"
)

// Mode is a set of options for the parser.
type Mode uint

// The options.
const (
	ParseComments Mode = 1 << iota // keep comments in the tree
	SkipFuncCheck                  // allow functions that are not defined
)

// Tree is one parsed template.
type Tree struct {
	Name      string
	ParseName string // the name of the template whose text defined this one
	Root      *ListNode
	Mode      Mode
	text      string
}

// New returns an empty tree. Only the functions given to its Parse method count.
func New(name string, funcs ...map[string]any) *Tree { return &Tree{Name: name} }

// Parse returns the template in text, and those that it defines, by name.
func Parse(name, text, leftDelim, rightDelim string, funcs ...map[string]any) (map[string]*Tree, error) {
	trees := map[string]*Tree{}
	_, err := New(name).Parse(text, leftDelim, rightDelim, trees, funcs...)
	return trees, err
}

// Parse reads text into t, and adds t and the templates that it defines to treeSet. Empty delimiters mean {{ and }}.
func (t *Tree) Parse(text, leftDelim, rightDelim string, treeSet map[string]*Tree, funcs ...map[string]any) (tree *Tree, err error) {
	t.ParseName, t.text = t.Name, text
	p := &parser{tree: t, trees: treeSet, funcs: funcs, variables: []string{"$"}}
	p.tokens = tokenize(text, cmp.Or(leftDelim, "{{"), cmp.Or(rightDelim, "}}"), t.Mode&ParseComments != 0)
	defer func() {
		if thrown := recover(); thrown != nil {
			fault, ok := thrown.(syntaxFault)
			if !ok {
				panic(thrown)
			}
			t.Root, err = nil, fault.err
		}
	}()
	p.file()
	return t, nil
}

// Copy returns a deep copy, or nil for nil.
func (t *Tree) Copy() *Tree {
	if t == nil {
		return nil
	}
	return &Tree{Name: t.Name, ParseName: t.ParseName, Root: t.Root.CopyList(), text: t.text}
}

// ErrorContext returns where a node is, as name:line:column, and its source.
func (t *Tree) ErrorContext(n Node) (location, context string) {
	owner := cmp.Or(n.source(), t)
	before := owner.text[:n.Position()]
	column := len(before) - strings.LastIndexByte(before, '\n') - 1
	return fmt.Sprintf("%s:%d:%d", owner.ParseName, strings.Count(before, "\n")+1, column), n.String()
}

// IsEmptyTree reports whether n holds nothing but space and comments.
func IsEmptyTree(n Node) bool {
	switch n := n.(type) {
	case nil, *CommentNode:
		return true
	case *TextNode:
		return len(bytes.TrimSpace(n.Text)) == 0
	case *ListNode:
		for _, child := range n.Nodes {
			if !IsEmptyTree(child) {
				return false
			}
		}
		return true
	case *ActionNode, *IfNode, *RangeNode, *WithNode, *TemplateNode:
		return false
	}
	panic("unknown node: " + n.String())
}
