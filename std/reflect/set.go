package reflect

import "unsafe"

// CanSet reports whether v is a variable that was not reached through an unexported field.
func (v Value) CanSet() bool { return v.flags&(addressable|readOnly) == addressable }

func (v Value) needSettable(method string) {
	if !v.CanSet() {
		v.needExported(method)
		panic("reflect: reflect.Value." + method + " using unaddressable value")
	}
}

func (v Value) put(x *raw) { store(v.typ.desc, held(v.ref), x) }

// Set assigns x to v.
func (v Value) Set(x Value) {
	v.needSettable("Set")
	x.needExported("Set")
	if x.typ == v.typ {
		v.put(x.get())
	} else {
		v.put(x.assignedTo(v.typ, "reflect.Set"))
	}
}

// SetZero assigns the zero value to v.
func (v Value) SetZero() {
	v.needSettable("SetZero")
	v.put(zeroOf(v.typ.desc))
}

func (v Value) setBasic(x any, suits bool, method string) {
	v.needSettable(method)
	v.need(suits, method)
	storeBasic(v.typ.desc, held(v.ref), x)
}

// SetBool stores x in a boolean.
func (v Value) SetBool(x bool) { v.setBasic(x, v.Kind() == Bool, "SetBool") }

// SetString stores x in a string.
func (v Value) SetString(x string) { v.setBasic(x, v.Kind() == String, "SetString") }

// SetPointer stores x in an unsafe.Pointer.
func (v Value) SetPointer(x unsafe.Pointer) { v.setBasic(x, v.Kind() == UnsafePointer, "SetPointer") }

// SetBytes stores x in a slice of bytes.
func (v Value) SetBytes(x []byte) {
	v.needSettable("SetBytes")
	if v.of(Slice, "SetBytes").typ.elem().kind != Uint8 {
		panic("reflect.Value.SetBytes of non-byte slice")
	}
	v.put(dynamicValue(x))
}
