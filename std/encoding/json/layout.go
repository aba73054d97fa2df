package json

import (
	"bytes"
	"strings"
)

// HTMLEscape appends src to dst with <, >, &, U+2028 and U+2029 as \u escapes.
func HTMLEscape(dst *bytes.Buffer, src []byte) { dst.WriteString(escapeMarkup(string(src))) }

func escapeMarkup(text string) string {
	for _, r := range "<>&\u2028\u2029" {
		if strings.ContainsRune(text, r) {
			text = strings.ReplaceAll(text, string(r), hexEscape(r))
		}
	}
	return text
}

// Compact appends src to dst without the space between its tokens.
func Compact(dst *bytes.Buffer, src []byte) error {
	text, err := compact(string(src))
	dst.WriteString(text)
	return err
}

func compact(text string) (string, error) {
	if err := validate(text); err != nil {
		// Go gives no position here.
		return "", &SyntaxError{msg: err.msg}
	}
	var out strings.Builder
	copied := 0
	for i := 0; i < len(text); {
		switch c := text[i]; {
		case c == '"':
			i = stringEnd(text, i)
		case isSpace(c):
			out.WriteString(text[copied:i])
			i = skipSpace(text, i)
			copied = i
		default:
			i++
		}
	}
	return out.String() + text[copied:], nil
}

// Indent appends src to dst with each element on a line that starts with prefix and one indent for each level.
func Indent(dst *bytes.Buffer, src []byte, prefix, indent string) error {
	text := string(src)
	if err := validate(text); err != nil {
		return err
	}
	dst.WriteString(indented(text, prefix, indent))
	return nil
}

// indented lays out valid JSON, keeping the space at its end.
func indented(text, prefix, indent string) string {
	var out strings.Builder
	end := len(strings.TrimRight(text, " \t\r\n"))
	margin := "\n" + prefix
	var outerMargins []string
	for i := skipSpace(text, 0); i < end; {
		next := i + 1
		switch c := text[i]; c {
		case '{', '[':
			if next = skipSpace(text, next); text[next] == '}' || text[next] == ']' {
				out.WriteString(text[i:i+1] + text[next:next+1])
				next++
				break
			}
			outerMargins = append(outerMargins, margin)
			margin += indent
			out.WriteString(text[i:i+1] + margin)
		case '}', ']':
			last := len(outerMargins) - 1
			margin, outerMargins = outerMargins[last], outerMargins[:last]
			out.WriteString(margin + text[i:next])
		case ',':
			out.WriteString("," + margin)
		case ':':
			out.WriteString(": ")
		default:
			next = scalarEnd(text, i)
			out.WriteString(text[i:next])
		}
		i = skipSpace(text, next)
	}
	return out.String() + text[end:]
}

// scalarEnd returns the index after the valid string, number or keyword at start.
func scalarEnd(text string, start int) int {
	if text[start] == '"' {
		return stringEnd(text, start)
	}
	for i := start + 1; i < len(text); i++ {
		if c := text[i]; c <= ' ' || c == ',' || c == ']' || c == '}' {
			return i
		}
	}
	return len(text)
}

// valueEnd returns the index after the valid value at start.
func valueEnd(text string, start int) int {
	if c := text[start]; c != '{' && c != '[' {
		return scalarEnd(text, start)
	}
	for i, depth := start, 0; ; i++ {
		switch text[i] {
		case '"':
			i = stringEnd(text, i) - 1
		case '{', '[':
			depth++
		case '}', ']':
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
}
