// Package rand generates pseudo-random numbers that are not fit for secrets.
package rand

import (
	"internal/variates"
	"math/bits"
)

// Source yields 64 uniform bits at a time.
type Source interface {
	Uint64() uint64
}

// Rand derives values of many kinds from a Source.
type Rand struct {
	source Source // nil for the runtime's own randomness
}

// New returns a Rand that draws from src.
func New(src Source) *Rand { return &Rand{src} }

// Uint64 returns 64 random bits.
func (r *Rand) Uint64() uint64 {
	if r.source == nil {
		return uint64(variates.Ambient())<<32 | uint64(variates.Ambient())
	}
	return r.source.Uint64()
}

// Uint returns a random uint.
func (r *Rand) Uint() uint { return uint(r.Uint64()) }

// Uint32 returns 32 random bits.
func (r *Rand) Uint32() uint32 {
	if r.source == nil {
		return variates.Ambient()
	}
	return uint32(r.Uint64() >> 32)
}

// Int32 returns 31 random bits.
func (r *Rand) Int32() int32 { return int32(r.Uint32() >> 1) }

// Int64 returns 63 random bits.
func (r *Rand) Int64() int64 { return int64(r.Uint64() << 1 >> 1) }

// Int returns an int that is not negative.
func (r *Rand) Int() int { return int(r.Int64()) }

// Float64 returns a value in [0, 1).
func (r *Rand) Float64() float64 {
	if r.source == nil {
		return float64(variates.Ambient())*0x1p-32 + float64(variates.Ambient()>>11)*0x1p-53
	}
	return float64(r.Uint64()&(1<<53-1)) * 0x1p-53
}

// Float32 returns a value in [0, 1).
func (r *Rand) Float32() float32 { return float32(r.Uint32()&(1<<24-1)) * 0x1p-24 }

func needRange(ok bool, caller string) {
	if !ok {
		panic("invalid argument to " + caller)
	}
}

// below is Lemire's method: the upper half of a product, unless the lower half shows a bias.
func (r *Rand) below(limit uint) uint {
	for r.source == nil && limit < 1<<32 {
		if v, fair := variates.Scale32(variates.Ambient(), uint32(limit)); fair {
			return uint(v)
		}
	}
	n := uint64(limit)
	if n&(n-1) == 0 {
		return uint(r.Uint64() % n)
	}
	for {
		if v, rest := bits.Mul64(r.Uint64(), n); rest >= n || rest >= -n%n {
			return uint(v)
		}
	}
}

// IntN returns a value in [0, n).
func (r *Rand) IntN(n int) int {
	needRange(n > 0, "IntN")
	return int(r.below(uint(n)))
}

// Int32N returns a value in [0, n).
func (r *Rand) Int32N(n int32) int32 {
	needRange(n > 0, "Int32N")
	return int32(r.below(uint(n)))
}

// Int64N returns a value in [0, n).
func (r *Rand) Int64N(n int64) int64 {
	needRange(n > 0, "Int64N")
	return int64(r.below(uint(n)))
}

// UintN returns a value in [0, n).
func (r *Rand) UintN(n uint) uint {
	needRange(n > 0, "UintN")
	return r.below(n)
}

// Uint32N returns a value in [0, n).
func (r *Rand) Uint32N(n uint32) uint32 {
	needRange(n > 0, "Uint32N")
	return uint32(r.below(uint(n)))
}

// Uint64N returns a value in [0, n).
func (r *Rand) Uint64N(n uint64) uint64 {
	needRange(n > 0, "Uint64N")
	return uint64(r.below(uint(n)))
}

// Shuffle puts n elements in random order.
func (r *Rand) Shuffle(n int, swap func(i, j int)) {
	needRange(n >= 0, "Shuffle")
	for ; n > 1; n-- {
		swap(n-1, r.IntN(n))
	}
}

// Perm returns the numbers below n in random order.
func (r *Rand) Perm(n int) []int {
	order := make([]int, n)
	for i := range order {
		order[i] = i
	}
	for ; n > 1; n-- {
		j := r.IntN(n)
		order[n-1], order[j] = order[j], order[n-1]
	}
	return order
}

func (r *Rand) point() (position, layer uint32) {
	word := r.Uint64()
	return uint32(word), uint32(word >> 32)
}

// NormFloat64 returns a normally distributed value of mean 0 and deviation 1.
func (r *Rand) NormFloat64() float64 { return variates.Normal(r.point, r.Float64) }

// ExpFloat64 returns an exponentially distributed value of mean 1.
func (r *Rand) ExpFloat64() float64 { return variates.Exponential(r.point, r.Float64) }
