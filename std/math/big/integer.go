// Package big provides integers, fractions and floating-point numbers of any size.
package big

// integer is a JavaScript bigint of any size and sign. It is declared as the Go type that is kept in that form,
// so it may be copied and tested for equality; all arithmetic on it must go through the functions below.
// An operator would wrap it, and would make the compiler keep a field of this type in 64 bits.
type integer uint64

func fromInt(x int64) integer
func toInt(x integer) int64     // the lowest 64 bits
func toUint64(x integer) uint64 // the lowest 64 bits

func sign(x integer) int
func compare(x, y integer) int
func negate(x integer) integer
func abs(x integer) integer
func add(x, y integer) integer
func sub(x, y integer) integer
func mul(x, y integer) integer
func quo(x, y integer) integer // truncated, like rem
func rem(x, y integer) integer
func mod(x, y integer) integer // never negative
func and(x, y integer) integer
func or(x, y integer) integer
func xor(x, y integer) integer
func shift(x integer, left int) integer // to the right if left is negative
func isOdd(x integer) bool

// These ignore the sign of x.
func bitLen(x integer) int
func trailingZeros(x integer) int
func toDigits(x integer, base int) string
func toBytes(x integer) []byte

func fromDigits(values []byte, base int) integer
func fromBytes(b []byte) integer

func power(x, y integer) integer
func powerMod(x, y, m integer) integer
func product(from, to integer) integer
func squareRoot(x integer) integer
func gcd(x, y integer) integer
func bezout(x, y integer) (divisor, factor integer) // x*factor = divisor (mod y), for x and y not negative
func jacobi(x, y integer) int
func probablyPrime(x integer, rounds int) bool
func squareRootMod(x, p integer) integer

func pow(base, exponent int) integer { return power(fromInt(int64(base)), fromInt(int64(exponent))) }

func withSign(x integer, negative bool) integer {
	if negative {
		return negate(x)
	}
	return x
}

func divisor(y integer) integer {
	if y == 0 {
		panic("division by zero")
	}
	return y
}
