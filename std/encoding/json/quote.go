package json

import (
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

func hexEscape(r rune) string {
	const digits = "0123456789abcdef"
	return string([]byte{'\\', 'u', digits[r>>12], digits[r>>8&15], digits[r>>4&15], digits[r&15]})
}

func isMarkup(c byte) bool { return c == '<' || c == '>' || c == '&' }

// quote returns s as a JSON string.
func quote(s string, escapeHTML bool) string {
	var out *strings.Builder
	copied := 0
	for i := 0; i < len(s); {
		c := s[i]
		if c >= ' ' && c < utf8.RuneSelf && c != '"' && c != '\\' && !(escapeHTML && isMarkup(c)) {
			i++
			continue
		}
		escape, width := escapeFirst(s[i:])
		if escape != "" {
			if out == nil {
				out = new(strings.Builder)
			}
			out.WriteString(s[copied:i] + escape)
			copied = i + width
		}
		i += width
	}
	if out == nil {
		return `"` + s + `"`
	}
	return `"` + out.String() + s[copied:] + `"`
}

// escapeFirst gives the escape for the rune that starts s, or "" for one beyond ASCII that needs none.
func escapeFirst(s string) (escape string, width int) {
	if short := strings.IndexByte("\"\\\b\f\n\r\t", s[0]); short >= 0 {
		return `\` + `"\bfnrt`[short:short+1], 1
	}
	r, width := utf8.DecodeRuneInString(s)
	if width == 1 || r == '\u2028' || r == '\u2029' {
		return hexEscape(r), width
	}
	return "", width
}

// unescaped gives the meaning of c after a backslash, or "" if it has none.
func unescaped(c byte) string {
	if i := strings.IndexByte(`"\/bfnrt`, c); i >= 0 {
		return "\"\\/\b\f\n\r\t"[i : i+1]
	}
	return ""
}

// codeUnit reads the \uXXXX that starts s, or returns -1.
func codeUnit(s string) rune {
	if len(s) < 6 || s[0] != '\\' || s[1] != 'u' {
		return -1
	}
	return hexValue(s[2])<<12 | hexValue(s[3])<<8 | hexValue(s[4])<<4 | hexValue(s[5])
}

// unescape decodes what lies between the quotes of a valid string.
func unescape(body string) string {
	var out strings.Builder
	copied := 0
	for i := 0; i < len(body); {
		if c := body[i]; c != '\\' && c < utf8.RuneSelf {
			i++
			continue
		}
		meaning, width := unescapeFirst(body[i:])
		if meaning != "" {
			out.WriteString(body[copied:i] + meaning)
			copied = i + width
		}
		i += width
	}
	return out.String() + body[copied:]
}

// unescapeFirst decodes the escape or the bad byte that starts s. It gives "" for a rune that stands for itself.
func unescapeFirst(s string) (meaning string, width int) {
	if s[0] != '\\' {
		if _, width = utf8.DecodeRuneInString(s); width == 1 {
			return "\ufffd", 1
		}
		return "", width
	}
	r := codeUnit(s)
	if r < 0 {
		return unescaped(s[1]), 2
	}
	if pair := utf16.DecodeRune(r, codeUnit(s[6:])); pair != utf8.RuneError {
		return string(pair), 12
	}
	return string(r), 6
}

// unquote decodes a string that has not been validated. As in Go, \' is let through.
func unquote(literal string) (string, bool) {
	literal = strings.NewReplacer(`\\`, `\\`, `\'`, `'`).Replace(literal)
	if !strings.HasSuffix(literal, `"`) || validate(literal) != nil {
		return "", false
	}
	return unescape(literal[1 : len(literal)-1]), true
}

// stringEnd returns the index after the valid string that opens at start.
func stringEnd(text string, start int) int {
	i := start + 1
	for ; text[i] != '"'; i++ {
		if text[i] == '\\' {
			i++
		}
	}
	return i + 1
}
