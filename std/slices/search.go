// Package slices works on slices of any type.
package slices

import "cmp"

// Equal reports whether two slices have equal elements in the same order.
func Equal[S ~[]E, E comparable](s1, s2 S) bool {
	same := len(s1) == len(s2)
	for i := 0; same && i < len(s1); i++ {
		same = s1[i] == s2[i]
	}
	return same
}

// EqualFunc is Equal with eq comparing the elements.
func EqualFunc[S1 ~[]E1, S2 ~[]E2, E1, E2 any](s1 S1, s2 S2, eq func(E1, E2) bool) bool {
	same := len(s1) == len(s2)
	for i := 0; same && i < len(s1); i++ {
		same = eq(s1[i], s2[i])
	}
	return same
}

// Compare orders two slices as a dictionary would.
func Compare[S ~[]E, E cmp.Ordered](s1, s2 S) int { return CompareFunc(s1, s2, cmp.Compare[E]) }

// CompareFunc is Compare with cmp ordering the elements.
func CompareFunc[S1 ~[]E1, S2 ~[]E2, E1, E2 any](s1 S1, s2 S2, cmp func(E1, E2) int) int {
	for i := range min(len(s1), len(s2)) {
		if order := cmp(s1[i], s2[i]); order != 0 {
			return order
		}
	}
	return max(-1, min(len(s1)-len(s2), 1))
}

// Index returns the first position of v in s, or -1.
func Index[S ~[]E, E comparable](s S, v E) int {
	for i, element := range s {
		if element == v {
			return i
		}
	}
	return -1
}

// IndexFunc returns the first position whose element satisfies f, or -1.
func IndexFunc[S ~[]E, E any](s S, f func(E) bool) int {
	for i, element := range s {
		if f(element) {
			return i
		}
	}
	return -1
}

// Contains reports whether v is in s.
func Contains[S ~[]E, E comparable](s S, v E) bool { return Index(s, v) != -1 }

// ContainsFunc reports whether an element of s satisfies f.
func ContainsFunc[S ~[]E, E any](s S, f func(E) bool) bool { return IndexFunc(s, f) != -1 }

func needElements(count int, caller string) {
	if count == 0 {
		panic("slices." + caller + ": empty list")
	}
}

// Min returns the least element; NaN if there is one.
func Min[S ~[]E, E cmp.Ordered](x S) E {
	needElements(len(x), "Min")
	least := x[0]
	for _, element := range x {
		if !(element > least) {
			least = min(least, element)
		}
	}
	return least
}

// Max returns the greatest element; NaN if there is one.
func Max[S ~[]E, E cmp.Ordered](x S) E {
	needElements(len(x), "Max")
	greatest := x[0]
	for _, element := range x {
		if !(element < greatest) {
			greatest = max(greatest, element)
		}
	}
	return greatest
}

// MinFunc returns the first of the least elements by cmp.
func MinFunc[S ~[]E, E any](x S, cmp func(a, b E) int) E {
	needElements(len(x), "MinFunc")
	best := 0
	for i := 1; i < len(x); i++ {
		if cmp(x[i], x[best]) < 0 {
			best = i
		}
	}
	return x[best]
}

// MaxFunc returns the first of the greatest elements by cmp.
func MaxFunc[S ~[]E, E any](x S, cmp func(a, b E) int) E {
	needElements(len(x), "MaxFunc")
	best := 0
	for i := 1; i < len(x); i++ {
		if cmp(x[i], x[best]) > 0 {
			best = i
		}
	}
	return x[best]
}

// BinarySearch returns where target belongs in the sorted x, and whether it is there.
func BinarySearch[S ~[]E, E cmp.Ordered](x S, target E) (int, bool) {
	low, high := 0, len(x)
	for low < high {
		if middle := (low + high) >> 1; cmp.Less(x[middle], target) {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low, low < len(x) && cmp.Compare(x[low], target) == 0
}

// BinarySearchFunc is BinarySearch with cmp ordering an element against the target.
func BinarySearchFunc[S ~[]E, E, T any](x S, target T, cmp func(E, T) int) (int, bool) {
	first := 0
	for span := len(x); span > 0; {
		half := span >> 1
		if cmp(x[first+half], target) < 0 {
			first += half + 1
			span -= half + 1
		} else {
			span = half
		}
	}
	return first, first < len(x) && cmp(x[first], target) == 0
}
