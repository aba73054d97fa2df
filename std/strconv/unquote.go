package strconv

import "unicode/utf8"

// UnquoteChar decodes the first character or escape of the inside of a literal that has the given quote.
// multibyte says that value is a rune rather than a byte.
func UnquoteChar(s string, quote byte) (value rune, multibyte bool, tail string, err error) {
	value, multibyte, size := firstChar(s, quote)
	if size == 0 {
		return 0, false, "", ErrSyntax
	}
	return value, multibyte, s[size:], nil
}

// firstChar gives the size 0 for a malformed character.
func firstChar(s string, quote byte) (value rune, isRune bool, size int) {
	if s == "" || s[0] == quote && (quote == '"' || quote == '\'') || s == `\` {
		return 0, false, 0
	}
	if s[0] != '\\' {
		value, size = utf8.DecodeRuneInString(s)
		return value, s[0] >= utf8.RuneSelf, size
	}
	c := s[1]
	switch c {
	case 'x':
		return numericEscape(s, 2, 4, 16, false)
	case 'u':
		return numericEscape(s, 2, 6, 16, true)
	case 'U':
		return numericEscape(s, 2, 10, 16, true)
	case '\\', '\'', '"':
		if c == '\\' || c == quote {
			return rune(c), false, 2
		}
	}
	for i := range len(controlLetters) {
		if controlLetters[i] == c {
			return '\a' + rune(i), false, 2
		}
	}
	return numericEscape(s, 1, 4, 8, false)
}

func numericEscape(s string, start, end int, base byte, isRune bool) (rune, bool, int) {
	if len(s) < end {
		return 0, false, 0
	}
	var value rune
	for i := start; i < end; i++ {
		digit := digitValue(s[i])
		if digit >= base {
			return 0, false, 0
		}
		value = value*rune(base) + rune(digit)
	}
	if isRune && !utf8.ValidRune(value) || !isRune && value > 0xff {
		return 0, false, 0
	}
	return value, isRune, end
}

// QuotedPrefix returns the string or rune literal that s starts with.
func QuotedPrefix(s string) (string, error) {
	if _, size := firstLiteral(s); size > 0 {
		return s[:size], nil
	}
	return "", ErrSyntax
}

// Unquote returns the value of a Go string or rune literal.
func Unquote(s string) (string, error) {
	if value, size := firstLiteral(s); size > 0 && size == len(s) {
		return value, nil
	}
	return "", ErrSyntax
}

// firstLiteral gives the size 0 if s does not start with a literal.
func firstLiteral(s string) (value string, size int) {
	if s == "" || s[0] != '"' && s[0] != '\'' && s[0] != '`' {
		return "", 0
	}
	quote, chars := s[0], 0
	// The bytes from run up to i are still to be added to value, unchanged.
	for run, i := 1, 1; i < len(s); chars++ {
		c := s[i]
		switch {
		case c == quote:
			if quote == '\'' && chars > 1 {
				return "", 0
			}
			return value + s[run:i], i + 1
		case quote == '`' && c == '\r':
			value += s[run:i]
			i++
			run = i
		case quote == '`' || c != '\\' && c != '\n' && c < utf8.RuneSelf:
			i++
		default:
			r, isRune, width := firstChar(s[i:], quote)
			if width == 0 || c == '\n' {
				return "", 0
			}
			if isRune {
				value += s[run:i] + string(r)
			} else {
				value += s[run:i] + string([]byte{byte(r)})
			}
			i += width
			run = i
		}
	}
	return "", 0
}
