// A generic function wraps, rounds and compares by each basic type that it is called with.
package main

import (
	"cmp"
	"fmt"
	"math"
)

type Number interface {
	~int8 | ~uint8 | ~int32 | ~uint32 | ~int | ~uint | ~uint64 | ~float32 | ~float64
}

func mix[T Number](values []T) (sum T, mean float64, low int8) {
	var last T
	kept := &last
	defer func() { sum += *kept }()
	for _, v := range values {
		sum = sum*100 + v/3 - 1
		*kept = max(last, v)
		if v == last {
			low++
		}
	}
	return sum, float64(sum) / float64(len(values)), low + int8(T(len(values)))
}

func top[S ~[]E, E cmp.Ordered](s S) (best E, same bool) {
	var walk func(S)
	walk = func(rest S) {
		if len(rest) > 0 {
			best = max(best, rest[0])
			same = rest[0] == rest[0]
			walk(rest[1:])
		}
	}
	walk(s)
	return
}

func show[T Number](values ...T) {
	fmt.Printf("%T ", values[0])
	fmt.Print(top(values))
	fmt.Print(" ")
	fmt.Println(mix(values))
}

func hashes(text string) (int, uint, int64) {
	signed, unsigned, mixed := -7, uint(5381), int64(1)
	for i, c := range text {
		signed = signed*31 + int(c) - i
		unsigned = unsigned*33 ^ uint(c)
		mixed = (mixed ^ int64(signed>>40)) * -6364136223846793005
		if mixed < 0 && i%9 == 0 {
			mixed = int64(unsigned % 1000)
		}
	}
	return signed, unsigned, mixed
}

func main() {
	show[int8](100, -128, 7)
	show[uint8](200, 0, 255)
	show[int32](math.MaxInt32, -5)
	show[uint32](math.MaxUint32, 5, 9)
	show(math.MaxInt, -1<<53, 4)
	show[uint](math.MaxUint, 1)
	show[uint64](math.MaxUint64, 1<<53)
	show[float32](0.1, 16777216, 3)
	show(0.1, math.NaN())
	fmt.Println(top([]string{"b", "é", "a"}))
	fmt.Println(hashes(""))
	fmt.Println(hashes("a text that is long enough to overflow, größer"))
}
