// Package adler32 computes the checksum of RFC 1950.
package adler32

import (
	"hash"
	"internal/checkpoint"
)

// Size is the length of a checksum in bytes.
const Size = 4

const modulus = 65521

// New returns a hash that computes the checksum.
func New() hash.Hash32 { return &running{1} }

// Checksum returns the checksum of data.
func Checksum(data []byte) uint32 { return extend(1, data) }

func extend(value uint32, p []byte) uint32 {
	sum, sumOfSums := value&0xFFFF, value>>16
	for _, c := range p {
		sum = (sum + uint32(c)) % modulus
		sumOfSums = (sumOfSums + sum) % modulus
	}
	return sumOfSums<<16 | sum
}

type running struct{ value uint32 }

func (h *running) Write(p []byte) (int, error) {
	h.value = extend(h.value, p)
	return len(p), nil
}

func (h *running) Sum32() uint32       { return h.value }
func (h *running) Size() int           { return Size }
func (h *running) BlockSize() int      { return 4 }
func (h *running) Reset()              { h.value = 1 }
func (h *running) Sum(b []byte) []byte { return checkpoint.Append32(b, h.value) }

func (h *running) Clone() (hash.Cloner, error) {
	twin := *h
	return &twin, nil
}

func (h *running) MarshalBinary() ([]byte, error) { return h.AppendBinary(nil) }

func (h *running) AppendBinary(b []byte) ([]byte, error) {
	return h.Sum(append(b, "adl\x01"...)), nil
}

func (h *running) UnmarshalBinary(state []byte) error {
	body, err := checkpoint.Open(state, "hash/adler32", "adl\x01", Size)
	if err == nil {
		h.value = checkpoint.Read32(body)
	}
	return err
}
