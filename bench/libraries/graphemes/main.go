// Counts the characters, words and columns of text, with Unicode's rules of segmentation.
package main

import (
	"fmt"
	"strings"

	"github.com/rivo/uniseg"
)

func main() {
	text := strings.Repeat("Grüße aus Köln, 東京とソウル 🇩🇪🏳️‍🌈! It's 3.5 km — नमस्ते दुनिया. ", 2000)
	characters, columns, words := 0, 0, 0
	for range 12 {
		characters += uniseg.GraphemeClusterCount(text)
		columns += uniseg.StringWidth(text)
		for rest, state := text, -1; rest != ""; words++ {
			_, rest, state = uniseg.FirstWordInString(rest, state)
		}
	}
	fmt.Println(characters, columns, words)
}
