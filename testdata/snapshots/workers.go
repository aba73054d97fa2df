package main

import (
	"fmt"
	"sync"
)

// Queue is a queue of any items.
type Queue[T any] struct{ items []T }

func (q *Queue[T]) Push(item T) { q.items = append(q.items, item) }

// All yields the items, oldest first.
func (q *Queue[T]) All(yield func(T) bool) {
	for i := 0; i < len(q.items) && yield(q.items[i]); i++ {
	}
}

func square(jobs <-chan int32, results chan<- int32, wg *sync.WaitGroup) {
	defer wg.Done()
	for n := range jobs {
		results <- n * n
	}
}

func describe(value any) string {
	switch v := value.(type) {
	case int32:
		return fmt.Sprint("the number ", v)
	case nil:
		return "nothing"
	}
	return "something"
}

func main() {
	jobs, results := make(chan int32, 3), make(chan int32, 3)
	var wg sync.WaitGroup
	wg.Add(1)
	go square(jobs, results, &wg)
	for n := range int32(3) {
		jobs <- n
	}
	close(jobs)
	wg.Wait()

	var done Queue[int32]
drain:
	for {
		select {
		case r := <-results:
			done.Push(r)
		default:
			break drain
		}
	}
	for r := range done.All {
		fmt.Println(describe(r))
	}
}
