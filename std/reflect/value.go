package reflect

import (
	"internal/dynamic"
	"unsafe"
)

// Value is a Go value of any type, or the variable that holds one. The zero Value stands for none.
// A method that suits only some kinds panics for the others.
type Value struct {
	typ   *rtype
	ref   *reference
	flags flag
}

// A *reference is a *raw that is compared by what it points to, as pointers to all but structs are. Two Values for one
// place are therefore equal.
type reference byte

type flag uint32

const (
	// indirect says that ref points to the value. A number or a string is always held so, since ref may be
	// printed or used as a map key like any other pointer; and so is a slice, which would compare as its first element.
	indirect flag = 1 << iota
	addressable
	hidden         // reached through an unexported field
	embeddedHidden // an unexported embedded field, whose exported fields are not hidden
	readOnly       = hidden | embeddedHidden
	methodShift    = 8 // where a bound method keeps its number, which tells it from the receiver's others
)

// ValueError is the panic for a method of Value that does not suit the kind.
type ValueError struct {
	Method string
	Kind   Kind
}

// Error names the method and the kind.
func (e *ValueError) Error() string {
	kind := e.Kind.String()
	if e.Kind == Invalid {
		kind = "zero"
	}
	return "reflect: call of " + e.Method + " on " + kind + " Value"
}

func init() {
	dynamic.Unreflect = unreflect
	standForTypes(elemOf(dynamicType((*rtype)(nil))), typeFrom)
}

func unreflect(x any) *dynamic.Reflected {
	v, ok := x.(Value)
	if !ok {
		return nil
	}
	r := &dynamic.Reflected{Boxed: v.Kind() == Interface}
	if v.typ == nil {
		return r
	}
	if r.Value = box(v.typ.desc, v.get()); r.Value == nil {
		// A nil interface value needs the stand-in that dynamic makes.
		r.Value = dynamic.Elem(box(pointerType(v.typ.desc), newPointer(v.typ.desc, nil)))
	}
	if v.flags&hidden != 0 {
		r.Access = dynamic.Hidden
	} else if v.flags&embeddedHidden != 0 {
		r.Access = dynamic.Embedded
	}
	return r
}

func (k Kind) isHeldIndirectly() bool { return k <= Complex128 || k == String || k == Slice }

// valueFrom makes a Value that is not addressable. Nothing may change x afterwards.
func valueFrom(t *rtype, x *raw, flags flag) Value {
	if t.kind.isHeldIndirectly() {
		return Value{t, hold(newPointer(t.desc, x)), flags | indirect}
	}
	return Value{t, hold(x), flags}
}

// part makes a Value for a field or an element of v.
func (v Value) part(t *rtype, pointer *raw, flags flag) Value {
	return Value{t, hold(pointer), flags | indirect | v.flags&addressable}
}

func variable(t *rtype, pointer *raw, flags flag) Value {
	return Value{t, hold(pointer), flags | indirect | addressable}
}

// get returns the value, borrowed.
func (v Value) get() *raw {
	if v.flags&indirect != 0 {
		return load(v.typ.desc, held(v.ref))
	}
	return held(v.ref)
}

// inherited returns the flags for a part of v.
func (v Value) inherited() flag {
	if v.flags&readOnly != 0 {
		return hidden
	}
	return 0
}

func (v Value) need(suits bool, method string) {
	if !suits {
		panic(&ValueError{"reflect.Value." + method, v.Kind()})
	}
}

// of returns v, after checking its kind on behalf of the method.
func (v Value) of(kind Kind, method string) Value {
	v.need(v.Kind() == kind, method)
	return v
}

func (v Value) valid(method string) Value {
	v.need(v.typ != nil, method)
	return v
}

func (v Value) needExported(method string) {
	if v.valid(method).flags&readOnly != 0 {
		panic("reflect: reflect.Value." + method + " using value obtained using unexported field")
	}
}

// assignedTo returns a fresh copy of v as a value of type t.
func (v Value) assignedTo(t *rtype, context string) *raw {
	if !v.typ.assignableTo(t) {
		panic(context + ": value of type " + v.typ.String() + " is not assignable to type " + t.String())
	}
	return converted(v.get(), v.typ.desc, t.desc)
}

// ValueOf returns the value in i, or the zero Value for nil.
func ValueOf(i any) Value { return unboxed(i, 0) }

func unboxed(x any, flags flag) Value {
	if x == nil {
		return Value{}
	}
	t := typeFrom(dynamicType(x))
	if t.kind.isHeldIndirectly() {
		return Value{t, hold(dynamicPointer(x)), flags | indirect}
	}
	return Value{t, hold(dynamicValue(x)), flags}
}

func checked(t Type, function string) *rtype {
	if t == nil {
		panic("reflect: " + function + "(nil)")
	}
	return t.concrete()
}

// Zero returns the zero value of the type, which cannot be set.
func Zero(typ Type) Value {
	t := checked(typ, "Zero")
	if t.zero.typ == nil {
		t.zero = valueFrom(t, zeroOf(t.desc), 0)
	}
	return t.zero
}

