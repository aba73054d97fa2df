// Package template is text/template for HTML: it escapes each value to suit the place where it is written.
//
// Before a template first runs, its text is read as a browser would read it, and a copy is made whose actions
// end in the right escapers. There is one copy for each context that the template is invoked in.
package template

import (
	"errors"
	"fmt"
	"internal/templatefiles"
	"io"
	"io/fs"
	"maps"
	"slices"
	text "text/template"
	"text/template/parse"
)

// FuncMap holds functions by the names that templates call them by.
type FuncMap = text.FuncMap

// Template is a named template, which can invoke the others that it is associated with.
type Template struct {
	Tree   *parse.Tree
	source *text.Template
	family *family
}

// family is what associated templates share.
type family struct {
	members  map[string]*Template
	safe     *text.Template // associated with the escaped copies
	copies   map[entry]*escaped
	executed bool
}

func newFamily() *family {
	return &family{members: map[string]*Template{}, safe: text.New("").Funcs(escapers), copies: map[entry]*escaped{}}
}

func (f *family) adopt(source *text.Template) *Template {
	member := &Template{source.Tree, source, f}
	f.members[source.Name()] = member
	return member
}

// New returns an empty template.
func New(name string) *Template { return newFamily().adopt(text.New(name)) }

// New returns an empty template that is associated with t. Any other of that name is emptied and cut loose.
func (t *Template) New(name string) *Template {
	source, family := t.source.New(name), t.family
	if replaced := family.members[name]; replaced != nil {
		*replaced = *New(name)
	}
	return family.adopt(source)
}

// Must returns t, or panics with err.
func Must(t *Template, err error) *Template {
	if err != nil {
		panic(err)
	}
	return t
}

// Name returns the template's name.
func (t *Template) Name() string { return t.source.Name() }

// Lookup returns the associated template of this name, or nil.
func (t *Template) Lookup(name string) *Template { return t.family.members[name] }

// Templates returns t and its associates.
func (t *Template) Templates() []*Template { return slices.Collect(maps.Values(t.family.members)) }

// DefinedTemplates lists the associated templates, as the end of an error message.
func (t *Template) DefinedTemplates() string { return t.source.DefinedTemplates() }

// Delims sets the delimiters for later parsing.
func (t *Template) Delims(left, right string) *Template {
	t.source.Delims(left, right)
	return t
}

// Funcs adds functions, which must happen before the templates that call them are parsed.
func (t *Template) Funcs(funcMap FuncMap) *Template {
	t.source.Funcs(funcMap)
	t.family.safe.Funcs(funcMap)
	return t
}

// Option sets options as in text/template.
func (t *Template) Option(opt ...string) *Template {
	t.family.safe.Option(opt...)
	return t
}

var errExecuted = errors.New("html/template: cannot Parse after Execute")

// Parse reads text as t's body, and associates the templates that it defines.
func (t *Template) Parse(text string) (*Template, error) {
	if t.family.executed {
		return nil, errExecuted
	}
	if _, err := t.source.Parse(text); err != nil {
		return nil, err
	}
	for _, source := range t.source.Templates() {
		if member := t.Lookup(source.Name()); member != nil {
			member.source, member.Tree = source, source.Tree
		} else {
			t.family.adopt(source)
		}
	}
	return t, nil
}

// AddParseTree defines the associated template of this name.
func (t *Template) AddParseTree(name string, tree *parse.Tree) (*Template, error) {
	if t.family.executed {
		return nil, errExecuted
	}
	source, _ := t.source.AddParseTree(name, tree)
	return t.family.adopt(source), nil
}

// Clone copies t and its associates, none of which may have been executed.
func (t *Template) Clone() (*Template, error) {
	if len(t.family.copies) > 0 {
		return nil, fmt.Errorf("html/template: cannot Clone %q after it has executed", t.Name())
	}
	source, _ := t.source.Clone()
	family := newFamily()
	family.safe, _ = t.family.safe.Clone()
	for _, associate := range source.Templates() {
		family.adopt(associate)
	}
	return family.adopt(source), nil
}

// Execute applies t to data and writes the result to wr.
func (t *Template) Execute(wr io.Writer, data any) error {
	t.family.executed = true
	if t.Tree == nil {
		return fmt.Errorf("template: %q is an incomplete or empty template", t.Name())
	}
	result := t.family.escape(entry{name: t.Name()}, t.source.Tree, t.source.Root)
	switch {
	case result.end.err != nil:
		result.end.err.Name = t.Name()
		return result.end.err
	case result.end.state != inText:
		return &Error{ErrorCode: ErrEndContext, Name: t.Name(), Description: "ends in a non-text context: " + result.end.String()}
	}
	t.Tree = result.safe.Tree
	return result.safe.Execute(wr, data)
}

// ExecuteTemplate executes the associated template of this name.
func (t *Template) ExecuteTemplate(wr io.Writer, name string, data any) error {
	t.family.executed = true
	member := t.Lookup(name)
	if member == nil {
		return fmt.Errorf("html/template: %q is undefined", name)
	}
	if member.Tree == nil || member.Tree.Root == nil {
		return fmt.Errorf("html/template: %q is an incomplete template", name)
	}
	return member.Execute(wr, data)
}

func loaderInto(root *Template) templatefiles.Loader[*Template] {
	return templatefiles.Loader[*Template]{Root: root, New: New, Package: "html/template"}
}

// ParseFiles returns the template of the first file, associated with those of the others. Each has its file's name.
func ParseFiles(filenames ...string) (*Template, error) { return loaderInto(nil).Files(filenames) }

// ParseGlob is ParseFiles for the files that match a pattern.
func ParseGlob(pattern string) (*Template, error) { return loaderInto(nil).Glob(pattern) }

// ParseFS is ParseGlob within fs.
func ParseFS(fs fs.FS, patterns ...string) (*Template, error) {
	return loaderInto(nil).FS(fs, patterns)
}

// ParseFiles associates the files' templates with t.
func (t *Template) ParseFiles(filenames ...string) (*Template, error) {
	if t.family.executed {
		return nil, errExecuted
	}
	return loaderInto(t).Files(filenames)
}

// ParseGlob associates the matching files' templates with t.
func (t *Template) ParseGlob(pattern string) (*Template, error) {
	if t.family.executed {
		return nil, errExecuted
	}
	return loaderInto(t).Glob(pattern)
}

// ParseFS associates the templates of the matching files of fs with t.
func (t *Template) ParseFS(fs fs.FS, patterns ...string) (*Template, error) {
	if t.family.executed {
		return nil, errExecuted
	}
	return loaderInto(t).FS(fs, patterns)
}
