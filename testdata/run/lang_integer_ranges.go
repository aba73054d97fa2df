// Checks integers at the edges of what the compiler can prove: plain operators must stand only where they are exact.
package main

import (
	"fmt"
	"math"
)

type counter struct{ n, wide int }

var seed = 7

func random(n int) int {
	seed = (seed*1103515245 + 12345) % 2147483647
	return seed % n
}

func twice(n int) int { return n * 2 }

func down(n int) int {
	if n < 1<<53-2 {
		return n
	}
	return down(n - 1)
}

func main() {
	for i := 1<<53 - 2; i < 1<<53+2; i++ {
		fmt.Print(i, " ")
	}
	for i := 1 << 51; i < 1<<51+3; i++ {
		fmt.Print(i*4+1, " ")
	}
	for i := 1; i > 0; i *= 1024 {
		fmt.Print(i-1, " ")
	}
	fmt.Println(down(1<<53+3), random(1000), random(1000))

	apply := twice
	fmt.Println(twice(3), apply(math.MaxInt64))

	c := counter{}
	c.n++
	p := &c.wide
	*p = math.MaxInt64
	c.wide++
	fmt.Println(c)

	for n := -4; n <= 0; n += 2 {
		fmt.Print(1/float64(n%2), 1/float64(n*0), 1/float64(n/5), 1/float64(-n), " ")
	}
	fmt.Println()

	var u uint
	u--
	var small uint8 = 200
	var a, b uint32 = 0xdeadbeef, 0xcafebabe
	var count uint64 = 1 << 40
	big := 3e9
	fmt.Println(u, u>>1, small+small, a*b, int32(a)*int32(b), a<<count, int32(a)>>count, uint32(big))
	fmt.Println(a&b, a|b, a^b, a&^b, ^a, -a, int(a)&int(b), int(a)|1, int(a)<<20, int8(a), -int8(small))
	least := int32(math.MinInt32)
	fmt.Println(least/-1, -least, least%-1, int(least)/-1, uint64(least), float32(u), len(fmt.Sprint(u))-21)
}
