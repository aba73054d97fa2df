// finds: none
// Every schedule starts with fresh variables.

package main

import (
	"sync"
)

var (
	runs  = 1
	seen  = map[int]bool{}
	table [2]int
	once  sync.Once
)

func main() {
	var wg sync.WaitGroup
	for range 2 {
		wg.Go(func() { once.Do(func() { runs++; table[1]++; seen[len(seen)] = true }) })
	}
	wg.Wait()
	if runs != 2 || table[1] != 1 || len(seen) != 1 {
		panic("state was left over")
	}
}
