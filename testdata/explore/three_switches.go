// finds: panic
// The check fails only if four steps of two goroutines alternate, among others that do not matter.

package main

import (
	"sync"
	"sync/atomic"
)

func main() {
	var stage, noise atomic.Int32
	var wg sync.WaitGroup
	busy := func() {
		for range 3 {
			noise.Add(1)
		}
	}
	wg.Go(func() {
		busy()
		stage.Store(1)
		if stage.Load() == 2 {
			stage.Store(3)
		}
	})
	wg.Go(func() {
		if stage.Load() == 1 {
			stage.Store(2)
			if stage.Load() == 3 {
				panic("both think that they lead")
			}
		}
		busy()
	})
	wg.Go(busy)
	wg.Wait()
}
