// Long strings take another path between string and []byte than short ones.
package main

import (
	"fmt"
	"strings"
)

func main() {
	filler := strings.Repeat("a", 300)
	for _, odd := range []string{"", "é", "\xff", "\x80", "\ufeff", "\ufffd", "😀", "\xf0\x9f"} {
		for _, text := range []string{odd + filler, filler + odd} {
			data := []byte(text)
			differing := 0
			for i := range data {
				if data[i] != text[i] {
					differing++
				}
			}
			room := make([]byte, len(text)+1)
			fmt.Print(differing, string(data) == text, copy(room, text), room[len(text)], string(room[:len(text)]) == text, "; ")
		}
		fmt.Println()
	}
}
