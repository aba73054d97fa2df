// Package sha3 computes SHA-3, SHAKE (FIPS 202) and cSHAKE (SP 800-185).
package sha3

import (
	"crypto"
	"hash"
)

func init() {
	crypto.RegisterHash(crypto.SHA3_224, func() hash.Hash { return New224() })
	crypto.RegisterHash(crypto.SHA3_256, func() hash.Hash { return New256() })
	crypto.RegisterHash(crypto.SHA3_384, func() hash.Hash { return New384() })
	crypto.RegisterHash(crypto.SHA3_512, func() hash.Hash { return New512() })
}

// New224 returns a hash that computes SHA3-224.
func New224() *SHA3 { return &SHA3{sponge{rate: stateSize - 2*28, suffix: hashSuffix}} }

// Sum224 returns the SHA3-224 checksum of data.
func Sum224(data []byte) [28]byte { return [28]byte(New224().of(data)) }

// New256 returns a hash that computes SHA3-256.
func New256() *SHA3 { return &SHA3{sponge{rate: stateSize - 2*32, suffix: hashSuffix}} }

// Sum256 returns the SHA3-256 checksum of data.
func Sum256(data []byte) [32]byte { return [32]byte(New256().of(data)) }

// New384 returns a hash that computes SHA3-384.
func New384() *SHA3 { return &SHA3{sponge{rate: stateSize - 2*48, suffix: hashSuffix}} }

// Sum384 returns the SHA3-384 checksum of data.
func Sum384(data []byte) [48]byte { return [48]byte(New384().of(data)) }

// New512 returns a hash that computes SHA3-512.
func New512() *SHA3 { return &SHA3{sponge{rate: stateSize - 2*64, suffix: hashSuffix}} }

// Sum512 returns the SHA3-512 checksum of data.
func Sum512(data []byte) [64]byte { return [64]byte(New512().of(data)) }

// SHA3 is a hash in progress. The zero value computes SHA3-256.
type SHA3 struct{ inner sponge }

func (s *SHA3) sponge() *sponge {
	if s.inner.rate == 0 {
		*s = *New256()
	}
	return &s.inner
}

func (s *SHA3) of(data []byte) []byte {
	s.Write(data)
	return s.Sum(nil)
}

// Write adds p. It never fails.
func (s *SHA3) Write(p []byte) (n int, err error) { return s.sponge().absorb(p) }

// Sum appends the checksum so far to b.
func (s *SHA3) Sum(b []byte) []byte {
	twin := *s.sponge()
	return append(b, twin.squeeze(make([]byte, s.Size()))...)
}

// Reset forgets what was written.
func (s *SHA3) Reset() { s.inner.reset() }

// Size returns the length of the checksum.
func (s *SHA3) Size() int { return (stateSize - s.BlockSize()) / 2 }

// BlockSize returns the rate of the sponge.
func (s *SHA3) BlockSize() int { return s.sponge().rate }

// Clone returns an independent copy.
func (s *SHA3) Clone() (hash.Cloner, error) { return &SHA3{s.inner}, nil }

// AppendBinary appends the state.
func (s *SHA3) AppendBinary(p []byte) ([]byte, error) { return s.sponge().save(p), nil }

// MarshalBinary returns the state.
func (s *SHA3) MarshalBinary() ([]byte, error) { return s.AppendBinary(nil) }

// UnmarshalBinary restores a state.
func (s *SHA3) UnmarshalBinary(data []byte) error { return s.sponge().restore(data) }
