// Package checkpoint writes and reads the saved states of hashes and generators.
package checkpoint

import "errors"

// Append32 appends v, its most significant byte first.
func Append32(b []byte, v uint32) []byte {
	return append(b, byte(v>>24), byte(v>>16), byte(v>>8), byte(v))
}

// Append64 is Append32 for 64 bits.
func Append64(b []byte, v uint64) []byte { return Append32(Append32(b, uint32(v>>32)), uint32(v)) }

// Read32 reads what Append32 wrote.
func Read32(b []byte) uint32 {
	return uint32(b[0])<<24 | uint32(b[1])<<16 | uint32(b[2])<<8 | uint32(b[3])
}

// Read64 reads what Append64 wrote.
func Read64(b []byte) uint64 { return uint64(Read32(b))<<32 | uint64(Read32(b[4:])) }

// Open returns the size bytes that follow the tag in a saved state, or the error of the named package.
func Open(state []byte, pkg, tag string, size int) ([]byte, error) {
	if string(state[:min(len(tag), len(state))]) != tag {
		return nil, errors.New(pkg + ": invalid hash state identifier")
	}
	if len(state) != len(tag)+size {
		return nil, errors.New(pkg + ": invalid hash state size")
	}
	return state[len(tag):], nil
}
