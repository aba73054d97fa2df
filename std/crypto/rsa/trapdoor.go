package rsa

import (
	"internal/entropy"
	"math/big"
	"slices"
)

// trapdoor is a checked copy of a private key's numbers. It has factors only if the key has two.
type trapdoor struct {
	public                 PublicKey
	d                      *big.Int
	p, q, dp, dq, qInverse *big.Int
}

// describes reports whether the key still has the numbers that were checked.
func (t *trapdoor) describes(priv *PrivateKey) bool {
	ours, theirs := []*big.Int{t.public.N, t.d}, []*big.Int{priv.N, priv.D}
	if t.p != nil {
		ours = append(ours, t.p, t.q, t.dp, t.dq, t.qInverse)
	}
	if v := &priv.Precomputed; len(priv.Primes) == 2 {
		theirs = append(theirs, priv.Primes[0], priv.Primes[1], v.Dp, v.Dq, v.Qinv)
	}
	return t.public.E == priv.E && !slices.Contains(theirs, nil) && slices.EqualFunc(ours, theirs, sameSecret)
}

func (pub *PublicKey) power(n *big.Int) *big.Int {
	return new(big.Int).Exp(n, big.NewInt(int64(pub.E)), pub.N)
}

// apply is the public operation. It gives nil for an input that is not below the modulus.
func (pub *PublicKey) apply(input []byte) []byte {
	n := new(big.Int).SetBytes(input)
	if n.CmpAbs(pub.N) >= 0 {
		return nil
	}
	return pub.power(n).FillBytes(make([]byte, pub.Size()))
}

// blindPower adds a random multiple of the group's order to the exponent, so that no two runs take the same steps.
func blindPower(base, exponent, prime *big.Int) *big.Int {
	blinded := entropy.Blind(8)
	blinded.Mul(blinded, lessOne(prime)).Add(blinded, exponent)
	return new(big.Int).Exp(base, blinded, prime)
}

// invert is the private operation. The host's big integers take time that depends on their values, so it works on
// a random multiple of the input. It checks its result, since a faulty one would give the factors away.
func (t *trapdoor) invert(input []byte) ([]byte, error) {
	n, c := t.public.N, new(big.Int).SetBytes(input)
	if c.Cmp(n) >= 0 || (len(input)+7)/8 > (t.public.Size()+7)/8 {
		return nil, ErrDecryption
	}
	blind, unblind := entropy.Unit(n)
	c = mulMod(c, t.public.power(blind), n)
	m := new(big.Int)
	if t.p == nil {
		m.Exp(c, t.d, n)
	} else {
		modP, modQ := blindPower(c, t.dp, t.p), blindPower(c, t.dq, t.q)
		m.Mul(mulMod(m.Sub(modP, modQ), t.qInverse, t.p), t.q).Add(m, modQ)
	}
	if t.public.power(m).Cmp(c) != 0 {
		return nil, ErrDecryption
	}
	// With a bit set above it, the number has one length whatever it starts with (Manger's attack).
	m = mulMod(m, unblind, n)
	return m.SetBit(m, 8*t.public.Size(), 1).Bytes()[1:], nil
}