// New returns a pointer to a new zero value of the type.
func New(typ Type) Value {
	t := checked(typ, "New")
	return Value{typ: t.pointer(), ref: hold(newPointer(t.desc, zeroOf(t.desc)))}
}

// NewAt returns p as a pointer to the type.
func NewAt(typ Type, p unsafe.Pointer) Value {
	t := typ.concrete().pointer()
	return Value{typ: t, ref: hold(fromUnsafe(t.desc, p))}
}

// Indirect returns what v points to, or v if it is no pointer.
func Indirect(v Value) Value {
	if v.Kind() == Pointer {
		return v.Elem()
	}
	return v
}

// IsValid reports whether v is not the zero Value.
func (v Value) IsValid() bool { return v.typ != nil }

// Kind returns the kind of v's type, or Invalid.
func (v Value) Kind() Kind {
	if v.typ == nil {
		return Invalid
	}
	return v.typ.kind
}

// Type returns the type of v.
func (v Value) Type() Type { return v.valid("Type").typ }

// CanAddr reports whether v is a variable.
func (v Value) CanAddr() bool { return v.flags&addressable != 0 }

// Addr returns a pointer to the variable v.
func (v Value) Addr() Value {
	if !v.CanAddr() {
		panic("reflect.Value.Addr of unaddressable value")
	}
	return Value{v.typ.pointer(), v.ref, v.flags & readOnly}
}

// Elem returns the value in an interface or the variable that a pointer points to; for nil, the zero Value.
func (v Value) Elem() Value {
	if v.Kind() == Interface {
		return unboxed(asInterface(v.get()), v.inherited())
	}
	pointer := v.of(Pointer, "Elem").get()
	if pointer == nil {
		return Value{}
	}
	return variable(v.typ.elem(), pointer, v.flags&readOnly)
}

// CanInterface reports whether Interface would succeed.
func (v Value) CanInterface() bool { return v.valid("CanInterface").flags&readOnly == 0 }

// Interface returns v as an interface value.
func (v Value) Interface() (i any) {
	if !v.valid("Interface").CanInterface() {
		panic("reflect.Value.Interface: cannot return value obtained from unexported field or method")
	}
	return v.boxed()
}

func (v Value) boxed() any {
	if v.CanAddr() {
		return box(v.typ.desc, converted(v.get(), v.typ.desc, v.typ.desc))
	}
	return box(v.typ.desc, v.get())
}

// TypeAssert is v.Interface().(T).
func TypeAssert[T any](v Value) (T, bool) {
	if v.typ == nil {
		panic(&ValueError{"reflect.TypeAssert", Invalid})
	}
	if !v.CanInterface() {
		panic("reflect.TypeAssert: cannot return value obtained from unexported field or method")
	}
	x, ok := v.boxed().(T)
	return x, ok
}

// InterfaceData returns two numbers that stand for the type and the value in an interface.
func (v Value) InterfaceData() [2]uintptr {
	x := v.of(Interface, "InterfaceData").get()
	if x == nil {
		return [2]uintptr{}
	}
	word := addressOf(x)
	if pointer, ok := onlyPointer(v.Elem()); ok {
		word = pointer.Pointer()
	}
	return [2]uintptr{addressOf(dynamicValue(v.Elem().typ)), word}
}

// onlyPointer finds the reference in a value that is nothing else, which Go keeps in an interface without a box.
func onlyPointer(v Value) (Value, bool) {
	switch kind := v.Kind(); {
	case kind == Array && v.Len() == 1:
		return onlyPointer(v.Index(0))
	case kind == Struct && v.NumField() == 1:
		return onlyPointer(v.Field(0))
	default:
		return v, kind.canBeNil() && kind != Interface && kind != Slice
	}
}

// IsNil reports whether a channel, function, interface, map, pointer or slice is nil.
func (v Value) IsNil() bool {
	v.need(v.Kind().canBeNil(), "IsNil")
	return v.get() == zeroOf(v.typ.desc)
}

// IsZero is true of what a new variable of v's type holds.
func (v Value) IsZero() bool { return isZero(v.valid("IsZero").typ.desc, v.get()) }

// Pointer returns the address that a reference stands for.
func (v Value) Pointer() uintptr {
	v.need(v.Kind().canBeNil() && v.Kind() != Interface || v.Kind() == String, "Pointer")
	return uintptr(toUnsafe(v.typ.desc, v.get()))
}

// UnsafePointer returns a reference as an unsafe.Pointer.
func (v Value) UnsafePointer() unsafe.Pointer {
	v.need(v.Kind().canBeNil() && v.Kind() != Interface || v.Kind() == String, "UnsafePointer")
	return toUnsafe(v.typ.desc, v.get())
}

// UnsafeAddr returns the address of the variable v, as Pointer does.
func (v Value) UnsafeAddr() uintptr {
	if !v.valid("UnsafeAddr").CanAddr() {
		panic("reflect.Value.UnsafeAddr of unaddressable value")
	}
	return uintptr(toUnsafe(v.typ.pointer().desc, held(v.ref)))
}
