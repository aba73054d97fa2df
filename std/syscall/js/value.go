// Package js lets Go use the JavaScript values of the host that it runs in.
package js

// Value is a JavaScript value. The zero Value is undefined. Values are compared with Equal, not with ==.
type Value struct {
	_   [0]func()
	ref any
}

// Type is the type of a Value, as typeof tells it, but for null.
type Type int

// The types of Value.
const (
	TypeUndefined Type = iota
	TypeNull
	TypeBoolean
	TypeNumber
	TypeString
	TypeSymbol
	TypeObject
	TypeFunction
)

var typeNames = [...]string{"undefined", "null", "boolean", "number", "string", "symbol", "object", "function"}

// String returns the type's name in JavaScript.
func (t Type) String() string {
	if t < 0 || t > TypeFunction {
		panic("bad type")
	}
	return typeNames[t]
}

// Error is what a method panics with if JavaScript throws.
type Error struct{ Value }

// Error returns the message of what was thrown.
func (e Error) Error() string { return "JavaScript error: " + e.Get("message").String() }

// ValueError is what a method panics with if the Value has the wrong type for it.
type ValueError struct {
	Method string
	Type   Type
}

// Error names the method and the type.
func (e *ValueError) Error() string {
	return "syscall/js: call of " + e.Method + " on " + e.Type.String()
}

// Undefined returns JavaScript's undefined.
func Undefined() Value { return Value{} }

// Null returns JavaScript's null.
func Null() Value { return Value{ref: nullRef()} }

// Global returns the global object.
func Global() Value { return granted(globalRef()) }

// Every object leads to the global one, so a program that was granted nothing cannot make any.
func granted(ref any) Value {
	if ref == nil {
		panic("syscall/js: this program may not reach JavaScript; grant it with the option javascript")
	}
	return Value{ref: ref}
}

// ValueOf converts x, which is nil, a Value, a Func, a bool, a number, a string, a []any or a map[string]any.
// It panics for anything else.
func ValueOf(x any) Value {
	switch x := x.(type) {
	case nil:
		return Null()
	case Value:
		return x
	case Func:
		return x.Value
	case bool:
		return Value{ref: boolRef(x)}
	case string:
		return Value{ref: stringRef(x)}
	case []any:
		array := granted(objectRef(true))
		for i, item := range x {
			array.SetIndex(i, item)
		}
		return array
	case map[string]any:
		object := granted(objectRef(false))
		for name, item := range x {
			object.Set(name, item)
		}
		return object
	}
	number, ok := asNumber(x)
	if !ok {
		panic("ValueOf: invalid value")
	}
	return Value{ref: numberRef(number)}
}

// Type returns the type of v. It panics for a bigint, which has none.
func (v Value) Type() Type {
	t := typeOf(v.ref)
	if t < 0 {
		panic("bad type flag")
	}
	return Type(t)
}

func (v Value) require(method string, wanted Type) {
	if t := v.Type(); t != wanted && (wanted != TypeObject || t != TypeFunction) {
		panic(&ValueError{method, t})
	}
}

// Equal reports whether v === w.
func (v Value) Equal(w Value) bool { return same(v.ref, w.ref) }

// IsUndefined reports whether v is undefined.
func (v Value) IsUndefined() bool { return v.ref == nil }

// IsNull reports whether v is null.
func (v Value) IsNull() bool { return typeOf(v.ref) == int(TypeNull) }

// IsNaN reports whether v is the number NaN.
func (v Value) IsNaN() bool { return !same(v.ref, v.ref) }

// Truthy reports whether JavaScript takes v for true.
func (v Value) Truthy() bool {
	v.Type()
	return truthy(v.ref)
}

// Bool returns v, which must be a boolean.
func (v Value) Bool() bool {
	v.require("Value.Bool", TypeBoolean)
	return truthy(v.ref)
}

// Float returns v, which must be a number.
func (v Value) Float() float64 {
	v.require("Value.Float", TypeNumber)
	return numberOf(v.ref)
}

// Int returns v, which must be a number, without its fraction.
func (v Value) Int() int {
	v.require("Value.Int", TypeNumber)
	// Go's wasm port saturates where amd64 does not.
	switch f := numberOf(v.ref); {
	case f != f:
		return 0
	case f >= 1<<63:
		return 1<<63 - 1
	default:
		return int(f)
	}
}

// String returns v if it is a string, and otherwise a description such as "<number: 1>" or "<object>".
func (v Value) String() string {
	switch t := v.Type(); t {
	case TypeString:
		return textOf(v.ref)
	case TypeBoolean, TypeNumber:
		return "<" + t.String() + ": " + textOf(v.ref) + ">"
	default:
		return "<" + t.String() + ">"
	}
}

// CopyBytesToGo copies as many bytes as both have room for, and returns their number.
func CopyBytesToGo(dst []byte, src Value) int {
	n := copyBytes(dst, src.ref, true)
	if n < 0 {
		panic("syscall/js: CopyBytesToGo: expected src to be a Uint8Array or Uint8ClampedArray")
	}
	return n
}

// CopyBytesToJS copies as many bytes as both have room for, and returns their number.
func CopyBytesToJS(dst Value, src []byte) int {
	n := copyBytes(src, dst.ref, false)
	if n < 0 {
		panic("syscall/js: CopyBytesToJS: expected dst to be a Uint8Array or Uint8ClampedArray")
	}
	return n
}

func nullRef() any
func boolRef(b bool) any
func numberRef(f float64) any
func stringRef(s string) any

// These two give nil if the program may not reach JavaScript.
func globalRef() any
func objectRef(array bool) any

// asNumber knows the predeclared integer and float types, and unsafe.Pointer.
func asNumber(x any) (float64, bool)

// typeOf gives -1 for a bigint.
func typeOf(ref any) int
func same(a, b any) bool
func truthy(ref any) bool
func numberOf(ref any) float64
func textOf(ref any) string

// copyBytes gives -1 if the array holds no bytes.
func copyBytes(data []byte, array any, toGo bool) int
