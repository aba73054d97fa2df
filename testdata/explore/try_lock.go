// finds: exit
// TryLock fails while another goroutine is in a section with no other operation.

package main

import (
	"os"
	"sync"
)

func main() {
	var mu sync.Mutex
	go func() {
		mu.Lock()
		mu.Unlock()
	}()
	if !mu.TryLock() {
		os.Exit(3)
	}
	mu.Unlock()
}
