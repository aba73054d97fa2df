// Checks that a computation with no loop in it keeps no timer from firing.
package main

import (
	"fmt"
	"time"
)

func fib(n int) int {
	if n < 2 {
		return n
	}
	return fib(n-1) + fib(n-2)
}

func main() {
	result := make(chan int)
	go func() { result <- fib(90) }()
	select {
	case n := <-result:
		fmt.Println(n)
	case <-time.After(10 * time.Millisecond):
		fmt.Println("gave up")
	}
}
