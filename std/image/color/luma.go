package color

// The weights below are those of JFIF, in units of 2**-16.

// luma is the brightness of a colour, in the same units.
func luma(r, g, b uint32) uint32 { return 19595*r + 38470*g + 7471*b + 1<<15 }

// YCbCr is an opaque colour as brightness and two colour differences.
type YCbCr struct{ Y, Cb, Cr uint8 }

// RGBA makes c a Color.
func (c YCbCr) RGBA() (uint32, uint32, uint32, uint32) {
	blue, red := int32(c.Cb)-128, int32(c.Cr)-128
	channel := func(difference int32) uint32 { return uint32(min(max((int32(c.Y)*0x10101+difference)>>8, 0), full)) }
	return channel(91881 * red), channel(-22554*blue - 46802*red), channel(116130 * blue), full
}

// NYCbCrA is a YCbCr with an alpha apart.
type NYCbCrA struct {
	YCbCr
	A uint8
}

// RGBA makes c a Color.
func (c NYCbCrA) RGBA() (uint32, uint32, uint32, uint32) {
	r, g, b, _ := c.YCbCr.RGBA()
	return multiplied(r, g, b, widen(c.A))
}

// YCbCrToRGB converts brightness and colour differences to lights.
func YCbCrToRGB(y, cb, cr uint8) (uint8, uint8, uint8) { return channels(YCbCr{y, cb, cr}.RGBA()) }

// RGBToYCbCr converts lights to brightness and colour differences.
func RGBToYCbCr(r, g, b uint8) (uint8, uint8, uint8) {
	difference := func(red, green, blue int32) uint8 {
		return uint8(min(128+(red*int32(r)+green*int32(g)+blue*int32(b)+1<<15)>>16, 0xFF))
	}
	brightness := uint8(luma(uint32(r), uint32(g), uint32(b)) >> 16)
	return brightness, difference(-11056, -21712, 32768), difference(32768, -27440, -5328)
}
