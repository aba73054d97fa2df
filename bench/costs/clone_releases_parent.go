// strings.Clone lets the large string that a short one was cut from be collected.
package main

import (
	"bytes"
	"fmt"
	"strings"
)

const scale = 10

func main() {
	buf := bytes.Repeat([]byte("x"), 1<<20)
	var ids []string
	for i := range 300 * scale {
		buf[0] = byte(i)
		page := string(buf)
		ids = append(ids, strings.Clone(page[:20]))
	}
	fmt.Println(len(ids))
}
