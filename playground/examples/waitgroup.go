// Bug: each goroutine counts itself in, so Wait can
// return before any has started. Press "Find bugs".
package main

import (
	"fmt"
	"sync"
	"sync/atomic"
)

func main() {
	var wg sync.WaitGroup
	var loaded atomic.Int32
	for range 2 {
		go func() {
			wg.Add(1)
			defer wg.Done()
			loaded.Add(1)
		}()
	}
	wg.Wait()

	if loaded.Load() != 2 {
		panic("the ferry left without a passenger")
	}
	fmt.Println("all aboard")
}
