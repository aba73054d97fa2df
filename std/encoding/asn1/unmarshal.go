package asn1

import (
	"cmp"
	"errors"
	"fmt"
	"internal/der"
	"math/big"
	"reflect"
)

// Unmarshal stores the first element of b in what val points to, and returns what follows it.
func Unmarshal(b []byte, val any) (rest []byte, err error) { return UnmarshalWithParams(b, val, "") }

// UnmarshalWithParams is Unmarshal with the options of a struct tag for the outermost element.
func UnmarshalWithParams(b []byte, val any, params string) (rest []byte, err error) {
	const misuse = "asn1: Unmarshal recipient value is "
	switch v := reflect.ValueOf(val); {
	case val == nil:
		return nil, errors.New(misuse + "nil")
	case v.Kind() != reflect.Pointer:
		return nil, errors.New(misuse + "non-pointer " + v.Type().String())
	case v.IsNil():
		return nil, errors.New(misuse + "nil " + v.Type().String())
	default:
		d := decoder{size: len(b), rest: b}
		if err := d.member(v.Elem(), readOptions(params)); err != nil {
			return nil, exported(err)
		}
		return d.rest, nil
	}
}

const maxDepth = 10000

// decoder reads the members of one compound element.
type decoder struct {
	size, depth int
	rest        []byte
}

// element is one that was read. Its tag is the universal one that says how to read the content.
type element struct {
	tag            int
	content, whole []byte
}

func (d *decoder) inside(content []byte) *decoder {
	return &decoder{len(content), d.depth + 1, content}
}

// take consumes the element whose content starts the slice body.
func (d *decoder) take(h der.Header, body []byte) (element, error) {
	if h.Length > len(body) {
		return element{}, der.Syntax("data truncated")
	}
	whole := d.rest[:len(d.rest)-len(body)+h.Length]
	d.rest = body[h.Length:]
	return element{h.Tag, body[:h.Length], whole}, nil
}

// absent gives a member that is not there its default, or the fault if it must be there.
func absent(v reflect.Value, o options, fault error) error {
	if !o.optional {
		return fault
	}
	if o.defaultValue != nil && v.CanInt() {
		v.SetInt(*o.defaultValue)
	}
	return nil
}

// member reads the next element into v, or leaves it if v is optional and the element is another's.
func (d *decoder) member(v reflect.Value, o options) error {
	if d.depth >= maxDepth {
		return der.Structure("nesting depth exceeded")
	}
	if len(d.rest) == 0 {
		return absent(v, o, der.Syntax("sequence truncated"))
	}
	h, body, err := der.ReadHeader(d.rest)
	if err != nil {
		return err
	}
	if isAny(v.Type()) {
		return d.dynamic(v, h, body)
	}
	natural := universalTag(v.Type())
	if o.explicit {
		class := ClassContextSpecific
		if o.application {
			class = ClassApplication
		}
		switch {
		case len(body) == 0:
			return der.Structure("explicit tag has no child")
		case h.Class != class || h.Tag != *o.tag || h.Length > 0 && !h.Compound:
			return absent(v, o, der.Structure("explicitly tagged member didn't match"))
		case natural == anyTag: // a RawValue keeps the wrapper
		case h.Length > 0:
			if h, body, err = der.ReadHeader(body); err != nil {
				return err
			}
		case v.Type() == reflect.TypeFor[Flag]():
			v.SetBool(true)
			d.rest = body
			return nil
		default:
			return der.Structure("zero length explicit tag was not an asn1.Flag")
		}
	}
	if natural == noTag {
		return unknownType(v.Type())
	}
	reading := o.reading(natural, h)
	if tag, ok := o.matches(natural, reading, h); !ok {
		if o.optional {
			return absent(v, o, nil)
		}
		return der.Structure(fmt.Sprintf("tags don't match (%d vs {class:%d tag:%d length:%d isCompound:%t}) %+v %s @%d",
			tag, h.Class, h.Tag, h.Length, h.Compound, o, v.Type().Name(), d.size-len(body)))
	}
	e, err := d.take(h, body)
	if err != nil {
		return err
	}
	if natural == anyTag {
		v.Set(reflect.ValueOf(RawValue{h.Class, h.Tag, h.Compound, e.content, e.whole}))
		return nil
	}
	e.tag = reading
	return d.store(v, natural, e)
}

// family is the tag that stands for all strings or for both times, and any other tag itself.
func family(tag int) int {
	switch {
	case der.IsText(tag):
		return TagPrintableString
	case tag == TagGeneralizedTime:
		return TagUTCTime
	}
	return tag
}

// reading is the universal type to read an element as: its own if that suits the Go type, else the declared one.
func (o options) reading(natural int, h der.Header) int {
	switch {
	case o.set:
		return TagSet
	case h.Class == ClassUniversal && family(h.Tag) == natural:
		return h.Tag
	case h.Class != ClassUniversal && natural == TagPrintableString:
		return cmp.Or(o.stringType, natural)
	case h.Class != ClassUniversal && natural == TagUTCTime:
		return cmp.Or(o.timeType, natural)
	}
	return natural
}

