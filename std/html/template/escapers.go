package template

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// refused stands in for a value that cannot be made safe.
const refused = "ZgotmplZ"

const escaperPrefix = "_html_template_"

var escapers = FuncMap{
	escaperPrefix + "attrescaper":      escapeAttr,
	escaperPrefix + "commentescaper":   func(...any) string { return "" },
	escaperPrefix + "cssescaper":       escapeCSS,
	escaperPrefix + "cssvaluefilter":   filterCSS,
	escaperPrefix + "htmlescaper":      escapeHTML,
	escaperPrefix + "htmlnamefilter":   filterAttrName,
	escaperPrefix + "jsregexpescaper":  escapeJSRegexp,
	escaperPrefix + "jsstrescaper":     escapeJSString,
	escaperPrefix + "jstmpllitescaper": escapeJSTemplate,
	escaperPrefix + "jsvalescaper":     escapeJSValue,
	escaperPrefix + "nospaceescaper":   escapeUnquoted,
	escaperPrefix + "rcdataescaper":    escapeRCDATA,
	escaperPrefix + "srcsetescaper":    escapeSrcset,
	escaperPrefix + "urlescaper":       escapeURL,
	escaperPrefix + "urlfilter":        filterURL,
	escaperPrefix + "urlnormalizer":    normalizeURL,
	"_eval_args_":                      joinArguments,
}

func joinArguments(args ...any) string {
	for i, arg := range args {
		args[i] = pointee(arg, describesItself)
	}
	return fmt.Sprint(args...)
}

// replaced rewrites the runes for which escape does not return "".
func replaced(s string, escape func(r rune) string) string {
	var out strings.Builder
	copied := 0
	for i, r := range s {
		if replacement := escape(r); replacement != "" {
			_, width := utf8.DecodeRuneInString(s[i:])
			out.WriteString(s[copied:i] + replacement)
			copied = i + width
		}
	}
	return out.String() + s[copied:]
}

// withReferences escapes text for HTML. The references in trusted HTML are left as they are.
func withReferences(s string, trust trust, quoted bool) string {
	return replaced(s, func(r rune) string {
		switch {
		case r == '<':
			return "&lt;"
		case r == '>':
			return "&gt;"
		case r == '&' && trust != asHTML:
			return "&amp;"
		case r == 0 && quoted:
			return "\ufffd"
		case r == 0:
			return "&#xfffd;"
		case r == '"' || r == '\'' || r == '+' || !quoted && strings.ContainsRune("\t\n\v\f\r =`", r):
			return "&#" + strconv.Itoa(int(r)) + ";"
		case !quoted && (0xfdd0 <= r && r <= 0xfdef || 0xfff0 <= r && r <= 0xffff):
			return fmt.Sprintf("&#x%x;", r)
		}
		return ""
	})
}

func escapeHTML(args ...any) string {
	s, trust := textOf(args)
	if trust == asHTML {
		return s
	}
	return withReferences(s, trust, true)
}

func escapeRCDATA(args ...any) string {
	s, trust := textOf(args)
	return withReferences(s, trust, true)
}

func escapeAttr(args ...any) string {
	s, trust := textOf(args)
	return withReferences(withoutTags(s, trust), trust, true)
}

func escapeUnquoted(args ...any) string {
	s, trust := textOf(args)
	if s == "" {
		return refused
	}
	return withReferences(withoutTags(s, trust), trust, false)
}

// withoutTags returns the text of trusted HTML, and other strings as they are.
func withoutTags(s string, trust trust) (kept string) {
	if trust != asHTML {
		return s
	}
	for c := (context{}); s != ""; {
		// Scripts and styles are passed over, not read.
		if c.state == inJS || c.state == inCSS {
			c.state = inRCDATA
		}
		next, rest := c.advance(s)
		if passed := s[:len(s)-len(rest)]; c.state == inText && next.state != inText {
			kept += passed[:strings.LastIndexByte(passed, '<')]
		} else if c.state == inText || c.element == "Title" && c.state == inRCDATA || c.element == "Textarea" && c.state == inRCDATA {
			kept += passed
		}
		c, s = next, rest
	}
	return kept
}

func filterAttrName(args ...any) string {
	s, trust := textOf(args)
	if trust == asAttr {
		return s
	}
	s = strings.ToLower(s)
	if s == "" || languageOf(s) != "" || strings.Trim(s, "abcdefghijklmnopqrstuvwxyz0123456789") != "" {
		return refused
	}
	return s
}

