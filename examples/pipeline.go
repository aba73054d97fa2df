// Three workers square the numbers that a generator sends them, and main adds up the results.
package main

import (
	"fmt"
	"sync"
)

func generate(count int) <-chan int {
	numbers := make(chan int)
	go func() {
		defer close(numbers)
		for n := 1; n <= count; n++ {
			numbers <- n
		}
	}()
	return numbers
}

func main() {
	numbers, squares := generate(10), make(chan int)
	var workers sync.WaitGroup
	for range 3 {
		workers.Go(func() {
			for n := range numbers {
				squares <- n * n
			}
		})
	}
	go func() {
		workers.Wait()
		close(squares)
	}()

	sum := 0
	for square := range squares {
		sum += square
	}
	fmt.Println("sum of squares:", sum)
}
