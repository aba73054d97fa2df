package elliptic

import (
	"crypto/internal/nist"
	"math/big"
	"strconv"
)

// namedCurve is one of the four standard curves.
type namedCurve struct {
	params *CurveParams
	group  *nist.Curve
}

var p224, p256, p384, p521 = named(nist.P224), named(nist.P256), named(nist.P384), named(nist.P521)

// named copies the numbers, so that a change to Params cannot reach the arithmetic.
func named(c *nist.Curve) *namedCurve {
	clone := func(n *big.Int) *big.Int { return new(big.Int).Set(n) }
	return &namedCurve{group: c, params: &CurveParams{
		P: clone(c.P), N: clone(c.N), B: clone(c.B), Gx: clone(c.G.X), Gy: clone(c.G.Y),
		BitSize: c.Bits, Name: "P-" + strconv.Itoa(c.Bits),
	}}
}

// P224 returns secp224r1. Every call gives the same value.
func P224() Curve { return p224 }

// P256 returns secp256r1. Every call gives the same value.
func P256() Curve { return p256 }

// P384 returns secp384r1. Every call gives the same value.
func P384() Curve { return p384 }

// P521 returns secp521r1. Every call gives the same value.
func P521() Curve { return p521 }

func coordinates(p nist.Point) (x, y *big.Int) { return p.X, p.Y }

func (c *namedCurve) operand(method string, x, y *big.Int) nist.Point {
	p := nist.Point{X: x, Y: y}
	if !p.IsInfinity() && c.group.Check(p) != nil {
		panic("crypto/elliptic: " + method + " was called on an invalid point")
	}
	return p
}

func (c *namedCurve) Params() *CurveParams { return c.params }

func (c *namedCurve) IsOnCurve(x, y *big.Int) bool {
	return c.group.Check(nist.Point{X: x, Y: y}) == nil
}

func (c *namedCurve) Add(x1, y1, x2, y2 *big.Int) (x, y *big.Int) {
	return coordinates(c.group.Add(c.operand("Add", x1, y1), c.operand("Add", x2, y2)))
}

func (c *namedCurve) Double(x1, y1 *big.Int) (x, y *big.Int) {
	p := c.operand("Double", x1, y1)
	return coordinates(c.group.Add(p, p))
}

func (c *namedCurve) ScalarMult(x1, y1 *big.Int, k []byte) (x, y *big.Int) {
	return coordinates(c.group.Multiply(c.operand("ScalarMult", x1, y1), new(big.Int).SetBytes(k)))
}

func (c *namedCurve) ScalarBaseMult(k []byte) (x, y *big.Int) {
	return coordinates(c.group.MultiplyBase(new(big.Int).SetBytes(k)))
}
