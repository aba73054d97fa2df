package fmt

import "internal/dynamic"

// directives has these methods in place of printer, whose own are kept in any program that can reach a Formatter.
type directives struct{}

var allVerbs verbs = &directives{}

// printLeaf prints a value without looking at its parts, or complains of the verb.
func (*directives) printLeaf(p *printer, x any, kind int, verb rune, access dynamic.Access) {
	if isReference(kind) {
		p.address(x, verb, access)
	} else if !p.basic(x, kind, verb) {
		p.wrongVerb(x, verb, access)
	}
}

// printText prints bytes or what a method returned, which under %#v is already in Go's syntax.
func (*directives) printText(p *printer, s string, verb rune) {
	if p.has(goSyntax) {
		p.pad(p.truncated(s))
	} else {
		p.str(s, verb)
	}
}
