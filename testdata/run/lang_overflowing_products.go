// Checks products that overflow on the way to a small result, constant shift counts, and uint64 shifts in a hot loop.
package main

import "fmt"

func divide(x, y uint64) (q uint64) {
	shifts := 0
	for y+y > y && y+y <= x {
		shifts++
		y <<= 1
	}
	for ; shifts >= 0; shifts-- {
		if q <<= 1; x >= y {
			x -= y
			q |= 1
		}
		y >>= 1
	}
	return q
}

type empty struct{}

func (empty) method() {}

func main() {
	values := []int{0, 1, -1, 1023, 1025, 1000000006, -1000000006, 1<<31 - 1, 1 << 32, 1<<36 - 1, 1<<53 + 1, -1 << 53, 1<<63 - 1}
	var sums [5]uint64
	for _, a := range values {
		for _, b := range values {
			for _, c := range values {
				for _, m := range values[1:] {
					sums[0] = sums[0]*31 + uint64((a*b+c)%m)
					sums[1] = sums[1]*31 + uint64(a*b%m)
				}
				sums[2] = sums[2]*31 + uint64((a*b+c)&0x7fffffff)
				sums[3] = sums[3]*31 + uint64((c-a*b)&0xffffffff) + uint64(int(uint64(a)*uint64(c)))
			}
		}
	}
	for i := uint64(1); i < 30000; i++ {
		sums[4] += divide(i*0x9e3779b97f4a7c15, i+1)
	}
	fmt.Println(sums, values[1]<<2.0, values[1]<<(3+0i), len(make([]empty, 1<<62))+1)

	defer func() { fmt.Println(recover()) }()
	var p *empty
	_ = p.method
}
