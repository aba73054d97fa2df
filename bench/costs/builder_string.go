// strings.Builder.String takes constant time, so looking at the last byte after each write is linear overall.
package main

import (
	"fmt"
	"strings"
)

const scale = 10

func main() {
	var b strings.Builder
	n := 0
	for range 20_000 * scale {
		b.WriteString("ab")
		if s := b.String(); s[len(s)-1] == 'b' {
			n++
		}
	}
	fmt.Println(n)
}
