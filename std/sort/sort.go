// Package sort sorts and searches slices and other collections.
package sort

import "internal/sorting"

// Interface is a collection that can be sorted by position.
type Interface interface {
	Len() int
	Less(i, j int) bool
	Swap(i, j int)
}

// Sort sorts data; equal elements may change places.
func Sort(data Interface) { sorting.Unstable(data.Len(), data.Less, data.Swap) }

// Stable sorts data; equal elements keep their order.
func Stable(data Interface) { sorting.Stable(data.Len(), data.Less, data.Swap) }

// IsSorted reports whether data is in order.
func IsSorted(data Interface) bool { return sorting.InOrder(data.Len(), data.Less) }

// Reverse returns data with the opposite order.
func Reverse(data Interface) Interface { return &reverse{data} }

type reverse struct{ Interface }

func (r reverse) Less(i, j int) bool { return r.Interface.Less(j, i) }

// notSlice is the panic for an argument of the wrong kind.
type notSlice struct{ operation, kind string }

func (e *notSlice) Error() string {
	return "reflect: call of " + e.operation + " on " + e.kind + " Value"
}

func sliceLen(x any, operation string) int {
	n, kind := sorting.AnyLen(x)
	if n < 0 {
		panic(&notSlice{operation, kind})
	}
	return n
}

// Slice sorts the slice x by less; equal elements may change places.
func Slice(x any, less func(i, j int) bool) {
	n := sliceLen(x, "Swapper")
	swap, settle := sorting.AnyMover(x)
	defer settle()
	sorting.Unstable(n, less, swap)
}

// SliceStable sorts the slice x by less; equal elements keep their order.
func SliceStable(x any, less func(i, j int) bool) {
	n := sliceLen(x, "Swapper")
	swap, settle := sorting.AnyMover(x)
	defer settle()
	sorting.Stable(n, less, swap)
}

// SliceIsSorted checks that x is in the order of less.
func SliceIsSorted(x any, less func(i, j int) bool) bool {
	return sorting.InOrder(sliceLen(x, "reflect.Value.Len"), less)
}

// Search returns the first index below n from which f is true, or n.
func Search(n int, f func(int) bool) int {
	first := 0
	for n > 0 {
		half := n >> 1
		if f(first + half) {
			n = half
		} else {
			first += half + 1
			n -= half + 1
		}
	}
	return first
}

// Find returns the first index below n at which cmp is not positive, or n, and whether cmp is zero there.
func Find(n int, cmp func(int) int) (i int, found bool) {
	i = Search(n, func(at int) bool { return cmp(at) <= 0 })
	return i, i < n && cmp(i) == 0
}
