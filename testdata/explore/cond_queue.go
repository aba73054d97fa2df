// finds: none
// A bounded queue on two conditions, with the checks in loops.

package main

import (
	"sync"
)

type queue struct {
	mu            sync.Mutex
	filled, freed *sync.Cond
	items         []int
}

func (q *queue) put(v int) {
	q.mu.Lock()
	defer q.mu.Unlock()
	for len(q.items) == 1 {
		q.freed.Wait()
	}
	q.items = append(q.items, v)
	q.filled.Signal()
}

func (q *queue) take() (v int) {
	q.mu.Lock()
	defer q.mu.Unlock()
	for len(q.items) == 0 {
		q.filled.Wait()
	}
	v, q.items = q.items[0], q.items[1:]
	q.freed.Signal()
	return v
}

func main() {
	q := new(queue)
	q.filled, q.freed = sync.NewCond(&q.mu), sync.NewCond(&q.mu)
	go q.put(1)
	go q.put(2)
	if q.take()+q.take() != 3 {
		panic("an item was lost")
	}
}
