// Fix: a mutex lets one goroutine at a time read and
// write the balance.
package main

import (
	"fmt"
	"sync"
)

func main() {
	balance := 0
	var mu sync.Mutex
	var wg sync.WaitGroup
	for range 2 {
		wg.Go(func() {
			mu.Lock()
			defer mu.Unlock()
			balance += 10
		})
	}
	wg.Wait()
	fmt.Println("balance:", balance)
}
