// Workers: a pool with a context, a cache behind a RWMutex, and an atomic counter.
package main

import (
	"context"
	"fmt"
	"sync"
	"sync/atomic"
)

type Job struct{ id, n int }

type Res struct{ id, v int }

type Store struct {
	mu sync.RWMutex
	m  map[int]int
}

func (s *Store) Get(k int) (int, bool) {
	s.mu.RLock()
	defer s.mu.RUnlock()
	v, ok := s.m[k]
	return v, ok
}

func (s *Store) Put(k, v int) { s.mu.Lock(); defer s.mu.Unlock(); s.m[k] = v }

func main() {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	jobs, res := make(chan Job, 16), make(chan Res, 16)
	var wg sync.WaitGroup
	var hits atomic.Int64
	st := &Store{m: map[int]int{}}
	for w := 0; w < 8; w++ {
		wg.Add(1)
		go func() {
			defer wg.Done()
			for {
				select {
				case <-ctx.Done():
					return
				case j, ok := <-jobs:
					if !ok {
						return
					}
					v, ok := st.Get(j.n)
					if ok {
						hits.Add(1)
					} else {
						v = j.n * j.n % 1000
						st.Put(j.n, v)
					}
					res <- Res{j.id, v}
				}
			}
		}()
	}
	go func() {
		for i := 0; i < 1000000; i++ {
			jobs <- Job{i, i % 5000}
		}
		close(jobs)
	}()
	go func() { wg.Wait(); close(res) }()
	t := 0
	for r := range res {
		t += r.v
	}
	fmt.Println(t)
}
