// Package dsa signs and verifies by the Digital Signature Algorithm (FIPS 186-3).
//
// Deprecated: DSA is obsolete; use crypto/ed25519.
package dsa

import (
	"errors"
	"internal/entropy"
	"io"
	"math/big"
)

// Parameters is a group that keys can share: G has the order Q modulo P.
type Parameters struct{ P, Q, G *big.Int }

// PublicKey is a power of G.
type PublicKey struct {
	Parameters
	Y *big.Int
}

// PrivateKey is the exponent that gives its public key.
type PrivateKey struct {
	PublicKey
	X *big.Int
}

// ErrInvalidPublicKey says that a key cannot be used.
var ErrInvalidPublicKey = errors.New("crypto/dsa: invalid public key")

// ParameterSizes is the number of bits in P and in Q.
type ParameterSizes int

// The sizes that the standard allows.
const (
	L1024N160 ParameterSizes = iota
	L2048N224
	L2048N256
	L3072N256
)

var one = big.NewInt(1)

// primeAbove finds a prime of so many bits that is one more than a multiple of step.
func primeAbove(rand io.Reader, bits int, step *big.Int) (*big.Int, error) {
	for {
		b, err := entropy.Bytes(rand, bits/8)
		if err != nil {
			return nil, err
		}
		b[0] |= 0x80
		n := new(big.Int).SetBytes(b)
		if n.Quo(n, step).Mul(n, step).Add(n, one); n.BitLen() == bits && n.ProbablyPrime(20) {
			return n, nil
		}
	}
}

// GenerateParameters stores a random group in params.
func GenerateParameters(params *Parameters, rand io.Reader, sizes ParameterSizes) error {
	bits, ok := map[ParameterSizes][2]int{
		L1024N160: {1024, 160}, L2048N224: {2048, 224}, L2048N256: {2048, 256}, L3072N256: {3072, 256},
	}[sizes]
	if !ok {
		return errors.New("crypto/dsa: invalid ParameterSizes")
	}
	q, err := primeAbove(rand, bits[1], big.NewInt(2))
	if err != nil {
		return err
	}
	p, err := primeAbove(rand, bits[0], new(big.Int).Lsh(q, 1))
	if err != nil {
		return err
	}
	cofactor, g := new(big.Int).Quo(p, q), big.NewInt(1)
	for base := int64(2); g.Cmp(one) == 0; base++ {
		g.Exp(big.NewInt(base), cofactor, p)
	}
	*params = Parameters{p, q, g}
	return nil
}

// GenerateKey stores a random key in priv, whose parameters are set.
func GenerateKey(priv *PrivateKey, rand io.Reader) error {
	if priv.P == nil || priv.Q == nil || priv.G == nil {
		return errors.New("crypto/dsa: parameters not set up before generating key")
	}
	x, err := entropy.Scalar(rand, priv.Q)
	if err == nil {
		priv.X, priv.Y = x, new(big.Int).Exp(priv.G, x, priv.P)
	}
	return err
}

// Sign signs a digest, which the caller has cut to the length of Q. It ignores random unless GODEBUG has
// cryptocustomrand=1.
func Sign(random io.Reader, priv *PrivateKey, hash []byte) (r, s *big.Int, err error) {
	usable := min(priv.P.Sign(), priv.Q.Sign(), priv.G.Sign(), priv.X.Sign()) > 0 && priv.Q.BitLen()%8 == 0
	// A sound key all but never needs a second try.
	for try := 0; usable && try < 10; try++ {
		k, err := entropy.Scalar(entropy.Choose(random), priv.Q)
		if err != nil {
			return nil, nil, err
		}
		// A multiple of the order changes nothing, and hides the length of k.
		exponent := entropy.Blind(8)
		exponent.Mul(exponent, priv.Q).Add(exponent, k)
		r = new(big.Int).Exp(priv.G, exponent, priv.P)
		r.Mod(r, priv.Q)
		if s = entropy.Divide(new(big.Int).SetBytes(hash), r, priv.X, k, priv.Q); s != nil && r.Sign() != 0 && s.Sign() != 0 {
			return r, s, nil
		}
	}
	return nil, nil, ErrInvalidPublicKey
}

// Verify reports whether r and s are a signature of the digest.
func Verify(pub *PublicKey, hash []byte, r, s *big.Int) bool {
	inRange := func(n *big.Int) bool { return n.Sign() > 0 && n.Cmp(pub.Q) < 0 }
	if pub.P.Sign() == 0 || !inRange(r) || !inRange(s) || pub.Q.BitLen()%8 != 0 {
		return false
	}
	inverse := new(big.Int).ModInverse(s, pub.Q)
	if inverse == nil {
		return false
	}
	power := func(base, n *big.Int) *big.Int {
		exponent := new(big.Int).Mul(n, inverse)
		return new(big.Int).Exp(base, exponent.Mod(exponent, pub.Q), pub.P)
	}
	v := power(pub.G, new(big.Int).SetBytes(hash))
	return v.Mul(v, power(pub.Y, r)).Mod(v, pub.P).Mod(v, pub.Q).Cmp(r) == 0
}
