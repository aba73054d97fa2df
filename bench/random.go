// Random: generators and a hash that overflow 64 bits at every step.
package main

import "fmt"

var seed uint64 = 88172645463325252

func next() uint64 { seed ^= seed << 13; seed ^= seed >> 7; seed ^= seed << 17; return seed }

func float() float64 { return float64(next()>>11) / (1 << 53) }

type LCG struct{ s int64 }

func (l *LCG) Next() int {
	l.s = l.s*6364136223846793005 + 1442695040888963407
	return int((l.s >> 33) & 0x7fffffff)
}

func main() {
	in := 0
	for i := 0; i < 10000000; i++ {
		x, y := float(), float()
		if x*x+y*y < 1 {
			in++
		}
	}
	counts := make([]int, 100)
	for i := 0; i < 10000000; i++ {
		counts[next()%100]++
	}
	l := LCG{3}
	for i := 0; i < 5000000; i++ {
		counts[l.Next()%100]++
	}
	h := 0
	for i := 0; i < 5000000; i++ {
		h = h*31 + i
	}
	fmt.Println(in, counts[7], h)
}
