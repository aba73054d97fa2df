package slices

import (
	"cmp"
	"internal/sorting"
	"iter"
)

// Sort sorts x in ascending order, NaNs first.
func Sort[S ~[]E, E cmp.Ordered](x S) { sorting.Ordered([]E(x)) }

// SortFunc sorts x by cmp; equal elements may change places.
func SortFunc[S ~[]E, E any](x S, cmp func(a, b E) int) {
	swap, settle := sorting.Mover([]E(x))
	defer settle()
	sorting.Unstable(len(x), func(i, j int) bool { return cmp(x[i], x[j]) < 0 }, swap)
}

// SortStableFunc sorts x by cmp; equal elements keep their order.
func SortStableFunc[S ~[]E, E any](x S, cmp func(a, b E) int) {
	swap, settle := sorting.Mover([]E(x))
	defer settle()
	sorting.Stable(len(x), func(i, j int) bool { return cmp(x[i], x[j]) < 0 }, swap)
}

// IsSorted reports whether x is in ascending order.
func IsSorted[S ~[]E, E cmp.Ordered](x S) bool { return IsSortedFunc(x, cmp.Compare[E]) }

// IsSortedFunc reports whether x is in the order of cmp.
func IsSortedFunc[S ~[]E, E any](x S, cmp func(a, b E) int) bool {
	return sorting.InOrder(len(x), func(i, j int) bool { return cmp(x[i], x[j]) < 0 })
}

// Sorted collects seq and sorts it.
func Sorted[E cmp.Ordered](seq iter.Seq[E]) []E {
	values := Collect(seq)
	Sort(values)
	return values
}

// SortedFunc collects seq and sorts it as SortFunc does.
func SortedFunc[E any](seq iter.Seq[E], cmp func(E, E) int) []E {
	values := Collect(seq)
	SortFunc(values, cmp)
	return values
}

// SortedStableFunc collects seq and sorts it as SortStableFunc does.
func SortedStableFunc[E any](seq iter.Seq[E], cmp func(E, E) int) []E {
	values := Collect(seq)
	SortStableFunc(values, cmp)
	return values
}