// withBackslashes escapes text for a JavaScript literal: the runes of short with a backslash, and others by number.
func withBackslashes(s, short, numbered string) string {
	return replaced(s, func(r rune) string {
		switch control := strings.IndexRune("\t\n\f\r", r); {
		case control >= 0:
			return `\` + "tnfr"[control:control+1]
		case strings.ContainsRune(short, r):
			return `\` + string(r)
		case r < ' ' || strings.ContainsRune(numbered, r) || strings.ContainsRune("\"&'+<>\u2028\u2029", r):
			return fmt.Sprintf(`\u%04x`, r)
		}
		return ""
	})
}

func escapeJSString(args ...any) string {
	s, trust := textOf(args)
	if trust == asJSStr {
		return withBackslashes(s, "/", "`")
	}
	return withBackslashes(s, `/\`, "`")
}

func escapeJSTemplate(args ...any) string {
	s, _ := textOf(args)
	return withBackslashes(s, `/\`, "`${}")
}

func escapeJSRegexp(args ...any) string {
	s, _ := textOf(args)
	if s == "" {
		// Two slashes would start a comment.
		return "(?:)"
	}
	return withBackslashes(s, `$()*-./?[\]^{|}`, "")
}

func escapeJSValue(args ...any) string {
	for i, arg := range args {
		args[i] = pointee(arg, func(value any) bool { _, ok := value.(json.Marshaler); return ok })
	}
	var value any
	if len(args) != 1 {
		value = fmt.Sprint(args...)
	} else {
		switch arg := args[0].(type) {
		case JS:
			return string(arg)
		case JSStr:
			return `"` + string(arg) + `"`
		case json.Marshaler:
			value = arg
		case fmt.Stringer:
			value = arg.String()
		default:
			value = arg
		}
	}
	data, err := json.Marshal(value)
	if err != nil {
		return " /* " + inComment(err.Error()) + " */null "
	}
	// Spaces keep a word or number from joining its neighbours.
	if isJSNameRune(rune(data[0])) || isJSNameRune(rune(data[len(data)-1])) {
		return " " + string(data) + " "
	}
	return string(data)
}

// inComment makes text unable to end a JavaScript comment or the script around it.
func inComment(text string) string {
	parts := strings.Split(text, "<")
	for i, part := range parts[1:] {
		for _, tag := range []string{"script", "/script"} {
			if hasPrefixFold(part, tag) {
				parts[i+1] = tag + part[len(tag):]
			}
		}
	}
	return strings.ReplaceAll(withoutScriptTags(strings.Join(parts, "<")), "*/", "* /")
}

func hasSafeScheme(url string) bool {
	scheme, _, found := strings.Cut(url, ":")
	return !found || strings.Contains(scheme, "/") ||
		strings.EqualFold(scheme, "http") || strings.EqualFold(scheme, "https") || strings.EqualFold(scheme, "mailto")
}

func filterURL(args ...any) string {
	s, trust := textOf(args)
	if trust != asURL && !hasSafeScheme(s) {
		return "#" + refused
	}
	return s
}

// withPercents escapes text for a URL. With keepSyntax, its delimiters and escapes stay as they are.
func withPercents(s string, keepSyntax bool) string {
	var out strings.Builder
	for i := range len(s) {
		c := s[i]
		isEscape := c == '%' && i+2 < len(s) && strings.Trim(s[i+1:i+3], hexDigits) == ""
		if isAlphanumeric(c) || strings.IndexByte("-._~", c) >= 0 || keepSyntax && (isEscape || strings.IndexByte("!#$&*+,/:;=?@[]", c) >= 0) {
			out.WriteByte(c)
		} else {
			out.WriteString("%" + hexDigits[c>>4:][:1] + hexDigits[c&15:][:1])
		}
	}
	return out.String()
}

func escapeURL(args ...any) string {
	s, trust := textOf(args)
	return withPercents(s, trust == asURL)
}

func normalizeURL(args ...any) string {
	s, _ := textOf(args)
	return withPercents(s, true)
}

func escapeSrcset(args ...any) string {
	s, trust := textOf(args)
	switch trust {
	case asSrcset:
		return s
	case asURL:
		return strings.ReplaceAll(withPercents(s, true), ",", "%2c")
	}
	candidates := strings.Split(s, ",")
	for i, candidate := range candidates {
		trimmed := strings.TrimLeft(candidate, htmlSpace)
		url := trimmed[:strings.IndexAny(trimmed+" ", htmlSpace)]
		descriptor := trimmed[len(url):]
		candidates[i] = candidate[:len(candidate)-len(trimmed)] + withPercents(url, true) + descriptor
		if !hasSafeScheme(url) || strings.ContainsFunc(descriptor, isOddInDescriptor) {
			candidates[i] = "#" + refused
		}
	}
	return strings.Join(candidates, ",")
}

func isOddInDescriptor(r rune) bool {
	return r >= utf8.RuneSelf || !isAlphanumeric(byte(r)) && !strings.ContainsRune(htmlSpace, r)
}
