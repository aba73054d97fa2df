// Package hash defines the interfaces of hash functions.
package hash

import "io"

// Hash digests the bytes written to it.
type Hash interface {
	io.Writer
	Sum(b []byte) []byte
	Reset()
	Size() int
	BlockSize() int
}

// Hash32 is a Hash with a 32-bit result.
type Hash32 interface {
	Hash
	Sum32() uint32
}

// Hash64 is a Hash with a 64-bit result.
type Hash64 interface {
	Hash
	Sum64() uint64
}

// Cloner is a Hash whose state can be copied.
type Cloner interface {
	Hash
	Clone() (Cloner, error)
}

// XOF is a hash function whose output has any length.
type XOF interface {
	io.Writer
	io.Reader
	Reset()
	BlockSize() int
}
