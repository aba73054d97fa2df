package main

import (
	"fmt"
	"hash/fnv"
	"image/color"
	"math/rand"
)

func main() {
	r := rand.New(rand.NewSource(3))
	for _, model := range []color.Model{
		color.RGBAModel, color.RGBA64Model, color.NRGBAModel, color.NRGBA64Model, color.AlphaModel, color.Alpha16Model,
		color.GrayModel, color.Gray16Model, color.CMYKModel, color.YCbCrModel, color.NYCbCrAModel,
		color.Palette{color.Black, color.White, color.Transparent, color.RGBA{200, 0, 0, 255}},
	} {
		sum := fnv.New32()
		for range 200 {
			channel := func() uint8 { return uint8(min(max(r.Intn(320)-32, 0), 255)) }
			a, b, c, d := channel(), channel(), channel(), channel()
			for _, source := range []color.Color{color.NRGBA{a, b, c, d}, color.CMYK{a, b, c, d}, color.YCbCr{a, b, c}} {
				converted := model.Convert(source)
				fmt.Fprint(sum, converted, fmt.Sprint(converted.RGBA()))
			}
		}
		fmt.Println(model.Convert(color.NRGBA{10, 200, 90, 128}), sum.Sum32())
	}
}
