package template

import (
	"strings"
	"unicode"
)

const jsSpace = "\t\n\v\f\r \u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000\ufeff"

func isJSNameRune(r rune) bool {
	return r == '$' || r == '_' || r <= unicode.MaxASCII && isAlphanumeric(byte(r))
}

// after guesses from the last token of some code whether an operand or an operator comes next.
func (before slash) after(code string) slash {
	if code = strings.TrimRight(code, jsSpace); code == "" {
		return before
	}
	var wantsOperand bool
	switch last := code[len(code)-1:]; last {
	case "+", "-":
		// An even run ends in ++ or --, which follow their operand.
		wantsOperand = (len(code)-len(strings.TrimRight(code, last)))%2 == 1
	case ".":
		wantsOperand = len(code) == 1 || code[len(code)-2] < '0' || code[len(code)-2] > '9'
	default:
		word := code[len(strings.TrimRightFunc(code, isJSNameRune)):]
		wantsOperand = strings.Contains(",<>=*%&|^?!~([:;{}", last) ||
			isAmong(word, "break case continue delete do else finally in instanceof return throw try typeof void")
	}
	if wantsOperand {
		return slashRegexp
	}
	return slashDivision
}

var jsComments = []struct {
	opener string
	state  state
}{
	{"//", inJSLineComment}, {"#!", inJSLineComment}, {"/*", inJSBlockComment},
	{"<!--", inJSOpenComment}, {"-->", inJSCloseComment},
}

func (c context) stepJS(s string) (context, string) {
	i := strings.IndexAny(s, "\"'`/{}<-#")
	if i < 0 {
		c.slash = c.slash.after(s)
		return c, ""
	}
	c.slash = c.slash.after(s[:i])
	for _, comment := range jsComments {
		if rest, ok := strings.CutPrefix(s[i:], comment.opener); ok {
			c.state = comment.state
			return c, rest
		}
	}
	switch s[i] {
	case '"', '\'', '`':
		c.state, c.slash = inJSDouble+state(strings.IndexByte("\"'`", s[i])), slashRegexp
	case '/':
		if c.slash == slashUnknown {
			return failure(ErrSlashAmbig, nil, 0, "'/' could start a division or regexp: %.32q", s[i:]), ""
		}
		if c.slash == slashRegexp {
			c.state = inJSRegexp
		}
		c.slash = slashRegexp
	case '{':
		if c.slash = slashRegexp; c.braces != "" {
			c.braces += "{"
		}
	case '}':
		if strings.HasSuffix(c.braces, "$") {
			c.state = inJSTemplate
		} else {
			c.slash = slashRegexp
		}
		c.braces = c.braces[:max(len(c.braces)-1, 0)]
	}
	return c, s[i+1:]
}

func (c context) stepJSLiteral(s string) (context, string) {
	closer, inClass := "\"'`/"[c.state-inJSDouble], false
	for i := 0; i < len(s); i++ {
		switch {
		case s[i] == '\\':
			if i++; i == len(s) {
				return failure(ErrPartialEscape, nil, 0, "unfinished escape sequence in JS string: %q", s), ""
			}
		case c.state == inJSTemplate && strings.HasPrefix(s[i:], "${"):
			c.state, c.slash, c.braces = inJS, slashRegexp, c.braces+"$"
			return c, s[i+2:]
		case c.state == inJSRegexp && (s[i] == '[' || s[i] == ']'):
			inClass = s[i] == '['
		case closer == '/' && i > 0 && hasPrefixFold(s[i-1:], "</script"):
			// The < will be escaped, and the expression goes on.
		case s[i] == closer && !inClass:
			if c.state != inJSTemplate {
				c.slash = slashDivision
			}
			c.state = inJS
			return c, s[i+1:]
		}
	}
	if inClass {
		return failure(ErrPartialCharset, nil, 0, "unfinished JS regexp charset: %q", s), ""
	}
	return c, ""
}

// withoutScriptTags hides what an HTML parser would act on even inside a JavaScript literal.
func withoutScriptTags(literal string) string {
	parts := strings.Split(literal, "<")
	hidden := parts[0]
	for _, part := range parts[1:] {
		if hasPrefixFold(part, "script") || hasPrefixFold(part, "/script") || strings.HasPrefix(part, "!--") {
			hidden += `\x3C` + part
		} else {
			hidden += "<" + part
		}
	}
	return hidden
}
