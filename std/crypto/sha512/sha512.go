// Package sha512 computes SHA-384, SHA-512 and its truncations (FIPS 180-4).
package sha512

import (
	"crypto"
	"crypto/internal/blocks"
	"hash"
)

// The lengths of a checksum and of a block, in bytes.
const (
	Size      = 64
	Size224   = 28
	Size256   = 32
	Size384   = 48
	BlockSize = 128
)

func init() {
	crypto.RegisterHash(crypto.SHA512, New)
	crypto.RegisterHash(crypto.SHA384, New384)
	crypto.RegisterHash(crypto.SHA512_224, New512_224)
	crypto.RegisterHash(crypto.SHA512_256, New512_256)
}

var sha512 = &blocks.Algorithm{
	Package: "crypto/sha512", Tag: "sha\x07", Size: Size, BlockSize: BlockSize,
	Start: start(Size), Compress: compress,
}

// New returns a hash that computes SHA-512.
func New() hash.Hash { return sha512.New() }

// Sum512 returns the SHA-512 checksum of data.
func Sum512(data []byte) [Size]byte { return [Size]byte(sha512.Sum(data)) }

var sha384 = &blocks.Algorithm{
	Package: "crypto/sha512", Tag: "sha\x04", Size: Size384, BlockSize: BlockSize,
	Start: start(Size384), Compress: compress,
}

// New384 returns a hash that computes SHA-384.
func New384() hash.Hash { return sha384.New() }

// Sum384 returns the SHA-384 checksum of data.
func Sum384(data []byte) [Size384]byte { return [Size384]byte(sha384.Sum(data)) }

var sha512to224 = &blocks.Algorithm{
	Package: "crypto/sha512", Tag: "sha\x05", Size: Size224, BlockSize: BlockSize,
	Start: start(Size224), Compress: compress,
}

// New512_224 returns a hash that computes SHA-512/224.
func New512_224() hash.Hash { return sha512to224.New() }

// Sum512_224 returns the SHA-512/224 checksum of data.
func Sum512_224(data []byte) [Size224]byte { return [Size224]byte(sha512to224.Sum(data)) }

var sha512to256 = &blocks.Algorithm{
	Package: "crypto/sha512", Tag: "sha\x06", Size: Size256, BlockSize: BlockSize,
	Start: start(Size256), Compress: compress,
}

// New512_256 returns a hash that computes SHA-512/256.
func New512_256() hash.Hash { return sha512to256.New() }

// Sum512_256 returns the SHA-512/256 checksum of data.
func Sum512_256(data []byte) [Size256]byte { return [Size256]byte(sha512to256.Sum(data)) }

// compress folds whole blocks into the state.
func compress(state []int32, data []byte)

func start(size int) []int32
