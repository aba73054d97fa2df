package template

import (
	"fmt"
	"reflect"
	"text/template/parse"
	"unicode"
)

// valueType is the type of a parameter or result that passes a value through reflection as it is.
var valueType = reflect.TypeFor[reflect.Value]()

func isIdentifier(name string) bool {
	for i, r := range name {
		if r != '_' && !unicode.IsLetter(r) && (i == 0 || !unicode.IsDigit(r)) {
			return false
		}
	}
	return name != ""
}

func checkResults(name string, t reflect.Type) error {
	if count := t.NumOut(); count != 1 && count != 2 {
		return fmt.Errorf("function %s has %d return values; should be 1 or 2", name, count)
	}
	if t.NumOut() == 2 && t.Out(1) != reflect.TypeFor[error]() {
		return fmt.Errorf("invalid function signature for %s: second return value should be error; is %s", name, t.Out(1))
	}
	return nil
}

// parameterType returns the type of the i'th argument, which may be one of the variadic ones.
func parameterType(t reflect.Type, i int) reflect.Type {
	if last := t.NumIn() - 1; t.IsVariadic() && i >= last {
		return t.In(last).Elem()
	}
	return t.In(i)
}

func (r *run) callNamed(dot reflect.Value, name string, node parse.Node, args arguments) reflect.Value {
	fn := r.template.shared().funcs[name]
	switch {
	case fn != nil:
	case builtins[name] == nil:
		r.fail("%q is not a defined function", name)
	case name == "and" || name == "or":
		return r.logical(dot, name, args)
	case name == "call" && args.count() > 0:
		callee := ""
		if len(args.written) > 0 {
			callee = args.written[0].String()
		} else {
			callee = args.piped.String()
		}
		fn = func(fn reflect.Value, args ...reflect.Value) (reflect.Value, error) {
			return callValue(callee, fn, args)
		}
	default:
		fn = builtins[name]
	}
	return r.call(dot, reflect.ValueOf(fn), name, node, args)
}

// logical evaluates arguments only until one decides the result, and returns that one.
func (r *run) logical(dot reflect.Value, name string, args arguments) (last reflect.Value) {
	if args.count() == 0 {
		r.fail("wrong number of args for %s: want at least 1 got 0", name)
	}
	for _, node := range args.written {
		last = r.argument(dot, node, valueType).Interface().(reflect.Value)
		if isTrue(concrete(last)) == (name == "or") {
			return last
		}
	}
	if args.piped != nil {
		return *args.piped
	}
	return last
}

func (r *run) call(dot, fn reflect.Value, name string, node parse.Node, args arguments) reflect.Value {
	t := fn.Type()
	if t.IsVariadic() && args.count() < t.NumIn()-1 {
		r.fail("wrong number of args for %s: want at least %d got %d", name, t.NumIn()-1, len(args.written))
	}
	if !t.IsVariadic() && args.count() != t.NumIn() {
		r.fail("wrong number of args for %s: want %d got %d", name, t.NumIn(), args.count())
	}
	if err := checkResults(name, t); err != nil {
		r.fail("%v", err)
	}
	values := make([]reflect.Value, args.count())
	for i, written := range args.written {
		values[i] = r.argument(dot, written, parameterType(t, i))
	}
	if last := len(values) - 1; args.piped != nil {
		values[last] = r.adapt(*args.piped, parameterType(t, last))
	}
	result, err := guardedCall(fn, values)
	if err != nil {
		r.at = node
		r.fail("error calling %s: %w", name, err)
	}
	if result.IsValid() && result.Type() == valueType {
		return result.Interface().(reflect.Value)
	}
	return result
}

// guardedCall turns a panic of the function into an error.
func guardedCall(fn reflect.Value, args []reflect.Value) (result reflect.Value, err error) {
	defer func() {
		switch thrown := recover().(type) {
		case nil:
		case error:
			err = thrown
		default:
			err = fmt.Errorf("%v", thrown)
		}
	}()
	results := fn.Call(args)
	if len(results) > 1 {
		err, _ = results[1].Interface().(error)
	}
	return results[0], err
}

// argument evaluates a node as a value of type t.
func (r *run) argument(dot reflect.Value, node parse.Node, t reflect.Type) reflect.Value {
	r.at = node
	switch node.Type() {
	case parse.NodeNil:
		if !isNillable(t) {
			r.fail("cannot assign nil to %s", t)
		}
		return reflect.Zero(t)
	case parse.NodeBool, parse.NodeNumber, parse.NodeString:
		if t != valueType && (t.Kind() != reflect.Interface || t.NumMethod() > 0) {
			return r.constant(node, t)
		}
	}
	return r.adapt(r.operand(dot, node, node, arguments{}), t)
}

func (r *run) constant(node parse.Node, t reflect.Type) reflect.Value {
	number, _ := node.(*parse.NumberNode)
	v := reflect.New(t).Elem()
	require := func(ok bool, what string) {
		if !ok {
			r.fail("expected %s; found %s", what, node)
		}
	}
	switch {
	case t.Kind() == reflect.Bool:
		require(node.Type() == parse.NodeBool, "bool")
		v.SetBool(node.(*parse.BoolNode).True)
	case t.Kind() == reflect.String:
		require(node.Type() == parse.NodeString, "string")
		v.SetString(node.(*parse.StringNode).Text)
	case v.CanInt():
		require(number != nil && number.IsInt, "integer")
		v.SetInt(number.Int64)
	case v.CanUint():
		require(number != nil && number.IsUint, "unsigned integer")
		v.SetUint(number.Uint64)
	case v.CanFloat():
		require(number != nil && number.IsFloat, "float")
		v.SetFloat(number.Float64)
	case v.CanComplex():
		require(number != nil && number.IsComplex, "complex")
		v.SetComplex(number.Complex128)
	default:
		r.fail("can't handle %s for arg of type %s", node, t)
	}
	return v
}

// adapt makes v assignable to t, by at most opening an interface and then following or taking a pointer.
func (r *run) adapt(v reflect.Value, t reflect.Type) reflect.Value {
	switch {
	case !v.IsValid():
		if !isNillable(t) {
			r.fail("invalid value; expected %s", t)
		}
		return reflect.Zero(t)
	case v.Type().AssignableTo(t):
		return v
	case t == valueType:
		return reflect.ValueOf(v)
	case v.Kind() == reflect.Interface && !v.IsNil():
		return r.adapt(v.Elem(), t)
	case v.Kind() == reflect.Pointer && v.Type().Elem().AssignableTo(t):
		if v.IsNil() {
			r.fail("dereference of nil pointer of type %s", t)
		}
		return v.Elem()
	case !v.CanAddr() || !v.Addr().Type().AssignableTo(t):
		r.fail("wrong type for value; expected %s; got %s", t, v.Type())
	}
	return v.Addr()
}
