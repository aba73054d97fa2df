package main

import (
	"fmt"
	"sync"
	"sync/atomic"

	"github.com/panjf2000/ants/v2"
)

func main() {
	var wg sync.WaitGroup
	var sum atomic.Int64
	workers, _ := ants.NewPool(4, ants.WithPanicHandler(func(thrown any) { fmt.Println(thrown); wg.Done() }))
	for i := range 1000 {
		wg.Add(1)
		workers.Submit(func() {
			if i == 500 {
				panic("one task failed")
			}
			sum.Add(int64(i))
			wg.Done()
		})
	}
	wg.Wait()
	workers.Release()
	fmt.Println(sum.Load(), workers.Submit(func() {}))
}
