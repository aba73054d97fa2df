package template

import (
	"fmt"
	"reflect"
)

// concrete returns what an interface holds, and any other value as it is.
func concrete(v reflect.Value) reflect.Value {
	if v.Kind() == reflect.Interface {
		return v.Elem()
	}
	return v
}

// dereference follows pointers and interfaces, and stops at one that is nil.
func dereference(v reflect.Value) (end reflect.Value, isNil bool) {
	for v.Kind() == reflect.Pointer || v.Kind() == reflect.Interface {
		if v.IsNil() {
			return v, true
		}
		v = v.Elem()
	}
	return v, false
}

func hasNil(kind reflect.Kind) bool { return reflect.Chan <= kind && kind <= reflect.Slice }

func isNillable(t reflect.Type) bool { return hasNil(t.Kind()) || t == valueType }

// IsTrue reports whether an if action would take val as true. Every value has a truth, so ok is always true.
func IsTrue(val any) (truth, ok bool) { return isTrue(reflect.ValueOf(val)), true }

func isTrue(v reflect.Value) bool {
	switch v.Kind() {
	case reflect.Invalid:
		return false
	case reflect.Struct:
		return true
	case reflect.String, reflect.Slice, reflect.Array, reflect.Map:
		return v.Len() > 0
	}
	return !v.IsZero()
}

func describesItself(t reflect.Type) bool {
	return t.NumMethod() > 0 && (t.Implements(reflect.TypeFor[error]()) || t.Implements(reflect.TypeFor[fmt.Stringer]()))
}

// printable returns what to hand to fmt for v, if it can be printed.
func printable(v reflect.Value) (any, bool) {
	if v.Kind() == reflect.Pointer {
		v, _ = dereference(v)
	}
	switch {
	case !v.IsValid():
		return "<no value>", true
	case describesItself(v.Type()):
	case v.CanAddr() && describesItself(v.Addr().Type()):
		v = v.Addr()
	case v.Kind() == reflect.Chan || v.Kind() == reflect.Func:
		return nil, false
	}
	return v.Interface(), true
}
