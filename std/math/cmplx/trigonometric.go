package cmplx

import "math"

// The circular functions are the hyperbolic ones on a plane turned by a quarter.
func turned(x complex128) complex128   { return complex(-imag(x), real(x)) }
func unturned(x complex128) complex128 { return complex(imag(x), -real(x)) }
func mirrored(x complex128) complex128 { return complex(imag(x), real(x)) }

func hyperbolic(f float64) (sinh, cosh float64) {
	if math.Abs(f) <= 0.5 {
		return math.Sinh(f), math.Cosh(f)
	}
	rising := math.Exp(f)
	return rising/2 - 0.5/rising, rising/2 + 0.5/rising
}

// Sinh(a+bi) is sinh a cos b + i cosh a sin b.
func Sinh(x complex128) complex128 {
	re, im := parts(x)
	switch {
	case im == 0 && !finite(re):
		return x
	case !finite(im) && (re == 0 || infinite(re)):
		return complex(re, math.NaN())
	}
	sinh, cosh := hyperbolic(re)
	return complex(math.Cos(im)*sinh, math.Sin(im)*cosh)
}

// Cosh(a+bi) is cosh a cos b + i sinh a sin b.
func Cosh(x complex128) complex128 {
	re, im := parts(x)
	switch {
	case im == 0 && infinite(re):
		return complex(math.Inf(1), im*math.Copysign(0, re))
	case im == 0 && re != re:
		return x
	case re == 0 && !finite(im):
		return complex(math.NaN(), re*math.Copysign(0, im))
	case infinite(re) && !finite(im):
		return complex(math.Inf(1), math.NaN())
	}
	sinh, cosh := hyperbolic(re)
	return complex(math.Cos(im)*cosh, math.Sin(im)*sinh)
}

// Sin is -i sinh(ix).
func Sin(x complex128) complex128 { return mirrored(Sinh(mirrored(x))) }

// Cos is cosh(ix).
func Cos(x complex128) complex128 {
	if real(x) == 0 && math.IsNaN(imag(x)) {
		return complex(imag(x), 0)
	}
	return Conj(Cosh(mirrored(x)))
}

// Tanh is sinh x / cosh x.
func Tanh(x complex128) complex128 {
	re, im := parts(x)
	switch {
	case infinite(re) && finite(im):
		return complex(math.Copysign(1, re), math.Copysign(0, math.Sin(2*im)))
	case infinite(re):
		return complex(math.Copysign(1, re), math.Copysign(0, im))
	case im == 0 && re != re:
		return x
	}
	return over(math.Sinh(2*re), math.Sin(2*im), math.Cosh(2*re)+math.Cos(2*im))
}

func over(re, im, divisor float64) complex128 {
	if divisor == 0 {
		return Inf()
	}
	return complex(re/divisor, im/divisor)
}

// nearPole returns the sum cosh 2y ± cos 2x, or, where that cancels, its equal 2(sinh² y + side²).
func nearPole(sum, y, side float64) float64 {
	if math.Abs(sum) >= 0.25 {
		return sum
	}
	return 2 * (math.Sinh(y)*math.Sinh(y) + side*side)
}

// Tan is sin x / cos x.
func Tan(x complex128) complex128 {
	re, im := parts(x)
	if !finite(im) {
		return mirrored(Tanh(mirrored(x)))
	}
	return over(math.Sin(2*re), math.Sinh(2*im), nearPole(math.Cos(2*re)+math.Cosh(2*im), im, math.Cos(re)))
}

// Cot is cos x / sin x.
func Cot(x complex128) complex128 {
	re, im := parts(x)
	return over(math.Sin(2*re), -math.Sinh(2*im), nearPole(math.Cosh(2*im)-math.Cos(2*re), im, math.Sin(re)))
}

// Asin undoes Sin, on the principal branch.
func Asin(x complex128) complex128 {
	re, im := parts(x)
	switch {
	case im == 0 && math.Abs(re) <= 1:
		return complex(math.Asin(re), im)
	case im != im && re == 0:
		return x
	case im != im && infinite(re):
		return mirrored(x)
	case IsInf(x):
		return complex(math.Atan2(re, math.Abs(im)), math.Copysign(math.Inf(1), im))
	}
	square := x * x
	return unturned(Log(turned(x) + Sqrt(complex(1-real(square), -imag(square)))))
}

// Asinh undoes Sinh, on the principal branch.
func Asinh(x complex128) complex128 {
	re, im := parts(x)
	if im == 0 && math.Abs(re) <= 1 {
		return complex(math.Asinh(re), im)
	}
	if !finite(re) || !finite(im) {
		return mirrored(Asin(mirrored(x)))
	}
	square := x * x
	return Log(x + Sqrt(complex(1+real(square), imag(square))))
}

// Acos undoes Cos, on the principal branch.
func Acos(x complex128) complex128 {
	re, im := parts(Asin(x))
	return complex(math.Pi/2-re, -im)
}

// Acosh undoes Cosh, on the principal branch.
func Acosh(x complex128) complex128 {
	if x == 0 {
		return complex(0, math.Copysign(math.Pi/2, imag(x)))
	}
	angle := Acos(x)
	if imag(angle) <= 0 {
		return turned(angle)
	}
	return unturned(angle)
}

// Atan undoes Tan, on the principal branch.
func Atan(x complex128) complex128 {
	re, im := parts(x)
	switch {
	case im == 0:
		return complex(math.Atan(re), im)
	case re == 0 && math.Abs(im) <= 1:
		return complex(re, math.Atanh(im))
	case IsInf(x) && re != re:
		return complex(re, math.Copysign(0, im))
	case IsInf(x):
		return complex(math.Copysign(math.Pi/2, re), math.Copysign(0, im))
	}
	adjacent := 1 - re*re - im*im
	toNorth, toSouth := re*re+(im-1)*(im-1), re*re+(im+1)*(im+1)
	if adjacent == 0 || toNorth == 0 {
		return NaN()
	}
	return complex(withoutHalfTurns(math.Atan2(2*re, adjacent)/2), math.Log(toSouth/toNorth)/4)
}

// withoutHalfTurns moves an angle of exactly ±Pi/2 to the other end of the range, where Go's Atan puts its branch cut.
func withoutHalfTurns(angle float64) float64 {
	if math.Abs(angle) < math.Pi/2 {
		return angle
	}
	const piError = 1.2246467991473532e-16
	return -angle - math.Copysign(piError, angle)
}

// Atanh undoes Tanh, on the principal branch.
func Atanh(x complex128) complex128 { return unturned(Atan(turned(x))) }
