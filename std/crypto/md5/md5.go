// Package md5 computes MD5 (RFC 1321), which is broken as a cryptographic hash.
package md5

import (
	"crypto"
	"crypto/internal/blocks"
	"hash"
)

// The lengths of a checksum and of a block, in bytes.
const (
	Size      = 16
	BlockSize = 64
)

func init() {
	crypto.RegisterHash(crypto.MD5, New)
}

var md5 = &blocks.Algorithm{
	Package: "crypto/md5", Tag: "md5\x01", Size: Size, BlockSize: BlockSize, LittleEndian: true,
	Start: start(), Compress: compress,
}

// New returns a hash that computes MD5.
func New() hash.Hash { return md5.New() }

// Sum returns the MD5 checksum of data.
func Sum(data []byte) [Size]byte { return [Size]byte(md5.Sum(data)) }

// compress folds whole blocks into the state.
func compress(state []int32, data []byte)

func start() []int32