// matches reports whether an element can be the member, and which tag it must have for that.
func (o options) matches(natural, reading int, h der.Header) (tag int, ok bool) {
	class, tag := ClassUniversal, reading
	switch implicit := o.tag != nil && !o.explicit; {
	case !implicit && natural == anyTag:
		return tag, true
	case implicit && o.private:
		class, tag = ClassPrivate, *o.tag
	case implicit && o.application:
		class, tag = ClassApplication, *o.tag
	case implicit:
		class, tag = ClassContextSpecific, *o.tag
	}
	return tag, h.Class == class && h.Tag == tag && (natural == anyTag || h.Compound == isCompound(natural))
}

// dynamic reads into an interface. An element with no obvious Go type is skipped.
func (d *decoder) dynamic(v reflect.Value, h der.Header, body []byte) error {
	e, err := d.take(h, body)
	if err != nil || h.Compound || h.Class != ClassUniversal || h.Tag == TagGeneralString {
		return err
	}
	value, err := e.primitive(family(h.Tag))
	if err == nil && value != nil {
		v.Set(reflect.ValueOf(value))
	}
	return err
}

// primitive reads the content as the usual Go type for a family of tags, if that has one.
func (e element) primitive(family int) (any, error) {
	switch family {
	case TagBoolean:
		return der.ParseBool(e.content)
	case TagInteger:
		return der.ParseInt(e.content, 8)
	case TagBitString:
		packed, count, err := der.ParseBits(e.content)
		return BitString{packed, count}, err
	case TagOctetString:
		return e.content, nil
	case TagOID:
		arcs, err := der.ParseArcs(e.content)
		return ObjectIdentifier(arcs), err
	case TagUTCTime:
		return der.ParseTime(e.tag, e.content)
	case TagPrintableString:
		return e.text()
	}
	return nil, nil
}

func (e element) text() (string, error) {
	if !der.IsText(e.tag) {
		return "", der.Syntax(fmt.Sprint("internal error: unknown string type ", e.tag))
	}
	switch text, ok := der.ParseText(e.tag, e.content); {
	case ok:
		return text, nil
	case e.tag == TagUTF8String:
		return "", errors.New("asn1: invalid UTF-8 string")
	case e.tag == TagBMPString:
		return "", errors.New("invalid BMPString")
	}
	return "", der.Syntax(der.TextName(e.tag) + " contains invalid character")
}

func (d *decoder) store(v reflect.Value, natural int, e element) (err error) {
	var value any
	switch t, kind := v.Type(), v.Kind(); {
	case isCompound(natural) && kind == reflect.Struct:
		return d.inside(e.content).fields(v, e.whole)
	case isCompound(natural):
		return d.inside(e.content).items(v)
	case natural == TagOctetString:
		v.SetBytes(append(make([]byte, 0, len(e.content)), e.content...))
		return nil
	case kind == reflect.Int8 || kind == reflect.Int16:
		return der.Structure("unsupported: " + t.String())
	case t == reflect.TypeFor[Flag]():
		value = true
	case t == reflect.TypeFor[*big.Int]():
		value, err = der.ParseBig(e.content)
	case kind == reflect.Int32 || natural == TagEnum:
		value, err = der.ParseInt(e.content, 4)
	default:
		value, err = e.primitive(natural)
	}
	if err == nil {
		v.Set(reflect.ValueOf(value).Convert(v.Type()))
	}
	return err
}

// fields reads a struct. Members after its last field are allowed, as later versions of a format add them.
func (d *decoder) fields(v reflect.Value, whole []byte) error {
	l := layoutOf(v.Type())
	if l.err != nil {
		return l.err
	}
	if l.first == 1 {
		v.Field(0).SetBytes(whole)
	}
	for i := l.first; i < len(l.fields); i++ {
		if err := d.member(v.Field(i), l.fields[i]); err != nil {
			return err
		}
	}
	return nil
}

// items reads a slice, which changes only if all of it is right.
func (d *decoder) items(v reflect.Value) error {
	count, err := countItems(d.rest, universalTag(v.Type().Elem()))
	if err != nil {
		return err
	}
	// The slice grows as items prove right, so that a short input cannot claim much memory.
	items, zero := reflect.MakeSlice(v.Type(), 0, min(count, 1024)), reflect.Zero(v.Type().Elem())
	for i := range count {
		items = reflect.Append(items, zero)
		if err := d.member(items.Index(i), options{}); err != nil {
			return err
		}
	}
	v.Set(items)
	return nil
}

func countItems(content []byte, tag int) (count int, err error) {
	if tag == noTag {
		return 0, der.Structure("unknown Go type for slice")
	}
	for ; len(content) > 0; count++ {
		h, body, err := der.ReadHeader(content)
		switch {
		case err != nil:
			return 0, err
		case tag != anyTag && (h.Class != ClassUniversal || family(h.Tag) != tag || h.Compound != isCompound(tag)):
			return 0, der.Structure("sequence tag mismatch")
		case h.Length > len(body):
			return 0, der.Syntax("truncated sequence")
		}
		content = body[h.Length:]
	}
	return count, nil
}
