package json

import (
	"reflect"
	"strconv"
	"strings"
	"unicode/utf8"
)

// decodeOptions are the settings of a Decoder.
type decodeOptions struct {
	useNumber     bool
	rejectUnknown bool
}

// cursor reads text that is known to be valid. Between calls it rests on the first byte of a token.
type cursor struct {
	decodeOptions
	text  string
	pos   int
	trail []step // the struct fields that enclose the current value
	depth int    // how much of trail is in use
	flaw  error  // the first error that decoding goes on after
}

type step struct {
	owner  *shape
	member *member
}

// take returns the text up to end, and moves to the token after it.
func (c *cursor) take(end int) string {
	token := c.text[c.pos:end]
	c.pos = skipSpace(c.text, end)
	return token
}

func (c *cursor) takeValue() string { return c.take(valueEnd(c.text, c.pos)) }

func (c *cursor) takeString() string {
	text, start := c.text, c.pos+1
	for i := start; ; i++ {
		if b := text[i]; b == '"' {
			c.pos = skipSpace(text, i+1)
			return text[start:i]
		} else if b == '\\' || b >= utf8.RuneSelf {
			literal := c.take(stringEnd(text, c.pos))
			return unescape(literal[1 : len(literal)-1])
		}
	}
}

func (c *cursor) skipPunctuation() { c.pos = skipSpace(c.text, c.pos+1) }

func (c *cursor) takeKey() string {
	key := c.takeString()
	c.skipPunctuation()
	return key
}

// more moves past the opening bracket, comma or closing bracket, and reports whether an element follows.
func (c *cursor) more() bool {
	punctuation := c.text[c.pos]
	c.skipPunctuation()
	if punctuation == ']' || punctuation == '}' {
		return false
	}
	if next := c.text[c.pos]; next == ']' || next == '}' {
		c.skipPunctuation()
		return false
	}
	return true
}

// generic reads a value as maps, slices, strings, numbers and booleans.
func (c *cursor) generic() any {
	switch c.text[c.pos] {
	case '"':
		return c.takeString()
	case '{':
		object := map[string]any{}
		for c.more() {
			key := c.takeKey()
			object[key] = c.generic()
		}
		return object
	case '[':
		array := []any{}
		for c.more() {
			array = append(array, c.generic())
		}
		return array
	case 't', 'f':
		return c.takeValue() == "true"
	case 'n':
		c.takeValue()
		return nil
	}
	end := scalarEnd(c.text, c.pos)
	return c.genericNumber(c.take(end), end)
}

func (c *cursor) genericNumber(literal string, end int) any {
	if c.useNumber {
		return Number(literal)
	}
	f, err := strconv.ParseFloat(literal, 64)
	if err != nil {
		c.mismatch("number "+literal, reflect.TypeFor[float64](), end+1)
		return nil
	}
	return f
}

func (c *cursor) note(err error) {
	if c.flaw == nil {
		c.flaw = c.locate(err)
	}
}

func (c *cursor) mismatch(value string, t reflect.Type, offset int) {
	c.note(&UnmarshalTypeError{Value: value, Type: t, Offset: int64(offset)})
}

// locate tells a type error which field it arose in.
func (c *cursor) locate(err error) error {
	mismatch, ok := err.(*UnmarshalTypeError)
	if !ok || c.depth == 0 {
		return err
	}
	var path []string
	for _, s := range c.trail[:c.depth] {
		path = append(path, s.member.embedding+s.member.name)
		mismatch.Struct = s.owner.typ.Name()
	}
	if mismatch.Field != "" {
		path = append(path, mismatch.Field)
	}
	mismatch.Field = strings.Join(path, ".")
	return err
}
