package xml

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Encoder writes XML through a buffer.
type Encoder struct {
	output *bufio.Writer
	err    error
	closed bool

	prefix, indent string
	level          int
	wroteLine      bool
	justOpened     bool // nothing but text has followed the last start tag

	open     []*openTag
	floor    int               // inside MarshalXML, the depth of the elements that it may not close
	prefixes map[string]string // of attributes, by name space
	renames  int
}

type openTag struct {
	name     Name
	declared []string // the name spaces that it gave prefixes
}

// NewEncoder returns an encoder that writes to w.
func NewEncoder(w io.Writer) *Encoder {
	return &Encoder{output: bufio.NewWriter(w), prefixes: map[string]string{}}
}

// Indent puts each element on a line that starts with prefix, and one indent for each level.
func (enc *Encoder) Indent(prefix, indent string) { enc.prefix, enc.indent = prefix, indent }

// Flush writes what is buffered.
func (enc *Encoder) Flush() error { return enc.output.Flush() }

// Close flushes, and reports any element that is still open.
func (enc *Encoder) Close() error {
	if enc.closed {
		return nil
	}
	enc.closed = true
	if err := enc.Flush(); err != nil || len(enc.open) == 0 {
		return err
	}
	return fmt.Errorf("unclosed tag <%s>", enc.innermost().Local)
}

func (enc *Encoder) innermost() Name { return enc.open[len(enc.open)-1].name }

// write returns the first error of this or any earlier write.
func (enc *Encoder) write(text string) error {
	if enc.err == nil && enc.closed {
		enc.err = errors.New("use of closed Encoder")
	}
	if enc.err == nil {
		_, enc.err = enc.output.WriteString(text)
	}
	return enc.err
}

// EncodeToken writes one token, without flushing.
func (enc *Encoder) EncodeToken(t Token) error {
	complaint := "invalid token type"
	switch t := t.(type) {
	case StartElement:
		return enc.startTag(t)
	case EndElement:
		return enc.endTag(t.Name)
	case CharData:
		return enc.write(strings.ReplaceAll(escaped(string(t)), "&#xA;", "\n"))
	case Comment:
		if !bytes.Contains(t, []byte("-->")) {
			return enc.write("<!--" + string(t) + "-->")
		}
		complaint = "Comment containing --> marker"
	case Directive:
		if isBalanced(string(t)) {
			return enc.write("<!" + string(t) + ">")
		}
		complaint = "Directive containing wrong < or > markers"
	case ProcInst:
		switch {
		case t.Target == "xml" && enc.output.Buffered() > 0:
			complaint = "ProcInst xml target only valid for xml declaration, first token encoded"
		case !isName(t.Target):
			complaint = "ProcInst with invalid Target"
		case bytes.Contains(t.Inst, []byte("?>")):
			complaint = "ProcInst containing ?> marker"
		case len(t.Inst) == 0:
			return enc.write("<?" + t.Target + "?>")
		default:
			return enc.write("<?" + t.Target + " " + string(t.Inst) + "?>")
		}
	}
	return errors.New("xml: EncodeToken of " + complaint)
}

// isBalanced reports whether the brackets, quotes and comments of a directive all end.
func isBalanced(s string) bool {
	depth, closed := 0, true
	for s != "" && depth >= 0 {
		switch first := s[:1]; {
		case strings.HasPrefix(s, "<!--") && len(s) > 4:
			_, s, closed = strings.Cut(s[2:], "-->")
		case first == `"` || first == "'":
			_, s, closed = strings.Cut(s[1:], first)
		default:
			depth, s = depth+strings.Count(first, "<")-strings.Count(first, ">"), s[1:]
		}
	}
	return depth == 0 && closed
}

// newLine starts a line at the current level, if lines are wanted.
func (enc *Encoder) newLine() {
	if enc.prefix == "" && enc.indent == "" {
		return
	}
	if enc.wroteLine {
		enc.write("\n")
	}
	enc.wroteLine = true
	enc.write(enc.prefix + strings.Repeat(enc.indent, enc.level))
}

