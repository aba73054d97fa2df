// Package subtle has operations that do not branch on their data.
// A JavaScript engine makes no promise about how long they take.
package subtle

import "crypto/internal/overlap"

// ConstantTimeEq returns 1 if x equals y, else 0.
func ConstantTimeEq(x, y int32) int {
	difference := x ^ y
	return int((difference|-difference)>>31 + 1)
}

// ConstantTimeByteEq returns 1 if x equals y, else 0.
func ConstantTimeByteEq(x, y uint8) int { return ConstantTimeEq(int32(x), int32(y)) }

// ConstantTimeLessOrEq returns 1 if x <= y, else 0, for values in [0, 1<<31).
func ConstantTimeLessOrEq(x, y int) int { return int((int32(y)-int32(x))>>31 + 1) }

// ConstantTimeSelect returns x if v is 1, and y if it is 0.
func ConstantTimeSelect(v, x, y int) int { return y ^ (x^y)&-v }

// ConstantTimeCompare returns 1 if x and y hold the same bytes, else 0.
func ConstantTimeCompare(x, y []byte) int {
	if len(x) != len(y) {
		return 0
	}
	var differences byte
	for i, c := range x {
		differences |= c ^ y[i]
	}
	return ConstantTimeByteEq(differences, 0)
}

// ConstantTimeCopy copies y into x if v is 1, and not if it is 0.
func ConstantTimeCopy(v int, x, y []byte) {
	if len(x) != len(y) {
		panic("subtle: slices have different lengths")
	}
	for i, c := range y {
		x[i] ^= (x[i] ^ c) & byte(-v)
	}
}

// XORBytes stores the XOR of x and y, as far as both go, in dst, and returns that length.
func XORBytes(dst, x, y []byte) int {
	n := min(len(x), len(y))
	if len(dst) < n {
		panic("subtle.XORBytes: dst too short")
	}
	if overlap.Staggered(dst[:n], x[:n]) || overlap.Staggered(dst[:n], y[:n]) {
		panic("subtle.XORBytes: invalid overlap")
	}
	for i := range n {
		dst[i] = x[i] ^ y[i]
	}
	return n
}

// WithDataIndependentTiming calls f. As on amd64, there is no processor mode to switch on.
func WithDataIndependentTiming(f func()) { f() }
