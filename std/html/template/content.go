package template

import (
	"fmt"
	"io"
	"reflect"
	text "text/template"
	"text/template/parse"
)

// These types mark text as trusted in one kind of place, where it is then written without the usual escaping.
type (
	CSS      string // style rules or values
	HTML     string // a fragment of a document
	HTMLAttr string // an attribute, with its value
	JS       string // an expression
	JSStr    string // the inside of a string literal
	URL      string // a URL, of any scheme
	Srcset   string // the value of a srcset attribute
)

// trust is the kind of place for which some text is known to be safe.
type trust uint8

const (
	untrusted trust = iota
	asCSS
	asHTML
	asAttr
	asJS
	asJSStr
	asURL
	asSrcset
)

// pointee follows pointers until one is nil or stop accepts it.
func pointee(value any, stop func(any) bool) any {
	for {
		v := reflect.ValueOf(value)
		if v.Kind() != reflect.Pointer || v.IsNil() || stop(value) {
			return value
		}
		value = v.Elem().Interface()
	}
}

func describesItself(value any) bool {
	switch value.(type) {
	case fmt.Stringer, error:
		return true
	}
	return false
}

// textOf returns an escaper's arguments as text.
func textOf(args []any) (string, trust) {
	var shown []any
	for _, arg := range args {
		if arg != nil {
			shown = append(shown, pointee(arg, describesItself))
		}
	}
	if len(args) == 1 && len(shown) == 1 {
		switch s := shown[0].(type) {
		case string:
			return s, untrusted
		case CSS:
			return string(s), asCSS
		case HTML:
			return string(s), asHTML
		case HTMLAttr:
			return string(s), asAttr
		case JS:
			return string(s), asJS
		case JSStr:
			return string(s), asJSStr
		case URL:
			return string(s), asURL
		case Srcset:
			return string(s), asSrcset
		}
	}
	return fmt.Sprint(shown...), untrusted
}

// IsTrue reports whether an if action would take val as true.
func IsTrue(val any) (truth, ok bool) { return text.IsTrue(val) }

// HTMLEscape writes b escaped for HTML.
func HTMLEscape(w io.Writer, b []byte) { text.HTMLEscape(w, b) }

// HTMLEscapeString returns s escaped for HTML.
func HTMLEscapeString(s string) string { return text.HTMLEscapeString(s) }

// HTMLEscaper returns the text of its arguments escaped for HTML.
func HTMLEscaper(args ...any) string { return text.HTMLEscaper(args...) }

// JSEscape writes b escaped for a JavaScript string.
func JSEscape(w io.Writer, b []byte) { text.JSEscape(w, b) }

// JSEscapeString returns s escaped for a JavaScript string.
func JSEscapeString(s string) string { return text.JSEscapeString(s) }

// JSEscaper returns the text of its arguments escaped for a JavaScript string.
func JSEscaper(args ...any) string { return text.JSEscaper(args...) }

// URLQueryEscaper returns the text of its arguments escaped for a URL's query.
func URLQueryEscaper(args ...any) string { return text.URLQueryEscaper(args...) }

// Error says why a template cannot be made safe.
type Error struct {
	ErrorCode   ErrorCode
	Node        parse.Node // where, if that is known; otherwise see Name and Line
	Name        string
	Line        int
	Description string
}

// ErrorCode is the kind of an Error.
type ErrorCode int

// The kinds of Error.
const (
	OK ErrorCode = iota
	ErrAmbigContext
	ErrBadHTML
	ErrBranchEnd
	ErrEndContext
	ErrNoSuchTemplate
	ErrOutputContext
	ErrPartialCharset
	ErrPartialEscape
	ErrRangeLoopReentry
	ErrSlashAmbig
	ErrPredefinedEscaper
	ErrJSTemplate
)

func (e *Error) Error() string {
	place := ""
	switch {
	case e.Node != nil:
		location, _ := (*parse.Tree)(nil).ErrorContext(e.Node)
		place = ":" + location
	case e.Line != 0:
		place = fmt.Sprintf(":%s:%d", e.Name, e.Line)
	case e.Name != "":
		place = ":" + e.Name
	}
	return "html/template" + place + ": " + e.Description
}
