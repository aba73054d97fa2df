// Counts the words of standard input.
// Change the text under the Input tab.
package main

import (
	"bufio"
	"fmt"
	"maps"
	"os"
	"slices"
)

func main() {
	counts := map[string]int{}
	words := bufio.NewScanner(os.Stdin)
	words.Split(bufio.ScanWords)
	for words.Scan() {
		counts[words.Text()]++
	}
	for _, word := range slices.Sorted(maps.Keys(counts)) {
		fmt.Println(counts[word], word)
	}
}
