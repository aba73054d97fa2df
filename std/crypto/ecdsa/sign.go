package ecdsa

import (
	"bytes"
	"crypto"
	"crypto/hmac"
	"crypto/sha512"
	"errors"
	"hash"
	"internal/der"
	"internal/entropy"
	"io"
	"math/big"
	"slices"
)

// leadingBits is the number in as many leading bits of b as the order has.
func leadingBits(b []byte, order *big.Int) *big.Int {
	n := new(big.Int).SetBytes(b)
	return n.Rsh(n, uint(max(0, 8*len(b)-order.BitLen())))
}

// nonces is the generator of RFC 6979, 3.2.
type nonces struct {
	hash       func() hash.Hash
	key, value []byte
}

func newNonces(hash func() hash.Hash, seed []byte) *nonces {
	size := hash().Size()
	g := &nonces{hash, make([]byte, size), bytes.Repeat([]byte{1}, size)}
	g.stir(0, seed)
	g.stir(1, seed)
	return g
}

func (g *nonces) mac(data []byte) []byte {
	m := hmac.New(g.hash, g.key)
	m.Write(data)
	return m.Sum(nil)
}

func (g *nonces) stir(separator byte, seed []byte) {
	g.key = g.mac(slices.Concat(g.value, []byte{separator}, seed))
	g.value = g.mac(g.value)
}

func (g *nonces) next(order *big.Int) *big.Int {
	var stream []byte
	for 8*len(stream) < order.BitLen() {
		g.value = g.mac(g.value)
		stream = append(stream, g.value...)
	}
	g.stir(0, nil)
	return leadingBits(stream, order)
}

// sign derives its nonce from the key, the digest and noise (RFC 6979, 3.6), so bad randomness cannot repeat one.
func (priv *PrivateKey) sign(digest []byte, hash func() hash.Hash, noise []byte) (r, s *big.Int, err error) {
	curve, order := priv.Curve, priv.Params().N
	if group := groupOf(curve.Params()); group != nil {
		if err := priv.check(group); err != nil {
			return nil, nil, err
		}
		curve = curve.Params()
	} else if order.Cmp(big.NewInt(1)) <= 0 {
		return nil, nil, errors.New("zero parameter")
	}
	padded := func(n *big.Int) []byte {
		return new(big.Int).Mod(n, order).FillBytes(make([]byte, (order.BitLen()+7)/8))
	}
	e := leadingBits(digest, order)
	for source := newNonces(hash, slices.Concat(padded(priv.D), padded(e), noise)); ; {
		k := source.next(order)
		if k.Sign() == 0 || k.Cmp(order) >= 0 {
			continue
		}
		x, _ := curve.ScalarBaseMult(padded(k))
		r = new(big.Int).Mod(x, order)
		if s = entropy.Divide(e, r, priv.D, k, order); s != nil && r.Sign() != 0 && s.Sign() != 0 {
			return r, s, nil
		}
	}
}

func encoded(r, s *big.Int, err error) ([]byte, error) {
	if err != nil {
		return nil, err
	}
	return der.Element(der.Sequence, der.Number(r), der.Number(s)), nil
}

// Sign signs a digest, and gives the signature as two numbers. It ignores rand unless GODEBUG has cryptocustomrand=1.
func Sign(rand io.Reader, priv *PrivateKey, hash []byte) (r, s *big.Int, err error) {
	noise, err := entropy.Bytes(entropy.Choose(rand), (priv.Params().N.BitLen()+7)/8)
	if err != nil {
		return nil, nil, err
	}
	return priv.sign(hash, sha512.New, noise)
}

// SignASN1 is Sign with the signature in DER.
func SignASN1(r io.Reader, priv *PrivateKey, hash []byte) ([]byte, error) {
	return encoded(Sign(r, priv, hash))
}

// Sign is SignASN1. With a nil random, the signature is the deterministic one of RFC 6979 for the hash in opts.
func (priv *PrivateKey) Sign(random io.Reader, digest []byte, opts crypto.SignerOpts) ([]byte, error) {
	switch {
	case random != nil:
		return SignASN1(random, priv, digest)
	case opts == nil:
		return nil, errors.New("ecdsa: Sign called with nil opts")
	case opts.HashFunc().Size() != len(digest):
		return nil, errors.New("ecdsa: hash length does not match hash function")
	case groupOf(priv.Params()) == nil:
		return nil, errors.New("ecdsa: curve not supported by deterministic signatures")
	}
	return encoded(priv.sign(digest, opts.HashFunc().New, nil))
}

// Verify reports whether r and s are a signature of the digest.
func Verify(pub *PublicKey, hash []byte, r, s *big.Int) bool {
	order := pub.Params().N
	if r.Sign() < 1 || s.Sign() < 1 || r.Cmp(order) >= 0 || s.Cmp(order) >= 0 {
		return false
	}
	inverse := new(big.Int).ModInverse(s, order)
	overS := func(n *big.Int) *big.Int {
		product := new(big.Int).Mul(n, inverse)
		return product.Mod(product, order)
	}
	ofBase, ofKey := overS(leadingBits(hash, order)), overS(r)
	var x *big.Int
	if group := groupOf(pub.Params()); group == nil {
		x1, y1 := pub.ScalarBaseMult(ofBase.Bytes())
		x2, y2 := pub.ScalarMult(pub.X, pub.Y, ofKey.Bytes())
		x, _ = pub.Add(x1, y1, x2, y2)
	} else if pub.check(group) == nil {
		x = group.Combine(ofBase, pub.point(), ofKey).X
	}
	// At infinity x is 0, which r is not.
	return x != nil && new(big.Int).Mod(x, order).Cmp(r) == 0
}

// VerifyASN1 is Verify with the signature in DER.
func VerifyASN1(pub *PublicKey, hash, sig []byte) bool {
	outer := der.NewReader(sig)
	pair := outer.Enter(der.Sequence)
	r, s := pair.Big(), pair.Big()
	return outer.Err() == nil && !outer.More() && !pair.More() && Verify(pub, hash, r, s)
}
