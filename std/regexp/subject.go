package regexp

import (
	"bytes"
	"regexp/syntax"
	"strings"
	"unicode/utf8"
)

// subject is the text being searched. Bytes are not converted to a string, since a search may look at few of them.
type subject struct {
	text    string
	data    []byte
	isBytes bool
	length  int
}

func ofString(s string) *subject { return &subject{text: s, length: len(s)} }

func ofBytes(b []byte) *subject { return &subject{data: b, isBytes: true, length: len(b)} }

// byteAt returns -1 outside the text.
func (in *subject) byteAt(i int) rune {
	switch {
	case i < 0 || i >= in.length:
		return -1
	case in.isBytes:
		return rune(in.data[i])
	}
	return rune(in.text[i])
}

// decoded is a rune and its width in one number, which spares the inner loops a pair. The end is -1, of width 0.
type decoded int32

func pack(r rune, width int) decoded { return decoded(r<<3 | rune(width)) }
func runeOf(d decoded) rune          { return rune(d >> 3) }
func widthOf(d decoded) int          { return int(d & 7) }

func (in *subject) runeAt(i int) decoded {
	switch c := in.byteAt(i); {
	case c < 0:
		return pack(-1, 0)
	case c < utf8.RuneSelf:
		return pack(c, 1)
	case in.isBytes:
		return pack(utf8.DecodeRune(in.data[i:]))
	}
	return pack(utf8.DecodeRuneInString(in.text[i:]))
}

func (in *subject) runeBefore(i int) decoded {
	switch {
	case in.byteAt(i-1) < utf8.RuneSelf:
		return in.runeAt(i - 1)
	case in.isBytes:
		return pack(utf8.DecodeLastRune(in.data[:i]))
	}
	return pack(utf8.DecodeLastRuneInString(in.text[:i]))
}

// conditionsAt needs only bytes, since no condition tells apart the runes beyond ASCII.
func (in *subject) conditionsAt(i int) syntax.EmptyOp {
	return syntax.EmptyOpContext(in.byteAt(i-1), in.byteAt(i))
}

func (in *subject) between(start, end int) string {
	if in.isBytes {
		return string(in.data[start:end])
	}
	return in.text[start:end]
}

// index finds the first needle at or after from, or returns -1.
func (in *subject) index(needle *subject, from int) int {
	var i int
	if in.isBytes {
		i = bytes.Index(in.data[from:], needle.data)
	} else {
		i = strings.Index(in.text[from:], needle.text)
	}
	if i < 0 {
		return -1
	}
	return from + i
}
