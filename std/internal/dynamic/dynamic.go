// Package dynamic looks inside interface values. It is the little that fmt and errors need of reflection,
// so that they do not bring all of package reflect into every program.
//
// The parts of a value come back as interface values that share its memory and must only be read. A part of interface
// type comes back as the value in it or, if nil, as a stand-in whose kind is Interface.
package dynamic

// The kinds of type, numbered as in package reflect.
const (
	Invalid = iota
	Bool
	Int
	Int8
	Int16
	Int32
	Int64
	Uint
	Uint8
	Uint16
	Uint32
	Uint64
	Uintptr
	Float32
	Float64
	Complex64
	Complex128
	Array
	Chan
	Func
	Interface
	Map
	Pointer
	Slice
	String
	Struct
	UnsafePointer
)

// Access says whether the methods of a value may be called, which depends on the fields that led to it.
type Access uint8

const (
	// Open is for a value reached through exported fields alone.
	Open Access = iota
	// Embedded is for an unexported embedded field, whose own exported fields are open again.
	Embedded
	// Hidden is for everything behind any other unexported field.
	Hidden
)

// Inside gives the access to the elements of a value.
func (a Access) Inside() Access {
	if a == Open {
		return Open
	}
	return Hidden
}

// Reflected is what a reflect.Value holds.
type Reflected struct {
	Value  any // nil for the zero reflect.Value
	Access Access
	Boxed  bool // whether its static type is an interface
}

// Unreflect opens a reflect.Value, and gives nil for anything else. It is set only in programs that use reflect.
var Unreflect func(x any) *Reflected

// KindOf returns the kind of the dynamic type, which is Invalid for nil.
func KindOf(x any) int

// ElemKind returns the kind of the element type of an array, a slice or a pointer.
func ElemKind(x any) int

// TypeName returns the dynamic type as Go writes it.
func TypeName(x any) string

// HasMethods reports whether the dynamic type has any method that the program can reach.
func HasMethods(x any) bool

// Comparable reports whether the dynamic type has ==.
func Comparable(x any) bool

// BoolOf returns the value of a boolean of any type.
func BoolOf(x any) bool

// Digits returns an integer of any type in the given base, with a minus sign if it is negative.
func Digits(x any, base int) string

// Bits returns an integer of any type as a uint.
func Bits(x any) uint

// FloatOf returns the value of a float of any type.
func FloatOf(x any) float64

// ComplexOf returns the value of a complex number of any type.
func ComplexOf(x any) complex128

// StringOf returns the contents of a string, or of an array or slice of bytes.
func StringOf(x any) string

// Address returns the address that a pointer, slice, map, channel or function stands for.
func Address(x any) uintptr

// IsNil reports whether a pointer, slice, map, channel or function is nil.
func IsNil(x any) bool

// Len returns the length of an array or a slice, or the number of fields of a struct.
func Len(x any) int

// Index returns an element of an array or a slice.
func Index(x any, i int) any

// Field returns a field of a struct.
func Field(x any, i int) any

// FieldName returns the name of a field.
func FieldName(x any, i int) string

// FieldAccess returns the access that a field of an open struct has.
func FieldAccess(x any, i int) Access

// Elem returns what a pointer points to.
func Elem(x any) any

// SortedEntries returns the keys and values of a map in turn, in the order of the keys.
func SortedEntries(x any) []any

// StoreConverted converts the value to the type that the pointer points to, and stores it.
func StoreConverted(pointer, value any)

// ElemImplements reports whether the type that a pointer points to implements the one that iface points to.
func ElemImplements(pointer, iface any) bool

// StoreAsserted stores the value if a type assertion to the type that the pointer points to would succeed.
func StoreAsserted(pointer, value any) bool
