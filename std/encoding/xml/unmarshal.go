package xml

import (
	"bytes"
	"cmp"
	"encoding"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
)

const maxDepth = 10000

var errTooDeep = errors.New("exceeded max depth")

// Unmarshaler is a value that reads its own element, all of it.
type Unmarshaler interface {
	UnmarshalXML(d *Decoder, start StartElement) error
}

// UnmarshalerAttr is a value that reads its own attribute.
type UnmarshalerAttr interface {
	UnmarshalXMLAttr(attr Attr) error
}

// UnmarshalError reports an element that is not the one expected.
type UnmarshalError string

func (e UnmarshalError) Error() string { return string(e) }

// Unmarshal stores the first element of data in what v points to.
func Unmarshal(data []byte, v any) error { return NewDecoder(bytes.NewReader(data)).Decode(v) }

// Decode stores the next element in what v points to.
func (d *Decoder) Decode(v any) error { return d.DecodeElement(v, nil) }

// DecodeElement is Decode for an element whose start tag has been read.
func (d *Decoder) DecodeElement(v any, start *StartElement) error {
	target := reflect.ValueOf(v)
	if target.Kind() != reflect.Pointer {
		return errors.New("non-pointer passed to Unmarshal")
	}
	if target.IsNil() {
		return errors.New("nil pointer passed to Unmarshal")
	}
	for start == nil {
		token, err := d.Token()
		if err != nil {
			return err
		}
		if found, ok := token.(StartElement); ok {
			start = &found
		}
	}
	return d.element(target.Elem(), start)
}

// allocated returns what a pointer points to, and any other value as it is.
func allocated(v reflect.Value) reflect.Value {
	if v.Kind() == reflect.Pointer && v.IsNil() {
		v.Set(reflect.New(v.Type().Elem()))
	}
	return reflect.Indirect(v)
}

// extend adds an element to a slice, and keeps it only if fill succeeds.
func extend(slice reflect.Value, fill func(reflect.Value) error) error {
	length := slice.Len()
	slice.Grow(1)
	slice.SetLen(length + 1)
	err := fill(slice.Index(length))
	if err != nil {
		slice.SetLen(length)
	}
	return err
}

func (d *Decoder) element(v reflect.Value, start *StartElement) error {
	if d.depth++; d.depth > maxDepth {
		d.depth--
		return errTooDeep
	}
	defer func() { d.depth-- }()
	if v.Kind() == reflect.Interface && v.Elem().Kind() == reflect.Pointer && !v.Elem().IsNil() {
		v = v.Elem()
	}
	v = allocated(v)
	if u, ok := hook[Unmarshaler](v); ok {
		return d.custom(u, start)
	}
	_, readsText := hook[encoding.TextUnmarshaler](v)
	switch kind := v.Kind(); {
	case readsText, kind <= reflect.Float64, kind == reflect.String, kind == reflect.Slice && isBytes(v.Type()):
		found, err := d.content(v, &layout{}, nil)
		if err != nil {
			return err
		}
		return setText(v, found.text)
	case kind == reflect.Interface:
		return d.Skip()
	case kind == reflect.Slice:
		return extend(v, func(last reflect.Value) error { return d.element(last, start) })
	case v.Type() == reflect.TypeFor[Name]():
		v.Set(reflect.ValueOf(start.Name))
		return d.Skip()
	case kind == reflect.Struct:
		return d.structElement(v, start)
	}
	return errors.New("unknown type " + v.Type().String())
}

func (d *Decoder) custom(u Unmarshaler, start *StartElement) error {
	outer, depth := d.floor, len(d.open)
	d.floor = depth
	err := u.UnmarshalXML(d, *start)
	if d.floor = outer; err == nil && len(d.open) >= depth && depth > 0 {
		return fmt.Errorf("xml: %s.UnmarshalXML did not consume entire <%s> element", receiverName(u), start.Name.Local)
	}
	return err
}

func (f *field) accepts(name Name) bool {
	return f.name.Local == name.Local && (f.name.Space == "" || f.name.Space == name.Space)
}

func (l *layout) setName(v reflect.Value, name Name) error {
	switch wanted := l.self.name; {
	case wanted.Local == "" || l.self.accepts(name):
	case wanted.Local != name.Local:
		return UnmarshalError("expected element type <" + wanted.Local + "> but have <" + name.Local + ">")
	default:
		return UnmarshalError("expected element <" + wanted.Local + "> in name space " + wanted.Space + " but have " + cmp.Or(name.Space, "no name space"))
	}
	if held := l.self.of(v, true); held.Type() == reflect.TypeFor[Name]() {
		held.Set(reflect.ValueOf(name))
	}
	return nil
}

func (l *layout) setAttr(v reflect.Value, attr Attr) error {
	claimed := false
	for _, f := range l.fields {
		if f.role == asAttr && f.accepts(attr.Name) {
			if err := setAttr(f.of(v, true), attr); err != nil {
				return err
			}
			claimed = true
		}
	}
	if rest := l.first(asAnyAttr); !claimed && rest != nil {
		return setAttr(rest.of(v, true), attr)
	}
	return nil
}

