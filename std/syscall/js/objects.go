package js

// outcome turns what JavaScript threw into a panic.
func outcome(ref any, threw bool) Value {
	if threw {
		panic(Error{Value{ref: ref}})
	}
	return Value{ref: ref}
}

// Get returns the property p of v, which must be an object.
func (v Value) Get(p string) Value {
	v.require("Value.Get", TypeObject)
	return outcome(get(v.ref, stringRef(p)))
}

// Set sets the property p of v, which must be an object, to ValueOf(x).
func (v Value) Set(p string, x any) {
	v.require("Value.Set", TypeObject)
	outcome(set(v.ref, stringRef(p), ValueOf(x).ref))
}

// Delete removes the property p of v, which must be an object.
func (v Value) Delete(p string) {
	v.require("Value.Delete", TypeObject)
	outcome(remove(v.ref, stringRef(p)))
}

// Index returns the element i of v, which must be an object.
func (v Value) Index(i int) Value {
	v.require("Value.Index", TypeObject)
	return outcome(get(v.ref, numberRef(float64(i))))
}

// SetIndex sets the element i of v, which must be an object, to ValueOf(x).
func (v Value) SetIndex(i int, x any) {
	v.require("Value.SetIndex", TypeObject)
	outcome(set(v.ref, numberRef(float64(i)), ValueOf(x).ref))
}

// Length returns the property length of v, which must be an object.
func (v Value) Length() int {
	// Go names the wrong method here too.
	v.require("Value.SetIndex", TypeObject)
	return lengthOf(v.Get("length").ref)
}

// InstanceOf reports whether v instanceof t.
func (v Value) InstanceOf(t Value) bool { return outcome(instanceOf(v.ref, t.ref)).Bool() }

func refsOf(args []any) []any {
	refs := make([]any, len(args))
	for i, arg := range args {
		refs[i] = ValueOf(arg).ref
	}
	return refs
}

// Call calls the method m of v. Each argument is converted by ValueOf.
func (v Value) Call(m string, args ...any) Value {
	refs := refsOf(args)
	v.require("Value.Call", TypeObject)
	method := v.Get(m)
	if t := method.Type(); t != TypeFunction {
		panic("syscall/js: Value.Call: property " + m + " is not a function, got " + t.String())
	}
	return outcome(apply(method.ref, v.ref, refs))
}

// Invoke calls v, which must be a function.
func (v Value) Invoke(args ...any) Value {
	refs := refsOf(args)
	v.require("Value.Invoke", TypeFunction)
	return outcome(apply(v.ref, nil, refs))
}

// New calls v, which must be a function, as a constructor.
func (v Value) New(args ...any) Value {
	refs := refsOf(args)
	v.require("Value.Invoke", TypeFunction)
	return outcome(construct(v.ref, refs))
}

// Func is a Go function that JavaScript can call.
type Func struct {
	Value
	// A Value may be assigned to the field above.
	own any
}

// FuncOf wraps fn, whose result is converted by ValueOf. Each call is a goroutine, and may block. If it has to wait
// for a timer, for input or for JavaScript, its caller gets a promise of the result.
//
// Until Release, the program is not in deadlock while it waits.
func FuncOf(fn func(this Value, args []Value) any) Func {
	value := granted(newFunction(func(this any, refs []any) any {
		args := make([]Value, len(refs))
		for i, ref := range refs {
			args[i].ref = ref
		}
		return ValueOf(fn(Value{ref: this}, args)).ref
	}))
	return Func{value, value.ref}
}

// Release says that JavaScript will not call c again.
func (c Func) Release() { release(c.own) }

// These give the result, or what was thrown.
func get(object, key any) (ref any, threw bool)
func set(object, key, value any) (ref any, threw bool)
func remove(object, key any) (ref any, threw bool)
func instanceOf(value, class any) (ref any, threw bool)
func apply(function, this any, args []any) (ref any, threw bool)
func construct(function any, args []any) (ref any, threw bool)

func lengthOf(length any) int

// newFunction gives nil if the program may not reach JavaScript.
//
//goferry:spawns
func newFunction(run func(this any, args []any) any) any

func release(function any)
