// Package sha256 computes SHA-224 and SHA-256 (FIPS 180-4).
package sha256

import (
	"crypto"
	"crypto/internal/blocks"
	"hash"
)

// The lengths of a checksum and of a block, in bytes.
const (
	Size      = 32
	Size224   = 28
	BlockSize = 64
)

func init() {
	crypto.RegisterHash(crypto.SHA256, New)
	crypto.RegisterHash(crypto.SHA224, New224)
}

var sha256 = &blocks.Algorithm{
	Package: "crypto/sha256", Tag: "sha\x03", Size: Size, BlockSize: BlockSize,
	Start: start(Size), Compress: compress,
}

// New returns a hash that computes SHA-256.
func New() hash.Hash { return sha256.New() }

// Sum256 returns the SHA-256 checksum of data.
func Sum256(data []byte) [Size]byte { return [Size]byte(sha256.Sum(data)) }

var sha224 = &blocks.Algorithm{
	Package: "crypto/sha256", Tag: "sha\x02", Size: Size224, BlockSize: BlockSize,
	Start: start(Size224), Compress: compress,
}

// New224 returns a hash that computes SHA-224.
func New224() hash.Hash { return sha224.New() }

// Sum224 returns the SHA-224 checksum of data.
func Sum224(data []byte) [Size224]byte { return [Size224]byte(sha224.Sum(data)) }

// compress folds whole blocks into the state.
func compress(state []int32, data []byte)

func start(size int) []int32
