package big

import (
	"errors"
	"fmt"
	"io"
	"strconv"
)

// MaxBase is the largest base of a number in text.
const MaxBase = 10 + ('z' - 'a' + 1) + ('Z' - 'A' + 1)

var (
	errEmptyNumber = errors.New("number has no digits")
	errUnderscore  = errors.New("'_' must separate successive digits")
)

const endOfInput = -1

// scanner reads a number from text, or else from a call of fmt.Scan.
type scanner struct {
	text  string
	state fmt.ScanState
}

func (s *scanner) peek() rune {
	if s.state == nil && s.text != "" {
		return rune(s.text[0])
	}
	if s.state != nil {
		if r, _, err := s.state.ReadRune(); err == nil {
			s.state.UnreadRune()
			return r
		}
	}
	return endOfInput
}

func (s *scanner) skip() {
	if s.state == nil {
		s.text = s.text[1:]
	} else {
		s.state.ReadRune()
	}
}

// take skips the next character if it is one of two.
func (s *scanner) take(one, other rune) bool {
	next := s.peek()
	if next != one && next != other {
		return false
	}
	s.skip()
	return true
}

func (s *scanner) sign() (negative bool, err error) {
	first := s.peek()
	if first == endOfInput {
		return false, io.EOF
	}
	s.take('+', '-')
	return first == '-', nil
}

func digitValue(c rune, base int) int {
	switch {
	case '0' <= c && c <= '9':
		return int(c - '0')
	case 'A' <= c && c <= 'Z' && base > 36:
		return int(c-'A') + 36
	case 'a' <= c|' ' && c|' ' <= 'z':
		return int(c|' '-'a') + 10
	}
	return MaxBase
}

// digits appends the values of a run of digits. If underscores are allowed, each must stand between two digits,
// or lead the run when it follows a prefix.
func (s *scanner) digits(values []byte, base int, underscores, afterPrefix bool) (_ []byte, wellSeparated bool) {
	wellSeparated = true
	for mayPause, paused := afterPrefix, false; ; s.skip() {
		c := s.peek()
		if value := digitValue(c, base); value < base {
			values, mayPause, paused = append(values, byte(value)), true, false
		} else if c == '_' && underscores {
			wellSeparated, mayPause, paused = wellSeparated && mayPause, false, true
		} else {
			return values, wellSeparated && !paused
		}
	}
}

// mantissa is a run of digits, of which the last `places` follow a point.
type mantissa struct {
	value        integer
	base, places int
}

// prefix reads what announces the base. A zero that is not followed by a letter counts as a digit.
func (s *scanner) prefix(fractional bool) (base int, values []byte, found bool) {
	switch {
	case !s.take('0', '0'):
		return 10, nil, false
	case s.take('b', 'B'):
		return 2, nil, true
	case s.take('o', 'O'):
		return 8, nil, true
	case s.take('x', 'X'):
		return 16, nil, true
	case fractional:
		return 10, []byte{0}, true
	}
	return 8, []byte{0}, true
}

func (s *scanner) mantissa(base int, fractional bool) (m mantissa, err error) {
	if base != 0 && (base < 2 || base > MaxBase || fractional && base != 2 && base != 8 && base != 10 && base != 16) {
		panic("invalid number base " + strconv.Itoa(base))
	}
	var values []byte
	prefixed := false
	if m.base = base; base == 0 {
		m.base, values, prefixed = s.prefix(fractional)
	}
	values, wholeOK := s.digits(values, m.base, base == 0, prefixed)
	fractionOK := true
	if whole := len(values); fractional && s.take('.', '.') {
		values, fractionOK = s.digits(values, m.base, base == 0, false)
		m.places = len(values) - whole
	}
	if len(values) == 0 {
		return m, errEmptyNumber
	}
	if !wholeOK || !fractionOK {
		return m, errUnderscore
	}
	m.value = fromDigits(values, m.base)
	return m, nil
}

// scale reads an optional exponent, and returns the powers of two and five by which m.value is to be multiplied.
func (s *scanner) scale(m mantissa, underscores bool) (twos, fives int, err error) {
	if m.base == 10 {
		twos, fives = -m.places, -m.places
	} else {
		twos = -m.places * trailingZeros(integer(m.base))
	}
	decimal := s.take('e', 'E')
	if !decimal && !s.take('p', 'P') {
		return twos, fives, nil
	}
	text := ""
	if negative, _ := s.sign(); negative {
		text = "-"
	}
	values, wellSeparated := s.digits(nil, 10, underscores, false)
	if len(values) == 0 {
		return 0, 0, errEmptyNumber
	}
	for _, value := range values {
		text += string(rune('0' + value))
	}
	exponent, err := strconv.ParseInt(text, 10, 64)
	if err == nil && !wellSeparated {
		err = errUnderscore
	}
	// Anything beyond this is out of range anyway, and the sums cannot wrap.
	bounded := int(max(-1<<40, min(exponent, 1<<40)))
	if decimal {
		fives += bounded
	}
	return twos + bounded, fives, err
}

func (s *scanner) integer(base int) (integer, error) {
	negative, err := s.sign()
	if err != nil {
		return 0, err
	}
	m, err := s.mantissa(base, false)
	return withSign(m.value, negative), err
}

func cannotUnmarshal(text []byte, kind string) error {
	return errors.New("math/big: cannot unmarshal " + strconv.Quote(string(text)) + " into a *big." + kind)
}
