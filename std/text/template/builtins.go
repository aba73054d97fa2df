package template

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
)

// builtins are the predefined functions. For and, or and call, which need their operands' syntax, see callNamed.
var builtins = FuncMap{
	"and": true, "or": true,
	"call":     func(fn reflect.Value, args ...reflect.Value) (reflect.Value, error) { return callValue("", fn, args) },
	"not":      func(v reflect.Value) bool { return !isTrue(concrete(v)) },
	"len":      lengthOf,
	"index":    elementOf,
	"slice":    sliceOf,
	"print":    fmt.Sprint,
	"printf":   fmt.Sprintf,
	"println":  fmt.Sprintln,
	"html":     HTMLEscaper,
	"js":       JSEscaper,
	"urlquery": URLQueryEscaper,
	"eq":       equalsAny,
	"ne":       func(a, b reflect.Value) (bool, error) { return negated(equals(a, b)) },
	"lt":       less,
	"le":       lessOrEqual,
	"gt":       func(a, b reflect.Value) (bool, error) { return negated(lessOrEqual(a, b)) },
	"ge":       func(a, b reflect.Value) (bool, error) { return negated(less(a, b)) },
}

func isInteger(kind reflect.Kind) bool { return reflect.Int <= kind && kind <= reflect.Uintptr }

func isSequence(kind reflect.Kind) bool {
	return kind == reflect.Slice || kind == reflect.Array || kind == reflect.String
}

func lengthOf(item reflect.Value) (int, error) {
	item, isNil := dereference(item)
	if isNil {
		return 0, errors.New("len of nil pointer")
	}
	if kind := item.Kind(); !isSequence(kind) && kind != reflect.Map && kind != reflect.Chan {
		return 0, fmt.Errorf("len of type %s", item.Type())
	}
	return item.Len(), nil
}

// Indexing and slicing fail by panicking, which a template reports just as it does an error result.

// position converts an index that may be at most limit.
func position(index reflect.Value, limit int) int {
	if !index.IsValid() {
		panic("cannot index slice/array with nil")
	}
	if !isInteger(index.Kind()) {
		panic("cannot index slice/array with type " + index.Type().String())
	}
	i := int(index.Convert(reflect.TypeFor[int]()).Int())
	if i < 0 || i > limit {
		panic(fmt.Sprint("index out of range: ", i))
	}
	return i
}

// coerce makes v a value of type t, converting only between integers.
func coerce(v reflect.Value, t reflect.Type) (reflect.Value, error) {
	switch {
	case !v.IsValid() && isNillable(t):
		return reflect.Zero(t), nil
	case !v.IsValid():
		return v, fmt.Errorf("value is nil; should be of type %s", t)
	case v.Type().AssignableTo(t):
		return v, nil
	case isInteger(v.Kind()) && isInteger(t.Kind()):
		return v.Convert(t), nil
	}
	return v, fmt.Errorf("value has type %s; should be %s", v.Type(), t)
}

func elementOf(item reflect.Value, indexes ...reflect.Value) reflect.Value {
	if item = concrete(item); !item.IsValid() {
		panic("index of untyped nil")
	}
	for _, index := range indexes {
		switch container, isNil := dereference(item); {
		case isNil:
			panic("index of nil pointer")
		case isSequence(container.Kind()):
			item = container.Index(position(concrete(index), container.Len()))
		case container.Kind() == reflect.Map:
			key, err := coerce(concrete(index), container.Type().Key())
			if err != nil {
				panic(err)
			}
			if item = container.MapIndex(key); !item.IsValid() {
				item = reflect.Zero(container.Type().Elem())
			}
		default:
			panic("can't index item of type " + container.Type().String())
		}
	}
	return item
}

func sliceOf(item reflect.Value, indexes ...reflect.Value) reflect.Value {
	item, isNil := dereference(concrete(item))
	switch {
	case !item.IsValid():
		panic("slice of untyped nil")
	case isNil:
		panic("slice of nil pointer")
	case len(indexes) > 3:
		panic(fmt.Sprint("too many slice indexes: ", len(indexes)))
	case !isSequence(item.Kind()):
		panic("can't slice item of type " + item.Type().String())
	case item.Kind() == reflect.String && len(indexes) == 3:
		panic("cannot 3-index slice a string")
	}
	limit := item.Len()
	if item.Kind() == reflect.Slice {
		limit = item.Cap()
	}
	bounds := []int{0, item.Len(), limit}
	for i, index := range indexes {
		bounds[i] = position(index, limit)
	}
	for i := range 2 {
		if bounds[i] > bounds[i+1] {
			panic(fmt.Sprintf("invalid slice index: %d > %d", bounds[i], bounds[i+1]))
		}
	}
	if len(indexes) == 3 {
		return item.Slice3(bounds[0], bounds[1], bounds[2])
	}
	return item.Slice(bounds[0], bounds[1])
}

