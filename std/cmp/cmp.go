// Package cmp compares ordered values.
package cmp

// Ordered is any type that has the < operator.
type Ordered interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 |
		~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr |
		~float32 | ~float64 |
		~string
}

// Less reports whether x sorts before y. NaN sorts before every other value.
func Less[T Ordered](x, y T) bool { return Compare(x, y) < 0 }

// Compare returns -1, 0 or +1 as x sorts before, with or after y.
func Compare[T Ordered](x, y T) int {
	switch {
	case x < y:
		return -1
	case x > y:
		return 1
	case x <= y:
		return 0
	case x <= x: // only NaN fails this, and == would cost a call of the type's descriptor
		return 1
	case y <= y:
		return -1
	}
	return 0
}

// Or returns the first value that is not zero, or else zero.
func Or[T comparable](vals ...T) T {
	var none T
	for i := range vals {
		if vals[i] != none {
			return vals[i]
		}
	}
	return none
}
