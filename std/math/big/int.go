package big

import (
	"math/rand"
)

// Word is one digit of the magnitude that Bits returns.
type Word uint

// Int is an integer of any size. The zero value is 0. A method named for an operation stores the result in its
// receiver and returns it.
type Int struct {
	value integer
	_     []Word // an Int cannot be compared with ==
}

// NewInt returns an Int of value x.
func NewInt(x int64) *Int { return &Int{value: fromInt(x)} }

func (z *Int) set(x integer) *Int {
	z.value = x
	return z
}

// Set stores x.
func (z *Int) Set(x *Int) *Int { return z.set(x.value) }

// SetInt64 stores x.
func (z *Int) SetInt64(x int64) *Int { return z.set(fromInt(x)) }

// SetUint64 stores x.
func (z *Int) SetUint64(x uint64) *Int { return z.set(integer(x)) }

// Int64 returns the lowest 64 bits of x.
func (x *Int) Int64() int64 { return toInt(x.value) }

// Uint64 returns the lowest 64 bits of the magnitude of x.
func (x *Int) Uint64() uint64 { return toUint64(abs(x.value)) }

// IsInt64 reports whether x fits an int64.
func (x *Int) IsInt64() bool { return fromInt(x.Int64()) == x.value }

// IsUint64 reports whether x fits a uint64.
func (x *Int) IsUint64() bool { return integer(x.Uint64()) == x.value }

// Float64 returns the nearest float64 and how it compares to x.
func (x *Int) Float64() (float64, Accuracy) { return new(Float).SetInt(x).Float64() }

// Sign returns -1, 0 or +1.
func (x *Int) Sign() int { return sign(x.value) }

// Cmp returns -1, 0 or +1 as x is less than, equal to or greater than y.
func (x *Int) Cmp(y *Int) (r int) {
	if x == y {
		return 0
	}
	return compare(x.value, y.value)
}

// CmpAbs compares magnitudes.
func (x *Int) CmpAbs(y *Int) int { return compare(abs(x.value), abs(y.value)) }

// Abs stores |x|.
func (z *Int) Abs(x *Int) *Int { return z.set(abs(x.value)) }

// Neg stores -x.
func (z *Int) Neg(x *Int) *Int { return z.set(negate(x.value)) }

// Add stores x+y.
func (z *Int) Add(x, y *Int) *Int { return z.set(add(x.value, y.value)) }

// Sub stores x-y.
func (z *Int) Sub(x, y *Int) *Int { return z.set(sub(x.value, y.value)) }

// Mul stores x*y.
func (z *Int) Mul(x, y *Int) *Int { return z.set(mul(x.value, y.value)) }

// Quo stores x/y, truncated as in Go.
func (z *Int) Quo(x, y *Int) *Int { return z.set(quo(x.value, divisor(y.value))) }

// Rem stores x%y, with the sign of x as in Go.
func (z *Int) Rem(x, y *Int) *Int { return z.set(rem(x.value, divisor(y.value))) }

// QuoRem stores Quo in z and Rem in r.
func (z *Int) QuoRem(x, y, r *Int) (*Int, *Int) {
	q := quo(x.value, divisor(y.value))
	r.value = sub(x.value, mul(q, y.value))
	return z.set(q), r
}

// Div stores the Euclidean quotient.
func (z *Int) Div(x, y *Int) *Int {
	if x.Sign() >= 0 {
		return z.Quo(x, y)
	}
	z.DivMod(x, y, new(Int))
	return z
}

// Mod stores the Euclidean remainder, which is never negative.
func (z *Int) Mod(x, y *Int) *Int { return z.set(mod(x.value, divisor(y.value))) }

// DivMod stores Div in z and Mod in m.
func (z *Int) DivMod(x, y, m *Int) (*Int, *Int) {
	by := y.value
	if z.QuoRem(x, y, m); m.Sign() < 0 {
		z.value, m.value = sub(z.value, fromInt(int64(sign(by)))), add(m.value, abs(by))
	}
	return z, m
}

// MulRange stores the product of the integers from a to b; 1 if there are none.
func (z *Int) MulRange(a, b int64) *Int {
	switch {
	case a > b:
		return z.set(1)
	case a <= 0 && 0 <= b:
		return z.set(0)
	}
	return z.set(product(fromInt(a), fromInt(b)))
}

// Binomial stores the number of ways to choose k of n.
func (z *Int) Binomial(n, k int64) *Int {
	if k > n {
		return z.set(0)
	}
	if k = min(k, n-k); k <= 0 {
		return z.set(1)
	}
	return z.set(quo(product(fromInt(n-k+1), fromInt(n)), product(1, fromInt(k))))
}

// Exp stores x**y modulo |m|. With m nil or 0 it stores x**y, or 1 unless y is positive.
// If y is negative and x has no inverse, it returns nil.
func (z *Int) Exp(x, y, m *Int) *Int {
	if m == nil || m.value == 0 {
		if y.Sign() <= 0 {
			return z.set(1)
		}
		return z.set(power(x.value, y.value))
	}
	if y.Sign() < 0 {
		if x = new(Int).ModInverse(x, m); x == nil {
			return nil
		}
	}
	return z.set(powerMod(x.value, abs(y.value), abs(m.value)))
}

// GCD stores the greatest common divisor of a and b, and in x and y, unless nil, values for which it is a*x + b*y.
func (z *Int) GCD(x, y, a, b *Int) *Int {
	first, second := a.value, b.value
	if x == nil && y == nil {
		return z.set(gcd(first, second))
	}
	common, factor := bezout(abs(first), abs(second))
	factor = mul(factor, fromInt(int64(sign(first))))
	if x != nil {
		x.value = factor
	}
	if y != nil {
		if y.value = 0; second != 0 {
			y.value = quo(sub(common, mul(first, factor)), second)
		}
	}
	return z.set(common)
}

