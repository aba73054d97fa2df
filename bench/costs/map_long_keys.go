// A map hashes the whole of a long string key, so many keys of one length stay cheap.
package main

import (
	"fmt"
	"strconv"
	"strings"
)

const scale = 10

func main() {
	m := map[string]int{}
	page := strings.Repeat("x", 17000)
	for i := range 200 * scale {
		m[page+strconv.Itoa(100000+i)]++
	}
	fmt.Println(len(m))
}
