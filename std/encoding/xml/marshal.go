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

// Marshaler is a value that writes its own elements.
type Marshaler interface {
	MarshalXML(e *Encoder, start StartElement) error
}

// MarshalerAttr is a value that makes its own attribute. One without a name is left out.
type MarshalerAttr interface {
	MarshalXMLAttr(name Name) (Attr, error)
}

// UnsupportedTypeError reports a type that has no XML form.
type UnsupportedTypeError struct {
	Type reflect.Type
}

func (e *UnsupportedTypeError) Error() string { return "xml: unsupported type: " + e.Type.String() }

// Marshal returns v as XML.
func Marshal(v any) ([]byte, error) { return MarshalIndent(v, "", "") }

// MarshalIndent returns v as XML, laid out as by Encoder.Indent.
func MarshalIndent(v any, prefix, indent string) ([]byte, error) {
	var out bytes.Buffer
	enc := NewEncoder(&out)
	enc.Indent(prefix, indent)
	if err := cmp.Or(enc.Encode(v), enc.Close()); err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}

// Encode writes v and flushes.
func (enc *Encoder) Encode(v any) error { return enc.encode(v, nil) }

// EncodeElement is Encode with start for the outermost tag.
func (enc *Encoder) EncodeElement(v any, start StartElement) error { return enc.encode(v, &start) }

func (enc *Encoder) encode(v any, start *StartElement) error {
	if err := enc.element(reflect.ValueOf(v), &field{}, start); err != nil {
		return err
	}
	return enc.Flush()
}

func isReference(v reflect.Value) bool {
	return v.Kind() == reflect.Pointer || v.Kind() == reflect.Interface
}

// referent follows pointers and interfaces as far as one that is nil.
func referent(v reflect.Value) reflect.Value {
	for isReference(v) && !v.IsNil() {
		v = v.Elem()
	}
	return v
}

func isEmpty(v reflect.Value) bool {
	switch kind := v.Kind(); kind {
	case reflect.String, reflect.Slice, reflect.Array, reflect.Map:
		return v.Len() == 0
	default:
		return (kind <= reflect.Float64 || isReference(v)) && v.IsZero()
	}
}

// element writes v, which stands in the field f. If imposed is not nil, it is the start tag.
func (enc *Encoder) element(v reflect.Value, f *field, imposed *StartElement) error {
	if imposed != nil && imposed.Name.Local == "" {
		return errors.New("xml: EncodeElement of StartElement with missing name")
	}
	if !v.IsValid() || f.omitEmpty && isEmpty(v) || isReference(referent(v)) {
		return nil
	}
	v = referent(v)
	start := StartElement{Name: cmp.Or(f.name, Name{Local: v.Type().Name()})}
	if imposed != nil {
		start = StartElement{imposed.Name, slices.Clone(imposed.Attr)}
	}
	if m, ok := hook[Marshaler](v); ok {
		return enc.custom(m, start)
	}
	if m, ok := hook[encoding.TextMarshaler](v); ok {
		text, err := m.MarshalText()
		return cmp.Or(err, enc.leaf(start, string(text)))
	}
	if (v.Kind() == reflect.Slice || v.Kind() == reflect.Array) && !isBytes(v.Type()) {
		for i := range v.Len() {
			if err := enc.element(v.Index(i), f, imposed); err != nil {
				return err
			}
		}
		return nil
	}
	if imposed == nil && f.name.Local == "" {
		start.Name.Local, _, _ = strings.Cut(start.Name.Local, "[")
	}
	if v.Kind() == reflect.Struct {
		return enc.structElement(v, start, imposed != nil)
	}
	text, err := scalarText(v)
	if err != nil || start.Name.Local == "" {
		return &UnsupportedTypeError{v.Type()}
	}
	return enc.leaf(start, text)
}

func (enc *Encoder) leaf(start StartElement, text string) error {
	return cmp.Or(enc.startTag(start), enc.write(escaped(text)), enc.endTag(start.Name))
}

func (enc *Encoder) custom(m Marshaler, start StartElement) error {
	outer, depth := enc.floor, len(enc.open)
	enc.floor = depth
	err := m.MarshalXML(enc, start)
	if enc.floor = outer; err == nil && len(enc.open) > depth {
		return fmt.Errorf("xml: %s.MarshalXML wrote invalid XML: <%s> not closed", receiverName(m), enc.innermost().Local)
	}
	return err
}

func scalarText(v reflect.Value) (string, error) {
	switch {
	case v.Kind() == reflect.String:
		return v.String(), nil
	case v.Kind() == reflect.Bool:
		return strconv.FormatBool(v.Bool()), nil
	case v.CanInt():
		return strconv.FormatInt(v.Int(), 10), nil
	case v.CanUint():
		return strconv.FormatUint(v.Uint(), 10), nil
	case v.CanFloat():
		return strconv.FormatFloat(v.Float(), 'g', -1, v.Type().Bits()), nil
	case isBytes(v.Type()):
		text := make([]byte, v.Len())
		for i := range text {
			text[i] = byte(v.Index(i).Uint())
		}
		return string(text), nil
	}
	return "", &UnsupportedTypeError{v.Type()}
}

