// Package overlap tells whether byte slices share memory.
package overlap

// Any reports whether a and b have an element in common.
func Any(a, b []byte) bool

// Staggered reports whether a and b overlap without starting together.
func Staggered(a, b []byte) bool
