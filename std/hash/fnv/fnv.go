// Package fnv provides the Fowler-Noll-Vo hashes FNV-1 and FNV-1a.
package fnv

import (
	"hash"
	"internal/checkpoint"
	"math/bits"
)

// New32 returns a 32-bit FNV-1 hash.
func New32() hash.Hash32 { return &state32{basis32, false} }

// New32a returns a 32-bit FNV-1a hash.
func New32a() hash.Hash32 { return &state32{basis32, true} }

// New64 returns a 64-bit FNV-1 hash.
func New64() hash.Hash64 { return &state64{basis64, false} }

// New64a returns a 64-bit FNV-1a hash.
func New64a() hash.Hash64 { return &state64{basis64, true} }

// New128 returns a 128-bit FNV-1 hash.
func New128() hash.Hash { return &state128{basis128High, basis128Low, false} }

// New128a returns a 128-bit FNV-1a hash.
func New128a() hash.Hash { return &state128{basis128High, basis128Low, true} }

const (
	basis32, prime32          = 0x811c9dc5, 1<<24 + 0x193
	basis64, prime64          = 0xcbf29ce484222325, 1<<40 + 0x1b3
	basis128High, basis128Low = 0x6c62272e07bb0142, 0x62b821756295c58d
)

// tag names a variant in a saved state. FNV-1a, which XORs before it multiplies, has the next number.
func tag(number rune, xorFirst bool) string {
	if xorFirst {
		number++
	}
	return "fnv" + string(number)
}

type state32 struct {
	value    uint32
	xorFirst bool
}

func (h *state32) Write(p []byte) (int, error) {
	value := h.value
	for _, c := range p {
		if h.xorFirst {
			value = (value ^ uint32(c)) * prime32
		} else {
			value = value*prime32 ^ uint32(c)
		}
	}
	h.value = value
	return len(p), nil
}

func (h *state32) Sum32() uint32       { return h.value }
func (h *state32) Size() int           { return 4 }
func (h *state32) BlockSize() int      { return 1 }
func (h *state32) Reset()              { h.value = basis32 }
func (h *state32) Sum(b []byte) []byte { return checkpoint.Append32(b, h.value) }

func (h *state32) Clone() (hash.Cloner, error) {
	twin := *h
	return &twin, nil
}

func (h *state32) MarshalBinary() ([]byte, error) { return h.AppendBinary(nil) }

func (h *state32) AppendBinary(b []byte) ([]byte, error) {
	return h.Sum(append(b, tag(1, h.xorFirst)...)), nil
}

func (h *state32) UnmarshalBinary(state []byte) error {
	body, err := checkpoint.Open(state, "hash/fnv", tag(1, h.xorFirst), 4)
	if err == nil {
		h.value = checkpoint.Read32(body)
	}
	return err
}

type state64 struct {
	value    uint64
	xorFirst bool
}

func (h *state64) Write(p []byte) (int, error) {
	value := h.value
	for _, c := range p {
		if h.xorFirst {
			value = (value ^ uint64(c)) * prime64
		} else {
			value = value*prime64 ^ uint64(c)
		}
	}
	h.value = value
	return len(p), nil
}

func (h *state64) Sum64() uint64       { return h.value }
func (h *state64) Size() int           { return 8 }
func (h *state64) BlockSize() int      { return 1 }
func (h *state64) Reset()              { h.value = basis64 }
func (h *state64) Sum(b []byte) []byte { return checkpoint.Append64(b, h.value) }

func (h *state64) Clone() (hash.Cloner, error) {
	twin := *h
	return &twin, nil
}

func (h *state64) MarshalBinary() ([]byte, error) { return h.AppendBinary(nil) }

func (h *state64) AppendBinary(b []byte) ([]byte, error) {
	return h.Sum(append(b, tag(3, h.xorFirst)...)), nil
}

func (h *state64) UnmarshalBinary(state []byte) error {
	body, err := checkpoint.Open(state, "hash/fnv", tag(3, h.xorFirst), 8)
	if err == nil {
		h.value = checkpoint.Read64(body)
	}
	return err
}

type state128 struct {
	high, low uint64
	xorFirst  bool
}

// multiply multiplies by the prime, 1<<88 + 0x13b.
func (h *state128) multiply() {
	carry, low := bits.Mul64(h.low, 0x13b)
	h.high, h.low = h.high*0x13b+carry+h.low<<24, low
}

func (h *state128) Write(p []byte) (int, error) {
	for _, c := range p {
		if !h.xorFirst {
			h.multiply()
		}
		if h.low ^= uint64(c); h.xorFirst {
			h.multiply()
		}
	}
	return len(p), nil
}

func (h *state128) Size() int      { return 16 }
func (h *state128) BlockSize() int { return 1 }
func (h *state128) Reset()         { h.high, h.low = basis128High, basis128Low }
func (h *state128) Sum(b []byte) []byte {
	return checkpoint.Append64(checkpoint.Append64(b, h.high), h.low)
}

func (h *state128) Clone() (hash.Cloner, error) {
	twin := *h
	return &twin, nil
}

func (h *state128) MarshalBinary() ([]byte, error) { return h.AppendBinary(nil) }

func (h *state128) AppendBinary(b []byte) ([]byte, error) {
	return h.Sum(append(b, tag(5, h.xorFirst)...)), nil
}

func (h *state128) UnmarshalBinary(state []byte) error {
	body, err := checkpoint.Open(state, "hash/fnv", tag(5, h.xorFirst), 16)
	if err == nil {
		h.high, h.low = checkpoint.Read64(body), checkpoint.Read64(body[8:])
	}
	return err
}
