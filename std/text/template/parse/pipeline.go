package parse

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

const maxParens = 10000

// pipeline reads as far as the closing delimiter or, in parentheses, the closing one of those.
func (p *parser) pipeline(context string, inParens bool) *PipeNode {
	first := p.peek()
	pipe := &PipeNode{NodeType: NodePipe, Pos: first.pos, origin: p.here(), Line: first.line}
	p.declarations(pipe, context)
	for t := p.peek(); !(inParens && t.is(")") || !inParens && t.kind == tokenClose); t = p.peek() {
		if !startsOperand(t) {
			p.unexpected(t, context)
		}
		pipe.Cmds = append(pipe.Cmds, p.command())
	}
	p.next()
	if len(pipe.Cmds) == 0 {
		p.fail("missing value for %s", context)
	}
	for i, command := range pipe.Cmds {
		if i > 0 && isConstant(command.Args[0]) {
			p.fail("non executable command in pipeline stage %d", i+1)
		}
	}
	return pipe
}

func startsOperand(t *token) bool {
	return t.kind > tokenKeyword || t.is(".") || t.is("nil") || t.is("(")
}

// isConstant reports whether an operand can be neither called nor selected from. The cursor counts.
func isConstant(operand Node) bool {
	return slices.Contains([]NodeType{NodeBool, NodeDot, NodeNil, NodeNumber, NodeString}, operand.Type())
}

func (p *parser) declarations(pipe *PipeNode, context string) {
	for p.peek().kind == tokenVariable {
		start := p.index
		variable, operator := p.next(), p.next()
		if !operator.is(":=") && !operator.is("=") && !operator.is(",") {
			p.index = start
			return
		}
		pipe.Decl = append(pipe.Decl, &VariableNode{NodeVariable, variable.pos, p.here(), []string{variable.text}})
		p.variables = append(p.variables, variable.text)
		if !operator.is(",") {
			pipe.IsAssign = operator.is("=")
			return
		}
		if context != "range" || len(pipe.Decl) > 1 {
			p.fail("too many declarations in %s", context)
		}
		if t := p.peek(); t.kind != tokenVariable && t.kind != tokenClose && !t.is(")") {
			p.fail("range can only initialize variables")
		}
	}
}

func (p *parser) command() *CommandNode {
	command := &CommandNode{NodeCommand, p.peek().pos, p.here(), nil}
	for spaced := true; spaced && startsOperand(p.peek()); spaced = p.peekRaw().kind == tokenSpace {
		command.Args = append(command.Args, p.operand())
	}
	if t := p.peek(); t.is("|") {
		p.next()
	} else if t.kind != tokenClose && !t.is(")") {
		p.unexpected(t, "operand")
	}
	return command
}

// operand reads a term and the fields selected from it.
func (p *parser) operand() Node {
	term := p.term(p.next())
	pos := p.peekRaw().pos
	var fields []string
	for p.peekRaw().kind == tokenField {
		fields = append(fields, p.next().text[1:])
	}
	if fields == nil {
		return term
	}
	switch term := term.(type) {
	case *FieldNode:
		return &FieldNode{NodeField, pos, p.here(), append(term.Ident, fields...)}
	case *VariableNode:
		return &VariableNode{NodeVariable, pos, p.here(), append(term.Ident, fields...)}
	}
	if isConstant(term) {
		p.fail("unexpected . after term %q", term.String())
	}
	return &ChainNode{NodeChain, pos, p.here(), term, fields}
}

func (p *parser) term(t *token) Node {
	switch {
	case t.text == "true" || t.text == "false":
		return &BoolNode{NodeBool, t.pos, p.here(), t.text == "true"}
	case t.kind == tokenName:
		if p.tree.Mode&SkipFuncCheck == 0 && !p.hasFunction(t.text) {
			p.fail("function %q not defined", t.text)
		}
		return &IdentifierNode{NodeIdentifier, t.pos, p.here(), t.text}
	case t.kind == tokenVariable:
		if !slices.Contains(p.variables, t.text) {
			p.fail("undefined variable %q", t.text)
		}
		return &VariableNode{NodeVariable, t.pos, p.here(), []string{t.text}}
	case t.kind == tokenField:
		return &FieldNode{NodeField, t.pos, p.here(), []string{t.text[1:]}}
	case t.kind == tokenString:
		return &StringNode{NodeString, t.pos, p.here(), t.text, p.unquote(t)}
	case t.is("."):
		return &DotNode{NodeDot, t.pos, p.here()}
	case t.is("nil"):
		return &NilNode{NodeNil, t.pos, p.here()}
	case t.is("("):
		if p.parens++; p.parens > maxParens {
			p.fail("max expression depth exceeded")
		}
		pipe := p.pipeline("parenthesized pipeline", true)
		p.parens--
		return pipe
	}
	number := &NumberNode{NodeType: NodeNumber, Pos: t.pos, origin: p.here(), Text: t.text}
	if err := number.evaluate(); err != nil {
		p.fail("%s", err)
	}
	return number
}

// evaluate sets each form that the constant has.
func (n *NumberNode) evaluate() error {
	text := n.Text
	if text[0] == '\'' {
		r, _, tail, err := strconv.UnquoteChar(text[1:], '\'')
		if err == nil && tail != "'" {
			err = fmt.Errorf("malformed character constant: %s", text)
		}
		n.setFloat(float64(r))
		return err
	}
	if strings.HasSuffix(text, "i") {
		c, err := strconv.ParseComplex(text, 128)
		if err == nil {
			if n.IsComplex, n.Complex128 = true, c; imag(c) == 0 {
				n.setFloat(real(c))
			}
			return nil
		}
	}
	if i, err := strconv.ParseInt(text, 0, 64); err == nil {
		n.IsInt, n.Int64, n.IsFloat, n.Float64, n.IsUint = true, i, true, float64(i), i == 0
	}
	if u, err := strconv.ParseUint(text, 0, 64); err == nil {
		n.IsUint, n.Uint64, n.IsFloat, n.Float64 = true, u, true, float64(u)
	}
	if n.IsFloat {
		return nil
	}
	f, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return fmt.Errorf("illegal number syntax: %q", text)
	}
	if !strings.ContainsAny(text, ".eEpP") {
		return fmt.Errorf("integer overflow: %q", text)
	}
	n.setFloat(f)
	return nil
}

func (n *NumberNode) setFloat(f float64) {
	n.IsFloat, n.Float64 = true, f
	if float64(int64(f)) == f {
		n.IsInt, n.Int64 = true, int64(f)
	}
	if float64(uint64(f)) == f {
		n.IsUint, n.Uint64 = true, uint64(f)
	}
}
