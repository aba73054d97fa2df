// Package xml reads and writes XML 1.0 with name spaces, as tokens or as Go values.
package xml

import (
	"bytes"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Header is the usual first line of a document. Marshal does not write it.
const Header = `<?xml version="1.0" encoding="UTF-8"?>` + "\n"

const xmlSpace = "http://www.w3.org/XML/1998/namespace"

// Name is a local name in a name space. Token gives the space as a URL, and RawToken as a prefix.
type Name struct {
	Space, Local string
}

// Attr is an attribute.
type Attr struct {
	Name  Name
	Value string
}

// Token is a StartElement, EndElement, CharData, Comment, ProcInst or Directive.
type Token any

// TokenReader is a source of tokens.
type TokenReader interface {
	Token() (Token, error)
}

// StartElement is a start tag.
type StartElement struct {
	Name Name
	Attr []Attr
}

// EndElement is an end tag.
type EndElement struct {
	Name Name
}

// CharData is text, with its references resolved.
type CharData []byte

// Comment is what lies between <!-- and -->.
type Comment []byte

// Directive is what lies between <! and >.
type Directive []byte

// ProcInst is a processing instruction, <?Target Inst?>.
type ProcInst struct {
	Target string
	Inst   []byte
}

// End returns the matching end tag.
func (e StartElement) End() EndElement { return EndElement{e.Name} }

// Copy returns a token that shares no memory with e.
func (e StartElement) Copy() StartElement { return StartElement{e.Name, append([]Attr{}, e.Attr...)} }

// Copy returns a token that shares no memory with c.
func (c CharData) Copy() CharData { return bytes.Clone(c) }

// Copy returns a token that shares no memory with c.
func (c Comment) Copy() Comment { return bytes.Clone(c) }

// Copy returns a token that shares no memory with d.
func (d Directive) Copy() Directive { return bytes.Clone(d) }

// Copy returns a token that shares no memory with p.
func (p ProcInst) Copy() ProcInst { return ProcInst{p.Target, bytes.Clone(p.Inst)} }

// CopyToken returns a token that shares no memory with t.
func CopyToken(t Token) Token {
	switch t := t.(type) {
	case StartElement:
		return t.Copy()
	case CharData:
		return t.Copy()
	case Comment:
		return t.Copy()
	case Directive:
		return t.Copy()
	case ProcInst:
		return t.Copy()
	}
	return t
}

// SyntaxError reports text that is not well formed.
type SyntaxError struct {
	Msg  string
	Line int
}

func (e *SyntaxError) Error() string {
	return "XML syntax error on line " + strconv.Itoa(e.Line) + ": " + e.Msg
}

func isChar(r rune) bool {
	return r >= ' ' && r != 0xfffe && r != 0xffff || r == '\t' || r == '\n' || r == '\r'
}

func isNameByte(c byte) bool {
	return 'a' <= c|0x20 && c|0x20 <= 'z' || '-' <= c && c <= ':' && c != '/' || c == '_' || c >= utf8.RuneSelf
}

func inRanges(r rune, ranges string) bool {
	inside := false
	for _, bound := range ranges {
		if r < bound {
			break
		}
		inside = !inside
	}
	return inside
}

func isName(s string) bool {
	for i, r := range s {
		if !inRanges(r, nameStarts) && (i == 0 || !inRanges(r, nameRunes)) {
			return false
		}
	}
	return s != ""
}

// HTMLAutoClose lists the elements of HTML that have no end tag, for Decoder.AutoClose.
var HTMLAutoClose = strings.Fields("basefont br area link img param hr input col frame isindex base meta")
