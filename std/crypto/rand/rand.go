// Package rand gives secure random numbers. They come from the host, and no seed fixes them.
package rand

import (
	"errors"
	"internal/entropy"
	"io"
	"math/big"
)

// Reader is the shared source of secure random bytes.
var Reader io.Reader = &entropy.Host{}

// Read fills b from Reader. Its error is always nil.
func Read(b []byte) (n int, err error) {
	if _, err := io.ReadFull(Reader, b); err != nil {
		panic("crypto/rand: failed to read random data (see https://go.dev/issue/66821): " + err.Error())
	}
	return len(b), nil
}

// Text returns 26 random characters of the base32 alphabet.
func Text() string {
	text := make([]byte, 26)
	Read(text)
	for i, c := range text {
		text[i] = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567"[c&31]
	}
	return string(text)
}

// readBits returns a number of so many random bits.
func readBits(source io.Reader, count int) (*big.Int, error) {
	raw := make([]byte, (count+7)/8)
	if _, err := io.ReadFull(source, raw); err != nil {
		return nil, err
	}
	if count > 0 {
		raw[0] &= 0xFF >> (8*len(raw) - count)
	}
	return new(big.Int).SetBytes(raw), nil
}

// Int returns a uniform value in [0, max).
func Int(rand io.Reader, max *big.Int) (n *big.Int, err error) {
	if max.Sign() < 1 {
		panic("crypto/rand: argument to Int is <= 0")
	}
	width := new(big.Int).Sub(max, big.NewInt(1)).BitLen()
	for {
		if n, err = readBits(rand, width); err != nil || n.Cmp(max) < 0 {
			return n, err
		}
	}
}

// Prime returns a probable prime whose two top bits are set. As in Go 1.26, it ignores r unless GODEBUG has
// cryptocustomrand=1.
func Prime(r io.Reader, bits int) (*big.Int, error) {
	if bits < 2 {
		return nil, errors.New("crypto/rand: prime size must be at least 2-bit")
	}
	for r = entropy.Choose(r); ; {
		candidate, err := readBits(r, bits)
		if err != nil {
			return nil, err
		}
		for _, position := range []int{0, bits - 2, bits - 1} {
			candidate.SetBit(candidate, position, 1)
		}
		if candidate.ProbablyPrime(20) {
			return candidate, nil
		}
	}
}
