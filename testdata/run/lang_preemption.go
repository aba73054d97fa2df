// Checks that endless loops and long computations, recursive ones too, let a timeout fire.
package main

import (
	"context"
	"fmt"
	"time"
)

func fib(n int) int {
	if n < 2 {
		return n
	}
	return fib(n-1) + fib(n-2)
}

func sum(limit int) (total int) {
	for i := 0; i < limit; i++ {
		total ^= i
	}
	return total
}

func main() {
	go func() {
		for n := 0; ; n++ {
		}
	}()
	go func() {
		for n := 0; n < 1<<62; n++ {
		}
	}()
	fmt.Println(sum(100_000_000))
	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Millisecond)
	defer cancel()
	for ctx.Err() == nil {
	}
	fmt.Println(ctx.Err())

	result := make(chan int)
	go func() { result <- fib(80) }()
	go func() { result <- sum(1 << 60) }()
	select {
	case <-result:
	case <-time.After(20 * time.Millisecond):
		fmt.Println("timeout")
	}
}
