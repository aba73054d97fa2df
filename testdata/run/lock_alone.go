// The only goroutine takes a lock that it holds already.
// exit: 2
// stderr: all goroutines are asleep - deadlock!
// stderr: goroutine 1 [sync.Mutex.Lock]:
package main

import (
	"fmt"
	"sync"
)

func again(mu *sync.Mutex) {
	defer fmt.Println("no deferred call runs")
	mu.Lock()
}

func main() {
	var mu sync.Mutex
	var rw sync.RWMutex
	rw.RLock()
	rw.RLock()
	mu.Lock()
	defer mu.Unlock()
	fmt.Println("held")
	again(&mu)
}
