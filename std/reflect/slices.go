package reflect

import "unsafe"

// MakeSlice returns a new slice of the given slice type.
func MakeSlice(typ Type, len, cap int) Value {
	t := typ.concrete()
	switch {
	case t.kind != Slice:
		panic("reflect.MakeSlice of non-slice type")
	case len < 0:
		panic("reflect.MakeSlice: negative len")
	case cap < 0:
		panic("reflect.MakeSlice: negative cap")
	case len > cap:
		panic("reflect.MakeSlice: len > cap")
	}
	return valueFrom(t, makeSlice(t.elem().desc, len, cap), 0)
}

// SliceAt returns the slice of n elements of the type that starts at p.
func SliceAt(typ Type, p unsafe.Pointer, n int) Value {
	t := typ.concrete()
	return valueFrom(t.slice(), unsafeSlice(t.desc, p, n), 0)
}

// pointedLength serves Len and Cap on what is not itself a container.
func (v Value) pointedLength(method string) int {
	if v.of(Pointer, method).typ.elem().kind != Array {
		panic("reflect: call of reflect.Value." + method + " on ptr to non-array Value")
	}
	return v.typ.elem().Len()
}

// Len returns what the built-in len does.
func (v Value) Len() int {
	switch v.Kind() {
	case Slice, Array, String, Map:
		return lengthOf(v.get())
	case Chan:
		return len(asChan(v.get()))
	}
	return v.pointedLength("Len")
}

// Cap returns what the built-in cap does.
func (v Value) Cap() int {
	switch v.Kind() {
	case Slice, Array, Chan:
		return capacityOf(v.get())
	}
	return v.pointedLength("Cap")
}

// Index returns an element of an array, a slice or a string.
func (v Value) Index(i int) Value {
	kind := v.Kind()
	v.need(kind == Slice || kind == Array || kind == String, "Index")
	x := v.get()
	switch {
	case i < 0 || i >= lengthOf(x):
		panic("reflect: " + kind.String() + " index out of range")
	case kind == String:
		return unboxed(asString(x)[i], v.inherited())
	case kind == Slice:
		return variable(v.typ.elem(), elementPointer(x, i), v.inherited())
	}
	return v.part(v.typ.elem(), elementPointer(x, i), v.inherited())
}

// Bytes returns a slice of bytes, or an addressable array of them as a slice.
func (v Value) Bytes() []byte {
	kind := v.Kind()
	v.need(kind == Slice || kind == Array, "Bytes")
	if v.typ.elem().kind != Uint8 {
		panic("reflect.Value.Bytes of non-byte " + kind.String())
	}
	if kind == Array && !v.CanAddr() {
		panic("reflect.Value.Bytes of unaddressable byte array")
	}
	return asBytes(v.get())
}

// Slice is the slice expression with two indexes.
func (v Value) Slice(i, j int) Value {
	if v.Kind() != String {
		t := v.slicedType("Slice")
		return v.sliced(t, i, j, v.Cap(), "Slice")
	}
	if i < 0 || i > j || j > v.Len() {
		panic("reflect.Value.Slice: string slice index out of bounds")
	}
	return valueFrom(v.typ, dynamicValue(v.String()[i:j]), v.inherited())
}

// Slice3 returns v[i:j:k].
func (v Value) Slice3(i, j, k int) Value { return v.sliced(v.slicedType("Slice3"), i, j, k, "Slice3") }

func (v Value) slicedType(method string) *rtype {
	if v.Kind() == Slice {
		return v.typ
	}
	if !v.of(Array, method).CanAddr() {
		panic("reflect.Value." + method + ": slice of unaddressable array")
	}
	return v.typ.elem().slice()
}

func (v Value) sliced(t *rtype, i, j, k int, method string) Value {
	if i < 0 || i > j || j > k || k > v.Cap() {
		panic("reflect.Value." + method + ": slice index out of bounds")
	}
	if i == k {
		// A slice without capacity must not point past the end of its array.
		i, j, k = 0, 0, 0
	}
	return valueFrom(t, reslice(v.get(), i, j, k), v.inherited())
}

