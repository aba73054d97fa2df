// Package bits counts and moves the bits of unsigned integers.
package bits

// UintSize is the width of uint in bits.
const UintSize = 64

// Len returns the number of bits needed to write x.
func Len(x uint) int

// LeadingZeros counts the zeros above the highest one of x.
func LeadingZeros(x uint) int { return 64 - Len(x) }

// TrailingZeros counts the zeros below the lowest one of x; 64 for 0.
func TrailingZeros(x uint) int

// OnesCount counts the ones of x.
func OnesCount(x uint) int

// RotateLeft rotates x left by k bits, or right if k is negative.
func RotateLeft(x uint, k int) uint { return uint(RotateLeft64(uint64(x), k)) }

// Reverse returns x with its bits in the opposite order.
func Reverse(x uint) uint { return uint(Reverse64(uint64(x))) }

// ReverseBytes returns x with its bytes in the opposite order.
func ReverseBytes(x uint) uint { return uint(ReverseBytes64(uint64(x))) }

// Len8 returns the number of bits needed to write x.
func Len8(x uint8) int { return Len32(uint32(x)) }

// LeadingZeros8 counts the zeros above the highest one of x.
func LeadingZeros8(x uint8) int { return 8 - Len8(x) }

// TrailingZeros8 counts the zeros below the lowest one of x; 8 for 0.
func TrailingZeros8(x uint8) int { return TrailingZeros32(uint32(x) | 1<<8) }

// OnesCount8 counts the ones of x.
func OnesCount8(x uint8) int { return OnesCount32(uint32(x)) }

// RotateLeft8 rotates x left by k bits, or right if k is negative.
func RotateLeft8(x uint8, k int) uint8 { return x<<(k&7) | x>>(-k&7) }

// Reverse8 returns x with its bits in the opposite order.
func Reverse8(x uint8) uint8 { return uint8(Reverse32(uint32(x)) >> 24) }

// Len16 returns the number of bits needed to write x.
func Len16(x uint16) int { return Len32(uint32(x)) }

// LeadingZeros16 counts the zeros above the highest one of x.
func LeadingZeros16(x uint16) int { return 16 - Len16(x) }

// TrailingZeros16 counts the zeros below the lowest one of x; 16 for 0.
func TrailingZeros16(x uint16) int { return TrailingZeros32(uint32(x) | 1<<16) }

// OnesCount16 counts the ones of x.
func OnesCount16(x uint16) int { return OnesCount32(uint32(x)) }

// RotateLeft16 rotates x left by k bits, or right if k is negative.
func RotateLeft16(x uint16, k int) uint16 { return x<<(k&15) | x>>(-k&15) }

// Reverse16 returns x with its bits in the opposite order.
func Reverse16(x uint16) uint16 { return uint16(Reverse32(uint32(x)) >> 16) }

// ReverseBytes16 returns x with its bytes in the opposite order.
func ReverseBytes16(x uint16) uint16 { return uint16(ReverseBytes32(uint32(x)) >> 16) }

// Len32 returns the number of bits needed to write x.
func Len32(x uint32) int

// LeadingZeros32 counts the zeros above the highest one of x.
func LeadingZeros32(x uint32) int { return 32 - Len32(x) }

// TrailingZeros32 counts the zeros below the lowest one of x; 32 for 0.
func TrailingZeros32(x uint32) int

// OnesCount32 counts the ones of x.
func OnesCount32(x uint32) int

// RotateLeft32 rotates x left by k bits, or right if k is negative.
func RotateLeft32(x uint32, k int) uint32

// Reverse32 returns x with its bits in the opposite order.
func Reverse32(x uint32) uint32

// ReverseBytes32 returns x with its bytes in the opposite order.
func ReverseBytes32(x uint32) uint32

// Len64 returns the number of bits needed to write x.
func Len64(x uint64) int

// LeadingZeros64 counts the zeros above the highest one of x.
func LeadingZeros64(x uint64) int { return 64 - Len64(x) }

// TrailingZeros64 counts the zeros below the lowest one of x; 64 for 0.
func TrailingZeros64(x uint64) int

// OnesCount64 counts the ones of x.
func OnesCount64(x uint64) int

// RotateLeft64 rotates x left by k bits, or right if k is negative.
func RotateLeft64(x uint64, k int) uint64 { return x<<(k&63) | x>>(-k&63) }

// Reverse64 returns x with its bits in the opposite order.
func Reverse64(x uint64) uint64 {
	return uint64(Reverse32(uint32(x)))<<32 | uint64(Reverse32(uint32(x>>32)))
}

// ReverseBytes64 returns x with its bytes in the opposite order.
func ReverseBytes64(x uint64) uint64 {
	return uint64(ReverseBytes32(uint32(x)))<<32 | uint64(ReverseBytes32(uint32(x>>32)))
}
