package math

// Abs returns the magnitude of x.
func Abs(x float64) float64

// Signbit is true below zero, and for -0.
func Signbit(x float64) bool

// Copysign returns f with the sign of sign.
func Copysign(f, sign float64) float64

// Inf returns positive infinity, or negative if sign is.
func Inf(sign int) float64

// NaN returns a value that is not a number.
func NaN() float64 { return notANumber() }

func notANumber() float64

// IsNaN reports whether f is not a number.
func IsNaN(f float64) (is bool)

// IsInf tests for the infinity on the side of sign; on either if sign is 0.
func IsInf(f float64, sign int) bool

// Max returns the greater of x and y.
func Max(x, y float64) float64

// Min returns the lesser of x and y.
func Min(x, y float64) float64

// Dim returns x-y, or 0 if that is negative.
func Dim(x, y float64) float64

// Floor returns x rounded down.
func Floor(x float64) float64

// Ceil returns x rounded up.
func Ceil(x float64) float64

// Trunc returns x rounded towards zero.
func Trunc(x float64) float64

// Round returns the nearest integer, a half away from zero.
func Round(x float64) float64

// RoundToEven returns the nearest integer, a half to the even one.
func RoundToEven(x float64) float64

// Modf returns the two parts of f, each with its sign.
func Modf(f float64) (integer float64, fractional float64)

// Mod returns the remainder of the truncated quotient x/y.
func Mod(x, y float64) float64

// Remainder returns the remainder of the quotient x/y rounded to even.
func Remainder(x, y float64) float64

// Frexp returns f as frac × 2**exp, with the magnitude of frac in [½, 1).
func Frexp(f float64) (frac float64, exp int)

// Ldexp returns frac × 2**exp.
func Ldexp(frac float64, exp int) float64

// Logb is log₂ |x|, rounded down.
func Logb(x float64) float64

// Ilogb is Logb with an int for its result.
func Ilogb(x float64) int

// Nextafter returns the neighbour of x towards y.
func Nextafter(x, y float64) (r float64)

// Nextafter32 returns the neighbour of x towards y.
func Nextafter32(x, y float32) (r float32)

// Float64bits returns the IEEE 754 encoding of f.
func Float64bits(f float64) uint64

// Float64frombits returns the number that b encodes.
func Float64frombits(b uint64) float64

// Float32bits returns the IEEE 754 encoding of f.
func Float32bits(f float32) uint32

// Float32frombits returns the number that b encodes.
func Float32frombits(b uint32) float32

// FMA returns x*y + z, rounded once.
func FMA(x, y, z float64) float64

// Sqrt is √x, or NaN below zero.
func Sqrt(x float64) float64

// Cbrt is ∛x, with the sign of x.
func Cbrt(x float64) float64

// Hypot returns the length of the vector (p, q).
func Hypot(p, q float64) float64

// Exp returns e**x.
func Exp(x float64) float64

// Exp2 returns 2**x.
func Exp2(x float64) float64

// Expm1 returns e**x - 1, accurately near 0.
func Expm1(x float64) float64

// Pow returns x**y.
func Pow(x, y float64) float64

// Pow10 returns 10**n.
func Pow10(n int) float64

// Log is ln x, or NaN below zero.
func Log(x float64) float64

// Log2 is Log to the base 2.
func Log2(x float64) float64

// Log10 is Log to the base 10.
func Log10(x float64) float64

// Log1p returns Log(1+x), accurately near 0.
func Log1p(x float64) float64

// Sin returns the sine of x radians.
func Sin(x float64) float64

// Asin undoes Sin, giving radians from -π/2 to π/2.
func Asin(x float64) float64

// Sinh is (eˣ - e⁻ˣ) / 2.
func Sinh(x float64) float64

// Asinh undoes Sinh.
func Asinh(x float64) float64

// Cos returns the cosine of x radians.
func Cos(x float64) float64

// Acos undoes Cos, giving radians from 0 to π.
func Acos(x float64) float64

// Cosh is (eˣ + e⁻ˣ) / 2.
func Cosh(x float64) float64

// Acosh undoes Cosh, and is NaN below 1.
func Acosh(x float64) float64

// Tan returns the tangent of x radians.
func Tan(x float64) float64

// Atan undoes Tan, giving radians from -π/2 to π/2.
func Atan(x float64) float64

// Tanh is Sinh(x) / Cosh(x).
func Tanh(x float64) float64

// Atanh undoes Tanh, and is NaN beyond ±1.
func Atanh(x float64) float64

// Sincos returns Sin(x) and Cos(x).
func Sincos(x float64) (sin, cos float64)

// Atan2 returns the angle of the point (x, y).
func Atan2(y, x float64) float64

// Erf is the integral of 2/√π exp(-t²) from 0 to x.
func Erf(x float64) float64

// Erfc returns 1 - Erf(x), accurately for large x.
func Erfc(x float64) float64

// Erfinv returns the inverse of Erf.
func Erfinv(x float64) float64

// Erfcinv returns the inverse of Erfc.
func Erfcinv(x float64) float64

// Gamma is Γ(x), which for a positive integer is (x-1)!.
func Gamma(x float64) float64

// Lgamma returns the logarithm of the magnitude of Gamma(x), and its sign.
func Lgamma(x float64) (lgamma float64, sign int)

// J0 returns the Bessel function of the first kind and order 0.
func J0(x float64) float64

// J1 returns the Bessel function of the first kind and order 1.
func J1(x float64) float64

// Jn returns the Bessel function of the first kind and order n.
func Jn(n int, x float64) float64

// Y0 returns the Bessel function of the second kind and order 0.
func Y0(x float64) float64

// Y1 returns the Bessel function of the second kind and order 1.
func Y1(x float64) float64

// Yn returns the Bessel function of the second kind and order n.
func Yn(n int, x float64) float64
