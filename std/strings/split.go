package strings

import (
	"iter"
	"unicode"
	"unicode/utf8"
)

// Join concatenates elems with sep between them.
func Join(elems []string, sep string) string

// splitAll cuts at every sep; between all bytes if sep is empty.
func splitAll(s, sep string) []string

func asciiFields(s string) []string

// firstPiece returns where the first piece of s ends and the next begins; -1 twice if it is the only one.
func firstPiece(s, sep string, keepSep bool) (end, next int) {
	if sep == "" {
		if _, width := utf8.DecodeRuneInString(s); width < len(s) {
			return width, width
		}
	} else if end = Index(s, sep); end != -1 {
		if next = end + len(sep); keepSep {
			end = next
		}
		return end, next
	}
	return -1, -1
}

func split(s, sep string, keepSep bool, limit int) []string {
	switch {
	case limit == 0:
		return nil
	case limit < 0 && !keepSep && (sep != "" || isASCII(s)), s == "" && sep == "":
		return splitAll(s, sep)
	case limit < 0:
		limit = Count(s, sep) + 1
	}
	pieces := make([]string, 0, min(limit, len(s)+1))
	for len(pieces) < limit-1 {
		end, next := firstPiece(s, sep, keepSep)
		if end == -1 {
			break
		}
		pieces, s = append(pieces, s[:end]), s[next:]
	}
	return append(pieces, s)
}

// Split returns the pieces of s between the occurrences of sep; its runes if sep is empty.
func Split(s, sep string) []string { return split(s, sep, false, -1) }

// SplitN is Split into at most n pieces; a negative n sets no limit.
func SplitN(s, sep string, n int) []string { return split(s, sep, false, n) }

// SplitAfter is Split, leaving each sep at the end of its piece.
func SplitAfter(s, sep string) []string { return split(s, sep, true, -1) }

// SplitAfterN is SplitN, leaving each sep at the end of its piece.
func SplitAfterN(s, sep string, n int) []string { return split(s, sep, true, n) }

func pieces(s, sep string, keepSep bool) iter.Seq[string] {
	return func(yield func(string) bool) {
		for s != "" || sep != "" {
			end, next := firstPiece(s, sep, keepSep)
			if end == -1 {
				yield(s)
				return
			}
			if !yield(s[:end]) {
				return
			}
			s = s[next:]
		}
	}
}

// SplitSeq iterates, once, over what Split returns.
func SplitSeq(s, sep string) iter.Seq[string] { return pieces(s, sep, false) }

// SplitAfterSeq iterates, once, over what SplitAfter returns.
func SplitAfterSeq(s, sep string) iter.Seq[string] { return pieces(s, sep, true) }

// Lines iterates, once, over the lines of s with their newlines.
func Lines(s string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for more := true; more && s != ""; {
			end := Index(s, "\n") + 1
			if end == 0 {
				end = len(s)
			}
			line := s[:end]
			s = s[end:]
			more = yield(line)
		}
	}
}

// Fields returns the pieces of s between runs of white space.
func Fields(s string) []string {
	if isASCII(s) {
		return asciiFields(s)
	}
	fields := []string{}
	start := 0
	for i, r := range s + " " {
		if unicode.IsSpace(r) {
			if i > start {
				fields = append(fields, s[start:i])
			}
			start = i + utf8.RuneLen(r)
		}
	}
	return fields[:len(fields):len(fields)]
}

// FieldsFunc returns the pieces of s between runs of runes that satisfy f.
func FieldsFunc(s string, f func(rune) bool) []string {
	fields := []string{}
	for field := range FieldsFuncSeq(s, f) {
		fields = append(fields, field)
	}
	return fields[:len(fields):len(fields)]
}

// FieldsSeq iterates over what Fields returns.
func FieldsSeq(s string) iter.Seq[string] { return FieldsFuncSeq(s, unicode.IsSpace) }

// FieldsFuncSeq iterates over what FieldsFunc returns.
func FieldsFuncSeq(s string, f func(rune) bool) iter.Seq[string] {
	return func(yield func(string) bool) {
		start, inside := 0, false
		for i, r := range s {
			if f(r) != inside {
				continue
			}
			if inside && !yield(s[start:i]) {
				return
			}
			start, inside = i, !inside
		}
		if inside {
			yield(s[start:])
		}
	}
}
