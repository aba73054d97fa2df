// Package rsa signs and encrypts by RSA (RFC 8017). Keys below 1024 bits are refused unless GODEBUG has rsa1024min=0.
package rsa

import (
	"crypto"
	"crypto/subtle"
	"errors"
	"internal/godebug"
	"math/big"
	"slices"
	"strconv"
)

// These errors say no more than they must, since the details would help an attacker.
var (
	ErrDecryption   = errors.New("crypto/rsa: decryption error")
	ErrVerification = errors.New("crypto/rsa: verification error")
)

// ErrMessageTooLong says that a message and its padding do not fit the key.
var ErrMessageTooLong = errors.New("crypto/rsa: message too long for RSA key size")

// PublicKey is a modulus and an exponent.
type PublicKey struct {
	N *big.Int
	E int
}

// PrivateKey is a public key with its private exponent and the factors of its modulus.
type PrivateKey struct {
	PublicKey
	D           *big.Int
	Primes      []*big.Int
	Precomputed PrecomputedValues
}

// PrecomputedValues makes private operations faster, by the Chinese remainder theorem.
type PrecomputedValues struct {
	Dp, Dq    *big.Int // D modulo each of the first two primes less one
	Qinv      *big.Int // the inverse of the second prime modulo the first
	CRTValues []CRTValue

	checked *trapdoor
}

// CRTValue is for a prime after the second.
type CRTValue struct {
	Exp   *big.Int // D modulo the prime less one
	Coeff *big.Int // the inverse of R modulo the prime
	R     *big.Int // the product of the primes before it
}

var one = big.NewInt(1)

func problem(text string) error { return errors.New("crypto/rsa: " + text) }

func sameSecret(a, b *big.Int) bool { return subtle.ConstantTimeCompare(a.Bytes(), b.Bytes()) == 1 }

// Size is the length in bytes of the modulus, and so of a signature or a ciphertext.
func (pub *PublicKey) Size() int { return (pub.N.BitLen() + 7) / 8 }

// Equal reports whether x is the same key.
func (pub *PublicKey) Equal(x crypto.PublicKey) bool {
	other, ok := x.(*PublicKey)
	return ok && pub.N.CmpAbs(other.N) == 0 && pub.E == other.E
}

// Equal reports whether x is the same key. Precomputed does not count.
func (priv *PrivateKey) Equal(x crypto.PrivateKey) bool {
	other, ok := x.(*PrivateKey)
	return ok && priv.PublicKey.Equal(&other.PublicKey) && sameSecret(priv.D, other.D) &&
		slices.EqualFunc(priv.Primes, other.Primes, sameSecret)
}

// Public returns the public half.
func (priv *PrivateKey) Public() crypto.PublicKey { return &priv.PublicKey }

func checkBits(bits int) error {
	if bits < 1024 && godebug.Value("rsa1024min") != "0" {
		return problem(strconv.Itoa(bits) + "-bit keys are insecure (see https://go.dev/pkg/crypto/rsa#hdr-Minimum_key_size)")
	}
	return nil
}

func (pub *PublicKey) checkSize() error {
	if pub.N == nil {
		return problem("missing public modulus")
	}
	return checkBits(pub.N.BitLen())
}

func (pub *PublicKey) checkNumbers() error {
	switch {
	case pub.N.BitLen() < 2:
		return errors.New(smallModulus)
	case pub.N.Bit(0) == 0:
		return problem("public modulus is even")
	case pub.E < 2:
		return problem("public exponent too small or negative")
	case pub.E%2 == 0:
		return problem("public exponent is even")
	case pub.E >= 1<<31:
		return problem("public exponent too large")
	}
	return nil
}

func (pub *PublicKey) check() error {
	if err := pub.checkSize(); err != nil {
		return err
	}
	return pub.checkNumbers()
}

// Validate reports what is wrong with the key, if anything.
func (priv *PrivateKey) Validate() error {
	switch checked := priv.Precomputed.checked; {
	case len(priv.Primes) < 2:
		return problem("missing primes")
	case checked == nil:
		_, err := priv.derive()
		return err
	case !checked.describes(priv):
		return problem("precomputed values are inconsistent with the key")
	}
	return nil
}

// Precompute checks the key once and fills Precomputed. A faulty key is left for Validate to report.
func (priv *PrivateKey) Precompute() {
	if checked := priv.Precomputed.checked; checked != nil && checked.describes(priv) {
		return
	}
	priv.Precomputed.checked = nil
	if values, err := priv.derive(); err == nil {
		priv.Precomputed = values
	}
}

// usable is the private operation of a key that is large enough and sound.
func (priv *PrivateKey) usable() (*trapdoor, error) {
	if err := priv.checkSize(); err != nil {
		return nil, err
	}
	if priv.Precomputed.checked != nil {
		return priv.Precomputed.checked, nil
	}
	values, err := priv.derive()
	return values.checked, err
}
