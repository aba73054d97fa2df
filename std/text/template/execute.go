package template

import (
	"fmt"
	"io"
	"reflect"
	"strings"
	"text/template/parse"
)

const maxInvocations = 100000

// ExecError is a failure of a template, as opposed to one of its writer.
type ExecError struct {
	Name string
	Err  error
}

func (e ExecError) Error() string { return e.Err.Error() }

// Unwrap returns the error with its position.
func (e ExecError) Unwrap() error { return e.Err }

// abort is the panic that ends an execution.
type abort struct{ err error }

type binding struct {
	name  string
	value reflect.Value
}

// run is one invocation of one template.
type run struct {
	template *Template
	out      io.Writer
	at       parse.Node // what an error would be blamed on
	scope    []binding
	depth    int
}

// Execute applies t to data and writes the result to wr.
func (t *Template) Execute(wr io.Writer, data any) (err error) {
	defer func() {
		if thrown := recover(); thrown != nil {
			stop, ok := thrown.(abort)
			if !ok {
				panic(thrown)
			}
			err = stop.err
		}
	}()
	dot, ok := data.(reflect.Value)
	if !ok {
		dot = reflect.ValueOf(data)
	}
	t.invoke(wr, dot, 0)
	return nil
}

// ExecuteTemplate executes the associated template of this name.
func (t *Template) ExecuteTemplate(wr io.Writer, name string, data any) error {
	member := t.Lookup(name)
	if member == nil {
		return fmt.Errorf("template: no template %q associated with template %q", name, t.name)
	}
	return member.Execute(wr, data)
}

func (t *Template) invoke(out io.Writer, dot reflect.Value, depth int) {
	r := &run{template: t, out: out, scope: []binding{{"$", dot}}, depth: depth}
	if !t.isComplete() {
		r.fail("%q is an incomplete or empty template", t.name)
	}
	r.list(dot, t.Root)
}

func (r *run) fail(format string, args ...any) {
	t := r.template
	prefix := t.name
	if r.at != nil {
		location, source := t.ErrorContext(r.at)
		prefix = fmt.Sprintf("%s: executing %q at <%s>", location, t.name, source)
	}
	panic(abort{ExecError{t.name, fmt.Errorf("template: "+strings.ReplaceAll(prefix, "%", "%%")+": "+format, args...)}})
}

func (r *run) write(text []byte) {
	if _, err := r.out.Write(text); err != nil {
		panic(abort{err})
	}
}

func (r *run) variable(name string) *binding {
	for i := len(r.scope) - 1; i >= 0; i-- {
		if r.scope[i].name == name {
			return &r.scope[i]
		}
	}
	r.fail("undefined variable: %s", name)
	return nil
}

// flow says how a list ended.
type flow int

const (
	finished flow = iota
	broken
	continued
)

func (r *run) list(dot reflect.Value, list *parse.ListNode) flow {
	if list == nil {
		return finished
	}
	for _, node := range list.Nodes {
		if ending := r.statement(dot, node); ending != finished {
			return ending
		}
	}
	return finished
}

func (r *run) statement(dot reflect.Value, node parse.Node) flow {
	r.at = node
	switch node := node.(type) {
	case *parse.TextNode:
		r.write(node.Text)
	case *parse.ActionNode:
		if value := r.pipeline(dot, node.Pipe); len(node.Pipe.Decl) == 0 {
			r.print(node, value)
		}
	case *parse.IfNode:
		return r.conditional(dot, &node.BranchNode)
	case *parse.WithNode:
		return r.conditional(dot, &node.BranchNode)
	case *parse.RangeNode:
		return r.loop(dot, node)
	case *parse.TemplateNode:
		r.include(dot, node)
	case *parse.ListNode:
		return r.list(dot, node)
	case *parse.BreakNode:
		return broken
	case *parse.ContinueNode:
		return continued
	case *parse.CommentNode:
	default:
		r.fail("unknown node: %s", node)
	}
	return finished
}

func (r *run) print(node parse.Node, value reflect.Value) {
	shown, ok := printable(value)
	if r.at = node; !ok {
		r.fail("can't print %s of type %s", node, value.Type())
	}
	text, isString := shown.(string)
	if !isString {
		text = fmt.Sprint(shown)
	}
	r.write([]byte(text))
}

func (r *run) conditional(dot reflect.Value, node *parse.BranchNode) flow {
	outer, body := len(r.scope), node.ElseList
	if value := r.pipeline(dot, node.Pipe); isTrue(concrete(value)) {
		if body = node.List; node.NodeType == parse.NodeWith {
			dot = value
		}
	}
	ending := r.list(dot, body)
	r.scope = r.scope[:outer]
	return ending
}

func (r *run) include(dot reflect.Value, node *parse.TemplateNode) {
	included := r.template.Lookup(node.Name)
	if included == nil {
		r.fail("template %q not defined", node.Name)
	}
	if r.depth == maxInvocations {
		r.fail("exceeded maximum template depth (%v)", maxInvocations)
	}
	var argument reflect.Value
	if node.Pipe != nil {
		argument = r.pipeline(dot, node.Pipe)
	}
	included.invoke(r.out, argument, r.depth+1)
}
