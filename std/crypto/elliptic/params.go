package elliptic

import (
	"crypto/internal/nist"
	"math/big"
)

// CurveParams describes a curve, and is a slow Curve that does nothing to hide its scalars.
type CurveParams struct {
	P       *big.Int // the modulus
	N       *big.Int // the order of the generator
	B       *big.Int
	Gx, Gy  *big.Int // the generator
	BitSize int      // of the modulus
	Name    string
}

// Params returns curve.
func (curve *CurveParams) Params() *CurveParams { return curve }

// equation serves to check and to encode points, not to compute with them.
func (curve *CurveParams) equation() *nist.Curve {
	return &nist.Curve{Bits: curve.BitSize, P: curve.P, B: curve.B}
}

// arithmetic is the standard curve that these parameters belong to, or else the textbook formulas.
func (curve *CurveParams) arithmetic() Curve {
	for _, c := range []*namedCurve{p224, p256, p384, p521} {
		if c.params == curve {
			return c
		}
	}
	return textbook{curve}
}

// IsOnCurve reports whether the point is a finite one of the curve.
func (curve *CurveParams) IsOnCurve(x, y *big.Int) bool {
	return curve.equation().Check(nist.Point{X: x, Y: y}) == nil
}

// Add returns the sum of two points.
func (curve *CurveParams) Add(x1, y1, x2, y2 *big.Int) (*big.Int, *big.Int) {
	return curve.arithmetic().Add(x1, y1, x2, y2)
}

// Double returns twice a point.
func (curve *CurveParams) Double(x1, y1 *big.Int) (*big.Int, *big.Int) {
	return curve.arithmetic().Double(x1, y1)
}

// ScalarMult returns a point times the big-endian k.
func (curve *CurveParams) ScalarMult(Bx, By *big.Int, k []byte) (*big.Int, *big.Int) {
	return curve.arithmetic().ScalarMult(Bx, By, k)
}

// ScalarBaseMult returns the generator times the big-endian k.
func (curve *CurveParams) ScalarBaseMult(k []byte) (*big.Int, *big.Int) {
	return curve.arithmetic().ScalarBaseMult(k)
}

// textbook computes by chords and tangents in affine coordinates.
type textbook struct{ *CurveParams }

func (c textbook) sum(p, q nist.Point) nist.Point {
	if p.IsInfinity() {
		p, q = q, p
	}
	if q.IsInfinity() {
		return nist.Point{X: new(big.Int).Set(p.X), Y: new(big.Int).Set(p.Y)}
	}
	rise, run := new(big.Int).Sub(q.Y, p.Y), new(big.Int).Sub(q.X, p.X)
	if rise.Sign() == 0 && run.Sign() == 0 {
		rise.Mul(p.X, p.X).Sub(rise, big.NewInt(1)).Mul(rise, big.NewInt(3))
		run.Lsh(p.Y, 1)
	}
	x, y := new(big.Int), new(big.Int)
	if slope := new(big.Int).ModInverse(run, c.P); slope != nil { // a vertical line leads to infinity
		slope.Mul(slope, rise).Mod(slope, c.P)
		x.Mul(slope, slope).Sub(x, p.X).Sub(x, q.X).Mod(x, c.P)
		y.Sub(p.X, x).Mul(y, slope).Sub(y, p.Y).Mod(y, c.P)
	}
	return nist.Point{X: x, Y: y}
}

func (c textbook) Add(x1, y1, x2, y2 *big.Int) (x, y *big.Int) {
	return coordinates(c.sum(requirePoint(c, x1, y1), requirePoint(c, x2, y2)))
}

func (c textbook) Double(x1, y1 *big.Int) (x, y *big.Int) { return c.Add(x1, y1, x1, y1) }

func (c textbook) ScalarMult(x1, y1 *big.Int, k []byte) (x, y *big.Int) {
	p, total := requirePoint(c, x1, y1), nist.Point{X: new(big.Int), Y: new(big.Int)}
	for bit := range 8 * len(k) {
		if total = c.sum(total, total); k[bit/8]<<(bit%8) >= 0x80 {
			total = c.sum(total, p)
		}
	}
	return coordinates(total)
}

func (c textbook) ScalarBaseMult(k []byte) (x, y *big.Int) { return c.ScalarMult(c.Gx, c.Gy, k) }
