package shop

import (
	"context"
	"errors"
	"sync"
	"time"
)

type Item struct {
	Name  string `json:"name"`
	Count int64
	Tags  map[string]int
	At    time.Time
}
type Cart struct {
	Owner string
	mu    sync.Mutex
	n     int
}

var Limit = 3

func (c *Cart) Add() int { c.mu.Lock(); defer c.mu.Unlock(); c.n++; return c.n }
func Sample() Item {
	return Item{"tea", 2, map[string]int{"a": 1}, time.Date(2026, 1, 2, 0, 0, 0, 0, time.UTC)}
}
func Year(i Item) int { return i.At.Year() }
func Half(n int) (int, int, error) {
	if n > Limit {
		return 0, 0, errors.New("too many")
	}
	return n / 2, n % 2, nil
}
func Apply(f func(int) int) int { return f(2) }
func Count(ctx context.Context, n int) <-chan int {
	c := make(chan int)
	go func() {
		for i := range n {
			c <- i
		}
		close(c)
	}()
	return c
}
