package json

import (
	"bytes"
	"io"
	"strings"
)

// Encoder writes JSON values to a stream.
type Encoder struct {
	w              io.Writer
	err            error
	keepHTML       bool
	prefix, indent string
}

// NewEncoder returns an encoder that writes to w.
func NewEncoder(w io.Writer) *Encoder { return &Encoder{w: w} }

// SetIndent lays out later values as Indent does. Two empty strings turn that off.
func (enc *Encoder) SetIndent(prefix, indent string) { enc.prefix, enc.indent = prefix, indent }

// SetEscapeHTML says whether to escape <, > and & in strings, which is the default.
func (enc *Encoder) SetEscapeHTML(on bool) { enc.keepHTML = !on }

// Encode writes v and a newline.
func (enc *Encoder) Encode(v any) error {
	if enc.err != nil {
		return enc.err
	}
	text, err := marshal(v, !enc.keepHTML)
	if err != nil {
		return err
	}
	if enc.prefix != "" || enc.indent != "" {
		text = indented(text, enc.prefix, enc.indent)
	}
	_, enc.err = enc.w.Write([]byte(text + "\n"))
	return enc.err
}

// Token is a Delim, bool, float64, Number, string or nil.
type Token any

// Delim is one of [ ] { }.
type Delim rune

func (d Delim) String() string { return string(d) }

// place is where a Decoder stands among the brackets that Token has returned.
type place uint8

const (
	// A value may come next in the first group.
	atTop place = iota
	atArrayStart
	atElement
	atMemberValue

	afterElement
	atObjectStart
	atKey
	afterKey
	afterMember
)

// Decoder reads JSON values from a stream.
type Decoder struct {
	r         io.Reader
	options   decodeOptions
	err       error
	buffer    []byte
	pending   string // read, but not yet decoded
	offset    int64  // of pending in the stream
	validated int64  // bytes that Decode has read, which is what a SyntaxError counts
	place     place
	outer     []place
}

// NewDecoder returns a decoder that reads from r, perhaps beyond the values asked for.
func NewDecoder(r io.Reader) *Decoder { return &Decoder{r: r} }

// UseNumber makes a number in an interface a Number instead of a float64.
func (dec *Decoder) UseNumber() { dec.options.useNumber = true }

// DisallowUnknownFields makes it an error for a key to match no field of a struct.
func (dec *Decoder) DisallowUnknownFields() { dec.options.rejectUnknown = true }

// Buffered returns what has been read from the stream but not decoded.
func (dec *Decoder) Buffered() io.Reader { return bytes.NewReader([]byte(dec.pending)) }

// InputOffset returns the position in the stream of the end of the last token.
func (dec *Decoder) InputOffset() int64 { return dec.offset }

func (dec *Decoder) consume(n int) string {
	text := dec.pending[:n]
	dec.pending = dec.pending[n:]
	dec.offset += int64(n)
	return text
}

// read gets the next piece of the stream, given how many bytes are held already.
func (dec *Decoder) read(held int) (string, error) {
	const leastRead = 512
	if len(dec.buffer)-held < leastRead {
		dec.buffer = make([]byte, 2*len(dec.buffer)+leastRead)
	}
	n, err := dec.r.Read(dec.buffer[held:])
	return string(dec.buffer[held : held+n]), err
}

// peek skips space and returns the next byte.
func (dec *Decoder) peek() (byte, error) {
	var err error
	for i := 0; ; {
		if i = skipSpace(dec.pending, i); i < len(dec.pending) {
			dec.consume(i)
			return dec.pending[0], nil
		}
		if err != nil {
			return 0, err
		}
		var piece string
		piece, err = dec.read(i)
		dec.pending += piece
	}
}

