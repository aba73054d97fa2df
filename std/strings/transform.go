package strings

import (
	"unicode"
	"unicode/utf8"
)

func upperASCII(s string) string
func lowerASCII(s string) string
func repeat(s string, count int) string

// Clone returns a string equal to s, which keeps no longer string that s was cut from in memory.
func Clone(s string) string { return flatten(" " + s)[1:] }

// Repeat returns count copies of s.
func Repeat(s string, count int) string {
	switch {
	case count < 0:
		panic("strings: negative Repeat count")
	case count == 0 || s == "":
		return ""
	case len(s) > (1<<63-1)/count:
		panic("strings: Repeat output length overflow")
	}
	return repeat(s, count)
}

// Map replaces each rune by its mapping, and drops it if that is negative.
func Map(mapping func(rune) rune, s string) string {
	var out Builder
	for _, r := range s {
		if r = mapping(r); r >= 0 {
			out.add(string(r))
		}
	}
	return out.String()
}

// toCase does not go through Map, which would tie it to the mappings of the program, and those may block.
func toCase(s string, special unicode.SpecialCase, to int) string {
	var out Builder
	for _, r := range s {
		switch to {
		case unicode.UpperCase:
			r = special.ToUpper(r)
		case unicode.LowerCase:
			r = special.ToLower(r)
		default:
			r = special.ToTitle(r)
		}
		out.add(string(r))
	}
	return out.String()
}

// ToUpper maps s to upper case.
func ToUpper(s string) string {
	if isASCII(s) {
		return upperASCII(s)
	}
	return ToUpperSpecial(nil, s)
}

// ToLower maps s to lower case.
func ToLower(s string) string {
	if isASCII(s) {
		return lowerASCII(s)
	}
	return ToLowerSpecial(nil, s)
}

// ToTitle maps every letter of s to title case.
func ToTitle(s string) string { return ToTitleSpecial(nil, s) }

// ToUpperSpecial is ToUpper, by the mappings of c first.
func ToUpperSpecial(c unicode.SpecialCase, s string) string { return toCase(s, c, unicode.UpperCase) }

// ToLowerSpecial is ToLower, by the mappings of c first.
func ToLowerSpecial(c unicode.SpecialCase, s string) string { return toCase(s, c, unicode.LowerCase) }

// ToTitleSpecial is ToTitle, by the mappings of c first.
func ToTitleSpecial(c unicode.SpecialCase, s string) string { return toCase(s, c, unicode.TitleCase) }

// Title maps the first letter of each word to title case.
//
// Deprecated: it does not know Unicode punctuation.
func Title(s string) string {
	var out Builder
	inWord := false
	for _, r := range s {
		if inWord {
			out.add(string(r))
		} else {
			out.add(string(unicode.ToTitle(r)))
		}
		if r < utf8.RuneSelf {
			inWord = r == '_' || '0' <= r && r <= '9' || 'a' <= r|' ' && r|' ' <= 'z'
		} else {
			inWord = !unicode.IsSpace(r)
		}
	}
	return out.String()
}

// ToValidUTF8 puts replacement in the place of each run of invalid bytes.
func ToValidUTF8(s, replacement string) string {
	var out Builder
	copied := 0
	for i, r := range s {
		if r != utf8.RuneError || HasPrefix(s[i:], "\uFFFD") {
			continue
		}
		if i == 0 || i > copied {
			out.add(s[copied:i] + replacement)
		}
		copied = i + 1
	}
	return out.String() + s[copied:]
}

// Replace replaces the first n occurrences of old; all if n is negative.
func Replace(s, old, new string, n int) string {
	var out Builder
	copied := 0
	for at := Index(s, old); at != -1 && n != 0; n-- {
		out.add(s[copied:at] + new)
		copied = at + len(old)
		if old != "" {
			at = indexFrom(s, old, copied)
		} else if _, width := utf8.DecodeRuneInString(s[at:]); width > 0 {
			at += width
		} else {
			break
		}
	}
	return out.String() + s[copied:]
}

// ReplaceAll replaces every occurrence of old.
func ReplaceAll(s, old, new string) string {
	if old == "" {
		return Replace(s, old, new, -1)
	}
	if !Contains(s, old) {
		return s
	}
	return Join(splitAll(s, old), new)
}