// settableSlice returns the slice in the variable v.
func (v Value) settableSlice(method string) *raw {
	v.needSettable(method)
	return v.of(Slice, method).get()
}

// SetLen changes the length of a slice.
func (v Value) SetLen(n int) {
	s := v.settableSlice("SetLen")
	if n < 0 || n > capacityOf(s) {
		panic("reflect: slice length out of range in SetLen")
	}
	v.put(reslice(s, 0, n, capacityOf(s)))
}

// SetCap lowers the capacity of a slice.
func (v Value) SetCap(n int) {
	s := v.settableSlice("SetCap")
	if n < lengthOf(s) || n > capacityOf(s) {
		panic("reflect: slice capacity out of range in SetCap")
	}
	v.put(reslice(s, 0, lengthOf(s), n))
}

// Grow makes room in a slice for n more elements.
func (v Value) Grow(n int) {
	s := v.settableSlice("Grow")
	if n < 0 {
		panic("reflect.Value.Grow: negative len")
	}
	if lengthOf(s)+n < 0 {
		panic("reflect.Value.Grow: slice overflow")
	}
	v.put(reserve(v.typ.elem().desc, s, n))
}

// Clear does what the built-in clear does.
func (v Value) Clear() {
	if v.Kind() == Map {
		mapClear(v.get())
	} else {
		clearSlice(v.of(Slice, "Clear").typ.elem().desc, v.get())
	}
}

func needSlice(v Value) {
	if v.Kind() != Slice {
		panic(&ValueError{"unknown method", v.Kind()})
	}
}

// Append returns append(s, x...).
func Append(s Value, x ...Value) Value {
	needSlice(s)
	needCopyable(s)
	elem := s.typ.elem()
	result := reserve(elem.desc, s.get(), len(x))
	for _, item := range x {
		item.needExported("Set")
		result = appendOne(elem.desc, result, item.assignedTo(elem, "reflect.Set"))
	}
	return valueFrom(s.typ, result, 0)
}

func needSameElements(a, b Value, function string) {
	if a.typ.elem() != b.typ.elem() {
		panic("reflect." + function + ": " + a.typ.elem().String() + " != " + b.typ.elem().String())
	}
}

// AppendSlice returns append(s, t...).
func AppendSlice(s, t Value) Value {
	needSlice(s)
	needSlice(t)
	needSameElements(s, t, "AppendSlice")
	needCopyable(s)
	needCopyable(t)
	return valueFrom(s.typ, appendSlice(s.typ.elem().desc, s.get(), t.get()), 0)
}

func needCopyable(v Value) {
	if v.Kind() != Slice && v.Kind() != Array {
		panic(&ValueError{"reflect.Copy", v.Kind()})
	}
	if v.flags&readOnly != 0 {
		panic("reflect: unknown method using value obtained using unexported field")
	}
}

// Copy does what the built-in copy does, and also takes arrays.
func Copy(dst, src Value) int {
	needCopyable(dst)
	if dst.Kind() == Array && !dst.CanAddr() {
		panic("reflect: unknown method using unaddressable value")
	}
	if src.Kind() == String && dst.typ.elem().kind == Uint8 && src.CanInterface() {
		return copy(asBytes(dst.get()), src.String())
	}
	needCopyable(src)
	needSameElements(dst, src, "Copy")
	return copySlice(dst.get(), src.get())
}

// Swapper returns a function that swaps two elements of the slice.
func Swapper(slice any) func(i, j int) {
	v := ValueOf(slice)
	if v.Kind() != Slice {
		panic(&ValueError{"Swapper", v.Kind()})
	}
	elem, s, length := v.typ.elem().desc, v.get(), v.Len()
	return func(i, j int) {
		if i < 0 || i >= length || j < 0 || j >= length {
			panic("reflect: slice index out of range")
		}
		swapElements(elem, s, i, j)
	}
}