func (enc *Encoder) startTag(start StartElement) error {
	if start.Name.Local == "" {
		return errors.New("xml: start tag with no name")
	}
	tag := &openTag{name: start.Name}
	enc.newLine()
	enc.open, enc.level, enc.justOpened = append(enc.open, tag), enc.level+1, true
	text := "<" + start.Name.Local
	if start.Name.Space != "" {
		text += attrText("xmlns", start.Name.Space)
	}
	for _, attr := range start.Attr {
		space, name := attr.Name.Space, attr.Name.Local
		switch {
		case name == "":
			continue
		case space == xmlSpace:
			name = "xml:" + name
		case space != "":
			if enc.prefixes[space] == "" {
				enc.prefixes[space], tag.declared = enc.inventPrefix(space), append(tag.declared, space)
				text += attrText("xmlns:"+enc.prefixes[space], space)
			}
			name = enc.prefixes[space] + ":" + name
		}
		text += attrText(name, attr.Value)
	}
	return enc.write(text + ">")
}

func attrText(name, value string) string { return " " + name + `="` + escaped(value) + `"` }

// inventPrefix names a name space after the end of its URL.
func (enc *Encoder) inventPrefix(url string) string {
	url = strings.TrimRight(url, "/")
	base := url[strings.LastIndexByte(url, '/')+1:]
	if !isName(base) || strings.Contains(base, ":") {
		base = "_"
	} else if strings.HasPrefix(strings.ToLower(base), "xml") {
		base = "_" + base
	}
	taken := map[string]bool{}
	for _, prefix := range enc.prefixes {
		taken[prefix] = true
	}
	prefix := base
	for taken[prefix] {
		enc.renames++
		prefix = base + "_" + strconv.Itoa(enc.renames)
	}
	return prefix
}

func (enc *Encoder) endTag(name Name) error {
	if name.Local == "" {
		return errors.New("xml: end tag with no name")
	}
	if len(enc.open) == enc.floor {
		return fmt.Errorf("xml: end tag </%s> without start tag", name.Local)
	}
	if started := enc.innermost(); started.Local != name.Local {
		return fmt.Errorf("xml: end tag </%s> does not match start tag <%s>", name.Local, started.Local)
	} else if started != name {
		return fmt.Errorf("xml: end tag </%s> in namespace %s does not match start tag <%s> in namespace %s",
			name.Local, name.Space, started.Local, started.Space)
	}
	last := len(enc.open) - 1
	for _, space := range enc.open[last].declared {
		delete(enc.prefixes, space)
	}
	if enc.open, enc.level = enc.open[:last], enc.level-1; !enc.justOpened {
		enc.newLine()
	}
	enc.justOpened = false
	return enc.write("</" + name.Local + ">")
}

var references = []string{"&#34;", "&#39;", "&amp;", "&lt;", "&gt;", "&#x9;", "&#xA;", "&#xD;"}

func escaped(s string) string {
	var out strings.Builder
	copied := 0
	for i, r := range s {
		if r > '>' && r < utf8.RuneError {
			continue
		}
		_, width := utf8.DecodeRuneInString(s[i:])
		replacement := "\ufffd"
		if special := strings.IndexRune("\"'&<>\t\n\r", r); special >= 0 {
			replacement = references[special]
		} else if isChar(r) && r != utf8.RuneError {
			continue
		}
		out.WriteString(s[copied:i] + replacement)
		copied = i + width
	}
	return out.String() + s[copied:]
}

// EscapeText writes s escaped as text.
func EscapeText(w io.Writer, s []byte) error {
	_, err := w.Write([]byte(escaped(string(s))))
	return err
}

// Escape is EscapeText without the error.
func Escape(w io.Writer, s []byte) { EscapeText(w, s) }
