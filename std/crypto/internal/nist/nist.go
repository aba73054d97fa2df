// Package nist has the four prime curves of FIPS 186. Their arithmetic is that of @noble/curves.
package nist

import (
	"errors"
	"math/big"
	"strconv"
)

// Curve is y² = x³ - 3x + B modulo P, with a generator G of order N.
type Curve struct {
	Bits    int
	P, N, B *big.Int
	G       Point
	defined bool
}

// Point is on a curve. The point at infinity is (0, 0).
type Point struct{ X, Y *big.Int }

// The parameters are from NIST SP 800-186, 3.2.1.
var (
	P224 = newCurve(224,
		"ffffffffffffffffffffffffffffffff000000000000000000000001",
		"ffffffffffffffffffffffffffff16a2e0b8f03e13dd29455c5c2a3d",
		"b4050a850c04b3abf54132565044b0b7d7bfd8ba270b39432355ffb4",
		"b70e0cbd6bb4bf7f321390b94a03c1d356c21122343280d6115c1d21",
		"bd376388b5f723fb4c22dfe6cd4375a05a07476444d5819985007e34")
	P256 = newCurve(256,
		"ffffffff00000001000000000000000000000000ffffffffffffffffffffffff",
		"ffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551",
		"5ac635d8aa3a93e7b3ebbd55769886bc651d06b0cc53b0f63bce3c3e27d2604b",
		"6b17d1f2e12c4247f8bce6e563a440f277037d812deb33a0f4a13945d898c296",
		"4fe342e2fe1a7f9b8ee7eb4a7c0f9e162bce33576b315ececbb6406837bf51f5")
	P384 = newCurve(384,
		"fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffeffffffff0000000000000000ffffffff",
		"ffffffffffffffffffffffffffffffffffffffffffffffffc7634d81f4372ddf581a0db248b0a77aecec196accc52973",
		"b3312fa7e23ee7e4988e056be3f82d19181d9c6efe8141120314088f5013875ac656398d8a2ed19d2a85c8edd3ec2aef",
		"aa87ca22be8b05378eb1c71ef320ad746e1d3b628ba79b9859f741e082542a385502f25dbf55296c3a545e3872760ab7",
		"3617de4a96262c6f5d9e98bf9292dc29f8f41dbd289a147ce9da3113b5f0b8c00a60b1ce1d7e819d7a431d7c90ea0e5f")
	P521 = newCurve(521,
		"1ffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff",
		"1fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffa51868783bf2f966b7fcc0148f709a5d03bb5c9b8899c47aebb6fb71e91386409",
		"51953eb9618e1c9a1f929a21a0b68540eea2da725b99b315f3b8b489918ef109e156193951ec7e937b1652c0bd3bb1bf073573df883d2c34f1ef451fd46b503f00",
		"c6858e06b70404e9cd9e3ecb662395b4429c648139053fb521f828af606b4d3dbaa14b5e77efe75928fe1dc127a2ffa8de3348b3c1856a429bf97e7e31c2e5bd66",
		"11839296a789a3bc0045c8a5fb42c7d1bd998f54449579b446817afbd17273e662c97ee72995ef42640c550b9013fad0761353c7086a272c24088be94769fd16650")
)

func newCurve(bits int, p, n, b, gx, gy string) *Curve {
	return &Curve{Bits: bits, P: number(p), N: number(n), B: number(b), G: point(gx, gy)}
}

func define(bits int, p, n, b, gx, gy string)
func add(bits int, x1, y1, x2, y2 string) (string, string)
func multiply(bits int, x, y, k string) (string, string)
func multiplyBase(bits int, k string) (string, string)
func combine(bits int, a, x, y, b string) (string, string)

func hex(n *big.Int) string { return n.Text(16) }

func number(hex string) *big.Int {
	n, _ := new(big.Int).SetString(hex, 16)
	return n
}

func point(x, y string) Point { return Point{number(x), number(y)} }

// group names the curve to the native code, which sets it up on first use.
func (c *Curve) group() int {
	if !c.defined {
		define(c.Bits, hex(c.P), hex(c.N), hex(c.B), hex(c.G.X), hex(c.G.Y))
		c.defined = true
	}
	return c.Bits
}

func (c *Curve) scalar(k *big.Int) string { return hex(new(big.Int).Mod(k, c.N)) }

// Add returns p+q.
func (c *Curve) Add(p, q Point) Point {
	return point(add(c.group(), hex(p.X), hex(p.Y), hex(q.X), hex(q.Y)))
}

// Multiply returns k·p for a secret k.
func (c *Curve) Multiply(p Point, k *big.Int) Point {
	return point(multiply(c.group(), hex(p.X), hex(p.Y), c.scalar(k)))
}

// MultiplyBase returns k·G for a secret k.
func (c *Curve) MultiplyBase(k *big.Int) Point { return point(multiplyBase(c.group(), c.scalar(k))) }

// Combine returns a·G + b·p, where nothing is secret.
func (c *Curve) Combine(a *big.Int, p Point, b *big.Int) Point {
	return point(combine(c.group(), c.scalar(a), hex(p.X), hex(p.Y), c.scalar(b)))
}

// Size is the length in bytes of a coordinate, and of a scalar.
func (c *Curve) Size() int { return (c.Bits + 7) / 8 }

// IsInfinity reports whether p is (0, 0).
func (p Point) IsInfinity() bool { return p.X.Sign() == 0 && p.Y.Sign() == 0 }

// SquareOfY is the right side of the curve's equation.
func (c *Curve) SquareOfY(x *big.Int) *big.Int {
	n := new(big.Int).Mul(x, x)
	return n.Sub(n, big.NewInt(3)).Mul(n, x).Add(n, c.B).Mod(n, c.P)
}

// Check says why p is not a finite point of the curve, if it is not.
func (c *Curve) Check(p Point) error {
	name := "P" + strconv.Itoa(c.Bits)
	switch {
	case p.X.Sign() < 0 || p.Y.Sign() < 0:
		return errors.New("negative coordinate")
	case p.X.Cmp(c.P) >= 0 || p.Y.Cmp(c.P) >= 0:
		if c.Bits == 256 {
			return errors.New("invalid P256 element encoding")
		}
		return errors.New("invalid " + name + "Element encoding")
	}
	if square := new(big.Int).Mul(p.Y, p.Y); square.Mod(square, c.P).Cmp(c.SquareOfY(p.X)) != 0 {
		return errors.New(name + " point not on curve")
	}
	return nil
}

// Encode writes the uncompressed form of SEC 1, 2.3.3.
func (c *Curve) Encode(p Point) []byte {
	size := c.Size()
	b := make([]byte, 1+2*size)
	b[0] = 4
	p.X.FillBytes(b[1:][:size])
	p.Y.FillBytes(b[1:][size:])
	return b
}

// Split reads the uncompressed form without checking the point.
func (c *Curve) Split(b []byte) (p Point, ok bool) {
	size := c.Size()
	if len(b) != 1+2*size || b[0] != 4 {
		return Point{}, false
	}
	return Point{new(big.Int).SetBytes(b[1:][:size]), new(big.Int).SetBytes(b[1:][size:])}, true
}

// Decode reads the uncompressed form of a finite point of the curve.
func (c *Curve) Decode(b []byte) (Point, error) {
	p, ok := c.Split(b)
	if !ok {
		return p, errors.New("invalid P" + strconv.Itoa(c.Bits) + " point encoding")
	}
	return p, c.Check(p)
}
