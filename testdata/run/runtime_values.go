// What a program can see of how slices grow, how maps compare keys, and what run-time errors say.
package main

import (
	"fmt"
	"math"
	"runtime"
	"unsafe"
)

// sink makes values escape, since Go starts a slice that does not with a buffer on the stack.
var sink any

func capacities[T any](limit int) {
	var s []T
	var zero T
	for last := 0; len(s) < limit; sink = s {
		if s = append(s, zero); cap(s) != last {
			last = cap(s)
			fmt.Print(last, " ")
		}
	}
	fmt.Printf("%T\n", s)
}

func try(action func()) {
	defer func() {
		r := recover()
		_, isAssertion := r.(*runtime.TypeAssertionError)
		fmt.Printf("%T %v %v\n", r, r.(runtime.Error), isAssertion)
	}()
	action()
}

type cell struct{ n int }

func main() {
	capacities[byte](70000)
	capacities[int](5000)
	capacities[string](3000)
	capacities[[3]int32](1000)
	capacities[struct{}](4)

	cells := make([]cell, 1, 3)
	spare := &cells[:2][1]
	cells = append(cells, cell{7})
	grown := append(cells, cells...)
	grown[1].n++
	copy(grown[1:], grown)
	fmt.Println(*spare, cells, grown)

	nan, negativeZero := math.NaN(), math.Copysign(0, -1)
	floats := map[float64]int{nan: 1, 0: 2}
	floats[nan], floats[negativeZero] = 1, 4
	fmt.Println(floats, floats[nan])
	numbers := []int{1, 2}
	keys := map[any]int{&numbers[0]: 1, [2]string{"a", "bc"}: 2, [2]string{"ab", "c"}: 3, cell{1}: 4, 1: 5, int8(1): 6}
	fmt.Println(len(keys), keys[&numbers[:1][0]], keys[&numbers[1]], keys[cell{1}], keys[1])

	half, data := 0.5, []byte("text")
	toHalf, toData := unsafe.Pointer(&half), unsafe.Pointer(&data)
	fmt.Printf("%x %s %s\n", *(*uint64)(toHalf), *(*string)(toData), unsafe.String(&data[1], 2))

	nothing := make([]struct{}, math.MaxInt)
	fmt.Println(cap(nothing[5:]), len(append(nothing[1:], struct{}{})), [1 << 40]struct{}(nothing) == [1 << 40]struct{}{})
	try(func() { sink = append(nothing, nothing...) })

	fmt.Println(copy(nothing[1:], nothing))

	minus, huge, array := -1, uint64(1<<63), [2]int{}
	try(func() { sink = *(*struct{})(nil) })
	try(func() { _ = numbers[minus] })
	try(func() { _ = numbers[huge] })
	try(func() { _ = numbers[:huge] })
	try(func() { _ = array[:2-minus] })
	try(func() { _ = numbers[minus:1:2] })
	try(func() { _ = numbers[: 1-minus : 1] })
	try(func() { _ = "ab"[2-minus:] })
	try(func() { _ = [3]int(numbers) })
	try(func() { sink = make([]int, minus) })
	try(func() { sink = 1 << minus })
	try(func() { keys[numbers] = 1 })
	try(func() { _ = map[any]int{}[numbers] })
	try(func() { sink = any(numbers) == any(numbers) })
	try(func() { sink = any(minus).(string) })
	try(func() { sink = any(minus).(error) })
}