func (d *Decoder) structElement(v reflect.Value, start *StartElement) error {
	l, err := layoutOf(v.Type())
	if err == nil && l.self != nil {
		err = l.setName(v, start.Name)
	}
	for i := 0; i < len(start.Attr) && err == nil; i++ {
		err = l.setAttr(v, start.Attr[i])
	}
	if err != nil {
		return err
	}
	found, err := d.content(v, l, nil)
	if err != nil {
		return err
	}
	if f := l.first(asComment); f != nil {
		setVerbatim(f.of(v, true), found.comments)
	}
	if f := l.first(asInnerXML); f != nil {
		setVerbatim(f.of(v, true), found.source)
	}
	if f := l.first(asCharData, asCDATA); f != nil {
		return setText(f.of(v, true), found.text)
	}
	return nil
}

// gathered is what an element holds apart from the elements in it.
type gathered struct{ text, comments, source []byte }

// content reads to the end of an element, giving its children to the fields that lie along path.
func (d *Decoder) content(v reflect.Value, l *layout, path []string) (found gathered, err error) {
	from := d.offset
	if path == nil && d.tokens == nil && l.first(asInnerXML) != nil {
		d.startRecording()
		defer d.stopRecording()
	}
	for err == nil {
		to := d.offset
		var token Token
		token, err = d.Token()
		switch token := token.(type) {
		case CharData:
			found.text = append(found.text, token...)
		case Comment:
			found.comments = append(found.comments, token...)
		case StartElement:
			err = d.child(v, l, path, &token)
		case EndElement:
			if d.recorders > 0 {
				found.source = d.recorded[from-d.recordedFrom : to-d.recordedFrom]
			}
			return found, nil
		}
	}
	return found, err
}

func (d *Decoder) startRecording() {
	if d.recorders++; d.recorders == 1 {
		d.recorded, d.recordedFrom = []byte{}, d.offset
	}
}

func (d *Decoder) stopRecording() { d.recorders-- }

func (d *Decoder) child(v reflect.Value, l *layout, path []string, start *StartElement) error {
	for _, f := range l.fields {
		if !f.isElement() || len(f.parents) < len(path) || !slices.Equal(f.parents[:len(path)], path) {
			continue
		}
		if len(f.parents) == len(path) {
			if f.accepts(start.Name) {
				return d.element(f.of(v, true), start)
			}
		} else if f.parents[len(path)] == start.Name.Local && (f.name.Space == "" || f.name.Space == start.Name.Space) {
			_, err := d.content(v, l, f.parents[:len(path)+1])
			return err
		}
	}
	if rest := l.first(asAny); rest != nil && path == nil {
		return d.element(rest.of(v, true), start)
	}
	return d.Skip()
}

func setVerbatim(v reflect.Value, text []byte) {
	if v.Kind() == reflect.String {
		v.SetString(string(text))
	} else if v.Kind() == reflect.Slice && isBytes(v.Type()) {
		v.SetBytes(bytes.Clone(text))
	}
}

func setAttr(v reflect.Value, attr Attr) error {
	v = allocated(v)
	if u, ok := hook[UnmarshalerAttr](v); ok {
		return u.UnmarshalXMLAttr(attr)
	}
	switch _, readsText := hook[encoding.TextUnmarshaler](v); {
	case !readsText && v.Kind() == reflect.Slice && !isBytes(v.Type()):
		return extend(v, func(last reflect.Value) error { return setAttr(last, attr) })
	case v.Type() == reflect.TypeFor[Attr]():
		v.Set(reflect.ValueOf(attr))
		return nil
	}
	return setText(v, []byte(attr.Value))
}

func setText(target reflect.Value, text []byte) (err error) {
	v := allocated(target)
	if u, ok := hook[encoding.TextUnmarshaler](v); ok {
		return u.UnmarshalText(text)
	}
	switch trimmed := strings.TrimSpace(string(text)); {
	case v.Kind() == reflect.String || v.Kind() == reflect.Slice && isBytes(v.Type()):
		setVerbatim(v, append([]byte{}, text...))
	case v.Kind() > reflect.Float64:
		return errors.New("cannot unmarshal into " + target.Type().String())
	case len(text) == 0:
		v.SetZero()
	case v.CanInt():
		return setParsed(v.SetInt)(strconv.ParseInt(trimmed, 10, v.Type().Bits()))
	case v.CanUint():
		return setParsed(v.SetUint)(strconv.ParseUint(trimmed, 10, v.Type().Bits()))
	case v.CanFloat():
		return setParsed(v.SetFloat)(strconv.ParseFloat(trimmed, v.Type().Bits()))
	default:
		return setParsed(v.SetBool)(strconv.ParseBool(trimmed))
	}
	return nil
}

// setParsed returns a function that takes a parser's results, and calls set if there was no error.
func setParsed[T any](set func(T)) func(T, error) error {
	return func(value T, err error) error {
		if err == nil {
			set(value)
		}
		return err
	}
}
