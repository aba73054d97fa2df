package rsa

import (
	"errors"
	"internal/entropy"
	"io"
	"math"
	"math/big"
	"slices"
)

const exponent = 65537

// GenerateKey makes a random key. It ignores random unless GODEBUG has cryptocustomrand=1.
func GenerateKey(random io.Reader, bits int) (*PrivateKey, error) {
	if err := checkBits(bits); err != nil {
		return nil, err
	}
	if bits < 32 {
		return nil, errors.New("rsa: key too small")
	}
	return generate(entropy.Choose(random), 2, bits)
}

// GenerateMultiPrimeKey is GenerateKey with a modulus of nprimes factors.
//
// Deprecated: use GenerateKey.
func GenerateMultiPrimeKey(random io.Reader, nprimes int, bits int) (*PrivateKey, error) {
	if nprimes == 2 {
		return GenerateKey(random, bits)
	}
	if nprimes < 2 {
		return nil, problem("GenerateMultiPrimeKey: nprimes must be >= 2")
	}
	// About an eighth of the primes below the limit can be counted on.
	if limit := math.Ldexp(1, min(bits/nprimes, 64)); limit/(math.Log(limit)-1)/8 <= float64(nprimes) {
		return nil, problem("too few primes of given length to generate an RSA key")
	}
	return generate(entropy.Choose(random), nprimes, bits)
}

func generate(random io.Reader, count, bits int) (*PrivateKey, error) {
	for failures := 0; ; {
		key := &PrivateKey{PublicKey: PublicKey{big.NewInt(1), exponent}}
		order, repeated := big.NewInt(1), false // the least common multiple of each prime less one
		for left := count; left > 0; left-- {
			missing := bits
			if left < count {
				missing -= key.N.BitLen()
			}
			prime, err := randomPrime(random, (missing+left-1)/left)
			if err != nil {
				return nil, err
			}
			repeated = repeated || slices.ContainsFunc(key.Primes, func(p *big.Int) bool { return p.Cmp(prime) == 0 })
			key.Primes = append(key.Primes, prime)
			key.N.Mul(key.N, prime)
			order.Quo(order, new(big.Int).GCD(nil, nil, order, lessOne(prime))).Mul(order, lessOne(prime))
		}
		if key.N.BitLen() != bits {
			continue
		}
		key.D = new(big.Int).ModInverse(big.NewInt(exponent), order)
		values, err := key.derive()
		if repeated {
			err = errors.New("rsa: generated p == q, random source is broken")
		}
		if err == nil {
			key.Precomputed = values
			return key, nil
		}
		// Only toy sizes fail by chance.
		if failures++; bits/count >= 128 || failures == 100 {
			return nil, err
		}
	}
}

// smallPrimes are products of the odd primes up to 1<<13, a few in each and the most likely factors first.
var smallPrimes []*big.Int

func hasSmallFactor(n *big.Int) bool {
	if smallPrimes == nil {
		composite, product := make([]bool, 1<<13), big.NewInt(1)
		for p := 3; p < len(composite); p += 2 {
			if composite[p] {
				continue
			}
			for multiple := p * p; multiple < len(composite); multiple += p {
				composite[multiple] = true
			}
			if product.Mul(product, big.NewInt(int64(p))).BitLen() > 100<<len(smallPrimes) {
				smallPrimes, product = append(smallPrimes, product), big.NewInt(1)
			}
		}
	}
	for _, product := range smallPrimes {
		if new(big.Int).GCD(nil, nil, n, mod(product, n)).Cmp(one) != 0 {
			return true
		}
	}
	return false
}

// randomPrime has its two top bits set, so that the product of two has all their bits. It suits the exponent.
func randomPrime(random io.Reader, bits int) (*big.Int, error) {
	for {
		b, err := entropy.Bytes(random, (bits+7)/8)
		if err != nil {
			return nil, err
		}
		b[0] &= 0xff >> (-bits & 7)
		n := new(big.Int).SetBytes(b)
		n.SetBit(n, bits-1, 1).SetBit(n, bits-2, 1).SetBit(n, 0, 1)
		if (bits < 16 || !hasSmallFactor(n)) && mod(n, big.NewInt(exponent)).Cmp(one) != 0 && n.ProbablyPrime(4) {
			return n, nil
		}
	}
}
