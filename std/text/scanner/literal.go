package scanner

import (
	"fmt"
	"strings"
)

const (
	decimalDigits = "0123456789"
	hexDigits     = decimalDigits + "abcdefABCDEF"
)

// through reads up to and including a terminator of one or two characters.
func (s *Scanner) through(terminator, complaint string) {
	for !s.accept(terminator[:1]) || len(terminator) > 1 && !s.accept(terminator[1:]) {
		if s.ahead == EOF {
			s.report(complaint)
			return
		}
		if s.ahead != rune(terminator[0]) {
			s.advance()
		}
	}
}

// quoted reads up to the closing quote, and returns how many characters the literal has.
func (s *Scanner) quoted(quote rune) (count int) {
	for ; s.ahead != quote; count++ {
		if s.ahead == '\n' || s.ahead == EOF {
			s.report("literal not terminated")
			break
		}
		if !s.accept(`\`) {
			s.advance()
		} else if !s.escape(quote) {
			s.report("invalid char escape")
		}
	}
	return count
}

func (s *Scanner) escape(quote rune) bool {
	digits, count := hexDigits, 0
	switch {
	case s.accept(`abfnrtv\` + string(quote)):
	case s.accept("x"):
		count = 2
	case s.accept("u"):
		count = 4
	case s.accept("U"):
		count = 8
	default:
		digits, count = decimalDigits[:8], 3
	}
	for count > 0 && s.accept(digits) {
		count--
	}
	return count == 0
}

// digits reads digits and underscores, and returns the digits.
func (s *Scanner) digits(allowed string) string {
	start := len(s.token)
	for s.accept(allowed + "_") {
	}
	return strings.ReplaceAll(s.token[start:], "_", "")
}

// number reads a numeric literal. If it starts with a point, that has been read.
func (s *Scanner) number() (kind rune) {
	// A leading zero alone makes an integer octal, but leaves a float decimal.
	base, prefixed, mantissa, allowed := "decimal", false, "", decimalDigits
	if kind = Float; s.token == "" {
		if kind = Int; s.accept("0") {
			switch base, prefixed = "octal", true; {
			case s.accept("xX"):
				base, allowed = "hexadecimal", hexDigits
			case s.accept("bB"):
				base = "binary"
			case !s.accept("oO"):
				mantissa, prefixed = "0", false
			}
		}
		if mantissa += s.digits(allowed); s.wants(ScanFloats) && s.accept(".") {
			if kind = Float; prefixed && base != "hexadecimal" {
				s.report("invalid radix point in " + base + " literal")
			}
		}
	}
	if kind == Float {
		mantissa += s.digits(allowed)
	}
	if mantissa == "" {
		s.report(base + " literal has no digits")
	}
	if s.exponent(base == "hexadecimal", prefixed) {
		kind = Float
	} else if kind == Float && base == "hexadecimal" {
		s.report("hexadecimal mantissa requires a 'p' exponent")
	}
	if bad := strings.IndexAny(mantissa, map[string]string{"octal": "89", "binary": "23456789"}[base]); kind == Int && bad >= 0 {
		s.report(fmt.Sprintf("invalid digit %q in %s literal", mantissa[bad], base))
	}
	if !separatorsFit(s.token, allowed, prefixed) {
		s.report("'_' must separate successive digits")
	}
	return kind
}

func (s *Scanner) exponent(hexadecimal, prefixed bool) bool {
	switch mark := s.ahead | 0x20; {
	case mark != 'e' && mark != 'p' || !s.wants(ScanFloats):
		return false
	case mark == 'e' && prefixed:
		s.report(fmt.Sprintf("%q exponent requires decimal mantissa", s.ahead))
	case mark == 'p' && !hexadecimal:
		s.report(fmt.Sprintf("%q exponent requires hexadecimal mantissa", s.ahead))
	}
	s.advance()
	if s.accept("+-"); s.digits(decimalDigits) == "" {
		s.report("exponent has no digits")
	}
	return true
}

// separatorsFit reports whether each underscore has a digit, or the base's prefix, on both sides.
func separatorsFit(literal, digits string, prefixed bool) bool {
	if prefixed {
		literal = "0" + literal[2:]
	}
	literal = " " + literal + " "
	for i := range len(literal) {
		if literal[i] == '_' && (strings.IndexByte(digits, literal[i-1]) < 0 || strings.IndexByte(digits, literal[i+1]) < 0) {
			return false
		}
	}
	return true
}
