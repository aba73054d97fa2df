// finds: deadlock
// A reader sends while it holds the lock, and the receiver queues behind a waiting writer.

package main

import (
	"sync"
)

func main() {
	var mu sync.RWMutex
	events := make(chan int)
	var wg sync.WaitGroup
	wg.Go(func() {
		mu.RLock()
		events <- 1
		mu.RUnlock()
	})
	wg.Go(func() {
		mu.Lock()
		mu.Unlock()
	})
	mu.RLock()
	mu.RUnlock()
	<-events
	wg.Wait()
}
