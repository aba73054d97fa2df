// Fills, searches and thins two generic B-trees.
package main

import (
	"fmt"

	"github.com/google/btree"
)

type entry struct {
	name  string
	count int
}

func main() {
	numbers := btree.NewOrderedG[int](16)
	for i := range 600_000 {
		numbers.ReplaceOrInsert(i * 7919 % 1_000_003)
	}
	found, sum := 0, 0
	for i := range 600_000 {
		if numbers.Has(i) {
			found++
		} else {
			numbers.Delete(i * 3)
		}
	}
	numbers.Ascend(func(n int) bool { sum += n; return true })
	words := btree.NewG(8, func(a, b entry) bool { return a.name < b.name })
	for i := range 200_000 {
		word := entry{name: fmt.Sprint("w", i*31%20_011)}
		old, _ := words.Get(word)
		word.count = old.count + 1
		words.ReplaceOrInsert(word)
	}
	last, _ := words.Max()
	fmt.Println(found, sum, words.Len(), last)
}
