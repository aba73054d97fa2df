// Package json converts between Go values and JSON text (RFC 7159).
//
// The work is done on strings rather than byte slices, since those are sliced and joined without copying.
package json

import (
	"errors"
	"reflect"
	"strconv"
)

// Marshaler is a value that writes its own JSON.
type Marshaler interface {
	MarshalJSON() ([]byte, error)
}

// Unmarshaler is a value that reads its own JSON.
type Unmarshaler interface {
	UnmarshalJSON([]byte) error
}

// Number is the text of a JSON number.
type Number string

// String returns the number as it was written.
func (n Number) String() string { return string(n) }

// Float64 parses the number as a float.
func (n Number) Float64() (float64, error) { return strconv.ParseFloat(string(n), 64) }

// Int64 parses the number as an integer.
func (n Number) Int64() (int64, error) { return strconv.ParseInt(string(n), 10, 64) }

// RawMessage is JSON text that passes through encoding and decoding as it is.
type RawMessage []byte

// MarshalJSON returns the message, or null for a nil one.
func (m RawMessage) MarshalJSON() ([]byte, error) {
	if m != nil {
		return m, nil
	}
	return []byte("null"), nil
}

// UnmarshalJSON stores a copy of data.
func (m *RawMessage) UnmarshalJSON(data []byte) error {
	if m == nil {
		return errors.New("json.RawMessage: UnmarshalJSON on nil pointer")
	}
	*m = append((*m)[:0], data...)
	return nil
}

// SyntaxError reports text that is not JSON.
type SyntaxError struct {
	msg    string
	Offset int64 // how many bytes had been read
}

func (e *SyntaxError) Error() string { return e.msg }

// UnmarshalTypeError reports a JSON value that does not fit its Go destination.
type UnmarshalTypeError struct {
	Value  string       // the JSON value, such as "array" or "number -5"
	Type   reflect.Type // the destination's type
	Offset int64        // how many bytes had been read
	Struct string       // the innermost struct around the destination
	Field  string       // the path of fields from the outermost struct
}

func (e *UnmarshalTypeError) Error() string {
	place := "value"
	if e.Struct != "" || e.Field != "" {
		place = "struct field " + e.Struct + "." + e.Field
	}
	return "json: cannot unmarshal " + e.Value + " into Go " + place + " of type " + e.Type.String()
}

// UnmarshalFieldError reports a key that names an unexported field.
//
// Deprecated: nothing returns it.
type UnmarshalFieldError struct {
	Key   string
	Type  reflect.Type
	Field reflect.StructField
}

func (e *UnmarshalFieldError) Error() string {
	return "json: cannot unmarshal object key " + strconv.Quote(e.Key) +
		" into unexported field " + e.Field.Name + " of type " + e.Type.String()
}

// InvalidUnmarshalError reports a destination that is nil or is not a pointer.
type InvalidUnmarshalError struct {
	Type reflect.Type
}

func (e *InvalidUnmarshalError) Error() string {
	switch {
	case e.Type == nil:
		return "json: Unmarshal(nil)"
	case e.Type.Kind() == reflect.Pointer:
		return "json: Unmarshal(nil " + e.Type.String() + ")"
	}
	return "json: Unmarshal(non-pointer " + e.Type.String() + ")"
}

// UnsupportedTypeError reports a type that has no JSON form.
type UnsupportedTypeError struct {
	Type reflect.Type
}

func (e *UnsupportedTypeError) Error() string { return "json: unsupported type: " + e.Type.String() }

// UnsupportedValueError reports a value that has no JSON form.
type UnsupportedValueError struct {
	Value reflect.Value
	Str   string
}

func (e *UnsupportedValueError) Error() string { return "json: unsupported value: " + e.Str }

// InvalidUTF8Error reports a string that is not UTF-8.
//
// Deprecated: nothing returns it.
type InvalidUTF8Error struct {
	S string
}

func (e *InvalidUTF8Error) Error() string {
	return "json: invalid UTF-8 in string: " + strconv.Quote(e.S)
}

// MarshalerError wraps the failure of a MarshalJSON or MarshalText method.
type MarshalerError struct {
	Type   reflect.Type
	Err    error
	method string
}

func (e *MarshalerError) Error() string {
	method := e.method
	if method == "" {
		method = "MarshalJSON"
	}
	return "json: error calling " + method + " for type " + e.Type.String() + ": " + e.Err.Error()
}

// Unwrap returns the method's error.
func (e *MarshalerError) Unwrap() error { return e.Err }
