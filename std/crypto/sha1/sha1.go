// Package sha1 computes SHA-1 (FIPS 180-4), which is broken as a cryptographic hash.
package sha1

import (
	"crypto"
	"crypto/internal/blocks"
	"hash"
)

// The lengths of a checksum and of a block, in bytes.
const (
	Size      = 20
	BlockSize = 64
)

func init() {
	crypto.RegisterHash(crypto.SHA1, New)
}

var sha1 = &blocks.Algorithm{
	Package: "crypto/sha1", Tag: "sha\x01", Size: Size, BlockSize: BlockSize,
	Start: start(), Compress: compress,
}

// New returns a hash that computes SHA-1.
func New() hash.Hash { return sha1.New() }

// Sum hashes data in one call.
func Sum(data []byte) [Size]byte { return [Size]byte(sha1.Sum(data)) }

// compress folds whole blocks into the state.
func compress(state []int32, data []byte)

func start() []int32
