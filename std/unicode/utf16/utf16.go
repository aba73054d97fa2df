// Package utf16 converts between runes and their UTF-16 encoding.
package utf16

const (
	invalid    = '\uFFFD'
	highPrefix = 0xD800 >> 10
	lowPrefix  = 0xDC00 >> 10
	firstPair  = 0x10000
)

// IsSurrogate reports whether r is half of a surrogate pair.
func IsSurrogate(r rune) bool { return r>>10 == highPrefix || r>>10 == lowPrefix }

// RuneLen returns the number of code units that encode r, or -1 if none do.
func RuneLen(r rune) int {
	if r < 0 || r > 0x10FFFF || IsSurrogate(r) {
		return -1
	}
	if r >= firstPair {
		return 2
	}
	return 1
}

// DecodeRune joins a surrogate pair, or returns U+FFFD.
func DecodeRune(r1, r2 rune) rune {
	if r1>>10 != highPrefix || r2>>10 != lowPrefix {
		return invalid
	}
	return firstPair + (r1&0x3FF)<<10 + r2&0x3FF
}

// EncodeRune splits r into a surrogate pair, or returns U+FFFD twice if it has none.
func EncodeRune(r rune) (r1, r2 rune) {
	if RuneLen(r) != 2 {
		return invalid, invalid
	}
	return highPrefix<<10 | (r-firstPair)>>10, lowPrefix<<10 | r&0x3FF
}

// AppendRune appends the code units of r, or U+FFFD if r is invalid.
func AppendRune(a []uint16, r rune) []uint16 {
	switch RuneLen(r) {
	case 1:
		return append(a, uint16(r))
	case 2:
		high, low := EncodeRune(r)
		return append(a, uint16(high), uint16(low))
	}
	return append(a, invalid)
}

// Encode returns the code units of s.
func Encode(s []rune) []uint16 {
	units := make([]uint16, 0, len(s))
	for _, r := range s {
		units = AppendRune(units, r)
	}
	return units
}

// Decode returns the runes of s, with U+FFFD for each unpaired surrogate.
func Decode(s []uint16) []rune {
	runes := make([]rune, 0, len(s))
	for i := 0; i < len(s); i++ {
		r := rune(s[i])
		if IsSurrogate(r) {
			var next rune
			if i+1 < len(s) {
				next = rune(s[i+1])
			}
			if r = DecodeRune(r, next); r != invalid {
				i++
			}
		}
		runes = append(runes, r)
	}
	return runes
}
