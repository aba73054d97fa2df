package fmt

import (
	"internal/dynamic"
	"strconv"
	"unicode/utf8"
)

// basic prints a boolean, a number or a string, and reports whether the verb suits it.
func (p *printer) basic(x any, kind int, verb rune) bool {
	switch {
	case kind == dynamic.String && (verb == 'v' || isStringVerb(verb)):
		p.str(dynamic.StringOf(x), verb)
	case kind == dynamic.Bool && (verb == 'v' || verb == 't'):
		p.pad(strconv.FormatBool(dynamic.BoolOf(x)))
	case kind >= dynamic.Int && kind <= dynamic.Uintptr:
		return p.anyInteger(x, kind >= dynamic.Uint, verb)
	case kind < dynamic.Float32 || kind > dynamic.Complex128 || !isFloatVerb(verb):
		return false
	case kind <= dynamic.Float64:
		p.float(dynamic.FloatOf(x), floatBits(kind), verb, p.has(plus))
	default:
		z, bits := dynamic.ComplexOf(x), floatBits(kind)
		p.text += "("
		p.float(real(z), bits, verb, p.has(plus))
		p.float(imag(z), bits, verb, true)
		p.text += "i)"
	}
	return true
}

func isStringVerb(verb rune) bool { return verb == 's' || verb == 'q' || verb == 'x' || verb == 'X' }

func isFloatVerb(verb rune) bool {
	return verb == 'v' || verb == 'b' || verb|0x20 >= 'e' && verb|0x20 <= 'g' || verb|0x20 == 'x'
}

// baseFor gives 0 for a verb that does not print digits.
func baseFor(verb rune) int {
	switch verb {
	case 'd', 'v':
		return 10
	case 'x', 'X':
		return 16
	case 'o', 'O':
		return 8
	case 'b':
		return 2
	}
	return 0
}

func (p *printer) anyInteger(x any, unsigned bool, verb rune) bool {
	switch {
	case verb == 'v' && unsigned && p.has(goSyntax):
		p.integer(x, 'x', true)
	case baseFor(verb) != 0:
		p.integer(x, verb, p.has(sharp))
	case verb == 'c':
		p.pad(string(asRune(x)))
	case verb == 'q' && p.has(plus):
		p.pad(strconv.QuoteRuneToASCII(asRune(x)))
	case verb == 'q':
		p.pad(strconv.QuoteRune(asRune(x)))
	case verb == 'U':
		code := dynamic.Bits(x)
		text := "U+" + fit(upper(dynamic.Digits(code, 16)), max(p.precision, 4), "0")
		if p.has(sharp) && code <= utf8.MaxRune && strconv.IsPrint(rune(code)) {
			text += " '" + string(rune(code)) + "'"
		}
		p.padWith(text, " ")
	default:
		return false
	}
	return true
}

func asRune(x any) rune {
	if code := dynamic.Bits(x); code <= utf8.MaxRune {
		return rune(code)
	}
	return utf8.RuneError
}

// cutSign splits the text of a number into the sign to print and the rest.
func (p *printer) cutSign(number string, withPlus bool) (sign, rest string) {
	switch {
	case number[0] == '-':
		return "-", number[1:]
	case withPlus:
		return "+", number
	case p.has(space):
		return " ", number
	}
	return "", number
}

func (p *printer) fillsWithZeros() bool { return p.flags&(zero|minus) == zero }

func (p *printer) integer(x any, verb rune, prefixed bool) {
	sign, digits := p.cutSign(dynamic.Digits(x, baseFor(verb)), p.has(plus))
	if p.has(hasPrecision) {
		if p.precision == 0 && digits == "0" {
			p.padWith("", " ")
			return
		}
		digits = fit(digits, p.precision, "0")
	} else if p.fillsWithZeros() && p.width > 0 {
		digits = fit(digits, p.width-len(sign), "0")
	}
	if prefixed {
		switch base := baseFor(verb); {
		case base == 16 || base == 2:
			digits = "0" + string(verb) + digits
		case base == 8 && digits[0] != '0':
			digits = "0" + digits
		}
	}
	if verb == 'O' {
		digits = "0o" + digits
	} else if verb == 'X' {
		digits = upper(digits)
	}
	p.padWith(sign+digits, " ")
}

// withPoint gives a number a decimal point, and trailing zeros until it has so many significant digits.
func withPoint(number string, digits int) string

func (p *printer) float(f float64, bits int, verb rune, withPlus bool) {
	format, precision := byte(verb), -1
	switch verb {
	case 'v':
		format = 'g'
	case 'f', 'F':
		format, precision = 'f', 6
	case 'e', 'E':
		precision = 6
	}
	if p.has(hasPrecision) {
		precision = p.precision
	}
	text := strconv.FormatFloat(f, format, precision, bits)
	if text == "+Inf" {
		text, withPlus = "Inf", withPlus || !p.has(space)
	}
	sign, number := p.cutSign(text, withPlus)
	if number == "Inf" || number == "NaN" {
		p.padWith(sign+number, " ")
		return
	}
	if p.has(sharp) && verb != 'b' {
		if format != 'g' && format != 'G' && format != 'x' {
			precision = 0
		} else if precision < 0 {
			precision = 6
		}
		number = withPoint(number, precision)
	}
	if p.fillsWithZeros() && p.width > 0 {
		number = fit(number, p.width-len(sign), "0")
	}
	p.padWith(sign+number, " ")
}

// hexBytes returns two digits for each byte, with a separator between them.
func hexBytes(s, separator string) string

// str prints a string for the verb v or one of the string verbs.
func (p *printer) str(s string, verb rune) {
	if verb == 'x' || verb == 'X' {
		p.hex(s, verb)
		return
	}
	s = p.truncated(s)
	switch {
	case verb != 'q' && !p.has(goSyntax):
		p.pad(s)
	case p.has(sharp) && strconv.CanBackquote(s):
		p.pad("`" + s + "`")
	case p.has(plus):
		p.pad(strconv.QuoteToASCII(s))
	default:
		p.pad(strconv.Quote(s))
	}
}

func (p *printer) hex(s string, verb rune) {
	if p.has(hasPrecision) && p.precision < len(s) {
		s = s[:p.precision]
	}
	prefix, separator := "", ""
	if p.has(sharp) && s != "" {
		prefix = "0x"
	}
	if p.has(space) {
		separator = " " + prefix
	}
	text := prefix + hexBytes(s, separator)
	if verb == 'X' {
		text = upper(text)
	}
	p.pad(text)
}
