package reflect

import "iter"

// Type describes a Go type. Two are equal exactly when the types are identical.
// A method that suits only some kinds panics for the others.
type Type interface {
	Align() int
	FieldAlign() int
	Size() uintptr
	Name() string
	PkgPath() string
	String() string
	Kind() Kind

	Method(int) Method
	Methods() iter.Seq[Method]
	MethodByName(string) (Method, bool)
	NumMethod() int

	Implements(u Type) bool
	AssignableTo(u Type) bool
	ConvertibleTo(u Type) bool
	Comparable() bool

	Bits() int
	ChanDir() ChanDir
	Elem() Type
	Key() Type
	Len() int

	Field(i int) StructField
	Fields() iter.Seq[StructField]
	FieldByIndex(index []int) StructField
	FieldByName(name string) (StructField, bool)
	FieldByNameFunc(match func(string) bool) (StructField, bool)
	NumField() int

	IsVariadic() bool
	In(i int) Type
	Ins() iter.Seq[Type]
	NumIn() int
	Out(i int) Type
	Outs() iter.Seq[Type]
	NumOut() int

	OverflowComplex(x complex128) bool
	OverflowFloat(x float64) bool
	OverflowInt(x int64) bool
	OverflowUint(x uint64) bool
	CanSeq() bool
	CanSeq2() bool

	concrete() *rtype
}

// An rtype is the one Type of a descriptor. It keeps what is often asked of it.
type rtype struct {
	desc     *descriptor
	kind     Kind
	elemType *rtype
	members  []member
	zero     Value
}

var knownTypes = map[*descriptor]*rtype{}

func typeFrom(d *descriptor) *rtype {
	t := knownTypes[d]
	if t == nil {
		t = &rtype{desc: d, kind: kindOf(d)}
		knownTypes[d] = t
	}
	return t
}

// TypeOf returns the dynamic type of i, or nil for nil.
func TypeOf(i any) Type {
	if i == nil {
		return nil
	}
	return typeFrom(dynamicType(i))
}

// TypeFor returns the Type of T.
func TypeFor[T any]() Type { return typeFrom(elemOf(dynamicType((*T)(nil)))) }

func (t *rtype) concrete() *rtype { return t }
func (t *rtype) Kind() Kind       { return t.kind }
func (t *rtype) String() string   { return textOf(t.desc) }
func (t *rtype) Size() uintptr    { return sizeOf(t.desc) }
func (t *rtype) Align() int       { return alignOf(t.desc) }
func (t *rtype) FieldAlign() int  { return alignOf(t.desc) }
func (t *rtype) Comparable() bool { return isComparable(t.desc) }

func (t *rtype) Name() string {
	_, name := nameOf(t.desc)
	return name
}

func (t *rtype) PkgPath() string {
	pkgPath, _ := nameOf(t.desc)
	return pkgPath
}

// need panics unless the method suits the type; what says which types it does not suit.
func (t *rtype) need(suits bool, method, what string) {
	if !suits {
		panic("reflect: " + method + " of " + what + " " + t.String())
	}
}

func (t *rtype) Bits() int {
	t.need(t.kind >= Int && t.kind <= Complex128, "Bits", "non-arithmetic Type")
	return 8 * int(t.Size())
}

func (t *rtype) ChanDir() ChanDir {
	t.need(t.kind == Chan, "ChanDir", "non-chan type")
	return directionOf(t.desc)
}

func (t *rtype) elem() *rtype {
	if t.elemType == nil {
		k := t.kind
		t.need(k == Array || k == Chan || k == Map || k == Pointer || k == Slice, "Elem", "invalid type")
		t.elemType = typeFrom(elemOf(t.desc))
	}
	return t.elemType
}

func (t *rtype) key() *rtype {
	t.need(t.kind == Map, "Key", "non-map type")
	return typeFrom(keyOf(t.desc))
}

func (t *rtype) Elem() Type { return t.elem() }
func (t *rtype) Key() Type  { return t.key() }

func (t *rtype) Len() int {
	t.need(t.kind == Array, "Len", "non-array type")
	return arrayLength(t.desc)
}

// signature returns the descriptor of a function type.
func (t *rtype) signature(method string) *descriptor {
	t.need(t.kind == Func, method, "non-func type")
	return t.desc
}

func (t *rtype) IsVariadic() bool     { return isVariadic(t.signature("IsVariadic")) }
func (t *rtype) NumIn() int           { return len(paramsOf(t.signature("NumIn"))) }
func (t *rtype) NumOut() int          { return len(resultsOf(t.signature("NumOut"))) }
func (t *rtype) In(i int) Type        { return typeFrom(paramsOf(t.signature("In"))[i]) }
func (t *rtype) Out(i int) Type       { return typeFrom(resultsOf(t.signature("Out"))[i]) }
func (t *rtype) Ins() iter.Seq[Type]  { return eachType(paramsOf(t.signature("Ins"))) }
func (t *rtype) Outs() iter.Seq[Type] { return eachType(resultsOf(t.signature("Outs"))) }

func eachType(list []*descriptor) iter.Seq[Type] {
	return func(yield func(Type) bool) {
		for i := 0; i < len(list) && yield(typeFrom(list[i])); i++ {
		}
	}
}

const largestFloat32, largestFloat64 = 0x1p128 - 0x1p104, 0x1p1024 - 0x1p971

func exceedsFloat32(x float64) bool {
	magnitude := max(x, -x)
	return magnitude > largestFloat32 && magnitude <= largestFloat64
}

func (t *rtype) OverflowComplex(x complex128) bool {
	t.need(t.kind.isComplex(), "OverflowComplex", "non-complex type")
	return t.kind == Complex64 && (exceedsFloat32(real(x)) || exceedsFloat32(imag(x)))
}

func (t *rtype) OverflowFloat(x float64) bool {
	t.need(t.kind.isFloat(), "OverflowFloat", "non-float type")
	return t.kind == Float32 && exceedsFloat32(x)
}

func (t *rtype) OverflowInt(x int64) bool {
	t.need(t.kind.isSigned(), "OverflowInt", "non-int type")
	bits := t.Bits()
	return bits < 64 && (x >= 1<<(bits-1) || x < -1<<(bits-1))
}

func (t *rtype) OverflowUint(x uint64) bool {
	t.need(t.kind.isUnsigned(), "OverflowUint", "non-uint type")
	bits := t.Bits()
	return bits < 64 && x >= 1<<bits
}
