// Package entropy is the one source of secure random bytes.
package entropy

import (
	"internal/godebug"
	"io"
	"math/big"
)

// Fixed, if a test has set it, takes the place of the host's generator.
var Fixed func(b []byte)

func fill(b []byte)

// Host reads from the host's secure generator, and never fails.
type Host struct{}

func (*Host) Read(b []byte) (int, error) {
	if Fixed != nil {
		Fixed(b)
	} else {
		fill(b)
	}
	return len(b), nil
}

// Choose is the source for a function whose caller offers r. Since Go 1.26 the offer counts only with cryptocustomrand=1.
func Choose(r io.Reader) io.Reader {
	if godebug.Value("cryptocustomrand") == "1" {
		return r
	}
	return &Host{}
}

// Bytes reads count bytes.
func Bytes(r io.Reader, count int) ([]byte, error) {
	b := make([]byte, count)
	if _, err := io.ReadFull(r, b); err != nil {
		return nil, err
	}
	return b, nil
}

// Scalar draws a number from 1 to below-1, by rejecting the others.
func Scalar(r io.Reader, below *big.Int) (*big.Int, error) {
	for width := below.BitLen(); ; {
		b, err := Bytes(r, (width+7)/8)
		if err != nil {
			return nil, err
		}
		n := new(big.Int).SetBytes(b)
		if n.Rsh(n, uint(-width&7)); n.Sign() > 0 && n.Cmp(below) < 0 {
			return n, nil
		}
	}
}

// Blind is a positive number of size bytes that hides a secret while it is computed with, and never shows in a result.
func Blind(size int) *big.Int {
	b := make([]byte, size)
	fill(b)
	b[0] |= 0x80
	return new(big.Int).SetBytes(b)
}

// Unit is a random number that has an inverse modulo m, with that inverse. The modulus is above 1.
func Unit(m *big.Int) (unit, inverse *big.Int) {
	for inverse == nil {
		unit = Blind(m.BitLen()/8 + 9)
		inverse = new(big.Int).ModInverse(unit.Mod(unit, m), m)
	}
	return unit, inverse
}

// Divide gives (a + b·secret)/k modulo m, the second half of a DSA or ECDSA signature, or nil if k has no inverse.
// Both sides of the fraction are blinded, since the time that Euclid's algorithm takes depends on its input.
func Divide(a, b, secret, k, m *big.Int) *big.Int {
	blind, _ := Unit(m)
	times := func(x, y *big.Int) *big.Int {
		product := new(big.Int).Mul(x, y)
		return product.Mod(product, m)
	}
	inverse := new(big.Int).ModInverse(times(k, blind), m)
	if inverse == nil {
		return nil
	}
	return times(new(big.Int).Add(times(a, blind), times(b, times(secret, blind))), inverse)
}
