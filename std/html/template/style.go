package template

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

const hexDigits = "0123456789abcdefABCDEF"

func isCSSNameRune(r rune) bool {
	return r == '-' || r == '_' || r > unicode.MaxASCII && r != 0xfffe && r != 0xffff || r <= unicode.MaxASCII && isAlphanumeric(byte(r))
}

func (c context) stepCSS(s string) (context, string) {
	for i := range len(s) {
		switch rest := s[i+1:]; {
		case s[i] == '"':
			c.state = inCSSDouble
			return c, rest
		case s[i] == '\'':
			c.state = inCSSSingle
			return c, rest
		case s[i] == '/' && strings.HasPrefix(rest, "/"):
			c.state = inCSSLineComment
			return c, rest[1:]
		case s[i] == '/' && strings.HasPrefix(rest, "*"):
			c.state = inCSSBlockComment
			return c, rest[1:]
		case s[i] == '(':
			before := strings.TrimRight(s[:i], htmlSpace)
			if strings.ToLower(before[len(strings.TrimRightFunc(before, isCSSNameRune)):]) == "url" {
				return c.enterCSSURL(strings.TrimLeft(rest, htmlSpace))
			}
		}
	}
	return c, ""
}

func (c context) enterCSSURL(s string) (context, string) {
	if c.state = inCSSURL; s != "" && (s[0] == '"' || s[0] == '\'') {
		c.state = inCSSDoubleURL + state(strings.IndexByte(`"'`, s[0]))
		return c, s[1:]
	}
	return c, s
}

// stepCSSString takes any string for a URL, since many are.
func (c context) stepCSSString(s string) (context, string) {
	closers := []string{`"`, "'", `"`, "'", htmlSpace + ")"}[c.state-inCSSDouble]
	passed := 0
	for i := 0; i < len(s); i++ {
		if strings.IndexByte(closers, s[i]) >= 0 {
			c.state = inCSS
			return c, s[i+1:]
		}
		if s[i] == '\\' {
			if i++; i == len(s) {
				return failure(ErrPartialEscape, nil, 0, "unfinished escape sequence in CSS string: %q", s), ""
			}
			passed = i + 1
			c = c.afterURLText(unescapeCSS(s[:passed]))
		}
	}
	return c.afterURLText(unescapeCSS(s[passed:])), ""
}

func unescapeCSS(s string) (decoded string) {
	for s != "" {
		plain, rest, _ := strings.Cut(s, `\`)
		decoded += plain
		length := min(len(rest)-len(strings.TrimLeft(rest, hexDigits)), 6)
		if length == 0 {
			_, width := utf8.DecodeRuneInString(rest)
			decoded, s = decoded+rest[:width], rest[width:]
			continue
		}
		code, _ := strconv.ParseInt(rest[:length], 16, 32)
		if code > unicode.MaxRune {
			code, length = code>>4, length-1
		}
		// One space may end the escape.
		if decoded, s = decoded+string(rune(code)), rest[length:]; strings.HasPrefix(s, "\r\n") {
			s = s[2:]
		} else if s != "" && strings.IndexByte(htmlSpace, s[0]) >= 0 {
			s = s[1:]
		}
	}
	return decoded
}

func escapeCSS(args ...any) string {
	s, _ := textOf(args)
	var out strings.Builder
	for i := range len(s) {
		switch c := s[i]; {
		case c == '\\':
			out.WriteString(`\\`)
		case strings.IndexByte("\x00\t\n\f\r\"&'()+/:;<>{}", c) < 0:
			out.WriteByte(c)
		default:
			out.WriteString(`\` + strconv.FormatInt(int64(c), 16))
			if i+1 == len(s) || strings.IndexByte(hexDigits+htmlSpace, s[i+1]) >= 0 {
				out.WriteByte(' ')
			}
		}
	}
	return out.String()
}

// filterCSS lets through only keywords, quantities and colours.
func filterCSS(args ...any) string {
	s, trust := textOf(args)
	if trust == asCSS {
		return s
	}
	s = unescapeCSS(s)
	letters := strings.Map(func(r rune) rune {
		if r > unicode.MaxASCII || r == '-' || !isCSSNameRune(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, s)
	if strings.ContainsAny(s, "\x00\"'()/;@[\\]`{}<>") || strings.Contains(s, "--") ||
		strings.Contains(letters, "expression") || strings.Contains(letters, "mozbinding") {
		return refused
	}
	return s
}
