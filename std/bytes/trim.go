package bytes

import (
	"strings"
	"unicode"
)

// Cut splits s around the first sep. Without one, it returns s, nil and false.
func Cut(s, sep []byte) (before, after []byte, found bool) {
	at := Index(s, sep)
	if at < 0 {
		return s, nil, false
	}
	return s[:at], s[at+len(sep):], true
}

// CutPrefix returns s without prefix, and whether it had it.
func CutPrefix(s, prefix []byte) (after []byte, found bool) {
	if found = HasPrefix(s, prefix); found {
		s = s[len(prefix):]
	}
	return s, found
}

// CutSuffix returns s without suffix, and whether it had it.
func CutSuffix(s, suffix []byte) (before []byte, found bool) {
	if found = HasSuffix(s, suffix); found {
		s = s[:len(s)-len(suffix)]
	}
	return s, found
}

// TrimPrefix returns s without prefix.
func TrimPrefix(s, prefix []byte) []byte {
	s, _ = CutPrefix(s, prefix)
	return s
}

// TrimSuffix returns s without suffix.
func TrimSuffix(s, suffix []byte) []byte {
	s, _ = CutSuffix(s, suffix)
	return s
}

// TrimLeftFunc drops the leading runes that satisfy f. If nothing is left, it returns nil.
func TrimLeftFunc(s []byte, f func(r rune) bool) []byte {
	if start := skip(s, 0, f, true); start < len(s) {
		return s[start:]
	}
	return nil
}

// TrimRightFunc drops the trailing runes that satisfy f.
func TrimRightFunc(s []byte, f func(r rune) bool) []byte {
	_, end := skipBack(s, f, true)
	return s[:end]
}

// TrimFunc drops the runes that satisfy f from both ends.
func TrimFunc(s []byte, f func(r rune) bool) []byte { return TrimRightFunc(TrimLeftFunc(s, f), f) }

func memberOf(set string) func(rune) bool {
	return func(r rune) bool { return strings.ContainsRune(set, r) }
}

// TrimLeft drops the leading runes that are in cutset.
func TrimLeft(s []byte, cutset string) []byte { return TrimLeftFunc(s, memberOf(cutset)) }

// TrimRight drops the trailing runes that are in cutset.
func TrimRight(s []byte, cutset string) []byte { return TrimRightFunc(s, memberOf(cutset)) }

// Trim drops the runes that are in cutset from both ends.
func Trim(s []byte, cutset string) []byte { return TrimFunc(s, memberOf(cutset)) }

// TrimSpace drops white space from both ends.
func TrimSpace(s []byte) []byte { return TrimFunc(s, unicode.IsSpace) }
