// Package reflect lets a program examine and change values whose types it learns only as it runs.
package reflect

import "strconv"

// Kind is the sort of type that a Type is.
type Kind uint

// The kinds. Invalid is that of the zero Value.
const (
	Invalid Kind = iota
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

// Ptr is an older name for Pointer.
const Ptr = Pointer

var kindTexts = [...]string{
	"invalid", "bool", "int", "int8", "int16", "int32", "int64", "uint", "uint8", "uint16", "uint32", "uint64", "uintptr",
	"float32", "float64", "complex64", "complex128", "array", "chan", "func", "interface", "map", "ptr", "slice", "string",
	"struct", "unsafe.Pointer",
}

// String returns the name of the kind.
func (k Kind) String() string {
	if k > UnsafePointer {
		return "kind" + strconv.Itoa(int(k))
	}
	return kindTexts[k]
}

func (k Kind) isSigned() bool   { return k >= Int && k <= Int64 }
func (k Kind) isUnsigned() bool { return k >= Uint && k <= Uintptr }
func (k Kind) isInteger() bool  { return k >= Int && k <= Uintptr }
func (k Kind) isFloat() bool    { return k == Float32 || k == Float64 }
func (k Kind) isComplex() bool  { return k == Complex64 || k == Complex128 }
func (k Kind) canBeNil() bool   { return k >= Chan && k <= Slice || k == UnsafePointer }

// ChanDir is the direction of a channel type.
type ChanDir int

// The directions.
const (
	RecvDir ChanDir = 1 << iota
	SendDir
	BothDir = RecvDir | SendDir
)

// String returns the direction as a channel type spells it.
func (d ChanDir) String() string {
	switch d {
	case RecvDir:
		return "<-chan"
	case SendDir:
		return "chan<-"
	case BothDir:
		return "chan"
	}
	return "ChanDir" + strconv.Itoa(int(d))
}

// SliceHeader is how Go lays out a slice.
type SliceHeader struct {
	Data uintptr
	Len  int
	Cap  int
}

// StringHeader is how Go lays out a string.
type StringHeader struct {
	Data uintptr
	Len  int
}
