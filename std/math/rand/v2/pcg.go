package rand

import (
	"errors"
	"internal/checkpoint"
	"math/bits"
)

// PCG is O'Neill's 128-bit permuted congruential generator with the DXSM output function.
type PCG struct{ high, low uint64 }

// NewPCG returns a PCG with the given seed.
func NewPCG(seed1, seed2 uint64) *PCG { return &PCG{seed1, seed2} }

// Seed restarts p.
func (p *PCG) Seed(seed1, seed2 uint64) { p.high, p.low = seed1, seed2 }

// Uint64 returns 64 random bits.
func (p *PCG) Uint64() uint64 {
	// The constants of O'Neill's reference implementation.
	const factorHigh, factorLow = 0x2360ed051fc65da4, 0x4385df649fccf645
	const stepHigh, stepLow = 0x5851f42d4c957f2d, 0x14057b7ef767814f
	high, low := bits.Mul64(p.low, factorLow)
	high += p.high*factorLow + p.low*factorHigh + stepHigh
	if low += stepLow; low < stepLow {
		high++
	}
	p.high, p.low = high, low
	mixed := (high ^ high>>32) * 0xda942042e4dd58b5
	return (mixed ^ mixed>>48) * (low | 1)
}

// AppendBinary appends the state of p.
func (p *PCG) AppendBinary(b []byte) ([]byte, error) {
	return checkpoint.Append64(checkpoint.Append64(append(b, "pcg:"...), p.high), p.low), nil
}

// MarshalBinary returns the state of p.
func (p *PCG) MarshalBinary() ([]byte, error) { return p.AppendBinary(nil) }

// UnmarshalBinary restores a state.
func (p *PCG) UnmarshalBinary(data []byte) error {
	body, err := checkpoint.Open(data, "", "pcg:", 16)
	if err != nil {
		return errors.New("invalid PCG encoding")
	}
	p.Seed(checkpoint.Read64(body), checkpoint.Read64(body[8:]))
	return nil
}
