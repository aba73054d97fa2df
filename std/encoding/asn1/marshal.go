package asn1

import (
	"bytes"
	"errors"
	"internal/der"
	"math/big"
	"reflect"
	"slices"
	"time"
	"unicode/utf8"
)

// Marshal returns the encoding of val.
func Marshal(val any) ([]byte, error) { return MarshalWithParams(val, "") }

// MarshalWithParams is Marshal with the options of a struct tag for the outermost element.
func MarshalWithParams(val any, params string) ([]byte, error) {
	encoded, err := encode(reflect.ValueOf(val), readOptions(params))
	if err != nil {
		return nil, exported(err)
	}
	return append(make([]byte, 0, len(encoded)), encoded...), nil
}

// omits reports whether v is left out of the encoding.
func (o options) omits(v reflect.Value) bool {
	switch {
	case o.omitEmpty && v.Kind() == reflect.Slice && v.Len() == 0:
		return true
	case !o.optional:
		return false
	case o.defaultValue == nil:
		return v.IsZero()
	}
	return v.CanInt() && v.Int() == reflect.ValueOf(*o.defaultValue).Convert(v.Type()).Int()
}

func encode(v reflect.Value, o options) ([]byte, error) {
	if v.IsValid() && isAny(v.Type()) {
		v = v.Elem()
	}
	if !v.IsValid() {
		return nil, errors.New("asn1: cannot marshal nil value")
	}
	if o.omits(v) {
		return nil, nil
	}
	natural := universalTag(v.Type())
	if natural == anyTag {
		raw := v.Interface().(RawValue)
		if len(raw.FullBytes) > 0 {
			return raw.FullBytes, nil
		}
		return der.Header{Class: raw.Class, Tag: raw.Tag, Compound: raw.IsCompound}.Wrap(raw.Bytes), nil
	}
	tag, err := o.chooseTag(v, natural)
	if err != nil {
		return nil, err
	}
	content, err := contentOf(v, tag)
	if err != nil {
		return nil, err
	}
	h := der.Header{Tag: tag, Compound: isCompound(tag)}
	if o.tag == nil {
		return h.Wrap(content), nil
	}
	if o.explicit {
		content, h.Compound = h.Wrap(content), true
	}
	h.Class, h.Tag = ClassContextSpecific, *o.tag
	if o.application {
		h.Class = ClassApplication
	} else if o.private {
		h.Class = ClassPrivate
	}
	return h.Wrap(content), nil
}

// chooseTag picks the universal type that v is written as.
func (o options) chooseTag(v reflect.Value, natural int) (int, error) {
	isText := natural == TagPrintableString
	switch {
	case natural == noTag:
		return 0, unknownType(v.Type())
	case o.timeType != 0 && natural != TagUTCTime:
		return 0, der.Structure("explicit time type given to non-time member")
	case o.stringType != 0 && !isText:
		return 0, der.Structure("explicit string type given to non-string member")
	case o.stringType == 0 && isText && !utf8.ValidString(v.String()):
		return 0, errors.New("asn1: string not valid UTF-8")
	case o.set && natural != TagSequence:
		return 0, der.Structure("non sequence tagged as set")
	case o.set:
		return TagSet, nil
	case o.stringType != 0:
		return o.stringType, nil
	case isText && !der.Fits(natural, v.String(), ""):
		return TagUTF8String, nil
	case natural == TagUTCTime:
		if year := v.Interface().(time.Time).Year(); o.timeType == TagGeneralizedTime || year < 1950 || year > 2049 {
			return TagGeneralizedTime, nil
		}
	}
	return natural, nil
}

func contentOf(v reflect.Value, tag int) ([]byte, error) {
	switch family(tag) {
	case TagBoolean:
		if v.Type() == reflect.TypeFor[Flag]() {
			return nil, nil
		} else if v.Bool() {
			return []byte{0xff}, nil
		}
		return []byte{0}, nil
	case TagInteger, TagEnum:
		if v.CanInt() {
			return der.TwosComplement(big.NewInt(v.Int())), nil
		} else if v.IsNil() {
			return nil, der.Structure("empty integer")
		}
		return der.TwosComplement(v.Interface().(*big.Int)), nil
	case TagBitString:
		b := v.Interface().(BitString)
		return append([]byte{byte(-b.BitLength & 7)}, b.Bytes...), nil
	case TagOctetString:
		return v.Bytes(), nil
	case TagOID:
		if content := der.Arcs(v.Interface().(ObjectIdentifier)); content != nil {
			return content, nil
		}
		return nil, der.Structure("invalid object identifier")
	case TagUTCTime:
		return timeContent(v.Interface().(time.Time), tag)
	case TagPrintableString:
		if tag != TagUTF8String && !der.Fits(tag, v.String(), "*") {
			return nil, der.Structure(der.TextName(tag) + " contains invalid character")
		}
		return []byte(v.String()), nil
	}
	if v.Kind() == reflect.Struct {
		return structContent(v)
	}
	return sliceContent(v, tag == TagSet)
}

func timeContent(t time.Time, tag int) ([]byte, error) {
	if t.Year() < 0 || t.Year() > 9999 {
		return nil, der.Structure("cannot represent time as GeneralizedTime")
	}
	if _, offset := t.Zone(); offset/60 == 0 {
		t = t.Add(time.Duration(offset) * time.Second).UTC()
	}
	content := t.AppendFormat(nil, "20060102150405Z0700")
	if tag == TagUTCTime {
		return content[2:], nil
	}
	return content, nil
}

func structContent(v reflect.Value) (content []byte, err error) {
	l := layoutOf(v.Type())
	if l.err != nil {
		return nil, l.err
	}
	if l.first == 1 && v.Field(0).Len() > 0 {
		raw := v.Field(0).Bytes()
		if _, body, err := der.ReadHeader(raw); err == nil {
			return body, nil
		}
		return raw, nil
	}
	for i := l.first; i < len(l.fields); i++ {
		member, err := encode(v.Field(i), l.fields[i])
		if err != nil {
			return nil, err
		}
		content = append(content, member...)
	}
	return content, nil
}

func sliceContent(v reflect.Value, isSet bool) (content []byte, err error) {
	items := make([][]byte, v.Len())
	for i := range items {
		if items[i], err = encode(v.Index(i), options{}); err != nil {
			return nil, err
		}
	}
	if isSet { // X.690, 11.6
		slices.SortFunc(items, bytes.Compare)
	}
	return slices.Concat(items...), nil
}
