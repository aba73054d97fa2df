package gob

import (
	"encoding"
	"errors"
	"fmt"
	"io"
	"reflect"
	"sync"
)

// outline is a local type with its description. Ids are given out once for the whole program.
type outline struct {
	description
	typ     reflect.Type
	parts   []*outline // the key and the element, or the fields
	indexes []int      // of the fields that are sent
}

var (
	outlines = map[reflect.Type]*outline{}
	nextId   = firstUserId
)

func (o *outline) number() {
	if o.Id == 0 {
		o.Id, nextId = nextId, nextId+1
	}
}

// outlineOf describes a type, under the name that it is first met by. A struct is numbered before its parts,
// and other types after theirs.
func outlineOf(name string, t reflect.Type) *outline {
	if t = baseOf(t); outlines[t] != nil {
		return outlines[t]
	}
	o := &outline{typ: t, description: description{CommonType: CommonType{Name: name}, form: sendingForm(t)}}
	if o.form == plainForm && basicId(t) == 0 && (t.Kind() == reflect.Chan || t.Kind() == reflect.Func || t.Kind() == reflect.UnsafePointer) {
		check(errors.New("gob NewTypeObject can't handle type: " + t.String()))
	}
	outlines[t] = o
	complete := false
	defer func() {
		if !complete {
			delete(outlines, t)
		}
	}()
	switch {
	case o.form != plainForm:
	case basicId(t) != 0:
		o.Id = basicId(t)
	case t.Kind() == reflect.Struct:
		o.addFields()
	case t.Kind() == reflect.Map:
		o.form, o.parts = mapForm, []*outline{outlineOf("", t.Key()), outlineOf("", t.Elem())}
	case t.Kind() == reflect.Array:
		o.form, o.length, o.parts = arrayForm, t.Len(), []*outline{outlineOf("", t.Elem())}
	default:
		o.form, o.parts = sliceForm, []*outline{outlineOf(t.Elem().Name(), t.Elem())}
	}
	if o.number(); o.form != structForm {
		for _, part := range o.parts {
			part.number()
			o.key, o.elem = o.elem, part.Id
		}
	}
	complete = true
	return o
}

func (o *outline) addFields() {
	o.form = structForm
	o.number()
	for field := range o.typ.Fields() {
		base := baseOf(field.Type)
		if !field.IsExported() || base.Kind() == reflect.Chan || base.Kind() == reflect.Func {
			continue
		}
		name := base.Name()
		if name == "" {
			name = base.String()
		}
		part := outlineOf(name, base)
		part.number()
		o.parts, o.indexes = append(o.parts, part), append(o.indexes, field.Index[0])
		o.fields = append(o.fields, CommonType{field.Name, part.Id})
	}
}

// Encoder writes values to a stream. Goroutines may share it.
type Encoder struct {
	writing sync.Mutex
	w       io.Writer
	sent    map[*outline]bool
}

// NewEncoder returns an encoder that writes to w.
func NewEncoder(w io.Writer) *Encoder { return &Encoder{w: w, sent: map[*outline]bool{}} }

// Encode writes a value, after the types of it that have not been sent.
func (enc *Encoder) Encode(e any) error { return enc.EncodeValue(reflect.ValueOf(e)) }

// EncodeValue is Encode for a reflect.Value.
func (enc *Encoder) EncodeValue(value reflect.Value) (err error) {
	if !value.IsValid() {
		return errors.New("gob: cannot encode nil value")
	}
	if value.Kind() == reflect.Pointer && value.IsNil() {
		panic("gob: cannot encode nil pointer of type " + value.Type().String())
	}
	enc.writing.Lock()
	defer enc.writing.Unlock()
	defer catch(&err)
	s := &sender{enc: enc}
	s.top(value, s.announce(value.Type()))
	s.flush()
	return nil
}

// sender writes messages to the stream or, for the value in an interface, into an outer message.
type sender struct {
	message
	enc   *Encoder
	outer *sender
}

func (s *sender) flush() {
	var framed message
	framed.count(len(s.bytes))
	framed.bytes, s.bytes = append(framed.bytes, s.bytes...), nil
	if s.outer != nil {
		s.outer.bytes = append(s.outer.bytes, framed.bytes...)
		return
	}
	_, err := s.enc.w.Write(framed.bytes)
	check(err)
}