// gather reads until pending starts with a whole value, and returns that value's length.
func (dec *Decoder) gather() (int, error) {
	var v validator
	var err error
	length := v.feed(dec.pending)
	var pieces strings.Builder
	for !v.done && v.problem == "" && err == nil {
		var piece string
		piece, err = dec.read(length)
		pieces.WriteString(piece)
		length += v.feed(piece)
	}
	dec.pending += pieces.String()
	dec.validated += int64(length)
	if v.problem != "" {
		return 0, &SyntaxError{v.problem, dec.validated}
	}
	if err == io.EOF {
		v.feed(" ")
		if skipSpace(dec.pending, 0) < len(dec.pending) {
			err = io.ErrUnexpectedEOF
		}
	}
	if !v.done {
		return 0, err
	}
	return length, nil
}

// expect consumes the punctuation that stands before a value.
func (dec *Decoder) expect(punctuation byte, complaint string, next place) error {
	c, err := dec.peek()
	if err != nil {
		return err
	}
	if c != punctuation {
		return &SyntaxError{complaint, dec.offset}
	}
	dec.consume(1)
	dec.place = next
	return nil
}

// Decode reads the next value into what v points to.
func (dec *Decoder) Decode(v any) error {
	err := dec.err
	switch {
	case err != nil:
	case dec.place == afterElement:
		err = dec.expect(',', "expected comma after array element", atElement)
	case dec.place == afterKey:
		err = dec.expect(':', "expected colon after object key", atMemberValue)
	case dec.place > atMemberValue:
		err = &SyntaxError{"not at beginning of value", dec.offset}
	}
	if err != nil {
		return err
	}
	var length int
	if length, dec.err = dec.gather(); dec.err != nil {
		return dec.err
	}
	dec.place = dec.place.afterValue()
	return unmarshal(dec.consume(length), v, dec.options)
}

func (p place) afterValue() place {
	switch p {
	case atTop:
		return atTop
	case atMemberValue:
		return afterMember
	}
	return afterElement
}

// More reports whether the current array or object has another element.
func (dec *Decoder) More() bool {
	c, err := dec.peek()
	return err == nil && c != ']' && c != '}'
}

// Token returns the next token, leaving out commas and colons. At the end of the stream it returns io.EOF.
func (dec *Decoder) Token() (Token, error) {
	c, err := dec.peek()
	if err != nil {
		return nil, err
	}
	switch at := dec.place; {
	case c == '[' && at <= atMemberValue:
		dec.outer, dec.place = append(dec.outer, at), atArrayStart
	case c == '{' && at <= atMemberValue:
		dec.outer, dec.place = append(dec.outer, at), atObjectStart
	case c == ']' && (at == atArrayStart || at == afterElement), c == '}' && (at == atObjectStart || at == afterMember):
		last := len(dec.outer) - 1
		dec.outer, dec.place = dec.outer[:last], dec.outer[last].afterValue()
	case c == ',' && at == afterElement:
		return dec.tokenAfterPunctuation(atElement)
	case c == ',' && at == afterMember:
		return dec.tokenAfterPunctuation(atKey)
	case c == ':' && at == afterKey:
		return dec.tokenAfterPunctuation(atMemberValue)
	case c == '"' && (at == atObjectStart || at == atKey):
		return dec.scalarToken(atTop, afterKey)
	case at <= atMemberValue && strings.IndexByte("]},:", c) < 0:
		return dec.scalarToken(at, at.afterValue())
	default:
		return nil, &SyntaxError{invalidCharacter(c, at.describe()), dec.offset}
	}
	dec.consume(1)
	return Delim(c), nil
}

func (dec *Decoder) tokenAfterPunctuation(next place) (Token, error) {
	dec.consume(1)
	dec.place = next
	return dec.Token()
}

// scalarToken decodes a value as if standing at from, and then stands at to.
func (dec *Decoder) scalarToken(from, to place) (Token, error) {
	var value any
	dec.place = from
	if err := dec.Decode(&value); err != nil {
		return nil, err
	}
	dec.place = to
	return value, nil
}

func (p place) describe() string {
	switch p {
	case afterElement:
		return " after array element"
	case atObjectStart:
		return ""
	case atKey:
		return " looking for beginning of object key string"
	case afterKey:
		return " after object key"
	case afterMember:
		return " after object key:value pair"
	}
	return " looking for beginning of value"
}