func callValue(name string, fn reflect.Value, args []reflect.Value) (none reflect.Value, err error) {
	if fn = concrete(fn); !fn.IsValid() {
		return none, errors.New("call of nil")
	}
	t := fn.Type()
	if t.Kind() != reflect.Func {
		return none, fmt.Errorf("non-function %s of type %s", name, t)
	}
	switch err := checkResults(name, t); {
	case err != nil:
		return none, err
	case t.IsVariadic() && len(args) < t.NumIn()-1:
		return none, fmt.Errorf("wrong number of args for %s: got %d want at least %d", name, len(args), t.NumIn()-1)
	case !t.IsVariadic() && len(args) != t.NumIn():
		return none, fmt.Errorf("wrong number of args for %s: got %d want %d", name, len(args), t.NumIn())
	}
	for i, arg := range args {
		if args[i], err = coerce(concrete(arg), parameterType(t, i)); err != nil {
			return none, fmt.Errorf("arg %d: %w", i, err)
		}
	}
	return guardedCall(fn, args)
}

// family returns one kind for all that can be compared with v, or Invalid if v is not of a basic type.
func family(v reflect.Value) reflect.Kind {
	switch kind := v.Kind(); {
	case isInteger(kind):
		return reflect.Int
	case v.CanFloat():
		return reflect.Float64
	case v.CanComplex():
		return reflect.Complex128
	case kind == reflect.Bool || kind == reflect.String:
		return kind
	}
	return reflect.Invalid
}

// compareIntegers compares by value, whatever the signs of the types.
func compareIntegers(a, b reflect.Value) int {
	switch {
	case a.CanInt() && b.CanInt():
		return cmp.Compare(a.Int(), b.Int())
	case b.CanInt():
		return -compareIntegers(b, a)
	case a.CanUint():
		return cmp.Compare(a.Uint(), b.Uint())
	case a.Int() < 0:
		return -1
	}
	return cmp.Compare(uint64(a.Int()), b.Uint())
}

func incompatible(a, b reflect.Value) error {
	return fmt.Errorf("incompatible types for comparison: %v and %v", a.Type(), b.Type())
}

func negated(result bool, err error) (bool, error) { return !result, err }

func equalsAny(a reflect.Value, others ...reflect.Value) (bool, error) {
	if len(others) == 0 {
		return false, errors.New("missing argument for comparison")
	}
	for _, b := range others {
		if equal, err := equals(a, b); equal || err != nil {
			return equal, err
		}
	}
	return false, nil
}

func isNilValue(v reflect.Value) bool { return !v.IsValid() || hasNil(v.Kind()) && v.IsNil() }

func equals(a, b reflect.Value) (bool, error) {
	a, b = concrete(a), concrete(b)
	switch kind := family(a); {
	case !a.IsValid() || !b.IsValid():
		return isNilValue(a) && isNilValue(b), nil
	case kind != family(b):
		return false, incompatible(a, b)
	case kind == reflect.Bool:
		return a.Bool() == b.Bool(), nil
	case kind == reflect.Float64:
		return a.Float() == b.Float(), nil
	case kind == reflect.Complex128:
		return a.Complex() == b.Complex(), nil
	case kind == reflect.String:
		return a.String() == b.String(), nil
	case kind == reflect.Int:
		return compareIntegers(a, b) == 0, nil
	case a.Kind() != b.Kind():
		return false, fmt.Errorf("non-comparable types %s: %v, %s: %v", a, a.Type(), b.Type(), b)
	case isNilValue(a) || isNilValue(b):
		return isNilValue(a) == isNilValue(b), nil
	case !b.Type().Comparable():
		return false, fmt.Errorf("non-comparable type %s: %v", b, b.Type())
	}
	return a.Interface() == b.Interface(), nil
}

func less(a, b reflect.Value) (bool, error) {
	a, b = concrete(a), concrete(b)
	switch kind := family(a); {
	case kind == reflect.Invalid || family(b) == reflect.Invalid:
	case kind != family(b):
		return false, incompatible(a, b)
	case kind == reflect.Int:
		return compareIntegers(a, b) < 0, nil
	case kind == reflect.Float64:
		return a.Float() < b.Float(), nil
	case kind == reflect.String:
		return a.String() < b.String(), nil
	}
	return false, errors.New("invalid type for comparison")
}

func lessOrEqual(a, b reflect.Value) (bool, error) {
	if result, err := less(a, b); result || err != nil {
		return result, err
	}
	return equals(a, b)
}
