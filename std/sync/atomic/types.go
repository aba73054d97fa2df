package atomic

// Each type's field is named value, which makes a pointer to it the same to native code as a pointer to a variable.

// Bool is an atomic bool.
type Bool struct{ value bool }

// Load returns the value.
//
//goferry:polls
func (x *Bool) Load() bool

// Store sets the value.
func (x *Bool) Store(val bool)

// Swap sets the value and returns what it was.
//
//goferry:polls
func (x *Bool) Swap(new bool) (old bool)

// CompareAndSwap sets the value to new if it is old.
//
//goferry:polls
func (x *Bool) CompareAndSwap(old, new bool) (swapped bool)

// Int32 is an atomic int32.
type Int32 struct{ value int32 }

// Load returns the value.
//
//goferry:polls
func (x *Int32) Load() int32

// Store sets the value.
func (x *Int32) Store(val int32)

// Swap sets the value and returns what it was.
//
//goferry:polls
func (x *Int32) Swap(new int32) (old int32)

// CompareAndSwap sets the value to new if it is old.
//
//goferry:polls
func (x *Int32) CompareAndSwap(old, new int32) (swapped bool)

// Add adds delta and returns the sum.
func (x *Int32) Add(delta int32) (new int32)

// And clears the bits that mask lacks, and returns what the value was.
//
//goferry:polls
func (x *Int32) And(mask int32) (old int32)

// Or sets the bits of mask, and returns what the value was.
//
//goferry:polls
func (x *Int32) Or(mask int32) (old int32)

// Int64 is an atomic int64.
type Int64 struct{ value int64 }

// Load returns the value.
//
//goferry:polls
func (x *Int64) Load() int64

// Store sets the value.
func (x *Int64) Store(val int64)

// Swap sets the value and returns what it was.
//
//goferry:polls
func (x *Int64) Swap(new int64) (old int64)

// CompareAndSwap sets the value to new if it is old.
//
//goferry:polls
func (x *Int64) CompareAndSwap(old, new int64) (swapped bool)

// Add adds delta and returns the sum.
func (x *Int64) Add(delta int64) (new int64)

// And clears the bits that mask lacks, and returns what the value was.
//
//goferry:polls
func (x *Int64) And(mask int64) (old int64)

// Or sets the bits of mask, and returns what the value was.
//
//goferry:polls
func (x *Int64) Or(mask int64) (old int64)

// Uint32 is an atomic uint32.
type Uint32 struct{ value uint32 }

// Load returns the value.
//
//goferry:polls
func (x *Uint32) Load() uint32

// Store sets the value.
func (x *Uint32) Store(val uint32)

// Swap sets the value and returns what it was.
//
//goferry:polls
func (x *Uint32) Swap(new uint32) (old uint32)

// CompareAndSwap sets the value to new if it is old.
//
//goferry:polls
func (x *Uint32) CompareAndSwap(old, new uint32) (swapped bool)

// Add adds delta and returns the sum.
func (x *Uint32) Add(delta uint32) (new uint32)

// And clears the bits that mask lacks, and returns what the value was.
//
//goferry:polls
func (x *Uint32) And(mask uint32) (old uint32)

// Or sets the bits of mask, and returns what the value was.
//
//goferry:polls
func (x *Uint32) Or(mask uint32) (old uint32)

// Uint64 is an atomic uint64.
type Uint64 struct{ value uint64 }

// Load returns the value.
//
//goferry:polls
func (x *Uint64) Load() uint64

// Store sets the value.
func (x *Uint64) Store(val uint64)

// Swap sets the value and returns what it was.
//
//goferry:polls
func (x *Uint64) Swap(new uint64) (old uint64)

// CompareAndSwap sets the value to new if it is old.
//
//goferry:polls
func (x *Uint64) CompareAndSwap(old, new uint64) (swapped bool)

// Add adds delta and returns the sum.
func (x *Uint64) Add(delta uint64) (new uint64)

// And clears the bits that mask lacks, and returns what the value was.
//
//goferry:polls
func (x *Uint64) And(mask uint64) (old uint64)

// Or sets the bits of mask, and returns what the value was.
//
//goferry:polls
func (x *Uint64) Or(mask uint64) (old uint64)

// Uintptr is an atomic uintptr.
type Uintptr struct{ value uintptr }

// Load returns the value.
//
//goferry:polls
func (x *Uintptr) Load() uintptr

// Store sets the value.
func (x *Uintptr) Store(val uintptr)

// Swap sets the value and returns what it was.
//
//goferry:polls
func (x *Uintptr) Swap(new uintptr) (old uintptr)

// CompareAndSwap sets the value to new if it is old.
//
//goferry:polls
func (x *Uintptr) CompareAndSwap(old, new uintptr) (swapped bool)

// Add adds delta and returns the sum.
func (x *Uintptr) Add(delta uintptr) (new uintptr)

// And clears the bits that mask lacks, and returns what the value was.
//
//goferry:polls
func (x *Uintptr) And(mask uintptr) (old uintptr)

// Or sets the bits of mask, and returns what the value was.
//
//goferry:polls
func (x *Uintptr) Or(mask uintptr) (old uintptr)

// Pointer is an atomic *T.
type Pointer[T any] struct{ value *T }

// Load returns the value.
//
//goferry:polls
func (x *Pointer[T]) Load() *T

// Store sets the value.
func (x *Pointer[T]) Store(val *T)

// Swap sets the value and returns what it was.
//
//goferry:polls
func (x *Pointer[T]) Swap(new *T) (old *T)

// CompareAndSwap sets the value to new if it is old.
//
//goferry:polls
func (x *Pointer[T]) CompareAndSwap(old, new *T) (swapped bool)

// Value is an atomic value of any one type. Storing nil or another type panics.
type Value struct{ value any }

// Load returns the value.
//
//goferry:polls
func (x *Value) Load() any

// Store sets the value.
func (x *Value) Store(val any)

// Swap sets the value and returns what it was.
//
//goferry:polls
func (x *Value) Swap(new any) (old any)

// CompareAndSwap sets the value to new if it is old.
//
//goferry:polls
func (x *Value) CompareAndSwap(old, new any) (swapped bool)
