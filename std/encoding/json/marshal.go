package json

import (
	"encoding"
	"encoding/base64"
	"errors"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
)

// Marshal returns v as JSON.
func Marshal(v any) ([]byte, error) {
	text, err := marshal(v, true)
	if err != nil {
		return nil, err
	}
	return []byte(text), nil
}

// MarshalIndent returns v as JSON, laid out as by Indent.
func MarshalIndent(v any, prefix, indent string) ([]byte, error) {
	text, err := marshal(v, true)
	if err != nil {
		return nil, err
	}
	return []byte(indented(text, prefix, indent)), nil
}

func marshal(v any, escapeHTML bool) (string, error) {
	p := printer{escapeHTML: escapeHTML}
	p.dynamic(reflect.ValueOf(v), false)
	return p.out.String(), p.err
}

// Cycles are only looked for below this many references, so that ordinary values do not pay for it.
const cycleCheckDepth = 1000

// reference identifies a pointer, map or slice.
type reference struct {
	shape   *shape
	address uintptr
	length  int
}

// printer writes one value. After the first error it writes nothing that matters and calls no more methods.
type printer struct {
	out        strings.Builder
	escapeHTML bool
	err        error
	depth      int
	visiting   map[reference]bool
}

func (p *printer) dynamic(v reflect.Value, quoted bool) {
	if v.IsValid() {
		p.value(v, shapeOf(v.Type()), quoted)
	} else {
		p.out.WriteString("null")
	}
}

func (p *printer) value(v reflect.Value, s *shape, quoted bool) {
	if p.err != nil || (s.hooks|s.pointerHooks)&(marshalsJSON|marshalsText) != 0 && p.hooked(v, s) {
		return
	}
	switch s.kind {
	case reflect.Struct:
		p.object(v, s)
	case reflect.Array:
		p.array(v, s.elem)
	case reflect.Interface:
		p.dynamic(v.Elem(), quoted)
	case reflect.Pointer, reflect.Slice, reflect.Map:
		p.referent(v, s, quoted)
	default:
		text := p.scalar(v, s)
		if quoted {
			text = quote(text, false)
		}
		p.out.WriteString(text)
	}
}

func (p *printer) scalar(v reflect.Value, s *shape) string {
	switch kind := s.kind; {
	case s.isNumber:
		text := v.String()
		if text == "" {
			return "0"
		}
		if !isNumber(text) {
			p.err = errors.New("json: invalid number literal " + strconv.Quote(text))
		}
		return text
	case kind == reflect.String:
		return quote(v.String(), p.escapeHTML)
	case isSigned(kind):
		return strconv.FormatInt(v.Int(), 10)
	case isUnsigned(kind):
		return strconv.FormatUint(v.Uint(), 10)
	case kind == reflect.Bool:
		return strconv.FormatBool(v.Bool())
	case kind == reflect.Float64:
		return p.float(v, 64, 1e-6, 1e21)
	case kind == reflect.Float32:
		return p.float(v, 32, float64(float32(1e-6)), float64(float32(1e21)))
	}
	p.err = &UnsupportedTypeError{s.typ}
	return ""
}

// float formats as JavaScript does, with an exponent only outside [low, high).
func (p *printer) float(v reflect.Value, bits int, low, high float64) string {
	f := v.Float()
	if size := math.Abs(f); size == 0 || low <= size && size < high {
		return strconv.FormatFloat(f, 'f', -1, bits)
	}
	text := strconv.FormatFloat(f, 'e', -1, bits)
	if math.IsNaN(f) || math.IsInf(f, 0) {
		p.err = &UnsupportedValueError{v, text}
	}
	return strings.Replace(text, "e-0", "e-", 1)
}

// hooked writes v by its own method, if it has one within reach.
func (p *printer) hooked(v reflect.Value, s *shape) bool {
	available := s.hooks
	if v.CanAddr() && s.pointerHooks != 0 {
		v, available = v.Addr(), s.pointerHooks
	}
	switch {
	case available&(marshalsJSON|marshalsText) == 0:
		return false
	case (s.kind == reflect.Pointer || s.kind == reflect.Interface) && v.IsNil():
		p.out.WriteString("null")
	case available&marshalsJSON != 0:
		data, err := v.Interface().(Marshaler).MarshalJSON()
		text := ""
		if err == nil {
			text, err = compact(string(data))
		}
		if err != nil {
			p.err = &MarshalerError{s.typ, err, "MarshalJSON"}
		}
		if p.escapeHTML {
			text = escapeMarkup(text)
		}
		p.out.WriteString(text)
	default:
		data, err := v.Interface().(encoding.TextMarshaler).MarshalText()
		if err != nil {
			p.err = &MarshalerError{s.typ, err, "MarshalText"}
		}
		p.out.WriteString(quote(string(data), p.escapeHTML))
	}
	return true
}

