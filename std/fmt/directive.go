package fmt

import (
	"internal/dynamic"
	"unicode/utf8"
)

// No width or precision may be larger.
const largestSize = 1e6

// A cursor is a place in a format and among its operands.
type cursor struct {
	format string
	at     int
	args   []any
	next   int

	usedIndex bool // some directive had an [n], so operands may be left over
	indexed   bool // an [n] was the last thing read
	badIndex  bool // the current directive has a wrong [n]
}

// find returns the index of the first c in s at or after from, or len(s).
func find(s string, c byte, from int) int

// peek gives 0 at the end of the format.
func (c *cursor) peek() byte {
	if c.at < len(c.format) {
		return c.format[c.at]
	}
	return 0
}

// number reads digits, and gives -1 if there are none. One that is absurdly large uses up the format.
func (c *cursor) number() int {
	n := -1
	for digit := c.peek() - '0'; digit <= 9; digit = c.peek() - '0' {
		if n > largestSize {
			c.at = len(c.format)
			return -1
		}
		n = max(n, 0)*10 + int(digit)
		c.at++
	}
	return n
}

// index reads an [n], if there is one.
func (c *cursor) index() {
	c.indexed = false
	if c.peek() != '[' {
		return
	}
	c.usedIndex = true
	end := find(c.format, ']', c.at)
	tooShort := len(c.format)-c.at < 3
	c.at++
	if end == len(c.format) || tooShort {
		c.badIndex = true
		return
	}
	n := c.number()
	c.indexed = n >= 0 && c.at == end
	c.at = end + 1
	if c.indexed && n >= 1 && n <= len(c.args) {
		c.next = n - 1
	} else {
		c.badIndex = true
	}
}

// star takes the operand of a *.
func (c *cursor) star() (int, bool) {
	c.at++
	c.indexed = false
	if c.next >= len(c.args) {
		return 0, false
	}
	arg := c.args[c.next]
	c.next++
	kind := dynamic.KindOf(arg)
	if kind < dynamic.Int || kind > dynamic.Uintptr {
		return 0, false
	}
	n := int(dynamic.Bits(arg))
	if n > largestSize || n < -largestSize || n < 0 && kind >= dynamic.Uint {
		return 0, false
	}
	return n, true
}

// interpret prints a format.
func (p *printer) interpret(format string, args []any) {
	p.verbs = allVerbs
	c := &cursor{format: format, args: args}
	for {
		percent := find(format, '%', c.at)
		p.text += format[c.at:percent]
		if percent == len(format) {
			break
		}
		c.at = percent + 1
		p.options(c)
		if c.at == len(format) {
			p.text += "%!(NOVERB)"
			break
		}
		p.verb(c)
	}
	if !c.usedIndex && c.next < len(args) {
		p.leftOver(args[c.next:])
	}
}

// options reads what stands between a percent sign and its verb.
func (p *printer) options(c *cursor) {
	p.flags, p.width, p.precision, c.badIndex = 0, 0, 0, false
	if c.peek() >= 'a' {
		return
	}
	for f := flagFor(c.peek()); f != 0; f = flagFor(c.peek()) {
		p.flags |= f
		c.at++
	}
	c.index()
	p.readWidth(c)
	// A full stop at the very end is the verb.
	if c.peek() == '.' && c.at+1 < len(c.format) {
		c.at++
		c.badIndex = c.badIndex || c.indexed
		c.index()
		p.readPrecision(c)
	}
	if !c.indexed {
		c.index()
	}
}

func (p *printer) readWidth(c *cursor) {
	if c.peek() != '*' {
		if n := c.number(); n >= 0 {
			p.width, p.flags = n, p.flags|hasWidth
			c.badIndex = c.badIndex || c.indexed
		}
	} else if n, ok := c.star(); !ok {
		p.text += "%!(BADWIDTH)"
	} else if n < 0 {
		p.width, p.flags = -n, p.flags&^zero|minus|hasWidth
	} else {
		p.width, p.flags = n, p.flags|hasWidth
	}
}

func (p *printer) readPrecision(c *cursor) {
	if c.peek() != '*' {
		p.precision, p.flags = max(c.number(), 0), p.flags|hasPrecision
	} else if n, ok := c.star(); ok && n >= 0 {
		p.precision, p.flags = n, p.flags|hasPrecision
	} else {
		p.text += "%!(BADPREC)"
	}
}

// verb reads a verb and prints its operand.
func (p *printer) verb(c *cursor) {
	verb, size := rune(c.peek()), 1
	if verb >= utf8.RuneSelf {
		verb, size = utf8.DecodeRuneInString(c.format[c.at:])
	}
	c.at += size
	switch {
	case verb == '%':
		p.text += "%"
	case c.badIndex:
		p.text += "%!" + string(verb) + "(BADINDEX)"
	case c.next >= len(c.args):
		p.text += "%!" + string(verb) + "(MISSING)"
	default:
		if verb == 'w' {
			p.wrapped = append(p.wrapped, c.next)
		}
		if verb == 'v' || verb == 'w' {
			p.replaceFlag(sharp, goSyntax)
			p.replaceFlag(plus, withNames)
		}
		p.operand(c.args[c.next], verb)
		c.next++
	}
}

func (p *printer) replaceFlag(old, new flag) {
	if p.has(old) {
		p.flags ^= old | new
	}
}

func (p *printer) leftOver(args []any) {
	p.flags, p.width, p.precision = 0, 0, 0
	separator := "%!(EXTRA "
	for _, arg := range args {
		p.text += separator
		p.typed(arg, dynamic.Open)
		separator = ", "
	}
	p.text += ")"
}
