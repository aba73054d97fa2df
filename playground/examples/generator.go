// A channel as a generator: a goroutine sends values,
// and the caller ranges over them until it closes.
package main

import "fmt"

func fibonacci(count int) <-chan int {
	out := make(chan int)
	go func() {
		defer close(out)
		a, b := 0, 1
		for range count {
			out <- a // waits for a receiver
			a, b = b, a+b
		}
	}()
	return out
}

func main() {
	for n := range fibonacci(8) {
		fmt.Println(n)
	}
}
