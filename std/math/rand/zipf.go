package rand

import "internal/variates"

// Zipf draws from a Zipf distribution.
type Zipf struct {
	random *Rand
	shape  variates.Zipf
}

// NewZipf returns a generator of k in [0, imax] with weight (v+k)**-s; nil unless s > 1 and v >= 1.
func NewZipf(r *Rand, s float64, v float64, imax uint64) *Zipf {
	if s <= 1 || v < 1 {
		return nil
	}
	return &Zipf{r, variates.NewZipf(s, v, float64(imax))}
}

// Uint64 returns the next value.
func (z *Zipf) Uint64() uint64 {
	if z == nil {
		panic("rand: nil Zipf")
	}
	return uint64(z.shape.Draw(z.random.Float64))
}
