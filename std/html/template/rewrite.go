package template

import (
	"maps"
	"strings"
	text "text/template"
	"text/template/parse"
)

// entry is a template and a context that it is invoked in.
type entry struct {
	name  string
	start context
}

// escaped is the copy of a template for one entry.
type escaped struct {
	safe    *text.Template
	end     context
	guessed bool // a recursive invocation relied on end before it was known
}

// escape returns the copy for an entry. A recursive template is first assumed to end as it starts, and then
// as that attempt ended.
func (f *family) escape(at entry, source *parse.Tree, blamed parse.Node) *escaped {
	if known := f.copies[at]; known != nil {
		known.guessed = true
		return known
	}
	name := at.name
	if at.start != (context{}) {
		name += "$htmltemplate_" + at.start.label()
	}
	before := maps.Clone(f.copies)
	result := &escaped{safe: f.safe.New(name), end: at.start}
	for attempt := range 2 {
		tree, guess := source.Copy(), result.end
		f.copies[at], result.guessed = result, false
		result.end = (&rewriter{family: f}).list(at.start, tree.Root)
		if result.end.state != failed && (!result.guessed || result.end == guess) {
			result.safe.AddParseTree(name, tree)
			return result
		}
		// What was worked out from a wrong guess is void.
		if f.copies = maps.Clone(before); attempt > 0 {
			result.end = failure(ErrOutputContext, blamed, 0, "cannot compute output context for template %s", name)
		} else if result.end.state == failed {
			break
		}
	}
	f.copies[at] = result
	return result
}

// rewriter makes the nodes of one tree safe, in place.
type rewriter struct {
	family *family
	jumps  []jump // the breaks and continues of the innermost range
}

type jump struct {
	from    context
	node    parse.Node
	line    int
	keyword string
}

func (w *rewriter) list(c context, list *parse.ListNode) context {
	if list == nil {
		return c
	}
	for _, node := range list.Nodes {
		if c = w.node(c, node); c.state >= failed {
			break
		}
	}
	return c
}

func (w *rewriter) node(c context, node parse.Node) context {
	switch node := node.(type) {
	case *parse.TextNode:
		return rewriteText(c, node)
	case *parse.ActionNode:
		return rewriteAction(c, node)
	case *parse.IfNode:
		return merge(w.list(c, node.List), w.list(c, node.ElseList), &node.BranchNode, "if")
	case *parse.WithNode:
		return merge(w.list(c, node.List), w.list(c, node.ElseList), &node.BranchNode, "with")
	case *parse.RangeNode:
		return w.loop(c, &node.BranchNode)
	case *parse.ListNode:
		return w.list(c, node)
	case *parse.TemplateNode:
		return w.invocation(c, node)
	case *parse.BreakNode:
		w.jumps = append(w.jumps, jump{c, node, node.Line, "break"})
		return context{state: unreachable}
	case *parse.ContinueNode:
		w.jumps = append(w.jumps, jump{c, node, node.Line, "continue"})
		return context{state: unreachable}
	}
	return c
}

func (w *rewriter) invocation(c context, node *parse.TemplateNode) context {
	member := w.family.members[node.Name]
	if member == nil {
		return failure(ErrNoSuchTemplate, node, node.Line, "no such template %q", node.Name)
	}
	source := member.source.Lookup(node.Name)
	if source == nil {
		return failure(ErrNoSuchTemplate, node, node.Line, "%q is an incomplete or empty template", node.Name)
	}
	result := w.family.escape(entry{node.Name, c}, source.Tree, source.Root)
	node.Name = result.safe.Name()
	return result.end
}

// loop reads the body a second time, from where the first time ends, to see that it can be repeated.
func (w *rewriter) loop(c context, node *parse.BranchNode) context {
	again := node.List.CopyList()
	first := &rewriter{family: w.family}
	end := first.withJumps(first.list(c, node.List))
	if end.state == failed {
		return end
	}
	second := &rewriter{family: w.family}
	if end = merge(end, second.list(end, again), node, "range"); end.state == failed {
		return end.blame(node.Line, "on range loop re-entry: ")
	}
	return merge(second.withJumps(end), w.list(c, node.ElseList), node, "range")
}

func (w *rewriter) withJumps(end context) context {
	for _, j := range w.jumps {
		if end.state == failed {
			break
		}
		if end = merge(end, j.from, j.node, "range"); end.state == failed {
			return end.blame(j.line, "at range loop "+j.keyword+": ")
		}
	}
	return end
}

func (c context) blame(line int, circumstance string) context {
	err := *c.err
	err.Line, err.Description = line, circumstance+err.Description
	return context{state: failed, err: &err}
}

// rewriteText drops comments, and escapes each < that does not start a tag.
func rewriteText(c context, node *parse.TextNode) context {
	var out strings.Builder
	for s := string(node.Text); s != ""; {
		next, rest := c.advance(s)
		passed, opener := s[:len(s)-len(rest)], ""
		switch changed := next.state != c.state; {
		case changed && next.state.isComment() && next.quote == "":
			passed = passed[:len(passed)-openerLength(next.state)]
		case changed && c.state == inText:
			start := strings.LastIndexByte(passed, '<')
			passed, opener = passed[:start], passed[start:]
		}
		switch {
		case c.state == inText || c.state == inRCDATA:
			passed = withoutStrayBrackets(passed)
		case c.state.isComment() && c.quote == "" && len(rest) < len(node.Text):
			passed = inPlaceOfComment(c.state, passed)
		case c.state.isJSLiteral():
			passed = withoutScriptTags(passed)
		}
		out.WriteString(passed + opener)
		c, s = next, rest
	}
	node.Text = []byte(out.String())
	return c
}

func openerLength(comment state) int {
	switch comment {
	case inHTMLComment, inJSOpenComment:
		return len("<!--")
	case inJSCloseComment:
		return len("-->")
	}
	return len("//")
}

// inPlaceOfComment keeps a block comment's effect of parting tokens, and in JavaScript of ending a line.
func inPlaceOfComment(kind state, comment string) string {
	switch {
	case kind == inJSBlockComment && strings.ContainsAny(comment, "\n\r\u2028\u2029"):
		return "\n"
	case kind == inJSBlockComment || kind == inCSSBlockComment:
		return " "
	}
	return ""
}

func withoutStrayBrackets(s string) string {
	parts := strings.Split(s, "<")
	for i := 1; i < len(parts); i++ {
		if hasPrefixFold(parts[i], "!DOCTYPE") {
			parts[i] = "<" + parts[i]
		} else {
			parts[i] = "&lt;" + parts[i]
		}
	}
	return strings.Join(parts, "")
}
