package big

import "math"

// The limits of a Float.
const (
	MaxExp  = math.MaxInt32
	MinExp  = math.MinInt32
	MaxPrec = math.MaxUint32
)

// ErrNaN is the panic of an operation whose result would not be a number.
type ErrNaN struct{ msg string }

// Error says which operation it was.
func (err ErrNaN) Error() string { return err.msg }

// Float is a binary floating-point number with a precision and rounding mode of its own. The zero value is 0,
// and takes its precision from the operands of the first result stored in it.
type Float struct {
	digits    integer // the magnitude is digits × 2**scale; 0 for a zero or an infinity
	scale     int
	negative  bool
	infinite  bool
	precision int
	mode      RoundingMode
	accuracy  Accuracy
	_         []Word // a Float cannot be compared with ==
}

// NewFloat returns x with 53 bits of precision.
func NewFloat(x float64) *Float {
	if x != x {
		panic(ErrNaN{"NewFloat(NaN)"})
	}
	return new(Float).SetFloat64(x)
}

func (x *Float) isZero() bool  { return x.digits == 0 && !x.infinite }
func (x *Float) exponent() int { return x.scale + bitLen(x.digits) }

// adopt gives z a precision if it has none.
func (z *Float) adopt(precision int) *Float {
	if z.precision == 0 {
		z.precision = precision
	}
	return z
}

// special stores a zero or an infinity.
func (z *Float) special(negative, infinite bool) *Float {
	z.digits, z.scale, z.negative, z.infinite, z.accuracy = 0, 0, negative, infinite, Exact
	return z
}

// round stores ±digits × 2**scale as nearly as z can.
func (z *Float) round(negative bool, digits integer, scale int) *Float {
	if z.special(negative, false); digits == 0 {
		return z
	}
	length := bitLen(digits)
	tiny := scale+length < MinExp
	if excess := length - z.precision; excess > 0 {
		digits, z.accuracy = dropBits(digits, excess, z.mode, negative)
		scale += excess
	}
	if huge := scale+length >= MaxExp && scale+bitLen(digits) > MaxExp; huge || tiny {
		z.infinite, z.accuracy = huge, missed(huge, negative)
	} else {
		z.digits, z.scale = digits, scale
	}
	return z
}

// Prec returns the precision in bits.
func (x *Float) Prec() uint { return uint(x.precision) }

// MinPrec returns the least precision that holds x exactly.
func (x *Float) MinPrec() uint { return uint(bitLen(x.digits) - trailingZeros(x.digits)) }

// SetPrec sets the precision and rounds z to it. Precision 0 leaves only zeros and infinities.
func (z *Float) SetPrec(prec uint) *Float {
	z.precision = int(min(prec, MaxPrec))
	if prec == 0 && z.digits != 0 {
		z.special(z.negative, false).accuracy = missed(false, z.negative)
		return z
	}
	return z.setSigned(z, z.negative)
}

// Mode returns the rounding mode.
func (x *Float) Mode() RoundingMode { return x.mode }

// SetMode sets the rounding mode.
func (z *Float) SetMode(mode RoundingMode) *Float {
	z.mode, z.accuracy = mode, Exact
	return z
}

// Acc returns the accuracy of the last result stored in x.
func (x *Float) Acc() Accuracy { return x.accuracy }

// Sign returns -1, 0 or +1.
func (x *Float) Sign() int {
	if x.isZero() {
		return 0
	}
	return int(missed(true, x.negative))
}

// Signbit is true below zero, and for -0.
func (x *Float) Signbit() bool { return x.negative }

// IsInf reports whether x is an infinity.
func (x *Float) IsInf() bool { return x.infinite }

// IsInt is true if x is finite and has no fraction.
func (x *Float) IsInt() bool { return !x.infinite && x.scale+trailingZeros(x.digits) >= 0 }

// MantExp returns the exponent of x, and stores in mant, unless nil, the mantissa of magnitude in [½, 1).
func (x *Float) MantExp(mant *Float) (exp int) {
	exp = x.exponent()
	if mant != nil {
		mant.Copy(x).scale -= exp
	}
	return exp
}

// SetMantExp stores mant × 2**exp, with the precision and mode of mant.
func (z *Float) SetMantExp(mant *Float, exp int) *Float {
	if z.Copy(mant); z.digits == 0 {
		return z
	}
	return z.round(z.negative, z.digits, z.scale+max(-1<<40, min(exp, 1<<40)))
}

func (z *Float) setSigned(x *Float, negative bool) *Float {
	if z.adopt(x.precision); x.infinite {
		return z.special(negative, true)
	}
	return z.round(negative, x.digits, x.scale)
}

