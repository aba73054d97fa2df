// Package html escapes and unescapes text in HTML.
package html

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// EscapeString replaces <, >, &, ' and " by character references.
func EscapeString(s string) string {
	const special = `&'<>"`
	if !strings.ContainsAny(s, special) {
		return s
	}
	for i, reference := range []string{"&amp;", "&#39;", "&lt;", "&gt;", "&#34;"} {
		s = strings.ReplaceAll(s, special[i:i+1], reference)
	}
	return s
}

// UnescapeString replaces character references, named and numeric, by what they stand for.
func UnescapeString(s string) string {
	var out strings.Builder
	for {
		text, rest, found := strings.Cut(s, "&")
		if out.WriteString(text); !found {
			return out.String()
		}
		meaning, length := namedReference(rest)
		if strings.HasPrefix(rest, "#") {
			meaning, length = numericReference(rest)
		}
		out.WriteString(meaning)
		s = rest[length:]
	}
}

func digitValue(c byte) rune {
	if '0' <= c && c <= '9' {
		return rune(c - '0')
	}
	if lower := c | 0x20; 'a' <= lower && lower <= 'z' {
		return rune(lower-'a') + 10
	}
	return notAlphanumeric
}

const notAlphanumeric = 36

// numericReference reads what follows an ampersand. If that is no reference, the ampersand stands for itself.
func numericReference(s string) (meaning string, length int) {
	if len(s) < 3 {
		return "&", 0
	}
	base, end := rune(10), 1
	if s[1]|0x20 == 'x' {
		base, end = 16, 2
	}
	var code rune
	for ; end < len(s) && digitValue(s[end]) < base; end++ {
		code = code*base + digitValue(s[end])
	}
	if strings.HasPrefix(s[end:], ";") {
		end++
	}
	switch {
	case end < 3:
		return "&", 0
	case code == 0:
		code = utf8.RuneError
	case 0x80 <= code && code < 0xa0:
		code = []rune(windows1252)[code-0x80]
	}
	return string(code), end
}

// namedReference is numericReference for names. A few old ones need no semicolon, even before more letters.
func namedReference(s string) (meaning string, length int) {
	const longestOldName = 6
	for length < len(s) && digitValue(s[length]) != notAlphanumeric {
		length++
	}
	if strings.HasPrefix(s[length:], ";") {
		length++
	}
	for ; length > 1; length = min(length-1, longestOldName) {
		if meaning := entity(s[:length]); meaning != "" {
			return meaning, length
		}
	}
	return "&", 0
}

var meanings map[string]string

func entity(name string) string {
	if meanings == nil {
		meanings = map[string]string{}
		for _, entry := range strings.Fields(entities) {
			codes, names, _ := strings.Cut(entry, "=")
			meaning := ""
			for _, code := range strings.Split(codes, "+") {
				r, _ := strconv.ParseInt(code, 16, 32)
				meaning += string(rune(r))
			}
			for _, name := range strings.Split(names, ",") {
				name, old := strings.CutSuffix(name, "?")
				if meanings[name+";"] = meaning; old {
					meanings[name] = meaning
				}
			}
		}
	}
	return meanings[name]
}
