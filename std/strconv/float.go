package strconv

func floatText(f float64, format byte, prec, bitSize int) string

// floatPrefix returns how many bytes at the start of s spell a float, or 0.
func floatPrefix(s string) int

// floatValue converts a text that floatPrefix accepted, and reports whether it fits.
func floatValue(s string, bitSize int) (f float64, fits bool)

// FormatFloat returns f in one of the formats b, e, E, f, g, G, x and X.
// A negative precision asks for the fewest digits that read back as the same value.
func FormatFloat(f float64, fmt byte, prec, bitSize int) string {
	if bitSize != 32 && bitSize != 64 {
		panic("strconv: illegal AppendFloat/FormatFloat bitSize")
	}
	return floatText(f, fmt, prec, bitSize)
}

// AppendFloat appends the text of FormatFloat.
func AppendFloat(dst []byte, f float64, fmt byte, prec, bitSize int) []byte {
	return append(dst, FormatFloat(f, fmt, prec, bitSize)...)
}

// ParseFloat returns the float of the given size that is nearest to a decimal or hexadecimal number.
func ParseFloat(s string, bitSize int) (float64, error) {
	if s == "" || floatPrefix(s) != len(s) {
		return 0, failure("ParseFloat", s, ErrSyntax)
	}
	f, fits := floatValue(s, bitSize)
	if !fits {
		return f, failure("ParseFloat", s, ErrRange)
	}
	return f, nil
}

// FormatComplex returns c as (a+bi), with both parts as FormatFloat gives them.
func FormatComplex(c complex128, fmt byte, prec, bitSize int) string {
	if bitSize != 64 && bitSize != 128 {
		panic("invalid bitSize")
	}
	im := floatText(imag(c), fmt, prec, bitSize/2)
	if im[0] != '+' && im[0] != '-' {
		im = "+" + im
	}
	return "(" + floatText(real(c), fmt, prec, bitSize/2) + im + "i)"
}

// ParseComplex reads N, Ni or N±Ni, perhaps in parentheses.
func ParseComplex(s string, bitSize int) (complex128, error) {
	reText, imText := splitComplex(s)
	if reText == "" || imText == "" {
		return 0, failure("ParseComplex", s, ErrSyntax)
	}
	partSize := 64
	if bitSize == 64 {
		partSize = 32
	}
	re, reFits := floatValue(reText, partSize)
	im, imFits := floatValue(imText, partSize)
	if !reFits || !imFits {
		return complex(re, im), failure("ParseComplex", s, ErrRange)
	}
	return complex(re, im), nil
}

// splitComplex returns the texts of the two parts; one is empty if s is malformed.
func splitComplex(s string) (re, im string) {
	if len(s) >= 2 && s[0] == '(' && s[len(s)-1] == ')' {
		s = s[1 : len(s)-1]
	}
	n := floatPrefix(s)
	first, rest := s[:n], s[n:]
	switch {
	case rest == "":
		return first, "0"
	case rest == "i":
		return "0", first
	case rest[0] == '+' && len(rest) > 1 && rest[1] != '+':
		rest = rest[1:] // NaN takes no sign of its own
	case rest[0] != '-':
		return "", ""
	}
	if n = floatPrefix(rest); rest[n:] != "i" {
		return "", ""
	}
	return first, rest[:n]
}
