// The first append to a slice that stays in its function starts it in 32 bytes of the stack.
package main

import "fmt"

func main() {
	var stays, leaves []int
	for i := range 6 {
		stays = append(stays, i)
		leaves = append(leaves, i)
		fmt.Println(len(stays), cap(stays), stays[i], cap(leaves))
	}
	fmt.Println(leaves)

	var bytes []byte
	bytes = append(bytes, 1)
	tight := make([]int, 0, 1)
	tight = append(tight, 1, 2)
	var many []int
	many = append(many, 1, 2, 3, 4, 5)
	var triples [][3]byte
	triples = append(triples, [3]byte{})
	fmt.Println(cap(bytes), cap(tight), cap(many), cap(triples))

	var second, afterSpread []int
	if len(leaves) > 10 {
		second = append(second, 1)
		afterSpread = append(afterSpread, leaves...)
	}
	second = append(second, 2)
	afterSpread = append(afterSpread, 2)
	fmt.Println(cap(second), cap(afterSpread), second == nil)
}
