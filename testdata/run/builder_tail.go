// The end of a long text is read without joining it, and earlier texts stay as they were.
package main

import (
	"fmt"
	"strings"
)

func main() {
	var b strings.Builder
	var kept []string
	sum := 0
	for i := range 3000 {
		fmt.Fprint(&b, i, ",")
		s := b.String()
		sum += int(s[len(s)-2]) + int(s[len(s)/2]) + len(s[max(0, len(s)-300):]) + int(s[len(s)-2 : len(s)-1][0])
		if strings.HasSuffix(s, "9,") && !strings.HasSuffix(s, "x"+s) && strings.HasSuffix(s, "") {
			sum++
		}
		if i%1000 == 999 {
			kept = append(kept, s)
		}
	}
	for _, s := range kept {
		fmt.Println(s[len(s)-12:], strings.Clone(s[:20]), strings.Clone("") == "")
	}
	fmt.Println(sum)
	s := b.String()
	for _, beyond := range []func(){func() { _ = s[len(s)] }, func() { _ = s[len(s)-1 : len(s)+1] }} {
		func() {
			defer func() { fmt.Println(recover()) }()
			beyond()
		}()
	}
}
