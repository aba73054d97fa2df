// Package utf8 converts between runes and their UTF-8 encoding.
package utf8

// Limits of the encoding.
const (
	RuneError = '\uFFFD'
	RuneSelf  = 0x80
	MaxRune   = '\U0010FFFF'
	UTFMax    = 4
)

// RuneStart reports whether b is anything but a continuation byte.
func RuneStart(b byte) bool { return b>>6 != 2 }

// ValidRune reports whether r is a Unicode scalar value.
func ValidRune(r rune) bool { return r >= 0 && r <= MaxRune && r>>11 != 0xD800>>11 }

// RuneLen returns the number of bytes that encode r, or -1 if none do.
func RuneLen(r rune) int {
	switch {
	case !ValidRune(r):
		return -1
	case r < 0x80:
		return 1
	case r < 0x800:
		return 2
	case r < 0x10000:
		return 3
	}
	return 4
}

// announced returns the length of the sequence that lead begins; 1 if it begins none.
func announced(lead byte) int {
	switch {
	case lead < 0xC2 || lead > 0xF4:
		return 1
	case lead < 0xE0:
		return 2
	case lead < 0xF0:
		return 3
	}
	return 4
}

// fits reports whether b may stand at the given position, from 1, after lead.
// The second byte is what rules out overlong forms, surrogates and values beyond MaxRune.
func fits(lead byte, position int, b byte) bool {
	if RuneStart(b) {
		return false
	}
	if position > 1 {
		return true
	}
	switch lead {
	case 0xE0:
		return b >= 0xA0
	case 0xED:
		return b < 0xA0
	case 0xF0:
		return b >= 0x90
	case 0xF4:
		return b < 0x90
	}
	return true
}

// FullRune reports whether more bytes could not change how the start of p decodes.
func FullRune(p []byte) bool { return len(p) >= UTFMax || FullRuneInString(string(p)) }

// FullRuneInString is FullRune for a string.
func FullRuneInString(s string) bool {
	if s == "" {
		return false
	}
	if len(s) >= announced(s[0]) {
		return true
	}
	for i := 1; i < len(s); i++ {
		if !fits(s[0], i, s[i]) {
			return true
		}
	}
	return false
}

// DecodeRune returns the first rune of p and its width: RuneError and 1 if it is invalid, RuneError and 0 if p is empty.
func DecodeRune(p []byte) (r rune, size int) {
	if len(p) == 0 {
		return RuneError, 0
	}
	lead := p[0]
	if lead < RuneSelf {
		return rune(lead), 1
	}
	size = announced(lead)
	if size == 1 || size > len(p) {
		return RuneError, 1
	}
	r = rune(lead) & (0x7F >> size)
	for i := 1; i < size; i++ {
		if !fits(lead, i, p[i]) {
			return RuneError, 1
		}
		r = r<<6 | rune(p[i]&0x3F)
	}
	return r, size
}

// DecodeRuneInString is DecodeRune for a string.
func DecodeRuneInString(s string) (r rune, size int)

// DecodeLastRune is DecodeRune for the end of p.
func DecodeLastRune(p []byte) (r rune, size int) {
	if n := len(p); n > 0 && p[n-1] < RuneSelf {
		return rune(p[n-1]), 1
	}
	return DecodeLastRuneInString(string(p[max(0, len(p)-UTFMax):]))
}

// DecodeLastRuneInString is DecodeLastRune for a string.
func DecodeLastRuneInString(s string) (r rune, size int) {
	if s == "" {
		return RuneError, 0
	}
	for back := 1; back <= UTFMax && back <= len(s); back++ {
		if RuneStart(s[len(s)-back]) {
			if r, size = DecodeRuneInString(s[len(s)-back:]); size == back {
				return r, size
			}
			break
		}
	}
	return RuneError, 1
}

// EncodeRune writes r, or RuneError if r is invalid, at the start of p and returns its width.
func EncodeRune(p []byte, r rune) int {
	if uint32(r) < RuneSelf {
		p[0] = byte(r)
		return 1
	}
	encoded := string(r)
	for i := len(encoded) - 1; i >= 0; i-- {
		p[i] = encoded[i]
	}
	return len(encoded)
}

// AppendRune appends r, or RuneError if r is invalid, to p.
func AppendRune(p []byte, r rune) []byte {
	if uint32(r) < RuneSelf {
		return append(p, byte(r))
	}
	return append(p, string(r)...)
}

// RuneCount counts the runes of p; each invalid byte is one.
func RuneCount(p []byte) int { return RuneCountInString(string(p)) }

// RuneCountInString is RuneCount for a string.
func RuneCountInString(s string) (n int)

// Valid reports whether all of p is UTF-8.
func Valid(p []byte) bool { return ValidString(string(p)) }

// ValidString is Valid for a string.
func ValidString(s string) bool
