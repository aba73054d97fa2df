// Package atomic provides memory operations that goroutines may perform at once.
package atomic

import "unsafe"

// LoadInt32 returns *addr.
//
//goferry:polls
func LoadInt32(addr *int32) (val int32)

// StoreInt32 sets *addr.
func StoreInt32(addr *int32, val int32)

// SwapInt32 sets *addr and returns what it was.
//
//goferry:polls
func SwapInt32(addr *int32, new int32) (old int32)

// CompareAndSwapInt32 sets *addr to new if it is old.
//
//goferry:polls
func CompareAndSwapInt32(addr *int32, old, new int32) (swapped bool)

// AddInt32 adds delta to *addr and returns the sum.
func AddInt32(addr *int32, delta int32) (new int32)

// AndInt32 clears the bits of *addr that mask lacks, and returns what it was.
//
//goferry:polls
func AndInt32(addr *int32, mask int32) (old int32)

// OrInt32 sets the bits of mask in *addr, and returns what it was.
//
//goferry:polls
func OrInt32(addr *int32, mask int32) (old int32)

// LoadInt64 returns *addr.
//
//goferry:polls
func LoadInt64(addr *int64) (val int64)

// StoreInt64 sets *addr.
func StoreInt64(addr *int64, val int64)

// SwapInt64 sets *addr and returns what it was.
//
//goferry:polls
func SwapInt64(addr *int64, new int64) (old int64)

// CompareAndSwapInt64 sets *addr to new if it is old.
//
//goferry:polls
func CompareAndSwapInt64(addr *int64, old, new int64) (swapped bool)

// AddInt64 adds delta to *addr and returns the sum.
func AddInt64(addr *int64, delta int64) (new int64)

// AndInt64 clears the bits of *addr that mask lacks, and returns what it was.
//
//goferry:polls
func AndInt64(addr *int64, mask int64) (old int64)

// OrInt64 sets the bits of mask in *addr, and returns what it was.
//
//goferry:polls
func OrInt64(addr *int64, mask int64) (old int64)

// LoadUint32 returns *addr.
//
//goferry:polls
func LoadUint32(addr *uint32) (val uint32)

// StoreUint32 sets *addr.
func StoreUint32(addr *uint32, val uint32)

// SwapUint32 sets *addr and returns what it was.
//
//goferry:polls
func SwapUint32(addr *uint32, new uint32) (old uint32)

// CompareAndSwapUint32 sets *addr to new if it is old.
//
//goferry:polls
func CompareAndSwapUint32(addr *uint32, old, new uint32) (swapped bool)

// AddUint32 adds delta to *addr and returns the sum.
func AddUint32(addr *uint32, delta uint32) (new uint32)

// AndUint32 clears the bits of *addr that mask lacks, and returns what it was.
//
//goferry:polls
func AndUint32(addr *uint32, mask uint32) (old uint32)

// OrUint32 sets the bits of mask in *addr, and returns what it was.
//
//goferry:polls
func OrUint32(addr *uint32, mask uint32) (old uint32)

// LoadUint64 returns *addr.
//
//goferry:polls
func LoadUint64(addr *uint64) (val uint64)

// StoreUint64 sets *addr.
func StoreUint64(addr *uint64, val uint64)

// SwapUint64 sets *addr and returns what it was.
//
//goferry:polls
func SwapUint64(addr *uint64, new uint64) (old uint64)

// CompareAndSwapUint64 sets *addr to new if it is old.
//
//goferry:polls
func CompareAndSwapUint64(addr *uint64, old, new uint64) (swapped bool)

// AddUint64 adds delta to *addr and returns the sum.
func AddUint64(addr *uint64, delta uint64) (new uint64)

// AndUint64 clears the bits of *addr that mask lacks, and returns what it was.
//
//goferry:polls
func AndUint64(addr *uint64, mask uint64) (old uint64)

// OrUint64 sets the bits of mask in *addr, and returns what it was.
//
//goferry:polls
func OrUint64(addr *uint64, mask uint64) (old uint64)

// LoadUintptr returns *addr.
//
//goferry:polls
func LoadUintptr(addr *uintptr) (val uintptr)

// StoreUintptr sets *addr.
func StoreUintptr(addr *uintptr, val uintptr)

// SwapUintptr sets *addr and returns what it was.
//
//goferry:polls
func SwapUintptr(addr *uintptr, new uintptr) (old uintptr)

// CompareAndSwapUintptr sets *addr to new if it is old.
//
//goferry:polls
func CompareAndSwapUintptr(addr *uintptr, old, new uintptr) (swapped bool)

// AddUintptr adds delta to *addr and returns the sum.
func AddUintptr(addr *uintptr, delta uintptr) (new uintptr)

// AndUintptr clears the bits of *addr that mask lacks, and returns what it was.
//
//goferry:polls
func AndUintptr(addr *uintptr, mask uintptr) (old uintptr)

// OrUintptr sets the bits of mask in *addr, and returns what it was.
//
//goferry:polls
func OrUintptr(addr *uintptr, mask uintptr) (old uintptr)

// LoadPointer returns *addr.
//
//goferry:polls
func LoadPointer(addr *unsafe.Pointer) (val unsafe.Pointer)

// StorePointer sets *addr.
func StorePointer(addr *unsafe.Pointer, val unsafe.Pointer)

// SwapPointer sets *addr and returns what it was.
//
//goferry:polls
func SwapPointer(addr *unsafe.Pointer, new unsafe.Pointer) (old unsafe.Pointer)

// CompareAndSwapPointer sets *addr to new if it is old.
//
//goferry:polls
func CompareAndSwapPointer(addr *unsafe.Pointer, old, new unsafe.Pointer) (swapped bool)
