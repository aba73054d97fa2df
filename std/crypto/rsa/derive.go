package rsa

import (
	"errors"
	"math/big"
)

const smallModulus = "modulus must be > 1"

func clone(n *big.Int) *big.Int { return new(big.Int).Abs(n) }

func lessOne(n *big.Int) *big.Int { return new(big.Int).Sub(n, one) }

func mod(n, m *big.Int) *big.Int { return new(big.Int).Mod(n, m) }

func mulMod(a, b, m *big.Int) *big.Int { return mod(new(big.Int).Mul(a, b), m) }

// checkResidue says how n fails to be below m, if it does.
func checkResidue(n, m *big.Int) error {
	switch {
	case (n.BitLen()+63)/64 > (m.BitLen()+63)/64:
		return errors.New("input overflows the modulus size")
	case n.CmpAbs(m) >= 0:
		return errors.New("input overflows the modulus")
	}
	return nil
}

// derive checks the key, and works out what Precomputed should hold.
func (priv *PrivateKey) derive() (PrecomputedValues, error) {
	switch {
	case priv.N == nil:
		return PrecomputedValues{}, problem("missing public modulus")
	case priv.D == nil:
		return PrecomputedValues{}, problem("missing private exponent")
	}
	t := &trapdoor{public: PublicKey{clone(priv.N), priv.E}, d: clone(priv.D)}
	values := PrecomputedValues{CRTValues: []CRTValue{}, checked: t}
	var err error
	if len(priv.Primes) == 2 {
		if err = t.factor(priv.Primes[0], priv.Primes[1], &priv.Precomputed); err == nil {
			values.Dp, values.Dq, values.Qinv = clone(t.dp), clone(t.dq), clone(t.qInverse)
		}
	} else if err = t.checkRanges(); err == nil {
		if err = t.public.checkNumbers(); err == nil && len(priv.Primes) > 2 {
			err = values.spread(priv.D, priv.Primes)
		}
	}
	if err != nil {
		return PrecomputedValues{}, err
	}
	return values, nil
}

func (t *trapdoor) checkRanges(primes ...*big.Int) error {
	for _, m := range append(primes, t.public.N) {
		if m.BitLen() < 2 {
			return errors.New(smallModulus)
		}
	}
	return checkResidue(t.d, t.public.N)
}

// factor takes two primes, with the given values that depend on them if all are there.
func (t *trapdoor) factor(p, q *big.Int, given *PrecomputedValues) error {
	if p == nil {
		return problem("prime P is nil")
	} else if q == nil {
		return problem("prime Q is nil")
	}
	t.p, t.q = clone(p), clone(q)
	if err := t.checkRanges(p, q); err != nil {
		return err
	}
	switch {
	case given.Dp != nil && given.Dq != nil && given.Qinv != nil:
		if err := checkResidue(given.Qinv, p); err != nil {
			return err
		}
		t.dp, t.dq, t.qInverse = clone(given.Dp), clone(given.Dq), clone(given.Qinv)
	case lessOne(t.p).BitLen() < 2 || lessOne(t.q).BitLen() < 2:
		return errors.New(smallModulus)
	case p.Bit(0) == 0:
		return problem("p is even")
	default:
		t.dp, t.dq, t.qInverse = mod(t.d, lessOne(t.p)), mod(t.d, lessOne(t.q)), new(big.Int)
		// By Fermat's theorem, which also shows up a p that is not prime.
		t.qInverse.Exp(t.q, lessOne(lessOne(t.p)), t.p)
	}
	if err := t.public.checkNumbers(); err != nil {
		return err
	}
	return t.checkFactors()
}

// checkFactors makes the checks of NIST SP 800-56B, 6.4.1, short of testing the primes.
func (t *trapdoor) checkFactors() error {
	n, e := t.public.N, big.NewInt(int64(t.public.E))
	inverts := func(a, b, m *big.Int) bool { return a.Cmp(m) < 0 && mulMod(a, b, m).Cmp(one) == 0 }
	switch {
	case t.p.Cmp(n) >= 0 || t.q.Cmp(n) >= 0:
		return problem("invalid prime")
	case mulMod(t.p, t.q, n).Sign() != 0:
		return problem("p * q != n")
	case !inverts(t.dp, e, lessOne(t.p)) || !inverts(t.dq, e, lessOne(t.q)):
		return problem("invalid CRT exponent")
	case !inverts(t.qInverse, t.q, t.p):
		return problem("invalid CRT coefficient")
	case mod(t.d, lessOne(t.p)).Cmp(t.dp) != 0:
		return problem("d does not match dP")
	case mod(t.d, lessOne(t.q)).Cmp(t.dq) != 0:
		return problem("d does not match dQ")
	case new(big.Int).Sub(t.p, t.q).BitLen() <= n.BitLen()/2-100:
		return problem("|p - q| too small")
	case t.d.BitLen() <= n.BitLen()/2:
		return problem("d too small")
	}
	return nil
}

// spread fills the values of a key with more than two primes. They are only for writing the key out.
func (v *PrecomputedValues) spread(d *big.Int, primes []*big.Int) error {
	for _, prime := range primes {
		if prime == nil {
			return problem("prime factor is nil")
		} else if prime.Cmp(one) <= 0 {
			return problem("prime factor is <= 1")
		}
	}
	// The standard inverts the second prime modulo the first, so those two change places.
	before, all := big.NewInt(1), []CRTValue(nil)
	for _, prime := range append([]*big.Int{primes[1], primes[0]}, primes[2:]...) {
		coefficient := new(big.Int).ModInverse(before, prime)
		if coefficient == nil {
			return problem("prime factors are not relatively prime")
		}
		all = append(all, CRTValue{mod(d, lessOne(prime)), coefficient, before})
		before = new(big.Int).Mul(before, prime)
	}
	v.Dq, v.Dp, v.Qinv, v.CRTValues = all[0].Exp, all[1].Exp, all[1].Coeff, all[2:]
	return nil
}
