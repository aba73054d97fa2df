package parse

import (
	"slices"
	"strconv"
	"strings"
)

// TextNode is text outside actions.
type TextNode struct {
	NodeType
	Pos
	origin
	Text []byte
}

func (n *TextNode) String() string { return string(n.Text) }

// Copy returns a deep copy.
func (n *TextNode) Copy() Node {
	copied := *n
	copied.Text = append([]byte{}, n.Text...)
	return &copied
}

// CommentNode is a comment, with its markers.
type CommentNode struct {
	NodeType
	Pos
	origin
	Text string
}

func (n *CommentNode) String() string { return "{{" + n.Text + "}}" }

// Copy returns a deep copy.
func (n *CommentNode) Copy() Node { return new(*n) }

// ActionNode is an action that evaluates a pipeline.
type ActionNode struct {
	NodeType
	Pos
	origin
	Line int
	Pipe *PipeNode
}

func (n *ActionNode) String() string { return "{{" + n.Pipe.String() + "}}" }

// Copy returns a deep copy.
func (n *ActionNode) Copy() Node {
	copied := *n
	copied.Pipe = n.Pipe.CopyPipe()
	return &copied
}

// CommandNode is an operand, or a call with its arguments.
type CommandNode struct {
	NodeType
	Pos
	origin
	Args []Node
}

func (n *CommandNode) String() string { return joinOperands(n.Args) }

// Copy returns a deep copy.
func (n *CommandNode) Copy() Node {
	copied := *n
	copied.Args = copyAll(n.Args)
	return &copied
}

// IdentifierNode is the name of a function.
type IdentifierNode struct {
	NodeType
	Pos
	origin
	Ident string
}

func (n *IdentifierNode) String() string { return n.Ident }

// Copy returns a deep copy.
func (n *IdentifierNode) Copy() Node { return new(*n) }

// VariableNode is a variable and the fields selected from it.
type VariableNode struct {
	NodeType
	Pos
	origin
	Ident []string
}

func (n *VariableNode) String() string { return strings.Join(n.Ident, ".") }

// Copy returns a deep copy.
func (n *VariableNode) Copy() Node {
	copied := *n
	copied.Ident = slices.Clone(n.Ident)
	return &copied
}

// DotNode is the cursor.
type DotNode struct {
	NodeType
	Pos
	origin
}

func (n *DotNode) String() string { return "." }

// Copy returns a deep copy.
func (n *DotNode) Copy() Node { return new(*n) }

// Type returns NodeDot.
func (n *DotNode) Type() NodeType { return NodeDot }

// NilNode is the constant nil.
type NilNode struct {
	NodeType
	Pos
	origin
}

func (n *NilNode) String() string { return "nil" }

// Copy returns a deep copy.
func (n *NilNode) Copy() Node { return new(*n) }

// Type returns NodeNil.
func (n *NilNode) Type() NodeType { return NodeNil }

// FieldNode is a chain of fields selected from the cursor.
type FieldNode struct {
	NodeType
	Pos
	origin
	Ident []string
}

func (n *FieldNode) String() string { return "." + strings.Join(n.Ident, ".") }

// Copy returns a deep copy.
func (n *FieldNode) Copy() Node {
	copied := *n
	copied.Ident = slices.Clone(n.Ident)
	return &copied
}

// ChainNode is a chain of fields selected from another operand.
type ChainNode struct {
	NodeType
	Pos
	origin
	Node  Node
	Field []string
}

func (n *ChainNode) String() string {
	return strings.Join(append([]string{joinOperands([]Node{n.Node})}, n.Field...), ".")
}

// Copy returns a deep copy.
func (n *ChainNode) Copy() Node {
	copied := *n
	copied.Field = slices.Clone(n.Field)
	return &copied
}

// BoolNode is true or false.
type BoolNode struct {
	NodeType
	Pos
	origin
	True bool
}

func (n *BoolNode) String() string { return strconv.FormatBool(n.True) }

// Copy returns a deep copy.
func (n *BoolNode) Copy() Node { return new(*n) }

// NumberNode is a numeric constant, in each type that can hold it.
type NumberNode struct {
	NodeType
	Pos
	origin
	IsInt, IsUint, IsFloat, IsComplex bool
	Int64                             int64
	Uint64                            uint64
	Float64                           float64
	Complex128                        complex128
	Text                              string
}

func (n *NumberNode) String() string { return n.Text }

// Copy returns a deep copy.
func (n *NumberNode) Copy() Node { return new(*n) }

// StringNode is a string constant.
type StringNode struct {
	NodeType
	Pos
	origin
	Quoted string
	Text   string
}

func (n *StringNode) String() string { return n.Quoted }

// Copy returns a deep copy.
func (n *StringNode) Copy() Node { return new(*n) }

// BreakNode is {{break}}.
type BreakNode struct {
	NodeType
	Pos
	origin
	Line int
}

func (n *BreakNode) String() string { return "{{break}}" }

// Copy returns a deep copy.
func (n *BreakNode) Copy() Node { return new(*n) }

// ContinueNode is {{continue}}.
type ContinueNode struct {
	NodeType
	Pos
	origin
	Line int
}

func (n *ContinueNode) String() string { return "{{continue}}" }

// Copy returns a deep copy.
func (n *ContinueNode) Copy() Node { return new(*n) }

// NewIdentifier returns a node for the name of a function.
func NewIdentifier(ident string) *IdentifierNode {
	return &IdentifierNode{NodeType: NodeIdentifier, Ident: ident}
}

// SetPos sets the position and returns n.
func (n *IdentifierNode) SetPos(pos Pos) *IdentifierNode {
	n.Pos = pos
	return n
}

// SetTree sets the tree that the position refers to and returns n.
func (n *IdentifierNode) SetTree(t *Tree) *IdentifierNode {
	n.owner = t
	return n
}

// Add appends a field, given with its dot.
func (n *ChainNode) Add(field string) {
	name, dotted := strings.CutPrefix(field, ".")
	if !dotted {
		panic("no dot in field")
	}
	if name == "" {
		panic("empty field")
	}
	n.Field = append(n.Field, name)
}

func joinOperands(operands []Node) string {
	texts := make([]string, len(operands))
	for i, operand := range operands {
		if texts[i] = operand.String(); operand.Type() == NodePipe {
			texts[i] = "(" + texts[i] + ")"
		}
	}
	return strings.Join(texts, " ")
}
