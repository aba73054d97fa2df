package reflect

// Bool returns the value of a boolean.
func (v Value) Bool() bool { return asBool(v.of(Bool, "Bool").get()) }

// String returns the value of a string and, for other kinds, a text of the form "<T Value>".
func (v Value) String() string {
	switch v.Kind() {
	case String:
		return asString(v.get())
	case Invalid:
		return "<invalid Value>"
	}
	return "<" + v.typ.String() + " Value>"
}

// CanInt reports whether v is a signed integer.
func (v Value) CanInt() bool { return v.Kind().isSigned() }

// Int returns the value of a signed integer.
func (v Value) Int() int64 {
	v.need(v.CanInt(), "Int")
	return asInt(v.get())
}

// SetInt stores x, converted to v's type, in a signed integer.
func (v Value) SetInt(x int64) { v.setBasic(x, v.CanInt(), "SetInt") }

// OverflowInt reports whether x is out of the range of v's type.
func (v Value) OverflowInt(x int64) bool {
	v.need(v.CanInt(), "OverflowInt")
	return v.typ.OverflowInt(x)
}

// CanUint reports whether v is an unsigned integer.
func (v Value) CanUint() bool { return v.Kind().isUnsigned() }

// Uint returns the value of an unsigned integer.
func (v Value) Uint() uint64 {
	v.need(v.CanUint(), "Uint")
	return asUint(v.get())
}

// SetUint stores x, converted to v's type, in an unsigned integer.
func (v Value) SetUint(x uint64) { v.setBasic(x, v.CanUint(), "SetUint") }

// OverflowUint reports whether x is out of the range of v's type.
func (v Value) OverflowUint(x uint64) bool {
	v.need(v.CanUint(), "OverflowUint")
	return v.typ.OverflowUint(x)
}

// CanFloat reports whether v is a float.
func (v Value) CanFloat() bool { return v.Kind().isFloat() }

// Float returns the value of a float.
func (v Value) Float() float64 {
	v.need(v.CanFloat(), "Float")
	return asFloat(v.get())
}

// SetFloat stores x, converted to v's type, in a float.
func (v Value) SetFloat(x float64) { v.setBasic(x, v.CanFloat(), "SetFloat") }

// OverflowFloat reports whether x is out of the range of v's type.
func (v Value) OverflowFloat(x float64) bool {
	v.need(v.CanFloat(), "OverflowFloat")
	return v.typ.OverflowFloat(x)
}

// CanComplex reports whether v is a complex number.
func (v Value) CanComplex() bool { return v.Kind().isComplex() }

// Complex returns the value of a complex number.
func (v Value) Complex() complex128 {
	v.need(v.CanComplex(), "Complex")
	return asComplex(v.get())
}

// SetComplex stores x, converted to v's type, in a complex number.
func (v Value) SetComplex(x complex128) { v.setBasic(x, v.CanComplex(), "SetComplex") }

// OverflowComplex reports whether x is out of the range of v's type.
func (v Value) OverflowComplex(x complex128) bool {
	v.need(v.CanComplex(), "OverflowComplex")
	return v.typ.OverflowComplex(x)
}
