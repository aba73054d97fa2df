package bytes

import (
	"iter"
	"unicode"
	"unicode/utf8"
)

// Join concatenates s with sep between the elements.
func Join(s [][]byte, sep []byte) []byte {
	if len(s) == 1 {
		return append([]byte(nil), s[0]...)
	}
	size := len(sep) * max(len(s)-1, 0)
	for _, part := range s {
		size += len(part)
	}
	joined := make([]byte, 0, size)
	for i, part := range s {
		if i > 0 {
			joined = append(joined, sep...)
		}
		joined = append(joined, part...)
	}
	return joined
}

// splitter cuts pieces off the front of a slice. They are clipped, so that appending to one spares the next.
type splitter struct {
	rest, sep []byte
	keepSep   bool
}

func (c *splitter) isEmpty() bool { return len(c.rest) == 0 && len(c.sep) == 0 }

// cut returns the next piece, unless only the last is left.
func (c *splitter) cut() (piece []byte, ok bool) {
	end := Index(c.rest, c.sep)
	if len(c.sep) == 0 {
		if _, end = utf8.DecodeRune(c.rest); end == len(c.rest) {
			return nil, false
		}
	} else if end < 0 {
		return nil, false
	}
	next := end + len(c.sep)
	if c.keepSep {
		end = next
	}
	piece, c.rest = c.rest[:end:end], c.rest[next:]
	return piece, true
}

func (c *splitter) collect(limit int) [][]byte {
	if limit == 0 {
		return nil
	}
	pieces := [][]byte{}
	if c.isEmpty() {
		return pieces
	}
	for len(pieces)+1 != limit {
		piece, ok := c.cut()
		if !ok {
			break
		}
		pieces = append(pieces, piece)
	}
	if len(c.sep) == 0 && len(pieces)+1 != limit {
		return append(pieces, clip(c.rest))
	}
	return append(pieces, c.rest)
}

func (c *splitter) each(yield func([]byte) bool) {
	for !c.isEmpty() {
		piece, ok := c.cut()
		if !ok {
			piece = clip(c.rest)
		}
		if !yield(piece) || !ok {
			return
		}
	}
}

func clip(s []byte) []byte { return s[:len(s):len(s)] }

// Split returns the pieces of s between the occurrences of sep; its runes if sep is empty.
func Split(s, sep []byte) [][]byte { return SplitN(s, sep, -1) }

// SplitN is Split into at most n pieces; a negative n sets no limit.
func SplitN(s, sep []byte, n int) [][]byte { return (&splitter{s, sep, false}).collect(n) }

// SplitAfter is Split, leaving each sep at the end of its piece.
func SplitAfter(s, sep []byte) [][]byte { return SplitAfterN(s, sep, -1) }

// SplitAfterN is SplitN, leaving each sep at the end of its piece.
func SplitAfterN(s, sep []byte, n int) [][]byte { return (&splitter{s, sep, true}).collect(n) }

// SplitSeq iterates, once, over what Split returns.
func SplitSeq(s, sep []byte) iter.Seq[[]byte] { return (&splitter{s, sep, false}).each }

// SplitAfterSeq iterates, once, over what SplitAfter returns.
func SplitAfterSeq(s, sep []byte) iter.Seq[[]byte] { return (&splitter{s, sep, true}).each }

// Lines iterates, once, over the lines of s with their newlines.
func Lines(s []byte) iter.Seq[[]byte] {
	c := &splitter{s, []byte{'\n'}, true}
	return func(yield func([]byte) bool) {
		for len(c.rest) > 0 {
			line, ok := c.cut()
			if !ok {
				line, c.rest = clip(c.rest), nil
			}
			if !yield(line) {
				return
			}
		}
	}
}

// Fields returns the pieces of s between runs of white space.
func Fields(s []byte) [][]byte { return FieldsFunc(s, unicode.IsSpace) }

// FieldsFunc returns the pieces of s between runs of runes that satisfy f.
func FieldsFunc(s []byte, f func(rune) bool) [][]byte {
	fields := [][]byte{}
	for field := range FieldsFuncSeq(s, f) {
		fields = append(fields, field)
	}
	return fields
}

// FieldsSeq iterates over what Fields returns.
func FieldsSeq(s []byte) iter.Seq[[]byte] { return FieldsFuncSeq(s, unicode.IsSpace) }

// FieldsFuncSeq iterates over what FieldsFunc returns.
func FieldsFuncSeq(s []byte, f func(rune) bool) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		start := 0
		for at := 0; at < len(s); {
			r, width := runeAt(s, at)
			if f(r) {
				if at > start && !yield(s[start:at:at]) {
					return
				}
				start = at + width
			}
			at += width
		}
		if start < len(s) {
			yield(clip(s[start:]))
		}
	}
}
