package xml

import (
	"bytes"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"
)

// The scanner keeps its first error in d.err, after which it reads only the end of the input.
const end = -1

func (d *Decoder) fail(message string) {
	if d.err == nil {
		d.err = &SyntaxError{message, d.line}
	}
}

// read returns the next byte, or end.
func (d *Decoder) read() int {
	if d.err != nil {
		return end
	}
	c := d.unread
	if d.unread = end; c == end {
		b, err := d.input.ReadByte()
		if d.err, c = err, int(b); err != nil {
			return end
		}
	}
	if d.recorders > 0 {
		d.recorded = append(d.recorded[:d.offset-d.recordedFrom], byte(c))
	}
	if d.offset++; c == '\n' {
		d.line, d.lineStart = d.line+1, d.offset
	}
	return c
}

// need is read for where the input must not end.
func (d *Decoder) need() int {
	c := d.read()
	if d.err == io.EOF {
		d.err = &SyntaxError{"unexpected EOF", d.line}
	}
	return c
}

func (d *Decoder) putBack(c int) {
	if c == '\n' {
		d.line--
	}
	if c != end {
		d.unread, d.offset = c, d.offset-1
	}
}

func (d *Decoder) accept(wanted int) bool {
	c := d.need()
	if c != wanted {
		d.putBack(c)
	}
	return c == wanted
}

func (d *Decoder) expect(wanted, complaint string) {
	for i := range len(wanted) {
		if d.need() != int(wanted[i]) {
			d.fail(complaint)
		}
	}
}

func (d *Decoder) readWhile(accepts func(byte) bool) string {
	var run []byte
	c := d.need()
	for ; c != end && accepts(byte(c)); c = d.need() {
		run = append(run, byte(c))
	}
	d.putBack(c)
	return string(run)
}

// readThrough returns what comes before the terminator.
func (d *Decoder) readThrough(terminator string) []byte {
	text, suffix := []byte{}, []byte(terminator)
	for d.err == nil && !bytes.HasSuffix(text, suffix) {
		text = append(text, byte(d.need()))
	}
	return bytes.TrimSuffix(text, suffix)
}

func (d *Decoder) skipSpace() {
	d.readWhile(func(c byte) bool { return c == ' ' || c == '\t' || c == '\n' || c == '\r' })
}

func (d *Decoder) plainName(complaint string) string {
	name := d.readWhile(isNameByte)
	if name == "" {
		d.fail(complaint)
	} else if !isName(name) {
		d.fail("invalid XML name: " + name)
	}
	return name
}

func (d *Decoder) qualifiedName(complaint string) Name {
	name := d.plainName(complaint)
	prefix, local, _ := strings.Cut(name, ":")
	if strings.Contains(local, ":") {
		d.fail(complaint)
	}
	if prefix == "" || local == "" {
		return Name{Local: name}
	}
	return Name{prefix, local}
}

func (d *Decoder) scan() Token {
	if closing := d.selfClosed; closing != nil {
		d.selfClosed = nil
		return *closing
	}
	switch c := d.read(); {
	case c == end:
		return nil
	case c != '<':
		d.putBack(c)
		return CharData(d.text(end))
	case d.accept('/'):
		name := d.qualifiedName("expected element name after </")
		d.skipSpace()
		d.expect(">", "invalid characters between </"+name.Local+" and >")
		return EndElement{name}
	case d.accept('?'):
		return d.instruction()
	case !d.accept('!'):
		return d.startTag()
	case d.accept('-'):
		d.expect("-", "invalid sequence <!- not part of <!--")
		comment := d.readThrough("--")
		d.expect(">", `invalid sequence "--" not allowed in comments`)
		return Comment(comment)
	case d.accept('['):
		return d.section()
	}
	return d.directive()
}

func (d *Decoder) startTag() StartElement {
	start := StartElement{d.qualifiedName("expected element name after <"), []Attr{}}
	for d.skipSpace(); d.err == nil && !d.accept('>'); d.skipSpace() {
		if d.accept('/') {
			d.expect(">", "expected /> in element")
			d.selfClosed = &EndElement{start.Name}
			break
		}
		name := d.qualifiedName("expected attribute name in element")
		start.Attr = append(start.Attr, Attr{name, d.attrValue(name)})
	}
	return start
}

func (d *Decoder) attrValue(name Name) string {
	if d.skipSpace(); d.Strict {
		d.expect("=", "attribute name without = in element")
	} else if !d.accept('=') {
		return name.Local
	}
	d.skipSpace()
	c := d.need()
	if c == '"' || c == '\'' {
		return string(d.text(c))
	}
	if d.Strict {
		d.fail("unquoted or missing attribute value in element")
		return ""
	}
	d.putBack(c)
	return d.readWhile(func(c byte) bool { return isNameByte(c) && c != '.' && c < utf8.RuneSelf })
}

