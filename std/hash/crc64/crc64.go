// Package crc64 computes 64-bit cyclic redundancy checks.
package crc64

import (
	"errors"
	"hash"
	"internal/checkpoint"
)

// Size is the length of a checksum in bytes.
const Size = 8

// Common polynomials, their bits reversed.
const (
	ISO  = 0xD800000000000000
	ECMA = 0xC96C5795D7870F42
)

// Table holds a polynomial's remainder for each byte.
type Table [256]uint64

var tables = map[uint64]*Table{}

// MakeTable returns the Table of poly, which the caller must not change.
func MakeTable(poly uint64) *Table {
	if known := tables[poly]; known != nil {
		return known
	}
	table := new(Table)
	for i := range table {
		rest := uint64(i)
		for range 8 {
			rest = rest>>1 ^ poly*(rest&1)
		}
		table[i] = rest
	}
	if poly == ISO || poly == ECMA {
		tables[poly] = table
	}
	return table
}

// Update returns crc extended by the bytes of p.
func Update(crc uint64, tab *Table, p []byte) uint64 {
	rest := ^crc
	for _, c := range p {
		rest = rest>>8 ^ tab[c^byte(rest)]
	}
	return ^rest
}

// Checksum returns the checksum of data.
func Checksum(data []byte, tab *Table) uint64 { return Update(0, tab, data) }

// New returns a hash that computes the checksum.
func New(tab *Table) hash.Hash64 { return &running{table: tab} }

type running struct {
	table *Table
	value uint64
}

// fingerprint tells tables apart in a saved state.
func (h *running) fingerprint() uint64 {
	var entries []byte
	for i := 0; h.table != nil && i < len(h.table); i++ {
		entries = checkpoint.Append64(entries, h.table[i])
	}
	return Checksum(entries, MakeTable(ISO))
}

func (h *running) Write(p []byte) (int, error) {
	h.value = Update(h.value, h.table, p)
	return len(p), nil
}

func (h *running) Sum64() uint64       { return h.value }
func (h *running) Size() int           { return Size }
func (h *running) BlockSize() int      { return 1 }
func (h *running) Reset()              { h.value = 0 }
func (h *running) Sum(b []byte) []byte { return checkpoint.Append64(b, h.value) }

func (h *running) Clone() (hash.Cloner, error) {
	twin := *h
	return &twin, nil
}

func (h *running) MarshalBinary() ([]byte, error) { return h.AppendBinary(nil) }

func (h *running) AppendBinary(b []byte) ([]byte, error) {
	return h.Sum(checkpoint.Append64(append(b, "crc\x02"...), h.fingerprint())), nil
}

func (h *running) UnmarshalBinary(state []byte) error {
	body, err := checkpoint.Open(state, "hash/crc64", "crc\x02", 2*Size)
	if err != nil {
		return err
	}
	if checkpoint.Read64(body) != h.fingerprint() {
		return errors.New("hash/crc64: tables do not match")
	}
	h.value = checkpoint.Read64(body[Size:])
	return nil
}
