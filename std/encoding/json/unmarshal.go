package json

import (
	"encoding"
	"errors"
	"reflect"
	"strconv"
)

// Unmarshal parses data and stores the result in what v points to.
func Unmarshal(data []byte, v any) error {
	text := string(data)
	if err := validate(text); err != nil {
		return err
	}
	return unmarshal(text, v, decodeOptions{})
}

func unmarshal(text string, target any, options decodeOptions) error {
	v := reflect.ValueOf(target)
	if v.Kind() != reflect.Pointer || v.IsNil() {
		return &InvalidUnmarshalError{reflect.TypeOf(target)}
	}
	c := cursor{decodeOptions: options, text: text, pos: skipSpace(text, 0)}
	if err := c.value(v, shapeOf(v.Type())); err != nil {
		return c.locate(err)
	}
	return c.flaw
}

// destination is where a value goes, once pointers and interfaces have been followed.
type destination struct {
	value    reflect.Value
	shape    *shape
	hook     hooks        // the method of value to call, if any
	declared reflect.Type // the type before anything was followed
}

// isDirect reports whether a value of this shape is its own destination.
func (s *shape) isDirect() bool {
	return s.kind != reflect.Pointer && s.kind != reflect.Interface && s.pointerHooks&(unmarshalsJSON|unmarshalsText) == 0
}

// follow allocates its way through pointers. For null it stops at the last one that can be set to nil.
func follow(v reflect.Value, s *shape, null bool) *destination {
	d := &destination{value: v, shape: s, declared: s.typ}
	usable := unmarshalsJSON | unmarshalsText
	if null {
		usable = unmarshalsJSON
	}
	if s.named && s.pointerHooks&usable != 0 && v.CanAddr() && v.CanInterface() {
		d.value, d.hook = v.Addr(), s.pointerHooks&usable
		return d
	}
	for d.enterInterface(null); d.shape.kind == reflect.Pointer && !(null && d.value.CanSet()); d.enterInterface(null) {
		pointer := d.value
		if pointer.IsNil() {
			pointer.Set(reflect.New(d.shape.elem.typ))
		}
		if d.shape.hooks&usable != 0 && pointer.CanInterface() {
			d.hook = d.shape.hooks & usable
			break
		}
		d.value, d.shape = pointer.Elem(), d.shape.elem
		// An interface that holds its own address is overwritten.
		if d.shape.kind == reflect.Interface && d.value.Elem().Equal(pointer) {
			break
		}
	}
	return d
}

// enterInterface moves to the pointer that an interface holds, if decoding can go through it.
func (d *destination) enterInterface(null bool) {
	if d.shape.kind != reflect.Interface {
		return
	}
	held := d.value.Elem()
	if held.Kind() == reflect.Pointer && !held.IsNil() && (!null || held.Elem().Kind() == reflect.Pointer) {
		d.value, d.shape = held, shapeOf(held.Type())
	}
}

func (d *destination) callJSON(text string) error {
	return d.value.Interface().(Unmarshaler).UnmarshalJSON([]byte(text))
}

func (d *destination) callText(text string) error {
	return d.value.Interface().(encoding.TextUnmarshaler).UnmarshalText([]byte(text))
}

// value decodes the next value into v. An error that it returns ends the decoding.
func (c *cursor) value(v reflect.Value, s *shape) error {
	if s.isDirect() {
		return c.store(v, s)
	}
	first := c.text[c.pos]
	d := follow(v, s, first == 'n')
	switch {
	case d.hook == 0:
		return c.store(d.value, d.shape)
	case d.hook&unmarshalsJSON != 0:
		return d.callJSON(c.takeValue())
	case first == '"':
		return d.callText(c.takeString())
	}
	c.refuse(d.declared)
	return nil
}

// refuse skips a value that does not fit t.
func (c *cursor) refuse(t reflect.Type) {
	start := c.pos
	end := start + len(c.takeValue())
	switch c.text[start] {
	case '{':
		c.mismatch("object", t, start+1)
	case '[':
		c.mismatch("array", t, start+1)
	case '"':
		c.mismatch("string", t, end)
	case 't', 'f':
		c.mismatch("bool", t, end)
	default:
		c.mismatch("number", t, end)
	}
}

