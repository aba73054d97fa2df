package driver

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"strconv"
	"time"
)

// Value is nil, an int64, float64, bool, []byte, string or time.Time, or a type that a driver accepts by itself.
type Value any

// Valuer is a type that converts itself to a Value.
type Valuer interface {
	Value() (Value, error)
}

// ValueConverter converts Go values to Values.
type ValueConverter interface {
	ConvertValue(v any) (Value, error)
}

// The usual converters.
var (
	Bool                      boolType
	Int32                     int32Type
	String                    stringType
	DefaultParameterConverter defaultConverter
)

type (
	boolType         struct{}
	int32Type        struct{}
	stringType       struct{}
	defaultConverter struct{}
)

// decimal is the method by which a decimal number passes for a Value.
type decimal interface {
	Decompose(buf []byte) (form byte, negative bool, coefficient []byte, exponent int32)
}

// IsValue reports whether every driver accepts v.
func IsValue(v any) bool {
	switch v.(type) {
	case nil, int64, float64, bool, []byte, string, time.Time, decimal:
		return true
	}
	return false
}

// IsScanValue is IsValue.
func IsScanValue(v any) bool { return IsValue(v) }

func (boolType) String() string { return "Bool" }

func (boolType) ConvertValue(src any) (Value, error) {
	switch src.(type) {
	case bool:
		return src, nil
	case string, []byte:
		if truth, err := strconv.ParseBool(fmt.Sprintf("%s", src)); err == nil {
			return truth, nil
		}
		return nil, fmt.Errorf("sql/driver: couldn't convert %q into type bool", src)
	}
	digits, ok := integerText(reflect.ValueOf(src))
	switch {
	case !ok:
		return nil, fmt.Errorf("sql/driver: couldn't convert %v (%T) into type bool", src, src)
	case digits != "0" && digits != "1":
		return nil, fmt.Errorf("sql/driver: couldn't convert %s into type bool", digits)
	}
	return digits == "1", nil
}

func integerText(v reflect.Value) (string, bool) {
	if v.CanInt() {
		return strconv.FormatInt(v.Int(), 10), true
	}
	if v.CanUint() && v.Kind() != reflect.Uintptr {
		return strconv.FormatUint(v.Uint(), 10), true
	}
	return "", false
}

func (int32Type) ConvertValue(src any) (Value, error) {
	v := reflect.ValueOf(src)
	if digits, ok := integerText(v); ok {
		if n, err := strconv.ParseInt(digits, 10, 32); err == nil {
			return n, nil
		}
		return nil, fmt.Errorf("sql/driver: value %d overflows int32", src)
	}
	if v.Kind() != reflect.String {
		return nil, fmt.Errorf("sql/driver: unsupported value %v (type %T) converting to int32", src, src)
	}
	if n, err := strconv.ParseInt(v.String(), 10, 64); err == nil {
		return n, nil
	}
	return nil, fmt.Errorf("sql/driver: value %q can't be converted to int32", src)
}

func (stringType) ConvertValue(src any) (Value, error) {
	if _, ok := src.([]byte); ok {
		return src, nil
	}
	return fmt.Sprint(src), nil
}

// Null lets nil through, and gives other values to Converter.
type Null struct {
	Converter ValueConverter
}

// ConvertValue converts v, unless it is nil.
func (n Null) ConvertValue(v any) (Value, error) {
	if v == nil {
		return nil, nil
	}
	return n.Converter.ConvertValue(v)
}

// NotNull refuses nil, and gives other values to Converter.
type NotNull struct {
	Converter ValueConverter
}

// ConvertValue converts v, which must not be nil.
func (n NotNull) ConvertValue(v any) (Value, error) {
	if v == nil {
		return nil, errors.New("nil value not allowed")
	}
	return n.Converter.ConvertValue(v)
}

func (c defaultConverter) ConvertValue(src any) (Value, error) {
	if IsValue(src) {
		return src, nil
	}
	v := reflect.ValueOf(src)
	if valuer, ok := src.(Valuer); ok {
		return valueOf(valuer, v)
	}
	switch kind := v.Kind(); {
	case kind == reflect.Pointer && v.IsNil():
		return nil, nil
	case kind == reflect.Pointer:
		return c.ConvertValue(v.Elem().Interface())
	case v.CanInt():
		return v.Int(), nil
	case kind == reflect.Uint64 && v.Uint() > math.MaxInt64:
		return nil, errors.New("uint64 values with high bit set are not supported")
	case v.CanUint() && kind != reflect.Uintptr:
		return int64(v.Uint()), nil
	case v.CanFloat():
		return v.Float(), nil
	case kind == reflect.Bool:
		return v.Bool(), nil
	case kind == reflect.String:
		return v.String(), nil
	case kind != reflect.Slice:
		return nil, fmt.Errorf("unsupported type %T, a %s", src, kind)
	case v.Type().Elem().Kind() != reflect.Uint8:
		return nil, fmt.Errorf("unsupported type %T, a slice of %s", src, v.Type().Elem().Kind())
	}
	return v.Bytes(), nil
}

// valueOf takes a nil pointer for NULL if its Value method could not be called on it.
func valueOf(valuer Valuer, v reflect.Value) (Value, error) {
	if v.Kind() == reflect.Pointer && v.IsNil() && v.Type().Elem().Implements(reflect.TypeFor[Valuer]()) {
		return nil, nil
	}
	value, err := valuer.Value()
	if err != nil {
		return nil, err
	}
	if !IsValue(value) {
		return nil, fmt.Errorf("non-Value type %T returned from Value", value)
	}
	return value, nil
}
