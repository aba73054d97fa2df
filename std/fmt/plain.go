package fmt

import (
	"internal/dynamic"
	"strconv"
)

// verbs prints what depends on a directive. Only a format gives a printer one, so a program that
// calls nothing but Print and its like is built without quoting, padding and the other forms of numbers.
type verbs interface {
	printLeaf(p *printer, x any, kind int, verb rune, access dynamic.Access)
	printText(p *printer, s string, verb rune)
}

// plainOperand prints an argument of a call that has no format.
func (p *printer) plainOperand(x any) {
	switch v := x.(type) {
	case string:
		p.text += v
	case int:
		p.text += strconv.Itoa(v)
	case nil:
		p.text += "<nil>"
	default:
		if !p.reflected(x, 'v') {
			p.value(x, 'v', dynamic.Open, true)
		}
	}
}

// plainFloat returns a float as %v prints it.
func plainFloat(f float64, bits int) string

// plainLeaf returns a boolean, a number, a string or an address as %v prints it.
func plainLeaf(x any, kind int) string {
	switch {
	case kind == dynamic.String:
		return dynamic.StringOf(x)
	case kind == dynamic.Bool:
		return strconv.FormatBool(dynamic.BoolOf(x))
	case kind <= dynamic.Uintptr:
		return dynamic.Digits(x, 10)
	case kind <= dynamic.Float64:
		return plainFloat(dynamic.FloatOf(x), floatBits(kind))
	case kind > dynamic.Complex128:
		if address := dynamic.Address(x); address != 0 {
			return "0x" + dynamic.Digits(address, 16)
		}
		return "<nil>"
	}
	z, bits := dynamic.ComplexOf(x), floatBits(kind)
	im := plainFloat(imag(z), bits)
	if im[0] != '+' && im[0] != '-' {
		im = "+" + im
	}
	return "(" + plainFloat(real(z), bits) + im + "i)"
}

// floatBits gives the size of a float, or of each part of a complex number.
func floatBits(kind int) int {
	if kind == dynamic.Float32 || kind == dynamic.Complex64 {
		return 32
	}
	return 64
}
