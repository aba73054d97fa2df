package template

import (
	"fmt"
	"slices"
	"strings"
	"text/template/parse"
)

// state is where a browser's parser stands.
type state uint8

const (
	inText state = iota
	inTag
	inAttrName
	afterAttrName
	beforeValue
	inRCDATA
	inAttr
	inURL
	inSrcset
	inMetaContent
	inMetaURL
	inJS
	inJSDouble
	inJSSingle
	inJSTemplate
	inJSRegexp
	inCSS
	inCSSDouble
	inCSSSingle
	inCSSDoubleURL
	inCSSSingleURL
	inCSSURL
	inHTMLComment
	inJSBlockComment
	inJSLineComment
	inJSOpenComment
	inJSCloseComment
	inCSSBlockComment
	inCSSLineComment
	failed
	unreachable // after a break or continue
)

// stateNames are how Go's error messages call them.
const stateNames = `Text Tag AttrName AfterName BeforeValue RCDATA Attr URL Srcset MetaContent MetaContentURL
JS JSDqStr JSSqStr JSTmplLit JSRegexp CSS CSSDqStr CSSSqStr CSSDqURL CSSSqURL CSSURL
HTMLCmt JSBlockCmt JSLineCmt JSHTMLOpenCmt JSHTMLCloseCmt CSSBlockCmt CSSLineCmt Error Dead`

func (s state) isComment() bool   { return inHTMLComment <= s && s <= inCSSLineComment }
func (s state) isJSLiteral() bool { return inJSDouble <= s && s <= inJSRegexp }

// urlPart is how far into a URL the text has come.
type urlPart uint8

const (
	urlStart urlPart = iota
	urlPath
	urlQuery
	urlUnknown
)

// slash is what a / would start in JavaScript.
type slash uint8

const (
	slashRegexp slash = iota
	slashDivision
	slashUnknown
)

// context is all that decides how a value must be escaped. The zero context is the start of a document.
type context struct {
	state   state
	quote   string // what ends the attribute's value: a quote, or unquotedEnds; "" outside values
	url     urlPart
	slash   slash
	braces  string // a $ for each open ${ of a template literal, and a { for each brace open within it
	attr    string // the language of the attribute: Script, ScriptType, Style, URL, Srcset or MetaContent
	element string // Script, Style, Textarea, Title or Meta
	err     *Error
}

const (
	htmlSpace    = " \t\n\f\r"
	unquotedEnds = htmlSpace + ">"
)

func (c context) String() string {
	pick := func(names string, i uint8) string { return strings.Fields(names)[i] }
	orNone := func(name string) string { return strings.Fields(name + " None")[0] }
	quote := map[string]string{`"`: "DoubleQuote", "'": "SingleQuote", unquotedEnds: "SpaceOrTagEnd"}[c.quote]
	var depths []int
	for _, open := range strings.Split(c.braces, "$")[1:] {
		depths = append(depths, len(open))
	}
	return fmt.Sprintf("{state%s delim%s urlPart%s jsCtx%s %v attr%s element%s <nil>}",
		pick(stateNames, uint8(c.state)), orNone(quote), pick("None PreQuery QueryOrFrag Unknown", uint8(c.url)),
		pick("Regexp DivOp Unknown", uint8(c.slash)), depths, orNone(c.attr), orNone(c.element))
}

// label is String without the parts that have their usual values.
func (c context) label() string {
	usual := strings.Fields(context{}.String())
	parts := slices.DeleteFunc(strings.Fields(c.String()), func(part string) bool { return slices.Contains(usual, part) })
	return strings.TrimPrefix(strings.Join(parts, "_"), "{") + c.braces
}

func failure(code ErrorCode, node parse.Node, line int, format string, args ...any) context {
	return context{state: failed, err: &Error{code, node, "", line, fmt.Sprintf(format, args...)}}
}

// enterValue moves into the value of the current attribute.
func (c context) enterValue(quote string) context {
	c.state, c.quote = inAttr, quote
	switch c.attr {
	case "Script":
		c.state = inJS
	case "Style":
		c.state = inCSS
	case "URL":
		c.state = inURL
	case "Srcset":
		c.state = inSrcset
	case "MetaContent":
		c.state = inMetaContent
	}
	return c
}

// atOutput returns the context that some output here would be in: in a tag, it starts a name or a value.
func (c context) atOutput() context {
	switch c.state {
	case inTag:
		c.state = inAttrName
	case afterAttrName:
		c.state, c.attr = inAttrName, ""
	case beforeValue:
		c = c.enterValue(unquotedEnds)
		c.attr = ""
	}
	return c
}

// merge returns the context after a branch that may end in either of two.
func merge(a, b context, node parse.Node, keyword string) context {
	switch {
	case a.state == failed || b.state == unreachable:
		return a
	case b.state == failed || a.state == unreachable:
		return b
	}
	x, y := a, b
	for range 2 {
		vagueURL, vagueSlash := x, x
		vagueURL.url, vagueSlash.slash = y.url, y.slash
		switch y {
		case x:
			return x
		case vagueURL:
			x.url = urlUnknown
			return x
		case vagueSlash:
			x.slash = slashUnknown
			return x
		}
		x, y = x.atOutput(), y.atOutput()
	}
	return failure(ErrBranchEnd, node, 0, "{{%s}} branches end in different contexts: %v, %v", keyword, a, b)
}
