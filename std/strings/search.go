// Package strings searches, splits and transforms UTF-8 strings.
package strings

import (
	"unicode"
	"unicode/utf8"
)

// byteString returns the string of the one byte c.
func byteString(c byte) string

func isASCII(s string) bool

// Index returns the first position of substr in s, or -1.
func Index(s, substr string) int

// LastIndex returns the last position of substr in s, or -1.
func LastIndex(s, substr string) int

// HasPrefix reports whether s begins with prefix.
func HasPrefix(s, prefix string) bool

// HasSuffix reports whether s ends with suffix.
func HasSuffix(s, suffix string) bool

// IndexByte returns the first position of c in s, or -1.
func IndexByte(s string, c byte) int { return Index(s, byteString(c)) }

// LastIndexByte returns the last position of c in s, or -1.
func LastIndexByte(s string, c byte) int { return LastIndex(s, byteString(c)) }

// IndexRune returns the first position of r in s, or -1. RuneError also finds an invalid byte.
func IndexRune(s string, r rune) int {
	if r == utf8.RuneError {
		for i, found := range s {
			if found == r {
				return i
			}
		}
	} else if utf8.ValidRune(r) {
		return Index(s, string(r))
	}
	return -1
}

// IndexAny returns the first position in s of any rune of chars, or -1.
func IndexAny(s, chars string) int {
	for i, r := range s {
		if ContainsRune(chars, r) {
			return i
		}
	}
	return -1
}

// LastIndexAny returns the last position in s of any rune of chars, or -1.
func LastIndexAny(s, chars string) int {
	for s != "" {
		r, width := utf8.DecodeLastRuneInString(s)
		if s = s[:len(s)-width]; ContainsRune(chars, r) {
			return len(s)
		}
	}
	return -1
}

// IndexFunc returns the first position of a rune that satisfies f, or -1.
func IndexFunc(s string, f func(rune) bool) int {
	for i, r := range s {
		if f(r) {
			return i
		}
	}
	return -1
}

// LastIndexFunc returns the last position of a rune that satisfies f, or -1.
func LastIndexFunc(s string, f func(rune) bool) int {
	for s != "" {
		r, width := utf8.DecodeLastRuneInString(s)
		if s = s[:len(s)-width]; f(r) {
			return len(s)
		}
	}
	return -1
}

// Contains reports whether substr is in s.
func Contains(s, substr string) bool { return Index(s, substr) != -1 }

// ContainsRune reports whether r is in s.
func ContainsRune(s string, r rune) bool { return IndexRune(s, r) != -1 }

// ContainsAny reports whether any rune of chars is in s.
func ContainsAny(s, chars string) bool { return IndexAny(s, chars) != -1 }

// ContainsFunc reports whether a rune of s satisfies f.
func ContainsFunc(s string, f func(rune) bool) bool { return IndexFunc(s, f) != -1 }

// indexFrom is Index for the part of s from start on, with the result counted from the beginning of s.
func indexFrom(s, substr string, start int) int

// Count counts the occurrences of substr that do not overlap. The empty string occurs around every rune.
func Count(s, substr string) int {
	if substr == "" {
		return 1 + utf8.RuneCountInString(s)
	}
	count := 0
	for at := Index(s, substr); at != -1; at = indexFrom(s, substr, at+len(substr)) {
		count++
	}
	return count
}

// Compare returns -1, 0 or +1 as a sorts before, with or after b.
func Compare(a, b string) int {
	switch {
	case a == b:
		return 0
	case a < b:
		return -1
	}
	return 1
}

// EqualFold compares s and t without regard to case, by simple folding.
func EqualFold(s, t string) bool {
	if isASCII(s) && isASCII(t) {
		return len(s) == len(t) && lowerASCII(s) == lowerASCII(t)
	}
	for _, r := range s {
		other, width := utf8.DecodeRuneInString(t)
		if width == 0 || !foldsTo(r, other) {
			return false
		}
		t = t[width:]
	}
	return t == ""
}

func foldsTo(r, target rune) bool {
	for variant := r; variant != target; {
		if variant = unicode.SimpleFold(variant); variant == r {
			return false
		}
	}
	return true
}
