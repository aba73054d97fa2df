// Package httplex knows the tokens and lists of header fields, for mime, net/textproto and net/http.
package httplex

import "strings"

// IsTokenByte reports whether c may be part of a token of HTTP.
func IsTokenByte(c byte) bool {
	return ' ' < c && c < 0x7f && strings.IndexByte(`()<>@,;:\"/[]?={}`, c) < 0
}

// IsToken reports whether s is a token of HTTP, such as a method or a field's name.
func IsToken(s string) bool { return s != "" && All(s, IsTokenByte) }

// IsFieldValue reports whether s has no control character but tabs.
func IsFieldValue(s string) bool {
	return All(s, func(c byte) bool { return c == '\t' || c >= ' ' && c != 0x7f })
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

// Trim removes the white space around s.
func Trim(s string) string { return strings.Trim(s, " \t\r\n") }

// List returns the items of fields whose values are lists with commas.
func List(values []string) (items []string) {
	for _, item := range strings.Split(strings.Join(values, ","), ",") {
		if item = Trim(item); item != "" {
			items = append(items, item)
		}
	}
	return items
}

// Lists reports whether such fields have an item, in any case.
func Lists(values []string, item string) bool {
	for _, other := range List(values) {
		if strings.EqualFold(other, item) {
			return true
		}
	}
	return false
}

// Escape returns a mark and then c as two capital hexadecimal digits.
func Escape(mark, c byte) string {
	const digits = "0123456789ABCDEF"
	return string([]byte{mark, digits[c>>4], digits[c&15]})
}
