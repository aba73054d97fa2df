// Workers: four goroutines multiply matrices row by row, and tally the results under a lock.
package main

import (
	"fmt"
	"sync"
)

const size, rounds = 160, 12

type tally struct {
	mu     sync.Mutex
	counts map[int]int
	total  int
}

func (t *tally) add(v int) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.counts[v%64]++
	t.total += v
}

func matrix(seed int) [][]int {
	m := make([][]int, size)
	for i := range m {
		m[i] = make([]int, size)
		for j := range m[i] {
			m[i][j] = (i*seed + j) % 17
		}
	}
	return m
}

func main() {
	a, b := matrix(3), matrix(5)
	t := &tally{counts: map[int]int{}}
	rows := make(chan []int)
	var wg sync.WaitGroup
	for range 4 {
		wg.Go(func() {
			for row := range rows {
				for j := range size {
					sum := 0
					for k, v := range row {
						sum += v * b[k][j]
					}
					t.add(sum)
				}
			}
		})
	}
	for range rounds {
		for _, row := range a {
			rows <- row
		}
	}
	close(rows)
	wg.Wait()
	fmt.Println(t.total, len(t.counts))
}
