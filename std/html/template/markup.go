package template

import (
	"html"
	"slices"
	"strings"
)

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }

func isAlphanumeric(c byte) bool { return isLetter(c) || '0' <= c && c <= '9' }

func hasPrefixFold(s, prefix string) bool {
	return len(s) >= len(prefix) && strings.EqualFold(s[:len(prefix)], prefix)
}

// advance reads the start of s, up to a change of context, and returns the new context and the rest.
func (c context) advance(s string) (context, string) {
	if c.quote != "" {
		return c.advanceValue(s)
	}
	end := c.endTagIndex(s)
	if end == 0 {
		return context{}, s
	}
	next, rest := c.step(s[:end])
	return next, s[end-len(rest):]
}

// endTagIndex finds the end tag of an element whose content is not markup, or returns len(s).
func (c context) endTagIndex(s string) int {
	if c.element == "" || c.element == "Meta" || c.element == "Script" && (c.state.isJSLiteral() || c.state.isComment()) {
		return len(s)
	}
	for i := 0; i+len(c.element)+2 < len(s); i++ {
		if s[i] == '<' && hasPrefixFold(s[i:], "</"+c.element) && strings.IndexByte("> \t\n\f/", s[i+len(c.element)+2]) >= 0 {
			return i
		}
	}
	return len(s)
}

func (c context) advanceValue(s string) (context, string) {
	value := s
	if end := strings.IndexAny(s, c.quote); end >= 0 {
		value = s[:end]
	}
	// Browsers disagree on what these mean without quotes.
	if i := strings.IndexAny(value, "\"'<=`"); i >= 0 && c.quote == unquotedEnds {
		return failure(ErrBadHTML, nil, 0, "%q in unquoted attr: %q", value[i:i+1], value), ""
	}
	if value == s {
		for rest := html.UnescapeString(s); rest != ""; {
			c, rest = c.step(rest)
		}
		return c, ""
	}
	if c.state == inAttr && c.attr == "ScriptType" && !isScriptType(value) {
		c.element = ""
	}
	if s = s[len(value):]; c.quote != unquotedEnds {
		s = s[1:]
	}
	return context{state: inTag, element: c.element}, s
}

func isScriptType(value string) bool {
	value, _, _ = strings.Cut(value, ";")
	value = strings.TrimSpace(strings.ToLower(value))
	if name, ok := strings.CutPrefix(value, "application/"); ok {
		return isAmong(name, "ecmascript javascript json ld+json x-ecmascript x-javascript")
	}
	if name, ok := strings.CutPrefix(value, "text/"); ok {
		return isAmong(name, `ecmascript javascript javascript1.0 javascript1.1 javascript1.2 javascript1.3 javascript1.4
			javascript1.5 jscript livescript x-ecmascript x-javascript`)
	}
	return value == "" || value == "module"
}

func isAmong(word, words string) bool { return slices.Contains(strings.Fields(words), word) }

// step is advance for text that holds no end of the current value or element.
func (c context) step(s string) (context, string) {
	switch state := c.state; {
	case state == inText:
		return c.stepText(s)
	case state <= beforeValue:
		return c.stepTag(s)
	case state == inURL || state == inSrcset:
		return c.afterURLText(s), ""
	case state == inMetaContent:
		for i := range len(s) {
			if hasPrefixFold(s[i:], "url") {
				if rest, ok := strings.CutPrefix(strings.TrimLeft(s[i+3:], htmlSpace), "="); ok {
					c.state = inMetaURL
					return c, rest
				}
			}
		}
	case state == inMetaURL:
		return c.until(s, ";", inMetaContent)
	case state == inJS:
		return c.stepJS(s)
	case state.isJSLiteral():
		return c.stepJSLiteral(s)
	case state == inCSS:
		return c.stepCSS(s)
	case inCSSDouble <= state && state <= inCSSURL:
		return c.stepCSSString(s)
	case state.isComment():
		return c.stepComment(s)
	}
	return c, ""
}

// until passes the next marker, if there is one, into another state.
func (c context) until(s, marker string, next state) (context, string) {
	_, rest, found := strings.Cut(s, marker)
	if found {
		c.state = next
	}
	return c, rest
}

func (c context) stepComment(s string) (context, string) {
	lineEnds, next := "\n\r\u2028\u2029", inJS
	switch c.state {
	case inHTMLComment:
		return c.until(s, "-->", inText)
	case inJSBlockComment:
		return c.until(s, "*/", inJS)
	case inCSSBlockComment:
		return c.until(s, "*/", inCSS)
	case inCSSLineComment:
		lineEnds, next = "\n\f\r", inCSS
	}
	end := strings.IndexAny(s, lineEnds)
	if end < 0 {
		return c, ""
	}
	c.state = next
	return c, s[end:]
}

