package flag

import (
	"encoding"
	"errors"
	"fmt"
	"reflect"
	"strconv"
	"time"
)

// basic is a Value of one of the built-in kinds.
type basic interface {
	argumentName() string
	zeroText() string
}

// plainError leaves out of a conversion's error what the flag's message already says.
func plainError(err error) error {
	if errors.Is(err, strconv.ErrRange) {
		return errors.New("value out of range")
	}
	if err != nil {
		return errors.New("parse error")
	}
	return nil
}

type boolValue bool

func (v *boolValue) argumentName() string { return "" }
func (v *boolValue) zeroText() string     { return "false" }
func (v *boolValue) IsBoolFlag() bool     { return true }
func (v *boolValue) Get() any             { return bool(*v) }
func (v *boolValue) String() string       { return strconv.FormatBool(bool(*v)) }
func (v *boolValue) Set(text string) error {
	parsed, err := strconv.ParseBool(text)
	*v = boolValue(parsed)
	return plainError(err)
}

func setSigned[T ~int | ~int64](v *T, text string) error {
	parsed, err := strconv.ParseInt(text, 0, 64)
	*v = T(parsed)
	return plainError(err)
}

func setUnsigned[T ~uint | ~uint64](v *T, text string) error {
	parsed, err := strconv.ParseUint(text, 0, 64)
	*v = T(parsed)
	return plainError(err)
}

type intValue int

func (v *intValue) argumentName() string  { return "int" }
func (v *intValue) zeroText() string      { return "0" }
func (v *intValue) Get() any              { return int(*v) }
func (v *intValue) String() string        { return strconv.Itoa(int(*v)) }
func (v *intValue) Set(text string) error { return setSigned(v, text) }

type int64Value int64

func (v *int64Value) argumentName() string  { return "int" }
func (v *int64Value) zeroText() string      { return "0" }
func (v *int64Value) Get() any              { return int64(*v) }
func (v *int64Value) String() string        { return strconv.FormatInt(int64(*v), 10) }
func (v *int64Value) Set(text string) error { return setSigned(v, text) }

type uintValue uint

func (v *uintValue) argumentName() string  { return "uint" }
func (v *uintValue) zeroText() string      { return "0" }
func (v *uintValue) Get() any              { return uint(*v) }
func (v *uintValue) String() string        { return strconv.FormatUint(uint64(*v), 10) }
func (v *uintValue) Set(text string) error { return setUnsigned(v, text) }

type uint64Value uint64

func (v *uint64Value) argumentName() string  { return "uint" }
func (v *uint64Value) zeroText() string      { return "0" }
func (v *uint64Value) Get() any              { return uint64(*v) }
func (v *uint64Value) String() string        { return strconv.FormatUint(uint64(*v), 10) }
func (v *uint64Value) Set(text string) error { return setUnsigned(v, text) }

type stringValue string

func (v *stringValue) argumentName() string { return "string" }
func (v *stringValue) zeroText() string     { return "" }
func (v *stringValue) Get() any             { return string(*v) }
func (v *stringValue) String() string       { return string(*v) }
func (v *stringValue) Set(text string) error {
	*v = stringValue(text)
	return nil
}

type float64Value float64

func (v *float64Value) argumentName() string { return "float" }
func (v *float64Value) zeroText() string     { return "0" }
func (v *float64Value) Get() any             { return float64(*v) }
func (v *float64Value) String() string       { return strconv.FormatFloat(float64(*v), 'g', -1, 64) }
func (v *float64Value) Set(text string) error {
	parsed, err := strconv.ParseFloat(text, 64)
	*v = float64Value(parsed)
	return plainError(err)
}

type durationValue time.Duration

func (v *durationValue) argumentName() string { return "duration" }
func (v *durationValue) zeroText() string     { return "0s" }
func (v *durationValue) Get() any             { return time.Duration(*v) }
func (v *durationValue) String() string       { return time.Duration(*v).String() }
func (v *durationValue) Set(text string) error {
	parsed, err := time.ParseDuration(text)
	*v = durationValue(parsed)
	return plainError(err)
}

type textValue struct{ target encoding.TextUnmarshaler }

func (v textValue) Get() any              { return v.target }
func (v textValue) Set(text string) error { return v.target.UnmarshalText([]byte(text)) }
func (v textValue) String() string {
	if marshaler, ok := v.target.(encoding.TextMarshaler); ok {
		if text, err := marshaler.MarshalText(); err == nil {
			return string(text)
		}
	}
	return ""
}

func storeDefault(pointer, value any) {
	if reflect.TypeOf(pointer).Kind() != reflect.Pointer {
		panic("variable value type must be a pointer")
	}
	to, from := reflect.ValueOf(pointer).Elem(), reflect.Indirect(reflect.ValueOf(value))
	if to.Type() != from.Type() {
		panic(fmt.Sprintf("default type does not match variable type: %v != %v", from.Type(), to.Type()))
	}
	to.Set(from)
}

type callback struct {
	call     func(string) error
	isSwitch bool
}

func (v callback) IsBoolFlag() bool      { return v.isSwitch }
func (v callback) String() string        { return "" }
func (v callback) Set(text string) error { return v.call(text) }
