// Prints calls of package math, one a line: the name, then the bits of each argument and of the result.
package main

import (
	"bufio"
	"fmt"
	"math"
	"math/rand"
	"os"
)

const callsEach = 20000

var unary = map[string]func(float64) float64{
	"Acos": math.Acos, "Acosh": math.Acosh, "Asin": math.Asin, "Asinh": math.Asinh, "Atan": math.Atan,
	"Atanh": math.Atanh, "Cbrt": math.Cbrt, "Ceil": math.Ceil, "Cos": math.Cos, "Cosh": math.Cosh,
	"Erf": math.Erf, "Erfc": math.Erfc, "Erfcinv": math.Erfcinv, "Erfinv": math.Erfinv, "Exp": math.Exp,
	"Exp2": math.Exp2, "Expm1": math.Expm1, "Floor": math.Floor, "Gamma": math.Gamma, "J0": math.J0,
	"J1": math.J1, "Log": math.Log, "Log10": math.Log10, "Log1p": math.Log1p, "Log2": math.Log2,
	"Logb": math.Logb, "Round": math.Round, "RoundToEven": math.RoundToEven, "Sin": math.Sin, "Sinh": math.Sinh,
	"Sqrt": math.Sqrt, "Tan": math.Tan, "Tanh": math.Tanh, "Trunc": math.Trunc, "Y0": math.Y0,
	"Y1":     math.Y1,
	"Lgamma": func(x float64) float64 { y, _ := math.Lgamma(x); return y },
}

var binary = map[string]func(x, y float64) float64{
	"Atan2": math.Atan2, "Copysign": math.Copysign, "Dim": math.Dim, "Hypot": math.Hypot, "Max": math.Max,
	"Min": math.Min, "Mod": math.Mod, "Nextafter": math.Nextafter, "Pow": math.Pow, "Remainder": math.Remainder,
}

var indexed = map[string]func(int, float64) float64{
	"Jn": math.Jn, "Yn": math.Yn,
}

var (
	random = rand.New(rand.NewSource(1))
	edges  = []float64{0, math.Copysign(0, -1), 1, -1, 0.5, -0.5, 2, 10, math.Inf(1), math.Inf(-1), math.NaN(), math.MaxFloat64, 1e-300}
	out    = bufio.NewWriter(os.Stdout)
)

// argument mixes edge cases, short decimals, and magnitudes both moderate and extreme.
func argument() float64 {
	switch random.Intn(10) {
	case 0:
		return edges[random.Intn(len(edges))]
	case 1, 2:
		return float64(random.Intn(400)-100) / 4
	case 3:
		return math.Ldexp(random.NormFloat64(), random.Intn(2000)-1000)
	case 4, 5:
		return 2*random.Float64() - 1
	}
	return math.Ldexp(random.NormFloat64(), random.Intn(16)-6)
}

func record(name string, values ...float64) {
	fmt.Fprint(out, name)
	for _, v := range values {
		fmt.Fprint(out, " ", math.Float64bits(v))
	}
	fmt.Fprintln(out)
}

func main() {
	defer out.Flush()
	for range callsEach {
		x, y, z, n := argument(), argument(), argument(), random.Intn(700)-350
		for name, f := range unary {
			record(name, x, f(x))
		}
		for name, f := range binary {
			record(name, x, y, f(x, y))
		}
		for name, f := range indexed {
			record(name, float64(n/8), x, f(n/8, x))
		}
		record("FMA", x, y, z, math.FMA(x, y, z))
		record("Ldexp", x, float64(4*n), math.Ldexp(x, 4*n))
		record("Pow10", float64(n), math.Pow10(n))
	}
}