// ModInverse stores the inverse of g modulo n, or returns nil if there is none.
func (z *Int) ModInverse(g, n *Int) *Int {
	modulus := divisor(abs(n.value))
	common, factor := bezout(mod(g.value, modulus), modulus)
	if common != 1 {
		return nil
	}
	return z.set(mod(factor, modulus))
}

// Jacobi computes the symbol (x/y), for which y must be odd.
func Jacobi(x, y *Int) int {
	if !isOdd(y.value) {
		panic("big: invalid 2nd argument to Int.Jacobi: need odd integer but got " + y.String())
	}
	return jacobi(x.value, y.value)
}

// ModSqrt stores a square root of x modulo the odd prime p, or returns nil if there is none.
func (z *Int) ModSqrt(x, p *Int) *Int {
	switch Jacobi(x, p) {
	case 0:
		return z.set(0)
	case 1:
		return z.set(squareRootMod(mod(x.value, p.value), p.value))
	}
	return nil
}

// Sqrt stores the square root of x, rounded down.
func (z *Int) Sqrt(x *Int) *Int {
	if x.Sign() < 0 {
		panic("square root of negative number")
	}
	return z.set(squareRoot(x.value))
}

// ProbablyPrime applies the Baillie-PSW test and n Miller-Rabin tests. It is exact below 2**64.
func (x *Int) ProbablyPrime(n int) bool {
	if n < 0 {
		panic("negative n for ProbablyPrime")
	}
	return probablyPrime(x.value, n)
}

// Rand stores a uniform value in [0, n).
func (z *Int) Rand(rnd *rand.Rand, n *Int) *Int {
	if n.Sign() <= 0 {
		return z.set(0)
	}
	width := n.BitLen()
	for {
		var drawn integer
		for at := 0; at < (width+63)/64*64; at += 32 {
			drawn = or(drawn, shift(integer(rnd.Uint32()), at))
		}
		if drawn = and(drawn, sub(shift(1, width), 1)); compare(drawn, n.value) < 0 {
			return z.set(drawn)
		}
	}
}

// Lsh stores x<<n.
func (z *Int) Lsh(x *Int, n uint) *Int { return z.set(shift(x.value, int(min(n, 1<<62)))) }

// Rsh stores x>>n.
func (z *Int) Rsh(x *Int, n uint) *Int { return z.set(shift(x.value, -int(min(n, 1<<62)))) }

// And stores x&y.
func (z *Int) And(x, y *Int) *Int { return z.set(and(x.value, y.value)) }

// AndNot stores x&^y.
func (z *Int) AndNot(x, y *Int) *Int { return z.set(xor(x.value, and(x.value, y.value))) }

// Or stores x|y.
func (z *Int) Or(x, y *Int) *Int { return z.set(or(x.value, y.value)) }

// Xor stores x^y.
func (z *Int) Xor(x, y *Int) *Int { return z.set(xor(x.value, y.value)) }

// Not stores ^x.
func (z *Int) Not(x *Int) *Int { return z.set(negate(add(x.value, 1))) }

// Bit returns bit i of x in two's complement.
func (x *Int) Bit(i int) uint {
	if i < 0 {
		panic("negative bit index")
	}
	if isOdd(shift(x.value, -i)) {
		return 1
	}
	return 0
}

// SetBit stores x with bit i set to b.
func (z *Int) SetBit(x *Int, i int, b uint) *Int {
	if x.Bit(i) == b {
		return z.Set(x)
	}
	if b > 1 {
		panic("set bit is not 0 or 1")
	}
	return z.set(xor(x.value, shift(1, i)))
}

// BitLen counts the binary digits of |x|.
func (x *Int) BitLen() int { return bitLen(x.value) }

// TrailingZeroBits counts the zeros below the lowest one of x.
func (x *Int) TrailingZeroBits() uint { return uint(trailingZeros(x.value)) }

// Bytes returns the magnitude of x, its most significant byte first.
func (x *Int) Bytes() []byte { return toBytes(x.value) }

// SetBytes stores the magnitude that Bytes would turn into buf.
func (z *Int) SetBytes(buf []byte) *Int { return z.set(fromBytes(buf)) }

// FillBytes writes Bytes at the end of buf, and zeros before.
func (x *Int) FillBytes(buf []byte) []byte {
	magnitude := x.Bytes()
	if clear(buf); len(magnitude) > len(buf) {
		panic("math/big: buffer too small to fit value")
	}
	copy(buf[len(buf)-len(magnitude):], magnitude)
	return buf
}

// Bits returns the magnitude of x, its least significant word first. Unlike in Go, the result is a copy.
func (x *Int) Bits() (words []Word) {
	for rest := x.Bytes(); len(rest) > 0; {
		cut := max(0, len(rest)-8)
		words, rest = append(words, Word(toUint64(fromBytes(rest[cut:])))), rest[:cut]
	}
	return words
}

// SetBits stores the magnitude that Bits would turn into abs. Unlike in Go, it copies the words.
func (z *Int) SetBits(abs []Word) *Int {
	magnitude := make([]byte, 8*len(abs))
	for i := range magnitude {
		magnitude[len(magnitude)-1-i] = byte(abs[i/8] >> (i % 8 * 8))
	}
	return z.SetBytes(magnitude)
}
