package big

import "math"

// Rat is a fraction in lowest terms. The zero value is 0.
type Rat struct {
	top    Int
	bottom Int // 0 stands for 1
}

// NewRat returns a/b.
func NewRat(a, b int64) *Rat { return new(Rat).SetFrac64(a, b) }

func (x *Rat) denominator() integer {
	if x.bottom.value == 0 {
		return 1
	}
	return abs(x.bottom.value)
}

func (z *Rat) set(top, bottom integer) *Rat {
	z.top.value, z.bottom.value = top, bottom
	return z
}

func (z *Rat) reduce(top, bottom integer) *Rat {
	common := withSign(gcd(top, divisor(bottom)), sign(bottom) < 0)
	return z.set(quo(top, common), quo(bottom, common))
}

// setScaled stores x × 2**twos × 5**fives.
func (z *Rat) setScaled(x integer, twos, fives int) *Rat {
	return z.reduce(shift(mul(x, pow(5, max(fives, 0))), max(twos, 0)), shift(pow(5, max(-fives, 0)), max(-twos, 0)))
}

// Set stores x.
func (z *Rat) Set(x *Rat) *Rat { return z.set(x.top.value, x.denominator()) }

// SetFrac stores a/b.
func (z *Rat) SetFrac(a, b *Int) *Rat { return z.reduce(a.value, b.value) }

// SetFrac64 stores a/b.
func (z *Rat) SetFrac64(a, b int64) *Rat { return z.reduce(fromInt(a), fromInt(b)) }

// SetInt stores x.
func (z *Rat) SetInt(x *Int) *Rat { return z.set(x.value, 1) }

// SetInt64 stores x.
func (z *Rat) SetInt64(x int64) *Rat { return z.set(fromInt(x), 1) }

// SetUint64 stores x.
func (z *Rat) SetUint64(x uint64) *Rat { return z.set(integer(x), 1) }

// SetFloat64 stores f exactly, or returns nil if it is not finite.
func (z *Rat) SetFloat64(f float64) *Rat {
	if math.IsNaN(f - f) {
		return nil
	}
	z, _ = NewFloat(f).Rat(z)
	return z
}

// approximation returns x with enough bits that rounding it to a float64 is rounding x.
func (x *Rat) approximation() *Float {
	result := &Float{negative: x.Sign() < 0}
	if x.Sign() != 0 {
		result.digits, result.scale = stickyQuotient(abs(x.top.value), x.denominator(), 53)
	}
	return result
}

// Float64 returns the nearest float64, and whether it equals x.
func (x *Rat) Float64() (f float64, exact bool) {
	f, accuracy := x.approximation().Float64()
	return f, accuracy == Exact
}

// Float32 returns the nearest float32, and whether it equals x.
func (x *Rat) Float32() (f float32, exact bool) {
	f, accuracy := x.approximation().Float32()
	return f, accuracy == Exact
}

// Num returns the numerator itself, which has the sign of x.
func (x *Rat) Num() *Int { return &x.top }

// Denom returns the denominator itself; a new 1 if x has never been set.
func (x *Rat) Denom() *Int {
	if x.bottom.value == 0 {
		return NewInt(1)
	}
	return &x.bottom
}

// Sign returns -1, 0 or +1.
func (x *Rat) Sign() int { return x.top.Sign() }

// IsInt reports whether the denominator is 1.
func (x *Rat) IsInt() bool { return x.denominator() == 1 }

// crossed returns the numerator of x over the product of both denominators.
func (x *Rat) crossed(y *Rat) integer { return mul(x.top.value, y.denominator()) }

// Cmp returns -1, 0 or +1 as x is less than, equal to or greater than y.
func (x *Rat) Cmp(y *Rat) int { return compare(x.crossed(y), y.crossed(x)) }

// Abs stores |x|.
func (z *Rat) Abs(x *Rat) *Rat { return z.set(abs(x.top.value), x.denominator()) }

// Neg stores -x.
func (z *Rat) Neg(x *Rat) *Rat { return z.set(negate(x.top.value), x.denominator()) }

// Inv stores 1/x.
func (z *Rat) Inv(x *Rat) *Rat {
	return z.set(withSign(x.denominator(), x.Sign() < 0), abs(divisor(x.top.value)))
}

// Add stores x+y.
func (z *Rat) Add(x, y *Rat) *Rat {
	return z.reduce(add(x.crossed(y), y.crossed(x)), mul(x.denominator(), y.denominator()))
}

// Sub stores x-y.
func (z *Rat) Sub(x, y *Rat) *Rat {
	return z.reduce(sub(x.crossed(y), y.crossed(x)), mul(x.denominator(), y.denominator()))
}

// Mul stores x*y.
func (z *Rat) Mul(x, y *Rat) *Rat {
	return z.reduce(mul(x.top.value, y.top.value), mul(x.denominator(), y.denominator()))
}

// Quo stores x/y.
func (z *Rat) Quo(x, y *Rat) *Rat { return z.reduce(x.crossed(y), y.crossed(x)) }