// announce sends what descriptions a type needs, and then its id.
func (s *sender) announce(t reflect.Type) *outline {
	o := outlineOf(baseOf(t).Name(), t)
	s.sendTypes(o)
	s.int(int64(o.Id))
	return o
}

func (s *sender) sendTypes(o *outline) {
	if o.Id < firstUserId || s.enc.sent[o] {
		return
	}
	s.enc.sent[o] = true
	s.describe(&o.description)
	s.flush()
	for _, part := range o.parts {
		s.sendTypes(part)
	}
}

// top writes a value that stands alone. Anything but a struct goes as the one field of a struct.
func (s *sender) top(v reflect.Value, o *outline) {
	if o.form != structForm {
		s.count(0)
	}
	s.element(v, o)
}

func indirect(v reflect.Value) reflect.Value {
	for v.Kind() == reflect.Pointer {
		v = v.Elem()
	}
	return v
}

func (s *sender) element(v reflect.Value, o *outline) {
	// A method that encodes is given even a nil pointer.
	if v.Kind() == reflect.Pointer && v.IsNil() && v.Type().Elem().Kind() != reflect.Pointer && (o.form == gobForm || o.form == binaryForm) {
		s.marshalled(v, o.form)
		return
	}
	if v = indirect(v); !v.IsValid() {
		fail("encodeArray: nil element")
	}
	switch o.form {
	case plainForm:
		s.basic(v, o.Id)
	case structForm:
		s.fields(v, o)
	case arrayForm, sliceForm:
		s.count(v.Len())
		for i := range v.Len() {
			s.element(v.Index(i), o.parts[0])
		}
	case mapForm:
		s.count(v.Len())
		for it := v.MapRange(); it.Next(); {
			s.element(it.Key(), o.parts[0])
			s.element(it.Value(), o.parts[1])
		}
	default:
		s.converted(v, o.form)
	}
}

func (s *sender) converted(v reflect.Value, how form) {
	pointer := reflect.New(v.Type())
	if v.CanAddr() {
		pointer = v.Addr()
	} else {
		pointer.Elem().Set(v)
	}
	s.marshalled(pointer, how)
}

func (s *sender) marshalled(pointer reflect.Value, how form) {
	var data []byte
	var err error
	if how == gobForm {
		data, err = pointer.Interface().(GobEncoder).GobEncode()
	} else {
		data, err = pointer.Interface().(encoding.BinaryMarshaler).MarshalBinary()
	}
	check(err)
	s.text(string(data))
}

func (s *sender) fields(v reflect.Value, o *outline) {
	if len(o.parts) == 0 && v.NumField() > 0 {
		fail("type %s has no exported fields", o.typ)
	}
	last := -1
	for number, part := range o.parts {
		if field := v.Field(o.indexes[number]); !part.omits(field) {
			s.count(number - last)
			s.element(field, part)
			last = number
		}
	}
	s.count(0)
}

func (o *outline) omits(field reflect.Value) bool {
	switch v := indirect(field); {
	case !v.IsValid():
		return true
	case o.form == structForm || o.form == arrayForm:
		return false
	case o.form == sliceForm || o.Id == bytesId:
		return v.Len() == 0
	case o.form == gobForm || o.form == binaryForm:
		return field.IsZero()
	default:
		return v.IsZero()
	}
}

func (s *sender) basic(v reflect.Value, id typeId) {
	switch id {
	case boolId:
		if s.count(0); v.Bool() {
			s.bytes[len(s.bytes)-1] = 1
		}
	case intId:
		s.int(v.Int())
	case uintId:
		s.uint(v.Uint())
	case floatId:
		s.float(v.Float())
	case complexId:
		s.float(real(v.Complex()))
		s.float(imag(v.Complex()))
	case bytesId:
		s.text(string(v.Bytes()))
	case stringId:
		s.text(v.String())
	default:
		s.dynamic(v.Elem())
	}
}

func (s *sender) dynamic(v reflect.Value) {
	if !v.IsValid() {
		s.text("")
		return
	}
	if v.Kind() == reflect.Pointer && v.IsNil() {
		check(fmt.Errorf("gob: gob: cannot encode nil pointer of type %s inside interface", v.Type()))
	}
	name := registered.names[baseOf(v.Type())]
	if name == "" {
		fail("type not registered for interface: %s", baseOf(v.Type()))
	}
	s.text(name)
	inner := &sender{enc: s.enc, outer: s}
	inner.top(v, s.announce(v.Type()))
	inner.flush()
}
