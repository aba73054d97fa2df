// Package template generates text from templates whose actions read the data that they are applied to.
package template

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"text/template/parse"
)

// FuncMap holds functions by the names that templates call them by. Each returns a value, and perhaps an error.
type FuncMap map[string]any

// Template is a named template, which can invoke the others that it is associated with.
type Template struct {
	name string
	*parse.Tree
	group       *group
	left, right string
}

// group is what associated templates share.
type group struct {
	members    map[string]*Template
	funcs      FuncMap
	missingKey string
}

// New returns an empty template.
func New(name string) *Template { return &Template{name: name, group: newGroup()} }

func newGroup() *group { return &group{members: map[string]*Template{}, funcs: FuncMap{}} }

// shared returns the group, which a zero Template does not have yet.
func (t *Template) shared() *group {
	if t.group == nil {
		t.group = newGroup()
	}
	return t.group
}

// Must returns t, or panics with err.
func Must(t *Template, err error) *Template {
	if err != nil {
		panic(err)
	}
	return t
}

// Name returns the template's name.
func (t *Template) Name() string { return t.name }

// New returns an empty template that is associated with t and has its delimiters.
func (t *Template) New(name string) *Template {
	return &Template{name: name, group: t.shared(), left: t.left, right: t.right}
}

// Clone copies t and its associates, so that definitions added to the copy leave the original alone.
func (t *Template) Clone() (*Template, error) {
	original := t.shared()
	copied := &group{members: map[string]*Template{}, funcs: maps.Clone(original.funcs), missingKey: original.missingKey}
	clone := &Template{t.name, t.Tree, copied, t.left, t.right}
	for name, member := range original.members {
		if copied.members[name] = clone; name != t.name {
			copied.members[name] = &Template{name, member.Tree, copied, member.left, member.right}
		}
	}
	return clone, nil
}

// Delims sets the delimiters for later parsing. An empty one means the default.
func (t *Template) Delims(left, right string) *Template {
	t.left, t.right = left, right
	return t
}

// Funcs adds functions, which must happen before the templates that call them are parsed.
func (t *Template) Funcs(funcMap FuncMap) *Template {
	for name, fn := range funcMap {
		if !isIdentifier(name) {
			panic(fmt.Errorf("function name %q is not a valid identifier", name))
		}
		if reflect.ValueOf(fn).Kind() != reflect.Func {
			panic("value for " + name + " not a function")
		}
		if err := checkResults(name, reflect.TypeOf(fn)); err != nil {
			panic(err)
		}
		t.shared().funcs[name] = fn
	}
	return t
}

// Option sets what a missing map key gives: missingkey=default, invalid, zero or error.
func (t *Template) Option(opt ...string) *Template {
	for _, option := range opt {
		if option == "" {
			panic("empty option string")
		}
		choice, ok := strings.CutPrefix(option, "missingkey=")
		if !ok || !slices.Contains([]string{"default", "invalid", "zero", "error"}, choice) {
			panic("unrecognized option: " + option)
		}
		t.shared().missingKey = choice
	}
	return t
}

// Lookup returns the associated template of this name, or nil.
func (t *Template) Lookup(name string) *Template { return t.shared().members[name] }

// Templates returns the associated templates that have been defined.
func (t *Template) Templates() []*Template {
	if t.group == nil {
		return nil
	}
	return slices.AppendSeq([]*Template{}, maps.Values(t.group.members))
}

// DefinedTemplates lists the associated templates, as the end of an error message.
func (t *Template) DefinedTemplates() string {
	var names []string
	for _, member := range t.Templates() {
		if member.isComplete() {
			names = append(names, strconv.Quote(member.name))
		}
	}
	if names == nil {
		return ""
	}
	return "; defined templates are: " + strings.Join(names, ", ")
}

func (t *Template) isComplete() bool { return t.Tree != nil && t.Root != nil }

// Parse reads text as t's body, and associates the templates that it defines.
func (t *Template) Parse(text string) (*Template, error) {
	trees, err := parse.Parse(t.name, text, t.left, t.right, t.shared().funcs, builtins)
	if err != nil {
		return nil, err
	}
	for name, tree := range trees {
		t.AddParseTree(name, tree)
	}
	return t, nil
}

// AddParseTree defines the associated template of this name. An empty tree does not replace a definition.
func (t *Template) AddParseTree(name string, tree *parse.Tree) (*Template, error) {
	member := t
	if name != t.name {
		member = t.New(name)
	}
	earlier := t.Lookup(name)
	replaces := earlier == nil || earlier.Tree == nil || !parse.IsEmptyTree(tree.Root)
	if replaces {
		t.group.members[name] = member
	}
	if replaces || member.Tree == nil {
		member.Tree = tree
	}
	return member, nil
}
