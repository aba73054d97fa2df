// Package ecdsa signs and verifies by the Elliptic Curve Digital Signature Algorithm (FIPS 186-5).
package ecdsa

import (
	"crypto"
	"crypto/ecdh"
	"crypto/elliptic"
	"crypto/internal/nist"
	"crypto/subtle"
	"errors"
	"internal/entropy"
	"io"
	"math/big"
)

// PublicKey is a point on a curve.
type PublicKey struct {
	elliptic.Curve
	X, Y *big.Int
}

// PrivateKey is the scalar that leads to its public key.
type PrivateKey struct {
	PublicKey
	D *big.Int
}

// groupOf is the arithmetic for the parameters of a standard curve, or nil.
func groupOf(params *elliptic.CurveParams) *nist.Curve {
	switch params {
	case elliptic.P224().Params():
		return nist.P224
	case elliptic.P256().Params():
		return nist.P256
	case elliptic.P384().Params():
		return nist.P384
	case elliptic.P521().Params():
		return nist.P521
	}
	return nil
}

// standard accepts only the four standard curves themselves, for the function called user.
func standard(curve elliptic.Curve, user string) (*nist.Curve, error) {
	switch curve {
	case elliptic.P224(), elliptic.P256(), elliptic.P384(), elliptic.P521():
		return groupOf(curve.Params()), nil
	}
	return nil, errors.New("ecdsa: curve not supported by " + user)
}

// GenerateKey makes a random key. It ignores r unless GODEBUG has cryptocustomrand=1.
func GenerateKey(c elliptic.Curve, r io.Reader) (*PrivateKey, error) {
	d, err := entropy.Scalar(entropy.Choose(r), c.Params().N)
	if err != nil {
		return nil, err
	}
	x, y := c.ScalarBaseMult(d.Bytes())
	return &PrivateKey{PublicKey{c, x, y}, d}, nil
}

// ParseUncompressedPublicKey reads a point in the uncompressed form of SEC 1.
func ParseUncompressedPublicKey(curve elliptic.Curve, data []byte) (*PublicKey, error) {
	if len(data) == 0 || data[0] != 4 {
		return nil, errors.New("ecdsa: invalid uncompressed public key")
	}
	group, err := standard(curve, "ParseUncompressedPublicKey")
	if err != nil {
		return nil, err
	}
	p, err := group.Decode(data)
	if err != nil {
		return nil, err
	}
	return &PublicKey{curve, p.X, p.Y}, nil
}

// ParseRawPrivateKey reads a big-endian scalar of the curve's full length.
func ParseRawPrivateKey(curve elliptic.Curve, data []byte) (*PrivateKey, error) {
	group, err := standard(curve, "ParseRawPrivateKey")
	if err != nil {
		return nil, err
	}
	if len(data) != group.Size() {
		return nil, errors.New("invalid scalar length")
	}
	d := new(big.Int).SetBytes(data)
	p := group.MultiplyBase(d)
	if p.IsInfinity() {
		return nil, errors.New("ecdsa: invalid public key encoding")
	}
	if d.Cmp(group.N) >= 0 {
		return nil, errors.New("input overflows the modulus")
	}
	return &PrivateKey{PublicKey{curve, p.X, p.Y}, d}, nil
}

func (pub *PublicKey) point() nist.Point { return nist.Point{X: pub.X, Y: pub.Y} }

func (pub *PublicKey) check(group *nist.Curve) error {
	if pub.X.Sign() >= 0 && pub.Y.Sign() >= 0 && max(pub.X.BitLen(), pub.Y.BitLen()) > group.Bits {
		return errors.New("overflowing coordinate")
	}
	return group.Check(pub.point())
}

func (priv *PrivateKey) check(group *nist.Curve) error {
	switch err := priv.PublicKey.check(group); {
	case err != nil:
		return err
	case priv.D.BitLen() > group.Bits:
		return errors.New("ecdsa: private key scalar too large")
	case priv.D.Sign() < 1:
		return errors.New("ecdsa: private key scalar is zero or negative")
	case priv.D.Cmp(group.N) >= 0:
		return errors.New("input overflows the modulus")
	}
	return nil
}

// Bytes returns what ParseUncompressedPublicKey reads.
func (pub *PublicKey) Bytes() ([]byte, error) {
	group, err := standard(pub.Curve, "PublicKey.Bytes")
	if err == nil {
		err = pub.check(group)
	}
	if err != nil {
		return nil, err
	}
	return group.Encode(pub.point()), nil
}

// Bytes returns what ParseRawPrivateKey reads.
func (priv *PrivateKey) Bytes() ([]byte, error) {
	group, err := standard(priv.Curve, "PrivateKey.Bytes")
	if err == nil {
		err = priv.check(group)
	}
	if err != nil {
		return nil, err
	}
	return priv.D.FillBytes(make([]byte, group.Size())), nil
}

// forExchange hands a key's encoding to the same curve in crypto/ecdh.
func forExchange[Key any](curve elliptic.Curve, encode func() ([]byte, error), parse func(ecdh.Curve, []byte) (*Key, error)) (*Key, error) {
	var same ecdh.Curve
	switch curve {
	case elliptic.P256():
		same = ecdh.P256()
	case elliptic.P384():
		same = ecdh.P384()
	case elliptic.P521():
		same = ecdh.P521()
	default:
		return nil, errors.New("ecdsa: unsupported curve by crypto/ecdh")
	}
	encoded, err := encode()
	if err != nil {
		return nil, err
	}
	return parse(same, encoded)
}

// ECDH returns the same key for crypto/ecdh.
func (pub *PublicKey) ECDH() (*ecdh.PublicKey, error) {
	return forExchange(pub.Curve, pub.Bytes, ecdh.Curve.NewPublicKey)
}

// ECDH returns the same key for crypto/ecdh.
func (priv *PrivateKey) ECDH() (*ecdh.PrivateKey, error) {
	return forExchange(priv.Curve, priv.Bytes, ecdh.Curve.NewPrivateKey)
}

// Equal reports whether x is the same point, with the same value of Curve.
func (pub *PublicKey) Equal(x crypto.PublicKey) bool {
	other, ok := x.(*PublicKey)
	return ok && pub.X.CmpAbs(other.X) == 0 && pub.Y.CmpAbs(other.Y) == 0 && pub.Curve == other.Curve
}

// Equal reports whether x is the same key.
func (priv *PrivateKey) Equal(x crypto.PrivateKey) bool {
	other, ok := x.(*PrivateKey)
	return ok && priv.PublicKey.Equal(&other.PublicKey) && subtle.ConstantTimeCompare(priv.D.Bytes(), other.D.Bytes()) == 1
}

// Public returns the public half.
func (priv *PrivateKey) Public() crypto.PublicKey { return &priv.PublicKey }
