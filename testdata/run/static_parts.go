// The computed parts of an initialiser go into the data that was laid out for it, even if the variable has moved on.
package main

import "fmt"

type Pair struct{ A, B int }

type Hook interface{ Run() }

type mover struct{}

var kept struct {
	list    []int
	pointer *Pair
	boxed   any
	nested  [][]int
}

func (mover) Run() {
	fmt.Println(list, *pointer, boxed, number, boxedPointer, nested)
	kept.list, kept.pointer, kept.boxed, kept.nested = list, pointer, boxed, nested
	list, pointer, boxed, number, nested = nil, &Pair{}, "moved", "moved", nil
}

//go:noinline
func run(hook Hook) bool { hook.Run(); return true }

//go:noinline
func computed(n int) int { return n }

var _ = run(mover{})
var list = []int{1, computed(2)}
var pointer = &Pair{3, computed(4)}
var boxed any = Pair{5, computed(6)}
var number any = computed(7)
var boxedPointer any = &Pair{8, computed(9)}
var nested = [][]int{{10}, {11, computed(12)}}

func main() {
	fmt.Println(list, *pointer, boxed, number, boxedPointer, nested)
	fmt.Println(kept.list, *kept.pointer, kept.boxed, kept.nested)
}