func (c *cursor) store(v reflect.Value, s *shape) error {
	switch first := c.text[c.pos]; {
	case first == '"' && s.kind == reflect.String && !s.isNumber:
		v.SetString(c.takeString())
	case first != '{' && first != '[':
		end := scalarEnd(c.text, c.pos)
		return c.scalar(c.take(end), end, v, s)
	case s.isAny:
		v.Set(reflect.ValueOf(c.generic()))
	case first == '{' && s.kind == reflect.Struct:
		return c.members(v, s)
	case first == '{' && s.kind == reflect.Map && (isPlainKey(s.key.kind) || s.key.pointerHooks&unmarshalsText != 0):
		return c.entries(v, s)
	case first == '[' && s.kind == reflect.Slice:
		return c.slice(v, s)
	case first == '[' && s.kind == reflect.Array:
		return c.array(v, s)
	default:
		c.refuse(s.typ)
	}
	return nil
}

func (c *cursor) slice(v reflect.Value, s *shape) error {
	count := 0
	for ; c.more(); count++ {
		if count == v.Len() {
			if count == v.Cap() {
				v.Grow(1)
			}
			v.SetLen(count + 1)
		}
		if err := c.value(v.Index(count), s.elem); err != nil {
			return err
		}
	}
	if count == 0 {
		v.Set(reflect.MakeSlice(s.typ, 0, 0))
	} else if count < v.Len() {
		v.SetLen(count)
	}
	return nil
}

func (c *cursor) array(v reflect.Value, s *shape) error {
	count := 0
	for ; c.more(); count++ {
		if count >= v.Len() {
			c.takeValue()
		} else if err := c.value(v.Index(count), s.elem); err != nil {
			return err
		}
	}
	for ; count < v.Len(); count++ {
		v.Index(count).SetZero()
	}
	return nil
}

func (c *cursor) entries(v reflect.Value, s *shape) error {
	if v.IsNil() {
		v.Set(reflect.MakeMap(s.typ))
	}
	for c.more() {
		start := c.pos
		name := c.takeKey()
		elem := reflect.New(s.elem.typ).Elem()
		if err := c.value(elem, s.elem); err != nil {
			return err
		}
		key := reflect.New(s.key.typ).Elem()
		switch {
		case s.key.pointerHooks&unmarshalsText != 0:
			keyCursor := cursor{text: c.text, pos: start}
			if err := keyCursor.value(key.Addr(), shapeOf(key.Addr().Type())); err != nil {
				return err
			}
		case s.key.kind == reflect.String:
			key.SetString(name)
		case !setNumber(key, s.key.kind, name):
			c.mismatch("number "+name, s.key.typ, start+1)
			continue
		}
		v.SetMapIndex(key, elem)
	}
	return nil
}

func (c *cursor) members(v reflect.Value, s *shape) error {
	if c.depth == len(c.trail) {
		c.trail = append(c.trail, step{})
	}
	for guess := 0; c.more(); guess++ {
		name := c.takeKey()
		m := s.find(name, guess)
		if m == nil {
			if c.rejectUnknown {
				c.note(errors.New("json: unknown field " + strconv.Quote(name)))
			}
			c.takeValue()
			continue
		}
		c.trail[c.depth].owner, c.trail[c.depth].member = s, m
		c.depth++
		var err error
		switch field := c.reach(v, m); {
		case !field.IsValid():
			c.takeValue()
		case m.quoted:
			err = c.quoted(field, m.shape)
		default:
			err = c.value(field, m.shape)
		}
		if err != nil {
			return err
		}
		c.depth--
	}
	return nil
}

// find looks a key up exactly, then without regard to case. Keys often come in the order of the fields.
func (s *shape) find(name string, guess int) *member {
	if guess < len(s.members) && s.members[guess].name == name {
		return s.members[guess]
	}
	if m := s.byName[name]; m != nil {
		return m
	}
	return s.byFolded[foldCase(name)]
}

// reach returns the member's field, allocating the embedded structs on the way, or the zero Value if it cannot.
func (c *cursor) reach(owner reflect.Value, m *member) reflect.Value {
	v := owner.Field(m.index[0])
	for i := 1; i < len(m.index); i++ {
		if v.Kind() == reflect.Pointer && v.IsNil() {
			if !v.CanSet() {
				c.note(errors.New("json: cannot set embedded pointer to unexported struct: " + v.Type().Elem().String()))
				return reflect.Value{}
			}
			v.Set(reflect.New(v.Type().Elem()))
		}
		v = reflect.Indirect(v).Field(m.index[i])
	}
	return v
}
