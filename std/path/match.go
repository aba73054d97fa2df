package path

import (
	"errors"
	"unicode/utf8"
)

// ErrBadPattern says that a pattern is malformed.
var ErrBadPattern = errors.New("syntax error in pattern")

// Match reports whether all of name matches a shell pattern, in which * and ? do not match a slash.
func Match(pattern, name string) (matched bool, err error) {
	for rest := pattern; rest != ""; {
		var wellFormed bool
		if _, rest, wellFormed = matchTerm(rest, ""); !wellFormed {
			return false, ErrBadPattern
		}
	}
	// After a mismatch, the latest star takes one more byte and matching resumes behind it.
	var afterStar, unclaimed string
	for starred := false; pattern != "" || name != ""; {
		if pattern != "" && pattern[0] == '*' {
			pattern = pattern[1:]
			starred, afterStar, unclaimed = true, pattern, name
			continue
		}
		if pattern != "" {
			if width, rest, _ := matchTerm(pattern, name); width > 0 {
				pattern, name = rest, name[width:]
				continue
			}
		}
		if !starred || unclaimed == "" || unclaimed[0] == '/' {
			return false, nil
		}
		unclaimed = unclaimed[1:]
		pattern, name = afterStar, unclaimed
	}
	return true, nil
}

// matchTerm matches the first term of pattern at the start of name. The width is zero for a mismatch.
func matchTerm(pattern, name string) (width int, rest string, wellFormed bool) {
	r, width := utf8.DecodeRuneInString(name)
	var matched bool
	switch pattern[0] {
	case '?':
		matched, rest, wellFormed = r != '/', pattern[1:], true
	case '[':
		matched, rest, wellFormed = matchClass(pattern[1:], r)
	case '\\':
		if pattern = pattern[1:]; pattern == "" {
			return 0, "", false
		}
		fallthrough
	default:
		width, matched, rest, wellFormed = 1, name != "" && name[0] == pattern[0], pattern[1:], true
	}
	if !matched {
		width = 0
	}
	return width, rest, wellFormed
}

// matchClass reads a class after its opening bracket.
func matchClass(class string, r rune) (matched bool, rest string, wellFormed bool) {
	negated := class != "" && class[0] == '^'
	if negated {
		class = class[1:]
	}
	for {
		var low, high rune
		low, class = classMember(class)
		if high = low; class != "" && class[0] == '-' {
			high, class = classMember(class[1:])
		}
		if class == "" {
			return false, "", false
		}
		matched = matched || low <= r && r <= high
		if class[0] == ']' {
			return matched != negated, class[1:], true
		}
	}
}

// classMember reads one character of a class. The rest is empty if the class is malformed.
func classMember(class string) (r rune, rest string) {
	if class == "" || class[0] == '-' || class[0] == ']' {
		return 0, ""
	}
	if class[0] == '\\' {
		class = class[1:]
	}
	r, width := utf8.DecodeRuneInString(class)
	if r == utf8.RuneError && width == 1 {
		return 0, ""
	}
	return r, class[width:]
}
