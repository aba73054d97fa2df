package rand

import "internal/godebug"

// shared draws on the runtime's randomness, which a run's seed fixes.
var shared = new(Rand)

// Seed does nothing, unless the main module is older than Go 1.24 or GODEBUG has randseednop=0.
//
// Deprecated: use New(NewSource(seed)) for a repeatable sequence.
func Seed(seed int64) {
	if godebug.Value("randseednop") == "0" {
		shared = New(NewSource(seed))
	}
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

// Intn is Rand.Intn on the shared source.
func Intn(n int) int { return shared.Intn(n) }

// Int31 is Rand.Int31 on the shared source.
func Int31() int32 { return shared.Int31() }

// Int31n is Rand.Int31n on the shared source.
func Int31n(n int32) int32 { return shared.Int31n(n) }

// Int63 is Rand.Int63 on the shared source.
func Int63() int64 { return shared.Int63() }

// Int63n is Rand.Int63n on the shared source.
func Int63n(n int64) int64 { return shared.Int63n(n) }

// Read is Rand.Read on the shared source.
func Read(p []byte) (n int, err error) { return shared.Read(p) }
