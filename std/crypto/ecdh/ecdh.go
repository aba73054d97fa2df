// Package ecdh agrees on secrets by Diffie and Hellman's method, over the NIST curves and Curve25519.
package ecdh

import (
	"bytes"
	"crypto"
	"crypto/subtle"
	"errors"
	"io"
)

// Curve makes and checks keys.
type Curve interface {
	// GenerateKey makes a random key. It ignores rand unless GODEBUG has cryptocustomrand=1.
	GenerateKey(rand io.Reader) (*PrivateKey, error)
	// NewPrivateKey checks a scalar of the curve's full length.
	NewPrivateKey(key []byte) (*PrivateKey, error)
	// NewPublicKey checks an uncompressed point, or for X25519 only the length.
	NewPublicKey(key []byte) (*PublicKey, error)

	agree(scalar, point []byte) ([]byte, error)
}

// KeyExchanger is a private key that may be kept elsewhere, such as in hardware.
type KeyExchanger interface {
	PublicKey() *PublicKey
	Curve() Curve
	ECDH(*PublicKey) ([]byte, error)
}

// PublicKey is a checked point.
type PublicKey struct {
	curve Curve
	point []byte
}

// Bytes returns a copy of the key's encoding.
func (k *PublicKey) Bytes() []byte { return bytes.Clone(k.point) }

// Curve returns the key's curve.
func (k *PublicKey) Curve() Curve { return k.curve }

// Equal reports whether x has the same curve and encoding.
func (k *PublicKey) Equal(x crypto.PublicKey) bool {
	other, ok := x.(*PublicKey)
	return ok && k.curve == other.curve && bytes.Equal(k.point, other.point)
}

// PrivateKey is a checked scalar.
type PrivateKey struct {
	public *PublicKey
	scalar []byte
}

// ECDH returns the secret shared with the owner of remote.
func (k *PrivateKey) ECDH(remote *PublicKey) ([]byte, error) {
	if remote.curve != k.Curve() {
		return nil, errors.New("crypto/ecdh: private key and public key curves do not match")
	}
	return remote.curve.agree(k.scalar, remote.point)
}

// Bytes returns a copy of the key's encoding.
func (k *PrivateKey) Bytes() []byte { return bytes.Clone(k.scalar) }

// Curve returns the key's curve.
func (k *PrivateKey) Curve() Curve {
	if k.public == nil {
		return nil
	}
	return k.public.curve
}

// Equal reports whether x has the same curve and encoding.
func (k *PrivateKey) Equal(x crypto.PrivateKey) bool {
	other, ok := x.(*PrivateKey)
	return ok && k.Curve() == other.Curve() && subtle.ConstantTimeCompare(k.scalar, other.scalar) == 1
}

// PublicKey returns the public half.
func (k *PrivateKey) PublicKey() *PublicKey { return k.public }

// Public is PublicKey with the result type that other private keys have.
func (k *PrivateKey) Public() crypto.PublicKey { return k.public }
