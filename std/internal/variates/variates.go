// Package variates holds what both versions of math/rand share.
package variates

import (
	"math"
	"math/bits"
)

// Ambient returns 32 bits of the runtime's randomness.
func Ambient() uint32

// Scale32 maps 32 random bits to [0, n) by Lemire's method. If the result is not fair, the caller draws again.
func Scale32(random, n uint32) (value uint32, fair bool) {
	value, rest := bits.Mul32(random, n)
	return value, rest >= n || rest >= -n%n
}

// layer is one of the boxes of equal area that cover a density in Marsaglia and Tsang's ziggurat method (2000).
type layer struct {
	inner  uint32  // positions below this are under the curve for certain
	unit   float32 // the distance between positions
	height float32
}

func stack(count int, positions, edge, area float64, density, inverse func(float64) float64) []layer {
	layers := make([]layer, count)
	base := area / density(edge)
	layers[0] = layer{uint32(edge / base * positions), float32(base / positions), 1}
	for i := count - 1; i > 0; i-- {
		above := 0.0
		if i > 1 {
			above = inverse(area/edge + density(edge))
		}
		layers[i] = layer{uint32(above / edge * positions), float32(edge / positions), float32(density(edge))}
		edge = above
	}
	return layers
}

func underCurve(layers []layer, i uint32, uniform, density float64) bool {
	floor, ceiling := layers[i].height, layers[i-1].height
	return floor+float32(uniform)*(ceiling-floor) < float32(density)
}

var normalLayers, exponentialLayers []layer

func bell(x float64) float64  { return math.Exp(-0.5 * x * x) }
func decay(x float64) float64 { return math.Exp(-x) }

// Normal draws from the standard normal distribution.
func Normal(point func() (position, layer uint32), uniform func() float64) float64 {
	const edge = 3.442619855899
	if normalLayers == nil {
		normalLayers = stack(128, 1<<31, edge, 9.91256303526217e-3, bell,
			func(y float64) float64 { return math.Sqrt(-2 * math.Log(y)) })
	}
	for {
		position, i := point()
		i %= 128
		signed := float64(int32(position))
		x := signed * float64(normalLayers[i].unit)
		if math.Abs(signed) < float64(normalLayers[i].inner) || i > 0 && underCurve(normalLayers, i, uniform(), bell(x)) {
			return x
		}
		for i == 0 {
			if beyond := -math.Log(uniform()) * (1 / edge); -2*math.Log(uniform()) >= beyond*beyond {
				return math.Copysign(edge+beyond, signed)
			}
		}
	}
}

// Exponential draws from the exponential distribution of rate 1.
func Exponential(point func() (position, layer uint32), uniform func() float64) float64 {
	const edge = 7.69711747013104972
	if exponentialLayers == nil {
		exponentialLayers = stack(256, 1<<32, edge, 3.949659822581572e-3, decay,
			func(y float64) float64 { return -math.Log(y) })
	}
	for {
		position, i := point()
		i %= 256
		x := float64(position) * float64(exponentialLayers[i].unit)
		if position < exponentialLayers[i].inner || i > 0 && underCurve(exponentialLayers, i, uniform(), decay(x)) {
			return x
		}
		if i == 0 {
			return edge - math.Log(uniform())
		}
	}
}

// Zipf is Hörmann and Derflinger's rejection-inversion method (1996).
type Zipf struct {
	exponent, offset float64
	from, width      float64 // the range of the hat's integral
	squeeze          float64
}

// NewZipf prepares for values k up to limit with weight (offset+k)**-exponent.
func NewZipf(exponent, offset, limit float64) Zipf {
	z := Zipf{exponent: exponent, offset: offset}
	z.from = z.integral(limit + 0.5)
	z.width = z.integral(0.5) - z.weight(0) - z.from
	z.squeeze = 1 - z.inverse(z.integral(1.5)-z.weight(1))
	return z
}

func (z *Zipf) weight(k float64) float64 { return decay(z.exponent * math.Log(z.offset+k)) }

func (z *Zipf) integral(x float64) float64 {
	power := 1 - z.exponent
	return math.Exp(power*math.Log(z.offset+x)) * (1 / power)
}

func (z *Zipf) inverse(area float64) float64 {
	power := 1 - z.exponent
	return math.Exp(1/power*math.Log(power*area)) - z.offset
}

// Draw returns the next value.
func (z *Zipf) Draw(uniform func() float64) float64 {
	for {
		area := z.from + uniform()*z.width
		x := z.inverse(area)
		if k := math.Floor(x + 0.5); k-x <= z.squeeze || area >= z.integral(k+0.5)-z.weight(k) {
			return k
		}
	}
}
