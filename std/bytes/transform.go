package bytes

import (
	"strings"
	"unicode"
)

// Clone returns a copy of b; nil for nil.
func Clone(b []byte) []byte {
	if b != nil {
		b = append([]byte{}, b...)
	}
	return b
}

// Runes decodes s.
func Runes(s []byte) []rune { return []rune(string(s)) }

// Repeat returns count copies of b.
func Repeat(b []byte, count int) []byte {
	if count < 0 {
		panic("bytes: negative Repeat count")
	}
	if count > 0 && len(b) > (1<<63-1)/count {
		panic("bytes: Repeat output length overflow")
	}
	result := make([]byte, len(b)*count)
	for filled := copy(result, b); filled < len(result); filled *= 2 {
		copy(result[filled:], result[:filled])
	}
	return result
}

// Replace copies s, putting new for old at most n times; every time if n is negative.
func Replace(s, old, new []byte, n int) []byte {
	if len(s) == 0 && (len(old) > 0 || n == 0) {
		return nil
	}
	return []byte(strings.Replace(string(s), string(old), string(new), n))
}

// ReplaceAll returns a copy of s with every occurrence of old replaced.
func ReplaceAll(s, old, new []byte) []byte { return Replace(s, old, new, -1) }

// Map returns a copy of s with each rune replaced by its mapping, or dropped if that is negative.
func Map(mapping func(r rune) rune, s []byte) []byte { return []byte(strings.Map(mapping, string(s))) }

// ToValidUTF8 returns a copy of s with replacement in the place of each run of invalid bytes.
func ToValidUTF8(s, replacement []byte) []byte {
	return []byte(strings.ToValidUTF8(string(s), string(replacement)))
}

// Title returns a copy of s with the first letter of each word in title case.
//
// Deprecated: it does not know Unicode punctuation.
func Title(s []byte) []byte { return []byte(strings.Title(string(s))) }

// ToUpper returns a copy of s in upper case.
func ToUpper(s []byte) []byte { return []byte(strings.ToUpper(string(s))) }

// ToUpperSpecial is ToUpper, by the mappings of c first.
func ToUpperSpecial(c unicode.SpecialCase, s []byte) []byte {
	return []byte(strings.ToUpperSpecial(c, string(s)))
}

// ToLower returns a copy of s in lower case.
func ToLower(s []byte) []byte { return []byte(strings.ToLower(string(s))) }

// ToLowerSpecial is ToLower, by the mappings of c first.
func ToLowerSpecial(c unicode.SpecialCase, s []byte) []byte {
	return []byte(strings.ToLowerSpecial(c, string(s)))
}

// ToTitle returns a copy of s in title case.
func ToTitle(s []byte) []byte { return []byte(strings.ToTitle(string(s))) }

// ToTitleSpecial is ToTitle, by the mappings of c first.
func ToTitleSpecial(c unicode.SpecialCase, s []byte) []byte {
	return []byte(strings.ToTitleSpecial(c, string(s)))
}
