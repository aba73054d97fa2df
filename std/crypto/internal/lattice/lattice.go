// Package lattice has the three internal algorithms of ML-KEM (FIPS 203, 6), from @noble/post-quantum.
// The rank is 3 for ML-KEM-768 and 4 for ML-KEM-1024. Callers check all inputs.
package lattice

// Expand makes the keys for a seed of 64 bytes.
func Expand(rank int, seed []byte) (public, expanded []byte)

// Encapsulate takes 32 random bytes.
func Encapsulate(rank int, public, random []byte) (sharedKey, ciphertext []byte)

// Decapsulate gives an unrelated key for a false ciphertext.
func Decapsulate(rank int, expanded, ciphertext []byte) []byte
