// finds: panic
// A consumer checks with if, so another can take the item between the signal and its waking.

package main

import (
	"sync"
)

func main() {
	var mu sync.Mutex
	filled := sync.NewCond(&mu)
	var items []int
	var wg sync.WaitGroup
	for range 2 {
		wg.Go(func() {
			mu.Lock()
			defer mu.Unlock()
			if len(items) == 0 {
				filled.Wait()
			}
			items = items[1:]
		})
	}
	for i := range 2 {
		mu.Lock()
		items = append(items, i)
		filled.Signal()
		mu.Unlock()
	}
	wg.Wait()
}
