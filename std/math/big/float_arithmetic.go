package big

import "cmp"

// Abs stores |x|, rounded.
func (z *Float) Abs(x *Float) *Float {
	z.Set(x).negative = false
	return z
}

// Neg stores x, rounded, with the opposite sign.
func (z *Float) Neg(x *Float) *Float {
	negative := !x.negative
	z.Set(x).negative = negative
	return z
}

// Cmp returns -1, 0 or +1 as x is less than, equal to or greater than y.
func (x *Float) Cmp(y *Float) int {
	side := x.Sign()
	switch {
	case side != y.Sign():
		return cmp.Compare(side, y.Sign())
	case x.infinite && y.infinite:
		return 0
	case x.infinite:
		return side
	case y.infinite:
		return -side
	case x.exponent() != y.exponent():
		return side * cmp.Compare(x.exponent(), y.exponent())
	}
	scale := min(x.scale, y.scale)
	return side * compare(shift(x.digits, x.scale-scale), shift(y.digits, y.scale-scale))
}

func (z *Float) refuse(operation string) {
	z.special(false, false)
	panic(ErrNaN{operation})
}

// beside returns the magnitude of x for a sum with y. If x is too small to affect more than the direction of
// rounding, a nearer value with the same effect stands in for it, so that the sum stays short.
func (x *Float) beside(y *Float, precision int) (digits integer, scale int) {
	if floor := min(y.scale, y.exponent()-precision) - 3; x.exponent() < floor {
		return 1, floor
	}
	return x.digits, x.scale
}

// sum stores x+y, with yNegative as the sign of y.
func (z *Float) sum(x, y *Float, yNegative bool, undefined string) *Float {
	z.adopt(max(x.precision, y.precision))
	switch {
	case x.infinite && y.infinite && x.negative != yNegative:
		z.refuse(undefined)
	case x.isZero() && y.isZero():
		return z.special(x.negative && yNegative, false)
	case x.infinite || y.isZero():
		return z.Set(x)
	case y.infinite || x.isZero():
		z.Set(y).negative = yNegative
		return z
	}
	a, aScale := x.beside(y, z.precision)
	b, bScale := y.beside(x, z.precision)
	scale := min(aScale, bScale)
	total := add(withSign(shift(a, aScale-scale), x.negative), withSign(shift(b, bScale-scale), yNegative))
	return z.round(sign(total) < 0 || total == 0 && z.mode == ToNegativeInf, abs(total), scale)
}

// Add stores x+y, rounded.
func (z *Float) Add(x, y *Float) *Float {
	return z.sum(x, y, y.negative, "addition of infinities with opposite signs")
}

// Sub stores x-y, rounded.
func (z *Float) Sub(x, y *Float) *Float {
	return z.sum(x, y, !y.negative, "subtraction of infinities with equal signs")
}

// Mul stores x*y, rounded.
func (z *Float) Mul(x, y *Float) *Float {
	z.adopt(max(x.precision, y.precision))
	negative := x.negative != y.negative
	if !x.infinite && !y.infinite {
		return z.round(negative, mul(x.digits, y.digits), x.scale+y.scale)
	}
	if x.isZero() || y.isZero() {
		z.refuse("multiplication of zero with infinity")
	}
	return z.special(negative, true)
}

// Quo stores x/y, rounded.
func (z *Float) Quo(x, y *Float) *Float {
	z.adopt(max(x.precision, y.precision))
	negative := x.negative != y.negative
	if x.digits != 0 && y.digits != 0 {
		digits, scale := stickyQuotient(x.digits, y.digits, z.precision)
		return z.round(negative, digits, scale+x.scale-y.scale)
	}
	if x.digits == y.digits && x.infinite == y.infinite {
		z.refuse("division of zero by zero or infinity by infinity")
	}
	return z.special(negative, x.infinite || y.isZero())
}

// Sqrt stores the square root of x, rounded.
func (z *Float) Sqrt(x *Float) *Float {
	if z.adopt(x.precision); x.Sign() < 0 {
		panic(ErrNaN{"square root of negative operand"})
	}
	if x.digits == 0 {
		return z.Set(x)
	}
	extra := max(0, 2*z.precision+4-bitLen(x.digits))
	extra += (x.scale - extra) & 1
	square := shift(x.digits, extra)
	root := squareRoot(square)
	// Go leaves the accuracy of a root undefined; in practice it says Exact.
	z.round(false, withSticky(root, mul(root, root) != square), (x.scale-extra)/2-1).accuracy = Exact
	return z
}