// Set stores x, rounded.
func (z *Float) Set(x *Float) *Float { return z.setSigned(x, x.negative) }

// Copy stores x with its precision, mode and accuracy.
func (z *Float) Copy(x *Float) *Float {
	*z = *x
	return z
}

// SetInf stores an infinity.
func (z *Float) SetInf(signbit bool) *Float { return z.special(signbit, true) }

// SetInt stores x, rounded. The precision it may adopt is at least 64, and enough for x.
func (z *Float) SetInt(x *Int) *Float {
	return z.adopt(max(64, x.BitLen())).round(x.Sign() < 0, abs(x.value), 0)
}

// SetInt64 is SetInt for an int64.
func (z *Float) SetInt64(x int64) *Float { return z.SetInt(NewInt(x)) }

// SetUint64 is SetInt for a uint64.
func (z *Float) SetUint64(x uint64) *Float { return z.SetInt(new(Int).SetUint64(x)) }

// SetRat stores x, rounded.
func (z *Float) SetRat(x *Rat) *Float {
	return z.Quo(new(Float).SetInt(x.Num()), new(Float).SetInt(x.Denom()))
}

// SetFloat64 stores x, rounded. The precision it may adopt is 53.
func (z *Float) SetFloat64(x float64) *Float {
	if z.adopt(53); x != x {
		panic(ErrNaN{"Float.SetFloat64(NaN)"})
	}
	if math.IsInf(x, 0) {
		return z.SetInf(x < 0)
	}
	fraction, exponent := math.Frexp(math.Abs(x))
	return z.round(math.Signbit(x), fromInt(int64(fraction*(1<<53))), exponent-53)
}

// Int returns x truncated, in z unless that is nil; nil for an infinity.
func (x *Float) Int(z *Int) (*Int, Accuracy) {
	accuracy := Exact
	if !x.IsInt() {
		accuracy = missed(false, x.negative)
	}
	if x.infinite {
		return nil, accuracy
	}
	if z == nil {
		z = new(Int)
	}
	return z.set(withSign(shift(x.digits, x.scale), x.negative)), accuracy
}

// clamped returns x truncated, or the bound beyond which it lies.
func (x *Float) clamped(least, most integer) (integer, Accuracy) {
	if !x.infinite && x.exponent() <= 64 {
		if n, accuracy := x.Int(nil); compare(least, n.value) <= 0 && compare(n.value, most) <= 0 {
			return n.value, accuracy
		}
	}
	if x.negative {
		return least, Above
	}
	return most, Below
}

// Int64 returns x truncated, or the nearest limit of int64.
func (x *Float) Int64() (int64, Accuracy) {
	n, accuracy := x.clamped(fromInt(math.MinInt64), math.MaxInt64)
	return toInt(n), accuracy
}

// Uint64 returns x truncated, or the nearest limit of uint64.
func (x *Float) Uint64() (uint64, Accuracy) {
	n, accuracy := x.clamped(0, math.MaxUint64)
	// Go calls this exact whenever the mantissa fits 64 bits, fraction or not.
	if accuracy == Below && x.digits != 0 && 0 < x.exponent() && x.exponent() <= 64 && x.MinPrec() <= 64 {
		accuracy = Exact
	}
	return toUint64(n), accuracy
}

// Rat returns x exactly, in z unless that is nil; nil for an infinity.
func (x *Float) Rat(z *Rat) (*Rat, Accuracy) {
	if x.infinite {
		return nil, missed(false, x.negative)
	}
	if z == nil {
		z = new(Rat)
	}
	return z.setScaled(withSign(x.digits, x.negative), x.scale, 0), Exact
}

// hardware rounds x to an IEEE 754 format of so many bits of precision, least scale and greatest value.
func (x *Float) hardware(precision, leastScale int, greatest float64) (f float64, accuracy Accuracy) {
	digits, scale := x.digits, x.scale
	if excess := max(bitLen(digits)-precision, leastScale-scale); excess > 0 {
		digits, accuracy = dropBits(digits, excess, ToNearestEven, x.negative)
		scale += excess
	}
	if f = math.Ldexp(float64(toInt(digits)), scale); f > greatest {
		f, accuracy = math.Inf(1), missed(true, x.negative)
	} else if x.infinite {
		f = math.Inf(1)
	}
	if x.negative {
		f = -f
	}
	return f, accuracy
}

// Float64 returns the nearest float64.
func (x *Float) Float64() (float64, Accuracy) { return x.hardware(53, -1074, math.MaxFloat64) }

// Float32 returns the nearest float32.
func (x *Float) Float32() (float32, Accuracy) {
	f, accuracy := x.hardware(24, -149, math.MaxFloat32)
	return float32(f), accuracy
}
