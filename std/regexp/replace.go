package regexp

import (
	"strconv"
	"strings"
	"unicode"
)

// segment is a part of a template: plain text, and then the first of some groups that took part in the match.
type segment struct {
	text   string
	groups []int
}

// parseTemplate splits a template at each $name, ${name} and $$.
func (re *Regexp) parseTemplate(template string) (segments []segment) {
	for template != "" {
		text, rest, found := strings.Cut(template, "$")
		name, after := cutReference(rest)
		switch {
		case name != "":
			segments, template = append(segments, segment{text, re.groupsCalled(name)}), after
		case found:
			segments, template = append(segments, segment{text: text + "$"}), strings.TrimPrefix(rest, "$")
		default:
			segments, template = append(segments, segment{text: text}), ""
		}
	}
	return segments
}

// cutReference reads name or {name}, and gives no name if neither is there.
func cutReference(text string) (name, rest string) {
	text, braced := strings.CutPrefix(text, "{")
	name = text
	for i, r := range text {
		if r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			name, rest = text[:i], text[i:]
			break
		}
	}
	if braced {
		if rest, braced = strings.CutPrefix(rest, "}"); !braced {
			return "", ""
		}
	}
	return name, rest
}

func (re *Regexp) groupsCalled(name string) (groups []int) {
	if number, err := strconv.Atoi(name); err == nil && len(name) < 10 && (name[0] != '0' || name == "0") {
		return []int{number}
	}
	for i, candidate := range re.engine.names {
		if candidate == name {
			groups = append(groups, i)
		}
	}
	return groups
}

func expansion(segments []segment, in *subject, match []int) string {
	result := ""
	for i := range segments {
		result += segments[i].text
		for _, group := range segments[i].groups {
			if 2*group+1 < len(match) && match[2*group] >= 0 {
				result += in.between(match[2*group], match[2*group+1])
				break
			}
		}
	}
	return result
}

// Expand appends template to dst, with each $name replaced by that group of a match in src.
func (re *Regexp) Expand(dst []byte, template []byte, src []byte, match []int) []byte {
	return append(dst, expansion(re.parseTemplate(string(template)), ofBytes(src), match)...)
}

// ExpandString is Expand for strings.
func (re *Regexp) ExpandString(dst []byte, template string, src string, match []int) []byte {
	return append(dst, expansion(re.parseTemplate(template), ofString(src), match)...)
}

func (re *Regexp) replace(src string, segments []segment, slots int) string {
	var out strings.Builder
	in, copied := ofString(src), 0
	for _, match := range re.all(in, slots, -1) {
		out.WriteString(src[copied:match[0]] + expansion(segments, in, match))
		copied = match[1]
	}
	return out.String() + src[copied:]
}

// ReplaceAllString replaces each match in src by repl, expanded as by Expand.
func (re *Regexp) ReplaceAllString(src, repl string) string {
	if !strings.Contains(repl, "$") {
		return re.ReplaceAllLiteralString(src, repl)
	}
	return re.replace(src, re.parseTemplate(repl), re.slots())
}

// ReplaceAllLiteralString replaces each match in src by repl as it stands.
func (re *Regexp) ReplaceAllLiteralString(src, repl string) string {
	return re.replace(src, []segment{{text: repl}}, 2)
}

// ReplaceAllStringFunc replaces each match in src by what repl returns for it.
func (re *Regexp) ReplaceAllStringFunc(src string, repl func(string) string) string {
	result, copied := "", 0
	for _, match := range re.FindAllStringIndex(src, -1) {
		result += src[copied:match[0]] + repl(src[match[0]:match[1]])
		copied = match[1]
	}
	return result + src[copied:]
}

// ReplaceAll replaces each match in src by repl, expanded as by Expand.
func (re *Regexp) ReplaceAll(src, repl []byte) []byte {
	return append([]byte(nil), re.ReplaceAllString(string(src), string(repl))...)
}

// ReplaceAllLiteral replaces each match in src by repl as it stands.
func (re *Regexp) ReplaceAllLiteral(src, repl []byte) []byte {
	return append([]byte(nil), re.ReplaceAllLiteralString(string(src), string(repl))...)
}

// ReplaceAllFunc replaces each match in src by what repl returns for it.
func (re *Regexp) ReplaceAllFunc(src []byte, repl func([]byte) []byte) []byte {
	var result []byte
	copied := 0
	for _, match := range re.FindAllIndex(src, -1) {
		result = append(result, src[copied:match[0]]...)
		result = append(result, repl(src[match[0]:match[1]])...)
		copied = match[1]
	}
	return append(result, src[copied:]...)
}
