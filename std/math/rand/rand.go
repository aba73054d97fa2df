// Package rand generates pseudo-random numbers that are not fit for secrets.
package rand

import "internal/variates"

// Rand derives values of many kinds from a Source.
type Rand struct {
	source  Source     // nil for the runtime's own randomness
	builtin *fibonacci // source, if it came from NewSource
	low     int32      // the lower half of the last draw
	unread  int64      // what Read has left of its last draw
	spare   int        // the bytes in unread
}

// New returns a Rand that draws from src.
func New(src Source) *Rand {
	builtin, _ := src.(*fibonacci)
	return &Rand{source: src, builtin: builtin}
}

// draw takes 63 bits. It returns the upper 31 and leaves the others in r.low.
func (r *Rand) draw() int32 {
	if f := r.builtin; f != nil {
		at := f.advance()
		r.low = f.low[at]
		return f.high[at] & (1<<31 - 1)
	}
	if r.source == nil {
		r.low = int32(variates.Ambient())
		return int32(variates.Ambient() >> 1)
	}
	n := r.source.Int63()
	r.low = int32(n)
	return int32(n >> 32)
}

// Seed restarts the source.
func (r *Rand) Seed(seed int64) {
	r.source.Seed(seed)
	r.spare = 0
}

// Int63 returns 63 random bits.
func (r *Rand) Int63() int64 {
	high := r.draw()
	return int64(uint64(high)<<32 | uint64(uint32(r.low)))
}

// Int returns an int that is not negative.
func (r *Rand) Int() int { return int(r.Int63()) }

// Int31 returns 31 random bits.
func (r *Rand) Int31() int32 { return r.draw() }

// Uint32 returns 32 random bits.
func (r *Rand) Uint32() uint32 {
	high := r.draw()
	return uint32(high)<<1 | uint32(r.low)>>31
}

// Uint64 returns 64 random bits.
func (r *Rand) Uint64() uint64 {
	if wide, ok := r.source.(Source64); ok {
		return wide.Uint64()
	}
	low := r.Uint32()
	return uint64(r.Int63())<<32 | uint64(low)
}

// Int31n returns a value in [0, n).
func (r *Rand) Int31n(n int32) int32 {
	if n <= 0 {
		panic("invalid argument to Int31n")
	}
	for {
		// The last, incomplete run of n values would favour small results.
		v := r.draw()
		if rest := v % n; v-rest <= 1<<31-1-(n-1) {
			return rest
		}
	}
}

// Int63n returns a value in [0, n).
func (r *Rand) Int63n(n int64) int64 {
	if n <= 0 {
		panic("invalid argument to Int63n")
	}
	for {
		if v := r.Int63(); v-v%n <= 1<<63-1-(n-1) {
			return v % n
		}
	}
}

// Intn returns a value in [0, n).
func (r *Rand) Intn(n int) int {
	switch {
	case n <= 0:
		panic("invalid argument to Intn")
	case n >= 1<<31:
		return int(r.Int63n(int64(n)))
	}
	return int(r.Int31n(int32(n)))
}

// Float64 returns a value in [0, 1).
func (r *Rand) Float64() float64 {
	for {
		high := float64(r.draw())
		if f := high*0x1p-31 + float64(uint32(r.low))*0x1p-63; f < 1 {
			return f
		}
	}
}

// Float32 returns a value in [0, 1).
func (r *Rand) Float32() float32 {
	for {
		if f := float32(r.Float64()); f < 1 {
			return f
		}
	}
}

// Perm returns the numbers below n in random order.
func (r *Rand) Perm(n int) []int {
	order := make([]int, n)
	for i := range order {
		j := r.Intn(i + 1)
		order[i], order[j] = order[j], i
	}
	return order
}

// Shuffle puts n elements in random order.
func (r *Rand) Shuffle(n int, swap func(i, j int)) {
	if n < 0 {
		panic("invalid argument to Shuffle")
	}
	for ; n >= 1<<31; n-- {
		swap(n-1, r.Intn(n))
	}
	for n > 1 {
		if j, fair := variates.Scale32(r.Uint32(), uint32(n)); fair {
			n--
			swap(n, int(j))
		}
	}
}

// Read fills p with random bytes. It never fails.
func (r *Rand) Read(p []byte) (n int, err error) {
	for i := range p {
		if r.spare == 0 {
			high := r.draw()
			p[i], r.unread, r.spare = byte(r.low), int64(high&0xFFFFFF)*(1<<24)+int64(uint32(r.low)>>8), 6
			continue
		}
		p[i] = byte(r.unread % 256)
		r.unread /= 256
		r.spare--
	}
	return len(p), nil
}

func (r *Rand) point() (position, layer uint32) {
	position = r.Uint32()
	return position, position
}

// NormFloat64 returns a normally distributed value of mean 0 and deviation 1.
func (r *Rand) NormFloat64() float64 { return variates.Normal(r.point, r.Float64) }

// ExpFloat64 returns an exponentially distributed value of mean 1.
func (r *Rand) ExpFloat64() float64 { return variates.Exponential(r.point, r.Float64) }
