// Package httplex knows the tokens and lists of header fields, for mime, net/textproto and net/http.
package httplex

import "strings"

func isAlphanumeric(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' || '0' <= c && c <= '9' }

// IsTokenByte reports whether c may be part of a token of HTTP.
func IsTokenByte(c byte) bool {
	return isAlphanumeric(c) || c == '-' || strings.IndexByte("!#$%&'*+.^_`|~", c) >= 0
}

// IsToken reports whether s is a token of HTTP, such as a method or a field's name.
func IsToken(s string) bool {
	for i := range len(s) {
		if !IsTokenByte(s[i]) {
			return false
		}
	}
	return s != ""
}

// IsFieldValue reports whether s has no control character but tabs.
func IsFieldValue(s string) bool {
	for i := range len(s) {
		if c := s[i]; c < ' ' && c != '\t' || c == 0x7f {
			return false
		}
	}
	return true
}

// All reports whether every byte of s passes the test.
func All(s string, test func(byte) bool) bool {
	for i := range len(s) {
		if !test(s[i]) {
			return false
		}
	}
	return true
}

func isSpace(c byte) bool { return c == ' ' || c == '\t' || c == '\r' || c == '\n' }

// Trim removes the white space around s.
func Trim(s string) string {
	start, end := 0, len(s)
	for start < end && isSpace(s[start]) {
		start++
	}
	for start < end && isSpace(s[end-1]) {
		end--
	}
	return s[start:end]
}

// EqualFold compares without regard to the case of ASCII letters. Unicode's folding would take "chun\u212aed" for "chunked".
func EqualFold(a, b string) bool {
	if len(a) != len(b) {
		return false
	}
	for i := range len(a) {
		if lower := a[i] | 0x20; a[i] != b[i] && (lower != b[i]|0x20 || lower < 'a' || lower > 'z') {
			return false
		}
	}
	return true
}

// List returns the items of fields whose values are lists with commas.
func List(values []string) (items []string) {
	for _, value := range values {
		for _, item := range strings.Split(value, ",") {
			if item = Trim(item); item != "" {
				items = append(items, item)
			}
		}
	}
	return items
}

// Lists reports whether such fields have an item, in any case.
func Lists(values []string, item string) bool {
	for _, rest := range values {
		for rest != "" {
			var other string
			if other, rest, _ = strings.Cut(rest, ","); EqualFold(Trim(other), item) {
				return true
			}
		}
	}
	return false
}

// Mentions is a laxer Lists for one value, in which blanks part the items too.
func Mentions(value, item string) bool {
	start := 0
	for end := 0; end <= len(value); end++ {
		if end == len(value) || value[end] == ',' || value[end] == ' ' || value[end] == '\t' {
			if end-start == len(item) && EqualFold(value[start:end], item) {
				return true
			}
			start = end + 1
		}
	}
	return false
}

// MayTrail reports whether a field, by its canonical name, may come after a body. Those that frame, route,
// authenticate or qualify a message may not (RFC 9110, section 6.5.1).
func MayTrail(name string) bool {
	const leading = " Content-Length Transfer-Encoding Trailer Te Connection Keep-Alive Proxy-Connection Host Max-Forwards" +
		" Authorization Proxy-Authorization Www-Authenticate Proxy-Authenticate Realm" +
		" Content-Type Content-Encoding Content-Range Range Expect Cache-Control Pragma "
	return !strings.HasPrefix(name, "If-") && !strings.Contains(leading, " "+name+" ")
}

// Escape returns a mark and then c as two capital hexadecimal digits.
func Escape(mark, c byte) string {
	const digits = "0123456789ABCDEF"
	return string([]byte{mark, digits[c>>4], digits[c&15]})
}
