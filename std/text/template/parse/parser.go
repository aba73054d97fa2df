package parse

import (
	"fmt"
	"strconv"
	"strings"
)

// syntaxFault is the panic that ends parsing.
type syntaxFault struct{ err error }

type parser struct {
	tokens   []*token
	index    int
	furthest int // the last token looked at, whose line an error gives
	trees    map[string]*Tree
	funcs    []map[string]any

	// These belong to the template being read.
	tree       *Tree
	variables  []string
	loops      int
	parens     int
	actionLine int // where the current action opened, or 0
}

func (p *parser) fail(format string, args ...any) {
	panic(syntaxFault{fmt.Errorf("template: %s:%d: %s", p.tree.ParseName, p.tokens[p.furthest].line, fmt.Sprintf(format, args...))})
}

func (p *parser) unexpected(t *token, context string) {
	if t.kind != tokenError {
		p.fail("unexpected %s in %s", t.describe(), context)
	}
	message := t.text
	if p.actionLine != 0 && p.actionLine != t.line {
		if !strings.HasSuffix(message, " action") {
			message += " in action"
		}
		message += fmt.Sprintf(" started at %s:%d", p.tree.ParseName, p.actionLine)
	}
	p.fail("%s", message)
}

func (p *parser) here() origin { return origin{p.tree} }

func (p *parser) hasFunction(name string) bool {
	for _, funcs := range p.funcs {
		if funcs[name] != nil {
			return true
		}
	}
	return false
}

// peekRaw returns the next token, even a space.
func (p *parser) peekRaw() *token {
	p.index = min(p.index, len(p.tokens)-1)
	p.furthest = max(p.furthest, p.index)
	t := p.tokens[p.index]
	// Programs older than these keywords may have functions of the same names.
	if (t.is("break") || t.is("continue")) && p.hasFunction(t.text) {
		t.kind = tokenName
	}
	return t
}

func (p *parser) peek() *token {
	for p.peekRaw().kind == tokenSpace {
		p.index++
	}
	return p.peekRaw()
}

func (p *parser) next() *token {
	t := p.peek()
	p.index++
	return t
}

func (p *parser) expectClose(context string) *token {
	t := p.next()
	if t.kind != tokenClose {
		p.unexpected(t, context)
	}
	return t
}

// actionKeyword returns the first token of the action that comes next, or nil if no action does.
func (p *parser) actionKeyword() *token {
	if p.peek().kind != tokenOpen {
		return nil
	}
	start := p.index
	p.index++
	keyword := p.peek()
	p.index = start
	return keyword
}

func (p *parser) file() {
	root := &ListNode{NodeList, p.peek().pos, p.here(), nil}
	for p.peek().kind != tokenEOF {
		if keyword := p.actionKeyword(); keyword != nil && keyword.is("define") {
			p.next()
			p.next()
			name := p.templateName(p.next(), "define clause")
			p.expectClose("define clause")
			p.definition(name, "define clause")
			continue
		}
		node, terminator := p.element()
		if terminator != "" {
			p.fail("unexpected %s", terminator)
		}
		root.Nodes = append(root.Nodes, node)
	}
	p.register(root)
}

// register records the current template. An empty one does not replace another.
func (p *parser) register(root *ListNode) {
	p.tree.Root = root
	if earlier := p.trees[p.tree.Name]; earlier == nil || IsEmptyTree(earlier.Root) {
		p.trees[p.tree.Name] = p.tree
	} else if !IsEmptyTree(root) {
		p.fail("template: multiple definition of template %q", p.tree.Name)
	}
}

// definition reads the body of a define or block.
func (p *parser) definition(name, context string) {
	inner := *p
	inner.tree = &Tree{Name: name, ParseName: p.tree.ParseName, Mode: p.tree.Mode, text: p.tree.text}
	inner.variables, inner.loops, inner.actionLine = []string{"$"}, 0, 0
	root, terminator := inner.list()
	if terminator != endAction {
		inner.fail("unexpected %s in %s", terminator, context)
	}
	inner.register(root)
	p.index, p.furthest = inner.index, inner.furthest
}

