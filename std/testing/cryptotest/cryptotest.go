// Package cryptotest makes cryptographic randomness repeatable in a test.
package cryptotest

import (
	"crypto/rand"
	"internal/entropy"
	seeded "math/rand/v2"
	"os"
	"testing"
)

// SetGlobalRandom makes crypto/rand, and all that draws on it, a stream fixed by seed until t ends. That affects the
// whole program, so t must not be parallel.
func SetGlobalRandom(t *testing.T, seed uint64) {
	if t == nil {
		panic("cryptotest: SetGlobalRandom called with a nil *testing.T")
	}
	if !testing.Testing() {
		panic("cryptotest: SetGlobalRandom used in a non-test binary")
	}
	// Setenv has the same rule about parallel tests, and is the way to it from here.
	t.Setenv("GOFERRY_CRYPTOTEST", "")
	os.Unsetenv("GOFERRY_CRYPTOTEST")

	var key [32]byte
	for i := range 8 {
		key[i] = byte(seed >> (8 * i))
	}
	stream, earlier := seeded.NewChaCha8(key), rand.Reader
	rand.Reader, entropy.Fixed = stream, func(b []byte) { stream.Read(b) }
	t.Cleanup(func() { rand.Reader, entropy.Fixed = earlier, nil })
}