func (c context) afterURLText(s string) context {
	if strings.ContainsAny(s, "#?") {
		c.url = urlQuery
	} else if c.url == urlStart && strings.Trim(s, htmlSpace) != "" {
		c.url = urlPath
	}
	return c
}

func (c context) stepText(s string) (context, string) {
	for found := true; found; {
		_, s, found = strings.Cut(s, "<")
		if rest, ok := strings.CutPrefix(s, "!--"); ok {
			return context{state: inHTMLComment}, rest
		}
		tag, closing := strings.CutPrefix(s, "/")
		if tag == "" || !isLetter(tag[0]) {
			continue
		}
		end := 1
		for end < len(tag) && (isAlphanumeric(tag[end]) || (tag[end] == '-' || tag[end] == ':') && end+1 < len(tag) && isAlphanumeric(tag[end+1])) {
			end++
		}
		next := context{state: inTag}
		if name := strings.ToUpper(tag[:1]) + strings.ToLower(tag[1:end]); !closing && isAmong(name, "Script Style Textarea Title Meta") {
			next.element = name
		}
		return next, tag[end:]
	}
	return c, ""
}

func (c context) stepTag(s string) (context, string) {
	rest := strings.TrimLeft(s, htmlSpace)
	switch {
	case c.state == inAttrName:
		return c.attrName(s, s)
	case rest == "":
		return c, ""
	case c.state == beforeValue && (rest[0] == '"' || rest[0] == '\''):
		return c.enterValue(rest[:1]), rest[1:]
	case c.state == beforeValue:
		return c.enterValue(unquotedEnds), rest
	case c.state == afterAttrName && rest[0] == '=':
		c.state = beforeValue
		return c, rest[1:]
	case c.state == afterAttrName:
		c.state = inTag
		return c, rest
	case rest[0] == '>':
		return contentOf(c.element), rest[1:]
	case rest[0] == '=':
		return failure(ErrBadHTML, nil, 0, "expected space, attr name, or end of tag, but got %q", rest), ""
	}
	next, after := context{state: inAttrName, element: c.element}.attrName(rest, s)
	switch name := strings.ToLower(rest[:len(rest)-len(after)]); {
	case c.element == "Script" && name == "type":
		next.attr = "ScriptType"
	case c.element == "Meta" && name == "content":
		next.attr = "MetaContent"
	case languageOf(name) != "Unsafe":
		next.attr = languageOf(name)
	}
	return next, after
}

func (c context) attrName(s, quotedInErrors string) (context, string) {
	end := strings.IndexAny(s, htmlSpace+`=>'"<`)
	if end < 0 {
		return c, ""
	}
	if strings.IndexByte(`'"<`, s[end]) >= 0 {
		return failure(ErrBadHTML, nil, 0, "%q in attribute name: %.32q", s[end:end+1], quotedInErrors), ""
	}
	c.state = afterAttrName
	return c, s[end:]
}

func contentOf(element string) context {
	switch element {
	case "Script":
		return context{state: inJS, element: element}
	case "Style":
		return context{state: inCSS, element: element}
	case "Textarea", "Title":
		return context{state: inRCDATA, element: element}
	}
	return context{}
}

// languageOf returns what an attribute's value is read as: "" for plain text, and Unsafe for text that can
// change how other things are read.
func languageOf(name string) string {
	if custom, ok := strings.CutPrefix(name, "data-"); ok {
		name = custom
	} else if space, local, ok := strings.Cut(name, ":"); ok {
		if name = local; space == "xmlns" {
			return "URL"
		}
	}
	switch {
	case name == "style":
		return "Style"
	case name == "srcset":
		return "Srcset"
	case name == "srclang":
		return ""
	case isAmong(name, `accept-charset async challenge charset content crossorigin defer enctype form formenctype formmethod
		formnovalidate http-equiv keytype language method novalidate pattern rel sandbox srcdoc type value`):
		return "Unsafe"
	case strings.HasPrefix(name, "on"):
		return "Script"
	case strings.Contains(name, "src") || strings.Contains(name, "uri") || strings.Contains(name, "url") ||
		isAmong(name, "action archive background cite classid codebase data formaction href icon longdesc manifest poster profile usemap xmlns"):
		return "URL"
	}
	return ""
}
