package main

import (
	"fmt"
	"math/big"
	"math/rand"
)

func main() {
	r := rand.New(rand.NewSource(7))
	limit := new(big.Int).Lsh(big.NewInt(1), 200)
	for i := range 4 {
		a, b, x, y := new(big.Int).Rand(r, limit), new(big.Int).Rand(r, limit), new(big.Int), new(big.Int)
		if b.Rsh(b, uint(20*i)); i%2 == 1 {
			a.Neg(a)
		}
		fmt.Println(new(big.Int).GCD(x, y, a, b), x, y, a.BitLen(), a.Text(62), a.Bits())
		fmt.Println(x.DivMod(a, b, y))
		for !b.ProbablyPrime(2) {
			b.Add(b, big.NewInt(1))
		}
		fmt.Printf("%#x %v %v %v\n", x.Exp(a, a, b), y.ModSqrt(a, b), new(big.Int).Sqrt(b), big.Jacobi(a, b))
		ratio := new(big.Rat).SetFrac(a, b)
		nearest, exact := ratio.Float64()
		fmt.Println(ratio.FloatString(30), nearest, exact)
		for mode := range big.ToPositiveInf + 1 {
			f := new(big.Float).SetPrec(70).SetMode(mode).SetRat(ratio)
			f.Add(f, big.NewFloat(1e-200))
			fmt.Printf("%v %v %v %.3e %12.2f %x\n", mode, f.Acc(), f, f, f, f)
		}
	}
	for _, text := range []string{"0x_1f", "0b1_", "017", "08", "-1.5e3", "1/3", "0x1p-2", "", "+", "1e", "Inf"} {
		n, _ := new(big.Int).SetString(text, 0)
		_, isRat := new(big.Rat).SetString(text)
		f, _, err := big.ParseFloat(text, 0, 30, big.ToZero)
		if err == nil {
			fmt.Print(f, " ")
		}
		fmt.Println(n, isRat, err)
	}
	fmt.Printf("%+08d|%-6X|%.4o|%s\n", big.NewInt(42), big.NewInt(-255), big.NewInt(8), new(big.Int).Binomial(100, 50))
	fmt.Printf("%.50f\n", new(big.Float).Sqrt(big.NewFloat(2).SetPrec(200)))
	defer func() { fmt.Println(recover()) }()
	limit.Mod(limit, new(big.Int))
}
