package main

import (
	"fmt"
	"strings"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

type item struct {
	Name  string
	Sizes []float64
	Next  *item
	count int
}

func main() {
	a := item{"a", []float64{1, 2, 3}, &item{Name: "x"}, 1}
	b := item{"b", []float64{1, 2.001, 3}, &item{Name: "y"}, 2}
	// The library varies its spaces from one binary to another.
	show := func(diff string) { fmt.Println(strings.ReplaceAll(diff, "\u00a0", " ")) }
	show(cmp.Diff(a, b, cmpopts.IgnoreUnexported(item{}), cmpopts.EquateApprox(0, 0.01)))
	show(cmp.Diff(a, b, cmp.AllowUnexported(item{})))
	show(cmp.Diff(map[string]any{"k": 1, "l": nil}, map[string]any{"k": "1"}))
	fmt.Println(cmp.Equal([]int{2, 1}, []int{1, 2}, cmpopts.SortSlices(func(x, y int) bool { return x < y })))
}
