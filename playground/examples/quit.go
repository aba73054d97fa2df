// A quit channel: closing it tells a goroutine to stop,
// and a second channel tells that it has.
package main

import "fmt"

func tickets(out chan<- int, quit <-chan struct{}, done chan<- int) {
	for next := 1; ; next++ {
		select {
		case out <- next:
		case <-quit:
			done <- next - 1
			return
		}
	}
}

func main() {
	out, done := make(chan int), make(chan int)
	quit := make(chan struct{})
	go tickets(out, quit, done)

	for range 3 {
		fmt.Println("ticket", <-out)
	}
	close(quit)
	fmt.Println("closed after", <-done, "tickets")
}
