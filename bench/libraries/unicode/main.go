// Normalises, folds and sorts words of several scripts, with large Unicode tables.
package main

import (
	"fmt"
	"hash/crc32"
	"strings"

	"golang.org/x/text/cases"
	"golang.org/x/text/collate"
	"golang.org/x/text/language"
	"golang.org/x/text/unicode/norm"
)

func main() {
	stems := strings.Fields("café Straße naïve Ångström ελληνικά русский 한국어 Việt crème İstanbul piñata Œuvre")
	var words []string
	for i := range 12_000 {
		words = append(words, fmt.Sprint(stems[i%len(stems)], stems[i*7%11], i%97))
	}
	text := strings.Join(words, " ")
	title, size := cases.Title(language.German), 0
	for range 20 {
		size += len(norm.NFC.String(norm.NFD.String(text))) + len(title.String(text))
	}
	collate.New(language.French).SortStrings(words)
	fmt.Println(size, crc32.ChecksumIEEE([]byte(strings.Join(words, ""))))
}
