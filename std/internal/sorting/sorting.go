// Package sorting holds the algorithms behind the packages sort and slices.
package sorting

import "cmp"

// sequence is anything that can be sorted by position.
type sequence struct {
	less func(i, j int) bool
	swap func(i, j int)
}

// Mover returns a swap function for s, and a function to call after the last swap.
// Structs and arrays are swapped by reference; settle then moves their contents instead,
// so that a pointer to an element still means the same position.
func Mover[E any](s []E) (swap func(i, j int), settle func())

// AnyMover is Mover for the slice in x.
func AnyMover(x any) (swap func(i, j int), settle func())

// AnyLen returns the length of the slice in x, or -1 and the name of its kind if it is no slice.
func AnyLen(x any) (n int, kind string)

// sortNatively sorts s, unless it has values that are equal yet can be told apart: NaNs, or negative zero.
func sortNatively[E any](s []E) bool

// Ordered sorts s in ascending order.
func Ordered[E cmp.Ordered](s []E) {
	if !sortNatively(s) {
		Unstable(len(s), func(i, j int) bool { return cmp.Less(s[i], s[j]) }, func(i, j int) { s[i], s[j] = s[j], s[i] })
	}
}

// InOrder reports whether no element is less than the one before it.
func InOrder(n int, less func(i, j int) bool) bool {
	for n > 1 && !less(n-1, n-2) {
		n--
	}
	return n <= 1
}

// sinkLeft moves the element at i towards floor until it is in order.
func (s *sequence) sinkLeft(i, floor int) {
	for i > floor && s.less(i, i-1) {
		s.swap(i, i-1)
		i--
	}
}

func (s *sequence) sortByInsertion(start, end int) {
	for i := start + 1; i < end; i++ {
		s.sinkLeft(i, start)
	}
}

// Stable sorts n elements and keeps equal ones in order. It merges lists of
// positions while the data stands still, then moves each element once.
func Stable(n int, less func(i, j int) bool, swap func(i, j int)) {
	const run = 20
	s := &sequence{less, swap}
	for start := 0; start < n; start += run {
		s.sortByInsertion(start, min(start+run, n))
	}
	if n <= run {
		return
	}
	order, spare := make([]int, n), make([]int, n)
	for i := range order {
		order[i] = i
	}
	for width := run; width < n; width *= 2 {
		for start := 0; start < n; start += 2 * width {
			s.merge(spare, order, start, min(start+width, n), min(start+2*width, n))
		}
		order, spare = spare, order
	}
	for first := range order {
		at := first
		for order[at] != first {
			source := order[at]
			swap(at, source)
			order[at], at = at, source
		}
		order[at] = at
	}
}

func (s *sequence) merge(to, from []int, start, middle, end int) {
	left, right := start, middle
	for i := start; i < end; i++ {
		if left == middle || right < end && s.less(from[right], from[left]) {
			to[i] = from[right]
			right++
		} else {
			to[i] = from[left]
			left++
		}
	}
}
