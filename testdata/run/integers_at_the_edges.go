// Each operation on int and uint, with operands on both sides of every bound at which their form changes.
package main

import (
	"fmt"
	"hash/fnv"
)

func edges() (all []int) {
	for _, bound := range []int{0, 1 << 10, 5e8, 1 << 31, 1 << 32, 94906265, 8944271909999159, 1 << 53, 1<<63 - 1} {
		all = append(all, bound-1, bound, bound+1, -bound-1, -bound, 1-bound)
	}
	return all
}

func classOf(bits uint64) int {
	switch bits {
	case 0, 1 << 31, 1 << 32:
		return 1
	case 1<<53 - 1:
		return 2
	case 1 << 53, 1<<64 - 1:
		return 3
	}
	return 0
}

func main() {
	stored := make([]int, 1)
	for _, a := range edges() {
		sum, u := fnv.New32a(), uint(a)
		for _, b := range edges() {
			v, count := uint(b), uint(b)%70
			stored[0] = a * b
			fmt.Fprintln(sum, a+b, a-b, stored[0], a&b, a|b, a^b, a<<count, a>>count, u+v, u-v, u*v, u&v, u|v, u^v, u>>count)
			fmt.Fprintln(sum, 1/float64(a*b), uint64(a)&^uint64(b), ^uint64(a))
		}
		fmt.Println(a+1, a-1, a+1024, a - -1024, a+-3, a&255, a<<3, a>>3, u+1, u-1, classOf(uint64(a)), sum.Sum32())
	}
}
