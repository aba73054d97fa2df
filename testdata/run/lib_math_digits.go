// Elementary functions agree with Go in every digit, where the engine's own often do not.
package main

import (
	"fmt"
	"math"
	"math/bits"
	"math/cmplx"
)

func main() {
	for _, f := range []func(float64) float64{
		math.Sin, math.Cos, math.Tan, math.Asin, math.Acos, math.Atan, math.Sinh, math.Cosh, math.Tanh, math.Asinh,
		math.Exp, math.Exp2, math.Log, math.Log2, math.Log10, math.Cbrt, math.Gamma, math.Round, math.RoundToEven,
		func(x float64) float64 { return math.Pow(x, 7.3) + math.Pow(1.1, x) },
		func(x float64) float64 {
			return math.Hypot(x, 3) + math.Atan2(x, -2) + math.Remainder(x, 1.5) + math.FMA(x, x, -1)
		},
	} {
		var sum uint64
		for i := -300; i < 300; i++ {
			for _, x := range []float64{float64(i) / 2, float64(i) / 301, math.Ldexp(1.7, i)} {
				if y := f(x); y == y {
					sum = bits.RotateLeft64(sum, 7) + math.Float64bits(y)
				}
			}
		}
		fmt.Println(f(0.7), sum)
	}
	fmt.Printf("%.14g\n", []float64{math.Erf(0.5), math.Erfc(4), math.Erfinv(0.9), math.J0(30), math.Y1(2), math.Jn(40, 30)})
	for _, z := range []complex128{3 + 4i, -0.3 - 0.2i, 2i, -4} {
		fmt.Println(cmplx.Sqrt(z), cmplx.Exp(z), cmplx.Pow(z, z), cmplx.Sin(z), cmplx.Cos(z), cmplx.Asin(z), cmplx.Atan(z), cmplx.Acosh(z))
	}
	for _, x := range []uint{0, 1, 0xF0, 1 << 32, 1<<53 + 2, 1<<64 - 1} {
		high, low := bits.Mul32(uint32(x), 0xFFFFFFF1)
		fmt.Println(bits.Len(x), bits.TrailingZeros(x), bits.OnesCount(x), bits.Reverse(x), bits.RotateLeft8(uint8(x), -3), high, low)
	}
	defer func() { fmt.Println(recover()) }()
	bits.Div64(2, 0, 1)
}