// referent writes what a pointer, slice or map refers to.
func (p *printer) referent(v reflect.Value, s *shape, quoted bool) {
	if s.kind == reflect.Map && !isPlainKey(s.key.kind) && s.key.hooks&marshalsText == 0 {
		p.err = &UnsupportedTypeError{s.typ}
		return
	}
	if v.IsNil() {
		p.out.WriteString("null")
		return
	}
	if p.depth++; p.depth > cycleCheckDepth && !p.visit(v, s) {
		p.err = &UnsupportedValueError{v, "encountered a cycle via " + s.typ.String()}
		return
	}
	switch {
	case s.kind == reflect.Pointer:
		p.value(v.Elem(), s.elem, quoted)
	case s.kind == reflect.Map:
		p.entries(v, s)
	case s.elem.kind == reflect.Uint8 && s.elem.pointerHooks&(marshalsJSON|marshalsText) == 0:
		p.out.WriteString(`"` + base64.StdEncoding.EncodeToString(v.Bytes()) + `"`)
	default:
		p.array(v, s.elem)
	}
	if p.depth > cycleCheckDepth {
		delete(p.visiting, referenceTo(v, s))
	}
	p.depth--
}

func referenceTo(v reflect.Value, s *shape) reference {
	if s.kind == reflect.Slice {
		return reference{s, v.Pointer(), v.Len()}
	}
	return reference{s, v.Pointer(), 0}
}

// visit reports false if v is already being written.
func (p *printer) visit(v reflect.Value, s *shape) bool {
	if p.visiting == nil {
		p.visiting = map[reference]bool{}
	}
	ref := referenceTo(v, s)
	fresh := !p.visiting[ref]
	p.visiting[ref] = true
	return fresh
}

func (p *printer) array(v reflect.Value, elem *shape) {
	p.out.WriteString("[")
	for i := range v.Len() {
		if i > 0 {
			p.out.WriteString(",")
		}
		p.value(v.Index(i), elem, false)
	}
	p.out.WriteString("]")
}

type entry struct {
	name  string
	value reflect.Value
}

func (p *printer) entries(v reflect.Value, s *shape) {
	entries := make([]*entry, 0, v.Len())
	for it := v.MapRange(); it.Next(); {
		name, err := keyName(it.Key(), s.key)
		if err != nil {
			p.err = errors.New("json: encoding error for type " + strconv.Quote(s.typ.String()) + ": " + strconv.Quote(err.Error()))
			return
		}
		entries = append(entries, &entry{name, it.Value()})
	}
	slices.SortFunc(entries, func(a, b *entry) int { return strings.Compare(a.name, b.name) })
	p.out.WriteString("{")
	separator := ""
	for _, e := range entries {
		p.out.WriteString(separator + quote(e.name, p.escapeHTML) + ":")
		p.value(e.value, s.elem, false)
		separator = ","
	}
	p.out.WriteString("}")
}

func keyName(key reflect.Value, s *shape) (string, error) {
	switch {
	case s.kind == reflect.String:
		return key.String(), nil
	case s.hooks&marshalsText != 0:
		if s.kind == reflect.Pointer && key.IsNil() {
			return "", nil
		}
		text, err := key.Interface().(encoding.TextMarshaler).MarshalText()
		return string(text), err
	case isSigned(s.kind):
		return strconv.FormatInt(key.Int(), 10), nil
	}
	return strconv.FormatUint(key.Uint(), 10), nil
}

func (p *printer) object(v reflect.Value, s *shape) {
	p.out.WriteString("{")
	separator := ""
	for _, m := range s.members {
		if p.err != nil {
			return
		}
		field := m.read(v)
		if !field.IsValid() || m.omitEmpty && isEmpty(field) || m.omitZero && isZero(field, m.shape) {
			continue
		}
		if p.escapeHTML {
			p.out.WriteString(separator + m.htmlLabel)
		} else {
			p.out.WriteString(separator + m.label)
		}
		p.value(field, m.shape, m.quoted)
		separator = ","
	}
	p.out.WriteString("}")
}

// read returns the member's field, or the zero Value if a nil pointer is in the way.
func (m *member) read(owner reflect.Value) reflect.Value {
	if len(m.index) == 1 {
		return owner.Field(m.index[0])
	}
	field, _ := owner.FieldByIndexErr(m.index)
	return field
}

func isEmpty(v reflect.Value) bool {
	switch v.Kind() {
	case reflect.String, reflect.Slice, reflect.Map, reflect.Array:
		return v.Len() == 0
	case reflect.Struct, reflect.Func, reflect.Chan, reflect.Complex64, reflect.Complex128, reflect.UnsafePointer:
		return false
	}
	return v.IsZero()
}

func isZero(v reflect.Value, s *shape) bool {
	if s.hooks&knowsZero != 0 {
		if s.kind == reflect.Interface {
			v = v.Elem()
		}
		return !v.IsValid() || v.Kind() == reflect.Pointer && v.IsNil() || v.Interface().(zeroReporter).IsZero()
	}
	if s.pointerHooks&knowsZero == 0 {
		return v.IsZero()
	}
	if v.CanAddr() {
		return v.Addr().Interface().(zeroReporter).IsZero()
	}
	copied := reflect.New(s.typ)
	copied.Elem().Set(v)
	return copied.Interface().(zeroReporter).IsZero()
}
