// Fix: call Add before the go statement, so that it comes
// before Wait in every schedule. wg.Go does this for you.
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
		wg.Add(1)
		go func() {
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
