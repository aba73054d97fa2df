// The only goroutine uses channels as queues, and at last waits on one for ever.
// exit: 2
// stderr: all goroutines are asleep - deadlock!
// stderr: goroutine 1 [chan receive]:
package main

import "fmt"

func main() {
	queue, sum := make(chan int, 2), 0
	for i := range 150_000 {
		queue <- i
		select {
		case n := <-queue:
			sum += n
		case <-(chan int)(nil):
		}
	}
	queue <- 1
	queue <- 2
	close(queue)
	for n := range queue {
		sum += n
	}
	_, ok := <-queue
	fmt.Println(sum, ok)
	defer fmt.Println("no deferred call runs")
	<-make(chan int)
}
