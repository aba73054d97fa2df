// Package bytes does for byte slices what package strings does for strings.
package bytes

import (
	"strings"
	"unicode/utf8"
)

// matchesAt reports whether sep occurs in s at start, which may be out of range.
func matchesAt(s []byte, start int, sep []byte) bool

// Index returns the first position of sep in s, or -1.
func Index(s, sep []byte) int

// IndexByte returns the first position of c in b, or -1.
func IndexByte(b []byte, c byte) int

// Compare returns -1, 0 or +1 as a sorts before, with or after b.
func Compare(a, b []byte) int

// Equal reports whether a and b hold the same bytes.
func Equal(a, b []byte) bool { return len(a) == len(b) && matchesAt(a, 0, b) }

// EqualFold compares s and t without regard to case, by simple folding.
func EqualFold(s, t []byte) bool { return strings.EqualFold(string(s), string(t)) }

// HasPrefix reports whether s begins with prefix.
func HasPrefix(s, prefix []byte) bool { return matchesAt(s, 0, prefix) }

// HasSuffix reports whether s ends with suffix.
func HasSuffix(s, suffix []byte) bool { return matchesAt(s, len(s)-len(suffix), suffix) }

// LastIndex returns the last position of sep in s, or -1.
func LastIndex(s, sep []byte) int {
	at := max(len(s)-len(sep), -1)
	for at >= 0 && !matchesAt(s, at, sep) {
		at--
	}
	return at
}

// LastIndexByte returns the last position of c in s, or -1.
func LastIndexByte(s []byte, c byte) int {
	at := len(s) - 1
	for at >= 0 && s[at] != c {
		at--
	}
	return at
}

// runeAt decodes the rune at a valid position.
func runeAt(s []byte, at int) (rune, int) {
	if s[at] < utf8.RuneSelf {
		return rune(s[at]), 1
	}
	return utf8.DecodeRune(s[at:])
}

// IndexRune returns the first position of r in s, or -1. RuneError also finds an invalid byte.
func IndexRune(s []byte, r rune) int {
	switch {
	case !utf8.ValidRune(r):
		return -1
	case r < utf8.RuneSelf:
		return IndexByte(s, byte(r))
	case r == utf8.RuneError:
		return IndexAny(s, "\uFFFD")
	}
	return Index(s, []byte(string(r)))
}

// IndexAny returns the first position in s of any rune of chars, or -1.
func IndexAny(s []byte, chars string) int {
	return IndexFunc(s, func(r rune) bool { return strings.ContainsRune(chars, r) })
}

// LastIndexAny returns the last position in s of any rune of chars, or -1.
func LastIndexAny(s []byte, chars string) int {
	return LastIndexFunc(s, func(r rune) bool { return strings.ContainsRune(chars, r) })
}

// skip returns the first position from start on where f does not give the answer, or len(s).
func skip(s []byte, start int, f func(rune) bool, answer bool) int {
	for start < len(s) {
		r, width := runeAt(s, start)
		if f(r) != answer {
			break
		}
		start += width
	}
	return start
}

// skipBack returns the bounds of the last rune for which f does not give the answer, or -1 and 0.
func skipBack(s []byte, f func(rune) bool, answer bool) (start, end int) {
	for end = len(s); end > 0; end = start {
		r, width := utf8.DecodeLastRune(s[:end])
		if start = end - width; f(r) != answer {
			return start, end
		}
	}
	return -1, 0
}

// IndexFunc returns the first position of a rune that satisfies f, or -1.
func IndexFunc(s []byte, f func(r rune) bool) int {
	if at := skip(s, 0, f, false); at < len(s) {
		return at
	}
	return -1
}

// LastIndexFunc returns the last position of a rune that satisfies f, or -1.
func LastIndexFunc(s []byte, f func(r rune) bool) int {
	at, _ := skipBack(s, f, false)
	return at
}

// Contains reports whether subslice is in b.
func Contains(b, subslice []byte) bool { return Index(b, subslice) >= 0 }

// ContainsRune reports whether r is in b.
func ContainsRune(b []byte, r rune) bool { return IndexRune(b, r) >= 0 }

// ContainsAny reports whether any rune of chars is in b.
func ContainsAny(b []byte, chars string) bool { return IndexAny(b, chars) >= 0 }

// ContainsFunc reports whether a rune of b satisfies f.
func ContainsFunc(b []byte, f func(rune) bool) bool { return IndexFunc(b, f) >= 0 }

// Count counts the occurrences of sep that do not overlap. An empty sep occurs around every rune.
func Count(s, sep []byte) int { return strings.Count(string(s), string(sep)) }
