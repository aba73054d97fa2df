// Package maphash hashes bytes and comparable values for hash tables. It is not cryptographic.
package maphash

import (
	"hash"
	"internal/variates"
	"math/bits"
)

// Seed selects one hash function of the family. Only MakeSeed gives a valid one.
type Seed struct{ first, second uint32 }

// MakeSeed returns a random Seed.
func MakeSeed() Seed { return Seed{variates.Ambient() | 1, variates.Ambient()} }

// Hash digests the bytes written to it. The zero value picks a random seed.
type Hash struct {
	_             [0]func()
	seed          Seed
	first, second uint32
}

func (h *Hash) ensureSeed() {
	if h.seed.first == 0 {
		h.SetSeed(MakeSeed())
	}
}

// Seed returns the seed of h.
func (h *Hash) Seed() Seed {
	h.ensureSeed()
	return h.seed
}

// SetSeed forgets what was written and uses seed from now on.
func (h *Hash) SetSeed(seed Seed) {
	if seed.first == 0 {
		panic("maphash: use of uninitialized Seed")
	}
	h.seed, h.first, h.second = seed, seed.first, seed.second
}

// Reset forgets what was written, and keeps the seed.
func (h *Hash) Reset() { h.SetSeed(h.Seed()) }

func (h *Hash) absorb(c byte) {
	h.first = bits.RotateLeft32((h.first^uint32(c))*0x9E3779B1, 13) + h.second
	h.second = bits.RotateLeft32(h.second*0x85EBCA6B, 17) ^ h.first
}

// WriteByte adds b. Like the other writes, it never fails.
func (h *Hash) WriteByte(b byte) error {
	h.ensureSeed()
	h.absorb(b)
	return nil
}

// Write adds b.
func (h *Hash) Write(b []byte) (int, error) { return h.WriteString(string(b)) }

// WriteString adds s.
func (h *Hash) WriteString(s string) (int, error) {
	h.ensureSeed()
	for i := range len(s) {
		h.absorb(s[i])
	}
	return len(s), nil
}

// avalanche is the finaliser of Appleby's MurmurHash3.
func avalanche(x uint32) uint32 {
	x = (x ^ x>>16) * 0x85EBCA6B
	x = (x ^ x>>13) * 0xC2B2AE35
	return x ^ x>>16
}

// Sum64 returns the hash of what was written.
func (h *Hash) Sum64() uint64 {
	h.ensureSeed()
	low := avalanche(h.first + avalanche(h.second))
	return uint64(avalanche(h.second+low))<<32 | uint64(low)
}

// Sum appends Sum64 to b, its least significant byte first.
func (h *Hash) Sum(b []byte) []byte {
	sum := h.Sum64()
	for i := range 8 {
		b = append(b, byte(sum>>(8*i)))
	}
	return b
}

// Size returns 8.
func (h *Hash) Size() int { return 8 }

// BlockSize returns 128.
func (h *Hash) BlockSize() int { return 128 }

// Clone returns an independent copy.
func (h *Hash) Clone() (hash.Cloner, error) {
	h.ensureSeed()
	twin := *h
	return &twin, nil
}

// String returns the hash of s.
func String(seed Seed, s string) uint64 {
	var h Hash
	h.SetSeed(seed)
	h.WriteString(s)
	return h.Sum64()
}

// Bytes returns the hash of b.
func Bytes(seed Seed, b []byte) uint64 { return String(seed, string(b)) }

// spell returns a string that is the same for equal values.
func spell[T any](v T) string

// Comparable returns a hash of v that is the same for equal values.
func Comparable[T comparable](seed Seed, v T) uint64 { return String(seed, spell(v)) }

// WriteComparable adds x to h.
func WriteComparable[T comparable](h *Hash, x T) { h.WriteString(spell(x)) }