// nameIn returns the name that a struct's XMLName field gives it.
func (l *layout) nameIn(v reflect.Value) Name {
	if l.self.name.Local != "" {
		return l.self.name
	}
	if held := l.self.of(v, false); held.IsValid() {
		name, _ := held.Interface().(Name)
		return name
	}
	return Name{}
}

func (enc *Encoder) structElement(v reflect.Value, start StartElement, imposed bool) error {
	l, err := layoutOf(v.Type())
	if err != nil {
		return err
	}
	if !imposed && l.self != nil && l.nameIn(v).Local != "" {
		start.Name = l.nameIn(v)
	}
	if start.Name.Local == "" {
		return &UnsupportedTypeError{v.Type()}
	}
	for _, f := range l.fields {
		if held := f.of(v, false); (f.role == asAttr || f.role == asAnyAttr) && held.IsValid() && !(f.omitEmpty && isEmpty(held)) {
			if err := addAttr(&start, f.name, held); err != nil {
				return err
			}
		}
	}
	// An element that could have named a space, and did not, leaves that of its parent.
	if l.self != nil && l.self.name == (Name{}) && start.Name.Space == "" && len(enc.open) > enc.floor && enc.innermost().Space != "" {
		start.Attr = append(start.Attr, Attr{Name: Name{Local: "xmlns"}})
	}
	if err := cmp.Or(enc.startTag(start), enc.content(v, l)); err != nil {
		return err
	}
	return enc.endTag(start.Name)
}

func addAttr(start *StartElement, name Name, v reflect.Value) (err error) {
	attr := Attr{Name: name}
	if v.Kind() == reflect.Interface && v.IsNil() {
		return nil
	}
	if m, ok := hook[MarshalerAttr](v); ok {
		attr, err = m.MarshalXMLAttr(name)
	} else if m, ok := hook[encoding.TextMarshaler](v); ok && !(v.Kind() == reflect.Pointer && v.IsNil()) {
		var text []byte
		text, err = m.MarshalText()
		attr.Value = string(text)
	} else if isReference(v) {
		if v.IsNil() {
			return nil
		}
		return addAttr(start, name, v.Elem())
	} else if v.Kind() == reflect.Slice && !isBytes(v.Type()) {
		for i := 0; i < v.Len() && err == nil; i++ {
			err = addAttr(start, name, v.Index(i))
		}
		return err
	} else if v.Type() == reflect.TypeFor[Attr]() {
		attr = v.Interface().(Attr)
	} else {
		attr.Value, err = scalarText(v)
	}
	start.Attr = append(start.Attr, attr)
	return err
}

func (enc *Encoder) content(v reflect.Value, l *layout) error {
	var wrappers []string
	for _, f := range l.fields {
		held := f.of(v, false)
		if !held.IsValid() || f.role == asAttr || f.role == asAnyAttr {
			continue
		}
		if f.role != asInnerXML {
			wrappers = enc.rewrap(wrappers, f.parents, !isReference(held) || !held.IsNil())
		}
		if err := enc.member(held, f, v.Type()); err != nil {
			return err
		}
	}
	enc.rewrap(wrappers, nil, false)
	return enc.err
}

// rewrap closes the wrapping elements that a path does not share and, if enter is set, opens the rest of it.
func (enc *Encoder) rewrap(open, path []string, enter bool) []string {
	for len(open) > len(path) || !slices.Equal(open, path[:len(open)]) {
		enc.endTag(Name{Local: open[len(open)-1]})
		open = open[:len(open)-1]
	}
	if !enter {
		return open
	}
	for _, name := range path[len(open):] {
		enc.startTag(StartElement{Name: Name{Local: name}})
	}
	return path
}

func (enc *Encoder) member(v reflect.Value, f *field, owner reflect.Type) error {
	if f.isElement() {
		return enc.element(v, f, nil)
	}
	plain := referent(v)
	text, err := scalarText(plain)
	isText := plain.Kind() == reflect.String || plain.Kind() == reflect.Slice && err == nil
	switch {
	case f.role == asInnerXML && isText:
		return enc.write(text)
	case f.role == asInnerXML:
		return enc.element(plain, f, nil)
	case f.role == asComment && isText:
		return enc.comment(text)
	case f.role == asComment:
		return fmt.Errorf("xml: bad type for comment field of %s", owner)
	}
	if m, ok := hook[encoding.TextMarshaler](v); ok {
		data, err := m.MarshalText()
		if text = string(data); err != nil {
			return err
		}
	}
	if f.role == asCDATA && text != "" {
		return enc.write("<![CDATA[" + strings.ReplaceAll(text, "]]>", "]]]]><![CDATA[>") + "]]>")
	}
	return enc.write(escaped(text))
}

func (enc *Encoder) comment(text string) error {
	switch {
	case text == "":
		return nil
	case strings.Contains(text, "--"):
		return errors.New(`xml: comments must not contain "--"`)
	case strings.HasSuffix(text, "-"):
		text += " "
	}
	enc.newLine()
	return enc.write("<!--" + text + "-->")
}
