package fmt

import "strconv"

// A flag is something that the directive being printed asks for.
type flag uint16

const (
	minus flag = 1 << iota
	plus
	sharp
	space
	zero
	withNames // %+v, where + is no sign
	goSyntax  // %#v, where # is no alternate form
	hasWidth
	hasPrecision
)

// A printer builds the text of one call. JavaScript joins strings without copying, so a string is the buffer.
type printer struct {
	text      string
	flags     flag
	width     int
	precision int
	verbs     verbs // nil without a format, when the verb is v and there are no flags

	complaining bool  // describing a wrong verb, so no method is called
	describing  bool  // printing the value of a panic
	mayWrap     bool  // %w is allowed
	wrapped     []int // the operands of %w
}

func (p *printer) has(f flag) bool { return p.flags&f != 0 }

func (p *printer) Write(b []byte) (int, error) { return p.WriteString(string(b)) }

func (p *printer) WriteString(s string) (int, error) {
	p.text += s
	return len(s), nil
}

func (p *printer) Width() (int, bool)     { return p.width, p.has(hasWidth) }
func (p *printer) Precision() (int, bool) { return p.precision, p.has(hasPrecision) }

func (p *printer) Flag(c int) bool {
	switch c {
	case '+':
		return p.has(plus | withNames)
	case '#':
		return p.has(sharp | goSyntax)
	}
	return c >= 0 && c < 256 && p.has(flagFor(byte(c)))
}

func flagFor(c byte) flag {
	switch c {
	case '-':
		return minus
	case '+':
		return plus
	case '#':
		return sharp
	case ' ':
		return space
	case '0':
		return zero
	}
	return 0
}

// FormatString returns the directive that gave a Formatter this state and verb.
func FormatString(state State, verb rune) string {
	text := "%"
	for _, c := range " +-#0" {
		if state.Flag(int(c)) {
			text += string(c)
		}
	}
	if width, ok := state.Width(); ok {
		text += strconv.Itoa(width)
	}
	if precision, ok := state.Precision(); ok {
		text += "." + strconv.Itoa(precision)
	}
	return text + string(verb)
}

// fit returns s with as much of filler on its left, or of spaces on its right, as makes it |width| runes long.
// A negative width asks for the right.
func fit(s string, width int, filler string) string

// firstRunes returns the first n runes of s.
func firstRunes(s string, n int) string

func upper(s string) string

// pad prints s in the directive's width.
func (p *printer) pad(s string) {
	if p.width == 0 {
		p.text += s
	} else if p.has(zero) {
		p.padWith(s, "0")
	} else {
		p.padWith(s, " ")
	}
}

func (p *printer) padWith(s, filler string) {
	switch {
	case p.width == 0:
		p.text += s
	case p.has(minus):
		p.text += fit(s, -p.width, filler)
	default:
		p.text += fit(s, p.width, filler)
	}
}

// truncated cuts s to the directive's precision.
func (p *printer) truncated(s string) string {
	if p.has(hasPrecision) {
		return firstRunes(s, p.precision)
	}
	return s
}
