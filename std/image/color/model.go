package color

// Model converts any colour to one of its own, perhaps with loss.
type Model interface {
	Convert(c Color) Color
}

type converter struct{ convert func(Color) Color }

func (m *converter) Convert(c Color) Color { return m.convert(c) }

// ModelFunc returns the Model that converts with f.
func ModelFunc(f func(Color) Color) Model { return &converter{f} }

// modelOf returns the Model that leaves a C alone and builds one from the channels of any other colour.
func modelOf[C Color](build func(r, g, b, a uint32) C) Model {
	return ModelFunc(func(c Color) Color {
		if _, already := c.(C); already {
			return c
		}
		return build(c.RGBA())
	})
}

func divided(r, g, b, a uint32) (_, _, _, _ uint32) {
	if a == 0 {
		return 0, 0, 0, 0
	}
	return r * full / a, g * full / a, b * full / a, a
}

func toRGBA(r, g, b, a uint32) RGBA     { return RGBA{narrow(r), narrow(g), narrow(b), narrow(a)} }
func toRGBA64(r, g, b, a uint32) RGBA64 { return RGBA64{uint16(r), uint16(g), uint16(b), uint16(a)} }

func toYCbCr(r, g, b, a uint32) (c YCbCr) {
	c.Y, c.Cb, c.Cr = RGBToYCbCr(channels(r, g, b, a))
	return c
}

func toCMYK(r, g, b, a uint32) (c CMYK) {
	c.C, c.M, c.Y, c.K = RGBToCMYK(channels(r, g, b, a))
	return c
}

func toNYCbCrA(c Color) Color {
	switch known := c.(type) {
	case NYCbCrA:
		return c
	case YCbCr:
		return NYCbCrA{known, 0xFF}
	}
	r, g, b, a := c.RGBA()
	return NYCbCrA{toYCbCr(divided(r, g, b, a)), narrow(a)}
}

// The models of this package's colours.
var (
	RGBAModel    = modelOf(toRGBA)
	RGBA64Model  = modelOf(toRGBA64)
	NRGBAModel   = modelOf(func(r, g, b, a uint32) NRGBA { return NRGBA(toRGBA(divided(r, g, b, a))) })
	NRGBA64Model = modelOf(func(r, g, b, a uint32) NRGBA64 { return NRGBA64(toRGBA64(divided(r, g, b, a))) })
	AlphaModel   = modelOf(func(_, _, _, a uint32) Alpha { return Alpha{narrow(a)} })
	Alpha16Model = modelOf(func(_, _, _, a uint32) Alpha16 { return Alpha16{uint16(a)} })
	GrayModel    = modelOf(func(r, g, b, _ uint32) Gray { return Gray{uint8(luma(r, g, b) >> 24)} })
	Gray16Model  = modelOf(func(r, g, b, _ uint32) Gray16 { return Gray16{uint16(luma(r, g, b) >> 16)} })
	CMYKModel    = modelOf(toCMYK)
	YCbCrModel   = modelOf(toYCbCr)
	NYCbCrAModel = ModelFunc(toNYCbCrA)
)