func (d *Decoder) instruction() ProcInst {
	target := d.plainName("expected target name after <?")
	d.skipSpace()
	inst := d.readThrough("?>")
	if target != "xml" || d.err != nil {
		return ProcInst{target, inst}
	}
	version, charset := setting(string(inst), "version"), setting(string(inst), "encoding")
	switch {
	case version != "" && version != "1.0":
		d.err = fmt.Errorf("xml: unsupported version %q; only version 1.0 is supported", version)
	case charset == "" || strings.EqualFold(charset, "utf-8"):
	case d.CharsetReader == nil:
		d.err = fmt.Errorf("xml: encoding %q declared but Decoder.CharsetReader is nil", charset)
	default:
		if converted, err := d.CharsetReader(charset, d.input.(io.Reader)); err != nil {
			d.err = fmt.Errorf("xml: opening charset %q: %w", charset, err)
		} else if converted == nil {
			panic("CharsetReader returned a nil Reader for charset " + charset)
		} else {
			d.readFrom(converted)
		}
	}
	return ProcInst{target, inst}
}

// setting finds name="value" in a declaration.
func setting(declaration, name string) string {
	for _, after := range strings.Split(declaration, name+"=")[1:] {
		if after != "" && (after[0] == '"' || after[0] == '\'') {
			if value, _, closed := strings.Cut(after[1:], after[:1]); closed {
				return value
			}
		}
	}
	return ""
}

// directive reads to the > that is outside quotes and inner brackets. A comment in it becomes a space.
func (d *Decoder) directive() Directive {
	text := []byte{byte(d.need())}
	for quote, depth := end, 0; d.err == nil; {
		switch c := d.need(); {
		case quote != end:
			if text = append(text, byte(c)); c == quote {
				quote = end
			}
		case c == '>' && depth == 0:
			return text
		case c == '<':
			opener := "<"
			for len(opener) < 4 && d.accept(int("<!--"[len(opener)])) {
				opener = "<!--"[:len(opener)+1]
			}
			if depth++; opener == "<!--" {
				d.readThrough("-->")
				opener, depth = " ", depth-1
			}
			text = append(text, opener...)
		default:
			if text = append(text, byte(c)); c == '>' {
				depth--
			} else if c == '"' || c == '\'' {
				quote = c
			}
		}
	}
	return nil
}

func (d *Decoder) section() CharData {
	d.expect("CDATA[", "invalid <![ sequence")
	if d.err != nil {
		return nil
	}
	text := string(d.readThrough("]]>"))
	if err, ok := d.err.(*SyntaxError); ok {
		err.Msg += " in CDATA section"
	}
	return d.checked([]byte(strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")))
}

// text reads up to the next tag, or through the closing quote of a value.
func (d *Decoder) text(quote int) []byte {
	text, previous, brackets := []byte{}, end, 0
	for c := d.read(); c != end && c != quote; previous, c = c, d.read() {
		switch {
		case c == '<' && quote == end:
			d.putBack(c)
			return d.checked(text)
		case c == '<':
			d.fail("unescaped < inside quoted string")
		case c == '>' && brackets > 1 && quote == end:
			d.fail("unescaped ]]> not in CDATA section")
		case c == '&':
			text = append(text, d.reference()...)
		case c == '\r':
			text = append(text, '\n')
		case c != '\n' || previous != '\r':
			text = append(text, byte(c))
		}
		if brackets++; c != ']' {
			brackets = 0
		}
	}
	return d.checked(text)
}

func (d *Decoder) checked(text []byte) []byte {
	for i, s := 0, string(text); i < len(s) && (d.err == nil || d.err == io.EOF); {
		r, width := utf8.DecodeRuneInString(s[i:])
		if i += width; r == utf8.RuneError && width == 1 {
			d.err = &SyntaxError{"invalid UTF-8", d.line}
		} else if !isChar(r) {
			d.err = &SyntaxError{fmt.Sprintf("illegal character code %U", r), d.line}
		}
	}
	return text
}

var predefined = map[string]string{"lt": "<", "gt": ">", "amp": "&", "apos": "'", "quot": `"`}

// reference reads what follows an ampersand, and returns what it stands for.
func (d *Decoder) reference() string {
	var written, meaning string
	known := false
	if d.accept('#') {
		base, marker, digits := 10, "#", "0123456789"
		if d.accept('x') {
			base, marker, digits = 16, "#x", "0123456789abcdefABCDEF"
		}
		number := d.readWhile(func(c byte) bool { return strings.IndexByte(digits, c) >= 0 })
		code, err := strconv.ParseInt(number, base, 32)
		written, meaning, known = marker+number, string(rune(code)), err == nil && code <= utf8.MaxRune
	} else if written = d.readWhile(isNameByte); isName(written) {
		if meaning, known = predefined[written]; !known {
			meaning, known = d.Entity[written]
		}
	}
	ending, remark := "", " (no semicolon)"
	if d.accept(';') {
		if ending, remark = ";", ""; known {
			return meaning
		}
	}
	if d.Strict {
		d.fail("invalid character entity &" + written + ending + remark)
	}
	return "&" + written + ending
}
