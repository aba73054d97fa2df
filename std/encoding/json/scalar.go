package json

import (
	"encoding/base64"
	"errors"
	"reflect"
	"strconv"
)

// scalar stores a keyword, string or number that ended at the offset end.
func (c *cursor) scalar(literal string, end int, v reflect.Value, s *shape) error {
	switch literal[0] {
	case 'n':
		switch s.kind {
		case reflect.Pointer, reflect.Interface, reflect.Map, reflect.Slice:
			v.SetZero()
		}
	case 't', 'f':
		if s.kind == reflect.Bool {
			v.SetBool(literal == "true")
		} else if s.isAny {
			v.Set(reflect.ValueOf(literal == "true"))
		} else {
			c.mismatch("bool", s.typ, end)
		}
	case '"':
		return c.storeString(unescape(literal[1:len(literal)-1]), literal, end, v, s)
	default:
		c.storeNumber(literal, end, v, s)
	}
	return nil
}

func (c *cursor) storeString(text, literal string, end int, v reflect.Value, s *shape) error {
	switch {
	case s.isNumber && !isNumber(text):
		return errors.New("json: invalid number literal, trying to unmarshal " + strconv.Quote(literal) + " into Number")
	case s.kind == reflect.String:
		v.SetString(text)
	case s.isAny:
		v.Set(reflect.ValueOf(text))
	case s.kind == reflect.Slice && s.elem.kind == reflect.Uint8:
		if data, err := base64.StdEncoding.DecodeString(text); err != nil {
			c.note(err)
		} else {
			v.SetBytes(data)
		}
	default:
		c.mismatch("string", s.typ, end)
	}
	return nil
}

func (s *shape) isNumeric() bool { return isSigned(s.kind) || isUnsigned(s.kind) || isFloat(s.kind) }

func (c *cursor) storeNumber(literal string, end int, v reflect.Value, s *shape) {
	switch {
	case s.isNumeric():
		if !setNumber(v, s.kind, literal) {
			c.mismatch("number "+literal, s.typ, end)
		}
	case s.isNumber:
		v.SetString(literal)
	case s.isAny:
		if number := c.genericNumber(literal, end); number != nil {
			v.Set(reflect.ValueOf(number))
		}
	default:
		c.mismatch("number", s.typ, end)
	}
}

// setNumber reports false, and leaves v alone, if the literal does not fit.
func setNumber(v reflect.Value, kind reflect.Kind, literal string) bool {
	switch {
	case isSigned(kind):
		if n, err := strconv.ParseInt(literal, 10, 64); err == nil && !v.OverflowInt(n) {
			v.SetInt(n)
			return true
		}
	case isUnsigned(kind):
		if n, err := strconv.ParseUint(literal, 10, 64); err == nil && !v.OverflowUint(n) {
			v.SetUint(n)
			return true
		}
	default:
		if f, err := strconv.ParseFloat(literal, v.Type().Bits()); err == nil {
			v.SetFloat(f)
			return true
		}
	}
	return false
}

func stringOptionError(what string, t reflect.Type) error {
	return errors.New("json: invalid use of ,string struct tag, trying to unmarshal " + what + " into " + t.String())
}

// quoted decodes a field with the "string" option, whose value is JSON inside a JSON string.
func (c *cursor) quoted(v reflect.Value, s *shape) error {
	switch c.text[c.pos] {
	case 'n':
		return c.value(v, s)
	case '"':
		end := stringEnd(c.text, c.pos)
		return c.inner(c.takeString(), end, v, s)
	}
	if first := c.text[c.pos]; first == '{' || first == '[' {
		c.takeValue()
	} else if c.generic() == nil {
		// The number was out of range, which has been noted.
		return c.scalar("null", c.pos, v, s)
	}
	c.note(stringOptionError("unquoted value", s.typ))
	return nil
}

// inner stores the content of such a string, which nothing has validated.
func (c *cursor) inner(literal string, end int, v reflect.Value, s *shape) error {
	misuse := func(t reflect.Type) error { return stringOptionError(strconv.Quote(literal), t) }
	if literal == "" {
		c.note(misuse(s.typ))
		return nil
	}
	first := literal[0]
	d := follow(v, s, first == 'n')
	switch {
	case d.hook&unmarshalsJSON != 0:
		return d.callJSON(literal)
	case first == '"':
		text, ok := unquote(literal)
		switch {
		case d.hook != 0 && ok:
			return d.callText(text)
		case d.hook != 0:
			return misuse(d.declared)
		case ok:
			return c.storeString(text, literal, end, d.value, d.shape)
		}
	case d.hook != 0:
		c.note(misuse(d.declared))
		return nil
	case literal == "null", (literal == "true" || literal == "false") && d.shape.kind == reflect.Bool,
		(first == '-' || isDigit(first)) && (d.shape.isNumeric() || d.shape.isNumber):
		return c.scalar(literal, end, d.value, d.shape)
	case first == 'n' || first == 't' || first == 'f':
		c.note(misuse(d.shape.typ))
		return nil
	}
	return misuse(d.shape.typ)
}
