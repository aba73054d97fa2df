// Package color represents colours and converts between them.
package color

// Color is anything that can give its red, green, blue and alpha, from 0 to full, with the alpha multiplied in.
type Color interface {
	RGBA() (r, g, b, a uint32)
}

const full = 0xFFFF

func widen(channel uint8) uint32  { return uint32(channel) * 0x101 }
func narrow(channel uint32) uint8 { return uint8(channel >> 8) }

func multiplied(r, g, b, a uint32) (_, _, _, _ uint32) {
	return r * a / full, g * a / full, b * a / full, a
}

// RGBA has 8 bits a channel, with the alpha multiplied in.
type RGBA struct{ R, G, B, A uint8 }

// RGBA makes c a Color.
func (c RGBA) RGBA() (r, g, b, a uint32) { return widen(c.R), widen(c.G), widen(c.B), widen(c.A) }

// RGBA64 has 16 bits a channel, with the alpha multiplied in.
type RGBA64 struct{ R, G, B, A uint16 }

// RGBA makes c a Color.
func (c RGBA64) RGBA() (r, g, b, a uint32) { return uint32(c.R), uint32(c.G), uint32(c.B), uint32(c.A) }

// NRGBA has 8 bits a channel, with the alpha apart.
type NRGBA struct{ R, G, B, A uint8 }

// RGBA makes c a Color.
func (c NRGBA) RGBA() (r, g, b, a uint32) { return multiplied(RGBA(c).RGBA()) }

// NRGBA64 has 16 bits a channel, with the alpha apart.
type NRGBA64 struct{ R, G, B, A uint16 }

// RGBA makes c a Color.
func (c NRGBA64) RGBA() (r, g, b, a uint32) { return multiplied(RGBA64(c).RGBA()) }

// Alpha is an 8-bit opacity.
type Alpha struct{ A uint8 }

// RGBA makes c a Color.
func (c Alpha) RGBA() (r, g, b, a uint32) { return RGBA{c.A, c.A, c.A, c.A}.RGBA() }

// Alpha16 is a 16-bit opacity.
type Alpha16 struct{ A uint16 }

// RGBA makes c a Color.
func (c Alpha16) RGBA() (r, g, b, a uint32) { return RGBA64{c.A, c.A, c.A, c.A}.RGBA() }

// Gray is an 8-bit brightness.
type Gray struct{ Y uint8 }

// RGBA makes c a Color.
func (c Gray) RGBA() (r, g, b, a uint32) { return RGBA{c.Y, c.Y, c.Y, 0xFF}.RGBA() }

// Gray16 is a 16-bit brightness.
type Gray16 struct{ Y uint16 }

// RGBA makes c a Color.
func (c Gray16) RGBA() (r, g, b, a uint32) { return RGBA64{c.Y, c.Y, c.Y, full}.RGBA() }

// The extremes of brightness and opacity.
var (
	Black, White        = Gray16{0}, Gray16{full}
	Transparent, Opaque = Alpha16{0}, Alpha16{full}
)

// CMYK is four 8-bit inks, with no colour profile.
type CMYK struct{ C, M, Y, K uint8 }

// RGBA makes c a Color.
func (c CMYK) RGBA() (uint32, uint32, uint32, uint32) {
	r, g, b, _ := NRGBA{^c.C, ^c.M, ^c.Y, ^c.K}.RGBA()
	return r, g, b, full
}

// CMYKToRGB converts inks to lights.
func CMYKToRGB(c, m, y, k uint8) (uint8, uint8, uint8) { return channels(CMYK{c, m, y, k}.RGBA()) }

func channels(r, g, b, _ uint32) (_, _, _ uint8) { return narrow(r), narrow(g), narrow(b) }

// RGBToCMYK converts lights to inks.
func RGBToCMYK(r, g, b uint8) (uint8, uint8, uint8, uint8) {
	brightest := max(r, g, b)
	ink := func(light uint8) uint8 { return uint8(int(brightest-light) * 0xFF / max(int(brightest), 1)) }
	return ink(r), ink(g), ink(b), ^brightest
}

// Palette is a list of colours, and the Model that picks the nearest.
type Palette []Color

// Index returns the position of the first of the colours nearest to c.
func (p Palette) Index(c Color) (best int) {
	gap := func(x, y uint32) uint32 { return (x - y) * (x - y) / 4 }
	r, g, b, a := c.RGBA()
	least := ^uint32(0)
	for i := 0; i < len(p) && least > 0; i++ {
		pr, pg, pb, pa := p[i].RGBA()
		if distance := gap(r, pr) + gap(g, pg) + gap(b, pb) + gap(a, pa); distance < least {
			best, least = i, distance
		}
	}
	return best
}

// Convert returns the colour nearest to c; nil if p is empty.
func (p Palette) Convert(c Color) Color {
	if len(p) > 0 {
		return p[p.Index(c)]
	}
	return nil
}
