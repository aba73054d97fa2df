// Scanning, and the conversions of strconv behind it.
package main

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"
)

type Letters string

func (l *Letters) Scan(state fmt.ScanState, verb rune) error {
	token, err := state.Token(true, unicode.IsLetter)
	*l = Letters(string(verb) + ":" + string(token))
	return err
}

func main() {
	var (
		n     int
		small int8
		f     float32
		z     complex128
		ok    bool
		s     string
		data  []byte
		word  Letters
	)
	fmt.Println(fmt.Sscan("0x1f\n-1.5e2 (1+2i) TRUE é1", &n, &f, &z, &ok, &word))
	fmt.Println(fmt.Sscanf(`12345 "a\tb",6869%`, "%3d%d %q,%x%%", &n, &small, &s, &data))
	fmt.Println(n, small, f, z, ok, s, data, word)
	fmt.Println(fmt.Sscan("300", &small))
	fmt.Println(fmt.Sscan("", &n))
	fmt.Println(fmt.Sscan("x", &n))
	fmt.Println(fmt.Sscan("1", n))
	fmt.Println(fmt.Sscanln("1\n2", &n, &n))
	fmt.Println(fmt.Sscanln("1 2", &n))
	fmt.Println(fmt.Sscanf("1-2", "%d+%d", &n, &n))

	lines := struct{ io.Reader }{strings.NewReader("a 1\r\nb 2\n")}
	for range 3 {
		count, err := fmt.Fscanln(lines, &s, &n)
		fmt.Println(count, err, s, n)
	}

	for _, text := range []string{"16777217.0000000000000000001", "0x1.8p-149", "1_0.5", "1e39", "-Infinity", "1e", "+nan"} {
		fmt.Println(strconv.ParseFloat(text, 32))
	}
	for _, text := range []string{"-9223372036854775808", "9223372036854775808", "0b1_0", "0_7", "1__0", ""} {
		fmt.Println(strconv.ParseInt(text, 0, 64))
	}
	for _, text := range []string{`"\u00e9\x41\101"`, "`a\r\n`", `'ab'`, `"\'"`} {
		fmt.Println(strconv.Unquote(text))
	}
	fmt.Println(strconv.FormatFloat(0.125, 'f', 2, 64), strconv.FormatFloat(1e23, 'f', 0, 64), strconv.FormatFloat(5e-324, 'x', -1, 64))
	fmt.Println(float32(0x1p-12), float32(7.038531e-26), float32(7.0385313e-26))
}
