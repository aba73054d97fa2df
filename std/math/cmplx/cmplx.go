// Package cmplx provides functions of complex numbers. Their special cases follow Annex G of C99.
package cmplx

import "math"

func parts(x complex128) (re, im float64) { return real(x), imag(x) }
func infinite(f float64) bool             { return math.IsInf(f, 0) }
func finite(f float64) bool               { return f-f == 0 }

// Inf returns the value whose parts are both +Inf.
func Inf() complex128 { return complex(math.Inf(1), math.Inf(1)) }

// NaN returns the value whose parts are both NaN.
func NaN() complex128 { return complex(math.NaN(), math.NaN()) }

// IsInf reports whether a part of x is infinite.
func IsInf(x complex128) bool { return infinite(real(x)) || infinite(imag(x)) }

// IsNaN reports whether a part of x is NaN and neither is infinite.
func IsNaN(x complex128) bool { return x != x && !IsInf(x) }

// Abs returns the modulus of x.
func Abs(x complex128) float64 { return math.Hypot(parts(x)) }

// Phase returns the argument of x, in [-Pi, Pi].
func Phase(x complex128) float64 { return math.Atan2(imag(x), real(x)) }

// Polar returns Abs(x) and Phase(x).
func Polar(x complex128) (r, θ float64) { return Abs(x), Phase(x) }

// Rect returns the number of modulus r and argument θ.
func Rect(r, θ float64) complex128 { return complex(r*math.Cos(θ), r*math.Sin(θ)) }

// Conj returns the conjugate of x.
func Conj(x complex128) complex128 { return complex(real(x), -imag(x)) }

// Log is ln |x| + i arg x.
func Log(x complex128) complex128 { return complex(math.Log(Abs(x)), Phase(x)) }

// Log10 is Log(x) / ln 10.
func Log10(x complex128) complex128 {
	re, im := parts(Log(x))
	return complex(re*math.Log10E, im*math.Log10E)
}

// Exp returns e**x.
func Exp(x complex128) complex128 {
	re, im := parts(x)
	switch {
	case im == 0 && !(re < math.Inf(1)):
		return x
	case math.IsInf(re, -1) && !finite(im):
		return complex(0, math.Copysign(0, im))
	case infinite(re) && !finite(im):
		return complex(re, math.NaN())
	}
	return Rect(math.Exp(re), im)
}

// Pow returns x**y.
func Pow(x, y complex128) complex128 {
	if x == 0 {
		return powerOfZero(y)
	}
	modulus, angle := Polar(x)
	r, θ := math.Pow(modulus, real(y)), real(y)*angle
	if twist := imag(y); twist != 0 {
		r, θ = r*math.Exp(-twist*angle), θ+twist*math.Log(modulus)
	}
	return Rect(r, θ)
}

func powerOfZero(y complex128) complex128 {
	re, im := parts(y)
	switch {
	case IsNaN(y) || re != re:
		return NaN()
	case re > 0:
		return 0
	case re == 0:
		return 1
	case im == 0:
		return complex(math.Inf(1), 0)
	}
	return Inf()
}

// Sqrt picks the root whose real part is not negative.
func Sqrt(x complex128) complex128 {
	re, im := parts(x)
	switch {
	case infinite(im):
		return complex(math.Inf(1), im)
	case im == 0 && re < 0:
		return complex(0, math.Copysign(math.Sqrt(-re), im))
	case im == 0:
		return complex(math.Sqrt(math.Abs(re)), im)
	case re == 0:
		side := math.Sqrt(math.Abs(im) / 2)
		return complex(side, math.Copysign(side, im))
	}
	// Scaling by a square keeps the sum below from overflowing or losing digits.
	scale := 0x1p-27
	if math.Abs(re) > 4 || math.Abs(im) > 4 {
		scale = 2
	}
	a, b := math.Abs(re)/(scale*scale), math.Abs(im)/(scale*scale)
	root := math.Sqrt(math.Hypot(a, b)/2 + a/2)
	larger, smaller := root*scale, b/2/root*scale
	if re < 0 {
		larger, smaller = smaller, larger
	}
	return complex(larger, math.Copysign(smaller, im))
}
