// A worker pool: three goroutines share one queue of jobs.
// The timeline shows which of them took each.
package main

import (
	"fmt"
	"sync"
	"time"
)

func main() {
	jobs := make(chan int)
	squares := make([]int, 6)

	var wg sync.WaitGroup
	for range 3 {
		wg.Go(func() {
			for job := range jobs {
				time.Sleep(50 * time.Millisecond)
				// Each job has its own element, so no lock is needed.
				squares[job] = job * job
			}
		})
	}
	for job := range squares {
		jobs <- job
	}
	close(jobs)
	wg.Wait()
	fmt.Println(squares)
}