// The actions that end a list.
const (
	endAction  = "{{end}}"
	elseAction = "{{else}}"
)

func (p *parser) list() (*ListNode, string) {
	list := &ListNode{NodeList, p.peek().pos, p.here(), nil}
	for p.peek().kind != tokenEOF {
		node, terminator := p.element()
		if terminator != "" {
			return list, terminator
		}
		list.Nodes = append(list.Nodes, node)
	}
	p.fail("unexpected EOF")
	return nil, ""
}

// element reads text, a comment or an action, and gives either a node or the terminator of a list.
func (p *parser) element() (node Node, terminator string) {
	switch t := p.next(); t.kind {
	case tokenText:
		node = &TextNode{NodeText, t.pos, p.here(), []byte(t.text)}
	case tokenComment:
		node = &CommentNode{NodeComment, t.pos, p.here(), t.text}
	case tokenOpen:
		p.actionLine = t.line
		node, terminator = p.action()
		p.actionLine = 0
	default:
		p.unexpected(t, "input")
	}
	return node, terminator
}

func (p *parser) action() (node Node, terminator string) {
	switch t := p.next(); {
	case t.is("end"):
		p.expectClose("end")
		return nil, endAction
	case t.is("else"):
		// The if or with of a chain is left for the branch to read.
		if following := p.peek(); !following.is("if") && !following.is("with") {
			p.expectClose("else")
		}
		return nil, elseAction
	case t.is("if"), t.is("range"), t.is("with"):
		return p.branch(t.text), ""
	case t.is("break"), t.is("continue"):
		return p.jump(t), ""
	case t.is("template"), t.is("block"):
		return p.invocation(t.text), ""
	default:
		p.index--
		return &ActionNode{NodeAction, t.pos, p.here(), t.line, p.pipeline("command", false)}, ""
	}
}

func (p *parser) jump(keyword *token) Node {
	p.expectClose("{{" + keyword.text + "}}")
	if p.loops == 0 {
		p.fail("{{%s}} outside {{range}}", keyword.text)
	}
	if keyword.text == "break" {
		return &BreakNode{NodeBreak, keyword.pos, p.here(), keyword.line}
	}
	return &ContinueNode{NodeContinue, keyword.pos, p.here(), keyword.line}
}

func (p *parser) branch(keyword string) Node {
	outerVariables, outerLoops := p.variables, p.loops
	pipe := p.pipeline(keyword, false)
	branch := BranchNode{NodeType: NodeIf, Pos: pipe.Pos, origin: p.here(), Line: pipe.Line, Pipe: pipe}
	if keyword == "range" {
		branch.NodeType = NodeRange
		p.loops++
	} else if keyword == "with" {
		branch.NodeType = NodeWith
	}
	var terminator string
	branch.List, terminator = p.list()
	p.loops = outerLoops
	switch {
	case terminator == endAction:
	case p.peek().is(keyword):
		// The chained branch ends at the one {{end}}.
		branch.ElseList = &ListNode{NodeList, p.next().pos, p.here(), []Node{p.branch(keyword)}}
	default:
		if branch.ElseList, terminator = p.list(); terminator != endAction {
			p.fail("expected end; found %s", terminator)
		}
	}
	p.variables = outerVariables
	return branch.specific()
}

// invocation reads a template action, or a block, which also defines what it invokes.
func (p *parser) invocation(keyword string) Node {
	context, t := keyword+" clause", p.next()
	node := &TemplateNode{NodeTemplate, t.pos, p.here(), t.line, p.templateName(t, context), nil}
	if keyword == "template" && p.peek().kind == tokenClose {
		p.next()
	} else {
		node.Pipe = p.pipeline(context, false)
	}
	if keyword == "block" {
		p.definition(node.Name, context)
	}
	return node
}

func (p *parser) templateName(t *token, context string) string {
	if t.kind != tokenString {
		p.unexpected(t, context)
	}
	return p.unquote(t)
}

func (p *parser) unquote(t *token) string {
	text, err := strconv.Unquote(t.text)
	if err != nil {
		p.fail("%s", err)
	}
	return text
}
