package asn1

import (
	"internal/der"
	"math/big"
	"reflect"
	"strconv"
	"strings"
	"time"
)

// options is what a struct tag says. An error message prints it, field names and all.
type options struct {
	optional, explicit, application, private bool
	defaultValue                             *int64
	tag                                      *int
	stringType, timeType                     int
	set, omitEmpty                           bool
}

var typeWords = map[string]int{
	"utc": TagUTCTime, "generalized": TagGeneralizedTime,
	"ia5": TagIA5String, "printable": TagPrintableString, "numeric": TagNumericString, "utf8": TagUTF8String,
}

func readOptions(text string) (o options) {
	switches := map[string]*bool{
		"optional": &o.optional, "explicit": &o.explicit, "application": &o.application, "private": &o.private,
		"set": &o.set, "omitempty": &o.omitEmpty,
	}
	for _, word := range strings.Split(text, ",") {
		key, digits, _ := strings.Cut(word, ":")
		number, err := strconv.ParseInt(digits, 10, 64)
		switch tag := typeWords[word]; {
		case switches[word] != nil:
			*switches[word] = true
		case der.IsText(tag):
			o.stringType = tag
		case tag != 0:
			o.timeType = tag
		case key == "default" && err == nil:
			o.defaultValue = &number
		case key == "tag" && err == nil:
			o.tag = new(int(number))
		}
	}
	if o.tag == nil && (o.explicit || o.application || o.private) {
		o.tag = new(0)
	}
	return o
}

// Tags that no element has, for Go types with no universal type of their own.
const (
	anyTag = -1
	noTag  = -2
)

// universalTag is the tag that a Go type has unless its value or its options choose another.
func universalTag(t reflect.Type) int {
	switch t {
	case reflect.TypeFor[RawValue]():
		return anyTag
	case reflect.TypeFor[*big.Int]():
		return TagInteger
	case reflect.TypeFor[BitString]():
		return TagBitString
	case reflect.TypeFor[ObjectIdentifier]():
		return TagOID
	case reflect.TypeFor[Enumerated]():
		return TagEnum
	case reflect.TypeFor[time.Time]():
		return TagUTCTime
	}
	switch kind := t.Kind(); {
	case kind == reflect.Bool:
		return TagBoolean
	case reflect.Int <= kind && kind <= reflect.Int64:
		return TagInteger
	case kind == reflect.String:
		return TagPrintableString
	case kind == reflect.Slice && t.Elem().Kind() == reflect.Uint8:
		return TagOctetString
	case kind == reflect.Slice && strings.HasSuffix(t.Name(), "SET"):
		return TagSet
	case kind == reflect.Slice || kind == reflect.Struct:
		return TagSequence
	}
	return noTag
}

func isCompound(tag int) bool { return tag == TagSequence || tag == TagSet }

func isAny(t reflect.Type) bool { return t.Kind() == reflect.Interface && t.NumMethod() == 0 }

func unknownType(t reflect.Type) error { return der.Structure("unknown Go type: " + t.String()) }

// layout is how a struct maps to a SEQUENCE.
type layout struct {
	fields []options
	first  int // 1 if a RawContent comes before the members
	err    error
}

var layouts = map[reflect.Type]*layout{}

func layoutOf(t reflect.Type) *layout {
	if known := layouts[t]; known != nil {
		return known
	}
	l := new(layout)
	for i := range t.NumField() {
		field := t.Field(i)
		l.fields = append(l.fields, readOptions(field.Tag.Get("asn1")))
		if !field.IsExported() {
			l.err = der.Structure("struct contains unexported fields")
		} else if i == 0 && field.Type == reflect.TypeFor[RawContent]() {
			l.first = 1
		}
	}
	layouts[t] = l
	return l
}
