package main

import (
	"fmt"
	"regexp"
	"strings"
)

func main() {
	for _, c := range [][2]string{
		{`a*`, "baaac"}, {`(a|ab)(c|bcd)?`, "abcd"}, {`(?i)k+\b`, "K\u212ak kx"}, {`(?m)^(\pL)+$`, "é世\n1\nz"},
		{`[^a]`, "a\xffé"}, {`ab(x)?|(|b)*`, "abb"}, {`\Qa.\E$`, "a.a."},
	} {
		re := regexp.MustCompile(c[0])
		fmt.Println(re.FindAllStringSubmatchIndex(c[1], -1), re.FindAllIndex([]byte(c[1]), 2), re.FindReaderIndex(strings.NewReader(c[1])))
		re.Longest()
		fmt.Printf("%q %q\n", re.ReplaceAllString(c[1], "<$1$$${0}>"), re.Split(c[1], -1))
	}
	for _, bad := range []string{`a**`, `(?P<a b>c)`, `[z-a]`, `\8`, `(a{100}){11}`, `(?<=a)`, strings.Repeat("(", 1001) + strings.Repeat(")", 1001)} {
		_, err := regexp.Compile(bad)
		fmt.Printf("%.80v\n", err)
	}

	// A backtracking engine would never finish this.
	fmt.Println(regexp.MustCompile(`^(a+)+$`).MatchString(strings.Repeat("a", 5000) + "b"))

	// This needs more states than a DFA may keep, and its match is too long to backtrack through.
	var text strings.Builder
	for seed := uint32(1); text.Len() < 100000; seed = seed*1664525 + 1013904223 {
		text.WriteByte("ab"[seed>>20&1])
	}
	fmt.Println(regexp.MustCompile(`([ab]*)a([ab]{20})c{0,100}`).FindStringSubmatchIndex(text.String()))
}
