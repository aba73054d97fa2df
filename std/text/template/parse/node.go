package parse

import (
	"strconv"
	"strings"
)

// Node is a part of a parsed template. Its String method gives it back as source.
type Node interface {
	Type() NodeType
	String() string
	Copy() Node
	Position() Pos
	source() *Tree
}

// NodeType is the kind of a node.
type NodeType int

// The kinds of node.
const (
	NodeText NodeType = iota
	NodeAction
	NodeBool
	NodeChain
	NodeCommand
	NodeDot
	_
	_
	NodeField
	NodeIdentifier
	NodeIf
	NodeList
	NodeNil
	NodeNumber
	NodePipe
	NodeRange
	NodeString
	NodeTemplate
	NodeVariable
	NodeWith
	NodeComment
	NodeBreak
	NodeContinue
)

// Type returns t, so that a node which embeds it has the method.
func (t NodeType) Type() NodeType { return t }

// Pos is an offset in bytes into a template's text.
type Pos int

// Position returns p, so that a node which embeds it has the method.
func (p Pos) Position() Pos { return p }

// origin records which tree's text a node's position refers to.
type origin struct{ owner *Tree }

func (o origin) source() *Tree { return o.owner }

func copyAll[N Node](nodes []N) (copies []N) {
	for _, node := range nodes {
		copies = append(copies, node.Copy().(N))
	}
	return copies
}

func joinAll[N Node](nodes []N, separator string) string {
	texts := make([]string, len(nodes))
	for i, node := range nodes {
		texts[i] = node.String()
	}
	return strings.Join(texts, separator)
}

// ListNode is a sequence of nodes.
type ListNode struct {
	NodeType
	Pos
	origin
	Nodes []Node
}

func (n *ListNode) String() string { return joinAll(n.Nodes, "") }

// Copy returns a deep copy.
func (n *ListNode) Copy() Node { return n.CopyList() }

// CopyList returns a deep copy, or nil for nil.
func (n *ListNode) CopyList() *ListNode {
	if n == nil {
		return nil
	}
	return &ListNode{NodeList, n.Pos, n.origin, copyAll(n.Nodes)}
}

// PipeNode is a pipeline, and the variables that it declares or assigns.
type PipeNode struct {
	NodeType
	Pos
	origin
	Line     int
	IsAssign bool
	Decl     []*VariableNode
	Cmds     []*CommandNode
}

func (n *PipeNode) String() string {
	commands := joinAll(n.Cmds, " | ")
	switch {
	case len(n.Decl) == 0:
		return commands
	case n.IsAssign:
		return joinAll(n.Decl, ", ") + " = " + commands
	}
	return joinAll(n.Decl, ", ") + " := " + commands
}

// Copy returns a deep copy.
func (n *PipeNode) Copy() Node { return n.CopyPipe() }

// CopyPipe returns a deep copy, or nil for nil.
func (n *PipeNode) CopyPipe() *PipeNode {
	if n == nil {
		return nil
	}
	return &PipeNode{NodePipe, n.Pos, n.origin, n.Line, n.IsAssign, copyAll(n.Decl), copyAll(n.Cmds)}
}

// BranchNode is what if, range and with have in common.
type BranchNode struct {
	NodeType
	Pos
	origin
	Line     int
	Pipe     *PipeNode
	List     *ListNode
	ElseList *ListNode // nil without an else
}

// IfNode is {{if}}.
type IfNode struct{ BranchNode }

// RangeNode is {{range}}.
type RangeNode struct{ BranchNode }

// WithNode is {{with}}.
type WithNode struct{ BranchNode }

func (n *BranchNode) String() string {
	keyword, ok := map[NodeType]string{NodeIf: "if", NodeRange: "range", NodeWith: "with"}[n.NodeType]
	if !ok {
		panic("unknown branch type")
	}
	text := "{{" + keyword + " " + n.Pipe.String() + "}}" + n.List.String()
	if n.ElseList != nil {
		text += "{{else}}" + n.ElseList.String()
	}
	return text + "{{end}}"
}

// specific wraps n in the node for its kind.
func (n BranchNode) specific() Node {
	switch n.NodeType {
	case NodeIf:
		return &IfNode{n}
	case NodeRange:
		return &RangeNode{n}
	case NodeWith:
		return &WithNode{n}
	}
	panic("unknown branch type")
}

// Copy returns an IfNode, RangeNode or WithNode that shares n's parts.
func (n *BranchNode) Copy() Node { return n.specific() }

func (n BranchNode) deepCopy() Node {
	n.Pipe, n.List, n.ElseList = n.Pipe.CopyPipe(), n.List.CopyList(), n.ElseList.CopyList()
	return n.specific()
}

// Copy returns a deep copy.
func (n *IfNode) Copy() Node { return n.deepCopy() }

// Copy returns a deep copy.
func (n *RangeNode) Copy() Node { return n.deepCopy() }

// Copy returns a deep copy.
func (n *WithNode) Copy() Node { return n.deepCopy() }

// TemplateNode is {{template}}.
type TemplateNode struct {
	NodeType
	Pos
	origin
	Line int
	Name string
	Pipe *PipeNode // nil without an argument
}

func (n *TemplateNode) String() string {
	if n.Pipe == nil {
		return "{{template " + strconv.Quote(n.Name) + "}}"
	}
	return "{{template " + strconv.Quote(n.Name) + " " + n.Pipe.String() + "}}"
}

// Copy returns a deep copy.
func (n *TemplateNode) Copy() Node {
	return &TemplateNode{NodeTemplate, n.Pos, n.origin, n.Line, n.Name, n.Pipe.CopyPipe()}
}
