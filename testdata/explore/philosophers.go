// finds: deadlock
// Five goroutines each take the left fork first.

package main

import (
	"sync"
)

func main() {
	var forks [5]sync.Mutex
	var wg sync.WaitGroup
	for i := range forks {
		wg.Go(func() {
			left, right := &forks[i], &forks[(i+1)%len(forks)]
			left.Lock()
			right.Lock()
			right.Unlock()
			left.Unlock()
		})
	}
	wg.Wait()
}
