package template

import (
	"fmt"
	"html"
	"io"
	"net/url"
	"reflect"
	"strings"
	"unicode"
	"unicode/utf8"
)

// HTMLEscapeString returns s escaped for HTML.
func HTMLEscapeString(s string) string {
	return strings.ReplaceAll(html.EscapeString(s), "\x00", "\ufffd")
}

// HTMLEscape writes b escaped for HTML.
func HTMLEscape(w io.Writer, b []byte) { w.Write([]byte(HTMLEscapeString(string(b)))) }

// HTMLEscaper returns the text of its arguments escaped for HTML.
func HTMLEscaper(args ...any) string { return HTMLEscapeString(textOf(args)) }

// JSEscapeString returns s escaped for a JavaScript string.
func JSEscapeString(s string) string {
	var out strings.Builder
	for s != "" {
		r, width := utf8.DecodeRuneInString(s)
		switch {
		case r == '\\' || r == '\'' || r == '"':
			out.WriteString(`\` + s[:1])
		case r < ' ' || strings.ContainsRune("<>&=", r) || r > unicode.MaxASCII && !unicode.IsPrint(r):
			out.WriteString(fmt.Sprintf(`\u%04X`, r))
		default:
			out.WriteString(s[:width])
		}
		s = s[width:]
	}
	return out.String()
}

// JSEscape writes b escaped for a JavaScript string.
func JSEscape(w io.Writer, b []byte) { w.Write([]byte(JSEscapeString(string(b)))) }

// JSEscaper returns the text of its arguments escaped for a JavaScript string.
func JSEscaper(args ...any) string { return JSEscapeString(textOf(args)) }

// URLQueryEscaper returns the text of its arguments escaped for a URL's query.
func URLQueryEscaper(args ...any) string { return url.QueryEscape(textOf(args)) }

func textOf(args []any) string {
	for i, arg := range args {
		if shown, ok := printable(reflect.ValueOf(arg)); ok {
			args[i] = shown
		}
	}
	return fmt.Sprint(args...)
}
