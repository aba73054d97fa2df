package linked

import (
	"hash/maphash"
	"unsafe"
)

var seed = maphash.MakeSeed()

func bytesAt(p unsafe.Pointer, size uintptr) []byte {
	if size == 0 {
		return nil
	}
	return unsafe.Slice((*byte)(p), size)
}

func hash(s string, salt uintptr) uintptr {
	var h maphash.Hash
	h.SetSeed(seed)
	for shift := 0; shift < 64; shift += 8 {
		h.WriteByte(byte(salt >> shift))
	}
	h.WriteString(s)
	return uintptr(h.Sum64())
}

func Runtime_memhash(p unsafe.Pointer, salt, size uintptr) uintptr {
	return hash(string(bytesAt(p, size)), salt)
}

func Runtime_strhash(p unsafe.Pointer, salt uintptr) uintptr { return hash(*(*string)(p), salt) }

func Runtime_memequal(a, b unsafe.Pointer, size uintptr) bool {
	return string(bytesAt(a, size)) == string(bytesAt(b, size))
}

func Runtime_memmove(to, from unsafe.Pointer, size uintptr) {
	copy(bytesAt(to, size), bytesAt(from, size))
}

func Runtime_memclrNoHeapPointers(p unsafe.Pointer, size uintptr) { clear(bytesAt(p, size)) }
