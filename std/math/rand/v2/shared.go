package rand

// shared draws on the runtime's randomness, which a run's seed fixes.
var shared = new(Rand)

type intType interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr
}

// N returns a value in [0, n), of any integer type, from the shared source.
func N[Int intType](n Int) Int {
	needRange(n > 0, "N")
	return Int(shared.below(uint(n)))
}

// Int is Rand.Int on the shared source.
func Int() int { return shared.Int() }

// Uint32 is Rand.Uint32 on the shared source.
func Uint32() uint32 { return shared.Uint32() }

// Uint64 is Rand.Uint64 on the shared source.
func Uint64() uint64 { return shared.Uint64() }

// Float32 is Rand.Float32 on the shared source.
func Float32() float32 { return shared.Float32() }

// Float64 is Rand.Float64 on the shared source.
func Float64() float64 { return shared.Float64() }

// NormFloat64 is Rand.NormFloat64 on the shared source.
func NormFloat64() float64 { return shared.NormFloat64() }

// ExpFloat64 is Rand.ExpFloat64 on the shared source.
func ExpFloat64() float64 { return shared.ExpFloat64() }

// Perm is Rand.Perm on the shared source.
func Perm(n int) []int { return shared.Perm(n) }

// Shuffle is Rand.Shuffle on the shared source.
func Shuffle(n int, swap func(i, j int)) { shared.Shuffle(n, swap) }

// IntN is Rand.IntN on the shared source.
func IntN(n int) int { return shared.IntN(n) }

// Int32 is Rand.Int32 on the shared source.
func Int32() int32 { return shared.Int32() }

// Int32N is Rand.Int32N on the shared source.
func Int32N(n int32) int32 { return shared.Int32N(n) }

// Int64 is Rand.Int64 on the shared source.
func Int64() int64 { return shared.Int64() }

// Int64N is Rand.Int64N on the shared source.
func Int64N(n int64) int64 { return shared.Int64N(n) }

// Uint is Rand.Uint on the shared source.
func Uint() uint { return shared.Uint() }

// UintN is Rand.UintN on the shared source.
func UintN(n uint) uint { return shared.UintN(n) }

// Uint32N is Rand.Uint32N on the shared source.
func Uint32N(n uint32) uint32 { return shared.Uint32N(n) }

// Uint64N is Rand.Uint64N on the shared source.
func Uint64N(n uint64) uint64 { return shared.Uint64N(n) }
