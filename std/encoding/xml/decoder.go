package xml

import (
	"bufio"
	"errors"
	"io"
	"maps"
	"slices"
	"strings"
)

// Decoder reads XML in UTF-8.
type Decoder struct {
	Strict        bool              // if false, missing end tags, bare attributes and unknown entities pass
	AutoClose     []string          // when not Strict, elements that end right after they start
	Entity        map[string]string // entities beyond the five of XML
	CharsetReader func(charset string, input io.Reader) (io.Reader, error)
	DefaultSpace  string // the name space of names that have none

	input     io.ByteReader
	tokens    TokenReader
	unread    int // a byte that was put back, or -1
	offset    int64
	line      int
	lineStart int64
	err       error

	selfClosed *EndElement // the second half of <name/>
	delayed    Token       // waits behind an end tag that was supplied
	open       []*element
	spaces     map[string]string // by prefix; never changed in place
	floor      int               // inside UnmarshalXML, the depth of the element that it may read
	depth      int               // of values being unmarshalled

	recorders    int // how many open elements want their source
	recorded     []byte
	recordedFrom int64
}

type element struct {
	name        Name // as written
	outerSpaces map[string]string
}

// NewDecoder returns a strict decoder. It buffers r unless that is an io.ByteReader.
func NewDecoder(r io.Reader) *Decoder {
	d := NewTokenDecoder(nil)
	d.readFrom(r)
	return d
}

// NewTokenDecoder returns a decoder of the tokens from t.
func NewTokenDecoder(t TokenReader) *Decoder {
	if d, ok := t.(*Decoder); ok {
		return d
	}
	return &Decoder{Strict: true, tokens: t, unread: -1, line: 1}
}

func (d *Decoder) readFrom(r io.Reader) {
	var ok bool
	if d.input, ok = r.(io.ByteReader); !ok {
		d.input = bufio.NewReader(r)
	}
}

// InputOffset returns the offset of the end of the last token.
func (d *Decoder) InputOffset() int64 { return d.offset }

// InputPos returns the line and column, from 1, of the end of the last token.
func (d *Decoder) InputPos() (line, column int) { return d.line, int(d.offset-d.lineStart) + 1 }

// RawToken is Token without the matching of tags and the resolving of prefixes.
func (d *Decoder) RawToken() (Token, error) {
	if d.floor > 0 {
		return nil, errors.New("xml: cannot use RawToken from UnmarshalXML method")
	}
	return d.nextRaw()
}

func (d *Decoder) nextRaw() (Token, error) {
	if d.tokens != nil {
		return d.tokens.Token()
	}
	if d.err == nil {
		if token := d.scan(); d.err == nil || token != nil && d.err == io.EOF {
			return token, nil
		}
	}
	return nil, d.err
}

// Token returns the next token, or io.EOF. Start and end tags always come in nested pairs.
func (d *Decoder) Token() (Token, error) {
	if len(d.open) < d.floor {
		return nil, io.EOF
	}
	token := d.delayed
	if d.delayed = nil; token == nil {
		var err error
		if token, err = d.nextRaw(); token == nil && err != nil {
			if err == io.EOF && len(d.open) > 0 {
				err = &SyntaxError{"unexpected EOF", d.line}
			}
			return nil, err
		}
	}
	if !d.Strict && d.endsUnseen(token) {
		// As in Go, an end tag from a TokenReader ends only one element.
		if _, isEnd := token.(EndElement); d.tokens == nil || !isEnd || d.inVoidElement() {
			d.delayed = token
		}
		return d.leave(), nil
	}
	switch token := token.(type) {
	case StartElement:
		return d.enter(token), nil
	case EndElement:
		return d.matchEnd(token.Name)
	}
	return token, nil
}

func (d *Decoder) innermost() *element { return d.open[len(d.open)-1] }

// endsUnseen reports whether the innermost element must be ended before this token.
func (d *Decoder) endsUnseen(token Token) bool {
	if len(d.open) == 0 {
		return false
	}
	if end, ok := token.(EndElement); ok {
		return end.Name.Local != d.innermost().name.Local
	}
	return d.inVoidElement()
}

func (d *Decoder) inVoidElement() bool {
	name := d.innermost().name.Local
	return slices.ContainsFunc(d.AutoClose, func(void string) bool { return strings.EqualFold(void, name) })
}

func (d *Decoder) enter(start StartElement) StartElement {
	d.open = append(d.open, &element{start.Name, d.spaces})
	declared := map[string]string{}
	for _, attr := range start.Attr {
		if attr.Name.Space == "xmlns" {
			declared[attr.Name.Local] = attr.Value
		} else if attr.Name == (Name{Local: "xmlns"}) {
			declared[""] = attr.Value
		}
	}
	if len(declared) > 0 {
		merged := map[string]string{}
		maps.Copy(merged, d.spaces)
		maps.Copy(merged, declared)
		d.spaces = merged
	}
	for i, attr := range start.Attr {
		if attr.Name.Space != "" {
			start.Attr[i].Name = d.resolve(attr.Name)
		}
	}
	return StartElement{d.resolve(start.Name), start.Attr}
}

func (d *Decoder) leave() EndElement {
	inner := d.innermost()
	end := EndElement{d.resolve(inner.name)}
	d.open, d.spaces = d.open[:len(d.open)-1], inner.outerSpaces
	return end
}

func (d *Decoder) resolve(name Name) Name {
	switch url, declared := d.spaces[name.Space]; {
	case name.Space == "xmlns" || name == Name{Local: "xmlns"}:
	case name.Space == "xml":
		name.Space = xmlSpace
	case declared:
		name.Space = url
	case name.Space == "":
		name.Space = d.DefaultSpace
	}
	return name
}

func (d *Decoder) matchEnd(name Name) (Token, error) {
	complaint := "unexpected end element </" + name.Local + ">"
	if len(d.open) > 0 {
		switch started := d.innermost().name; {
		case started == name:
			return d.leave(), nil
		case started.Local != name.Local:
			complaint = "element <" + started.Local + "> closed by </" + name.Local + ">"
		default:
			if name.Space == "" {
				name.Space = `""`
			}
			complaint = "element <" + name.Local + "> in space " + started.Space + " closed by </" + name.Local + "> in space " + name.Space
		}
		d.leave()
	}
	d.err = &SyntaxError{complaint, d.line}
	return nil, d.err
}

// Skip reads up to the end of the element whose start tag was read last.
func (d *Decoder) Skip() error {
	for depth := len(d.open); ; {
		if _, err := d.Token(); err != nil || len(d.open) < depth {
			return err
		}
	}
}
