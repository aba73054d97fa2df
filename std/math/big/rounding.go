package big

import "strconv"

// RoundingMode says which neighbour stands in for a value that a Float cannot hold.
type RoundingMode byte

// The rounding modes.
const (
	ToNearestEven RoundingMode = iota
	ToNearestAway
	ToZero
	AwayFromZero
	ToNegativeInf
	ToPositiveInf
)

// String returns the name of the mode.
func (i RoundingMode) String() string {
	if i > ToPositiveInf {
		return "RoundingMode(" + strconv.Itoa(int(i)) + ")"
	}
	return []string{"ToNearestEven", "ToNearestAway", "ToZero", "AwayFromZero", "ToNegativeInf", "ToPositiveInf"}[i]
}

// Accuracy says how a result compares to the true value.
type Accuracy int8

// The accuracies.
const (
	Below Accuracy = iota - 1
	Exact
	Above
)

// String returns the name of the accuracy.
func (i Accuracy) String() string {
	if i < Below || i > Above {
		return "Accuracy(" + strconv.Itoa(int(i)) + ")"
	}
	return []string{"Below", "Exact", "Above"}[i+1]
}

// missed is the accuracy of an inexact result whose magnitude grew or shrank.
func missed(grew, negative bool) Accuracy {
	if grew == negative {
		return Below
	}
	return Above
}

// dropBits removes the lowest count bits, at least one, from a magnitude.
func dropBits(digits integer, count int, mode RoundingMode, negative bool) (integer, Accuracy) {
	halves := shift(digits, 1-count)
	kept, half, more := shift(halves, -1), isOdd(halves), trailingZeros(digits) < count-1
	if !half && !more {
		return kept, Exact
	}
	grow := mode == AwayFromZero || mode == ToNegativeInf && negative || mode == ToPositiveInf && !negative ||
		half && (mode == ToNearestAway || mode == ToNearestEven && (more || isOdd(kept)))
	if grow {
		kept = add(kept, 1)
	}
	return kept, missed(grow, negative)
}

// withSticky appends a bit that says whether anything was lost, which is all that later rounding needs to know.
func withSticky(digits integer, lost bool) integer {
	if lost {
		return or(shift(digits, 1), 1)
	}
	return shift(digits, 1)
}

// stickyQuotient returns x/y as digits × 2**scale, fit for rounding to precision bits.
func stickyQuotient(x, y integer, precision int) (digits integer, scale int) {
	extra := max(0, precision+2+bitLen(y)-bitLen(x))
	x = shift(x, extra)
	digits = quo(x, y)
	return withSticky(digits, mul(digits, y) != x), -extra - 1
}
