package ecdh

import (
	"bytes"
	"crypto/internal/curve25519"
	"crypto/internal/nist"
	"errors"
	"internal/entropy"
	"io"
	"math/big"
	"strconv"
)

var (
	p256, p384, p521 = &nistCurve{nist.P256}, &nistCurve{nist.P384}, &nistCurve{nist.P521}
	x25519           = &x25519Curve{}
)

// P256 returns secp256r1. Every call gives the same value.
func P256() Curve { return p256 }

// P384 returns secp384r1. Every call gives the same value.
func P384() Curve { return p384 }

// P521 returns secp521r1. Every call gives the same value.
func P521() Curve { return p521 }

// X25519 returns the curve of RFC 7748. Every call gives the same value.
func X25519() Curve { return x25519 }

const invalidPublicKey = "crypto/ecdh: invalid public key"

type nistCurve struct{ group *nist.Curve }

func (c *nistCurve) String() string { return "P-" + strconv.Itoa(c.group.Bits) }

func (c *nistCurve) GenerateKey(rand io.Reader) (*PrivateKey, error) {
	for rand = entropy.Choose(rand); ; {
		scalar, err := entropy.Bytes(rand, c.group.Size())
		if err != nil {
			return nil, err
		}
		scalar[0] &= 0xff >> (-c.group.Bits & 7)
		scalar[1] ^= 0x42 // as in Go, a reader of zeros gives a usable key
		if key, err := c.NewPrivateKey(scalar); err == nil {
			return key, nil
		}
	}
}

func (c *nistCurve) NewPrivateKey(key []byte) (*PrivateKey, error) {
	k := new(big.Int).SetBytes(key)
	if len(key) != c.group.Size() || k.Sign() == 0 || k.Cmp(c.group.N) >= 0 {
		return nil, errors.New("crypto/ecdh: invalid private key")
	}
	return &PrivateKey{&PublicKey{c, c.group.Encode(c.group.MultiplyBase(k))}, bytes.Clone(key)}, nil
}

func (c *nistCurve) NewPublicKey(key []byte) (*PublicKey, error) {
	if !bytes.HasPrefix(key, []byte{4}) {
		return nil, errors.New(invalidPublicKey)
	}
	if _, err := c.group.Decode(key); err != nil {
		return nil, err
	}
	return &PublicKey{c, bytes.Clone(key)}, nil
}

// The order is prime and both keys are checked, so the product is a finite point.
func (c *nistCurve) agree(scalar, point []byte) ([]byte, error) {
	p, _ := c.group.Split(point)
	return c.group.Multiply(p, new(big.Int).SetBytes(scalar)).X.FillBytes(make([]byte, len(scalar))), nil
}

type x25519Curve struct{}

const x25519Size = 32

func (c *x25519Curve) String() string { return "X25519" }

func (c *x25519Curve) GenerateKey(rand io.Reader) (*PrivateKey, error) {
	scalar, err := entropy.Bytes(entropy.Choose(rand), x25519Size)
	if err != nil {
		return nil, err
	}
	return c.NewPrivateKey(scalar)
}

func (c *x25519Curve) NewPrivateKey(key []byte) (*PrivateKey, error) {
	if len(key) != x25519Size {
		return nil, errors.New("crypto/ecdh: invalid private key size")
	}
	base := [x25519Size]byte{9}
	return &PrivateKey{&PublicKey{c, curve25519.X25519(key, base[:])}, bytes.Clone(key)}, nil
}

func (c *x25519Curve) NewPublicKey(key []byte) (*PublicKey, error) {
	if len(key) != x25519Size {
		return nil, errors.New(invalidPublicKey)
	}
	return &PublicKey{c, bytes.Clone(key)}, nil
}

func (c *x25519Curve) agree(scalar, point []byte) ([]byte, error) {
	if secret := curve25519.X25519(scalar, point); len(secret) > 0 {
		return secret, nil
	}
	return nil, errors.New("crypto/ecdh: bad X25519 remote ECDH input: low order point")
}
