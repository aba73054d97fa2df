// Package curve25519 has the group operations behind Ed25519 and X25519. They are those of @noble/curves.
package curve25519

import "math/big"

// Order is that of the generator (RFC 8032, 5.1).
var Order, _ = new(big.Int).SetString("1000000000000000000000000000000014def9dea2f79cd65812631a5cf5d3ed", 16)

func multiplyBase(k string) []byte
func commitment(s string, point []byte, k string) []byte

func scalar(k *big.Int) string { return "0x" + new(big.Int).Mod(k, Order).Text(16) }

// MultiplyBase returns the encoding of k·B for a secret k.
func MultiplyBase(k *big.Int) []byte { return multiplyBase(scalar(k)) }

// IsPoint reports whether 32 bytes encode a point of the Edwards curve, canonically or not.
func IsPoint(encoded []byte) bool

// Commitment returns the encoding of s·B - k·point, where nothing is secret.
func Commitment(s *big.Int, point []byte, k *big.Int) []byte {
	return commitment(scalar(s), point, scalar(k))
}

// X25519 is the function of RFC 7748 on 32 bytes each. Its result is empty for a point of low order.
func X25519(scalar, u []byte) []byte
