// Package crc32 computes 32-bit cyclic redundancy checks.
package crc32

import (
	"errors"
	"hash"
	"internal/checkpoint"
)

// Size is the length of a checksum in bytes.
const Size = 4

// Common polynomials, their bits reversed.
const (
	IEEE       = 0xedb88320
	Castagnoli = 0x82f63b78
	Koopman    = 0xeb31d82e
)

// Table holds a polynomial's remainder for each byte.
type Table [256]uint32

var tables = map[uint32]*Table{}

// MakeTable returns the Table of poly, which the caller must not change.
func MakeTable(poly uint32) *Table {
	if known := tables[poly]; known != nil {
		return known
	}
	table := new(Table)
	for i := range table {
		rest := uint32(i)
		for range 8 {
			rest = rest>>1 ^ poly*(rest&1)
		}
		table[i] = rest
	}
	if poly == IEEE || poly == Castagnoli {
		tables[poly] = table
	}
	return table
}

// Update returns crc extended by the bytes of p.
func Update(crc uint32, tab *Table, p []byte) uint32 {
	rest := ^crc
	for _, c := range p {
		rest = rest>>8 ^ tab[c^byte(rest)]
	}
	return ^rest
}

// Checksum returns the checksum of data.
func Checksum(data []byte, tab *Table) uint32 { return Update(0, tab, data) }

// New returns a hash that computes the checksum.
func New(tab *Table) hash.Hash32 { return &running{table: tab} }

// IEEETable is the Table of IEEE.
var IEEETable = MakeTable(IEEE)

// ChecksumIEEE is Checksum with IEEETable.
func ChecksumIEEE(data []byte) uint32 { return Checksum(data, IEEETable) }

// NewIEEE is New with IEEETable.
func NewIEEE() hash.Hash32 { return New(IEEETable) }

type running struct {
	table *Table
	value uint32
}

// fingerprint tells tables apart in a saved state.
func (h *running) fingerprint() uint32 {
	var entries []byte
	for i := 0; h.table != nil && i < len(h.table); i++ {
		entries = checkpoint.Append32(entries, h.table[i])
	}
	return Checksum(entries, MakeTable(IEEE))
}

func (h *running) Write(p []byte) (int, error) {
	h.value = Update(h.value, h.table, p)
	return len(p), nil
}

func (h *running) Sum32() uint32       { return h.value }
func (h *running) Size() int           { return Size }
func (h *running) BlockSize() int      { return 1 }
func (h *running) Reset()              { h.value = 0 }
func (h *running) Sum(b []byte) []byte { return checkpoint.Append32(b, h.value) }

func (h *running) Clone() (hash.Cloner, error) {
	twin := *h
	return &twin, nil
}

func (h *running) MarshalBinary() ([]byte, error) { return h.AppendBinary(nil) }

func (h *running) AppendBinary(b []byte) ([]byte, error) {
	return h.Sum(checkpoint.Append32(append(b, "crc\x01"...), h.fingerprint())), nil
}

func (h *running) UnmarshalBinary(state []byte) error {
	body, err := checkpoint.Open(state, "hash/crc32", "crc\x01", 2*Size)
	if err != nil {
		return err
	}
	if checkpoint.Read32(body) != h.fingerprint() {
		return errors.New("hash/crc32: tables do not match")
	}
	h.value = checkpoint.Read32(body[Size:])
	return nil
}
