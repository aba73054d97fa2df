// The build runs this once to fill V8's code cache, so it touches the parts of the language that most programs use.
package main

import (
	"errors"
	"fmt"
	"sort"
	"strings"
	"sync"
	"time"
)

type Shape interface {
	Area() float64
}

type Square struct {
	Name string
	Side float64
}

func (s Square) Area() float64 { return s.Side * s.Side }

type Counter struct {
	mu   sync.Mutex
	seen map[string]int
}

func (c *Counter) Add(word string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.seen[word]++
}

const (
	workers = iota + 3
	limit   = 1 << 4
)

var errEmpty = errors.New("empty")

func last[T any](items []T) (T, error) {
	if len(items) == 0 {
		var zero T
		return zero, fmt.Errorf("last: %w", errEmpty)
	}
	return items[len(items)-1], nil
}

func main() {
	counter := &Counter{seen: map[string]int{}}
	words, done := make(chan string, limit), make(chan struct{})
	var wg sync.WaitGroup
	for i := 0; i < workers; i++ {
		wg.Add(1)
		go func(id int) {
			defer wg.Done()
			for word := range words {
				counter.Add(word[:1] + string(rune('0'+id*2%1)))
			}
		}(i)
	}
	for _, word := range strings.Fields("a b a") {
		words <- word
	}
	close(words)
	go func() { wg.Wait(); close(done) }()
	select {
	case <-done:
	case <-time.After(time.Second):
	}

	var keys []string
	for key := range counter.seen {
		keys = append(keys, key)
	}
	sort.Strings(keys)
	var shape Shape = Square{Name: "tile", Side: 1.5}
	switch key, err := last(keys); {
	case err != nil && !errors.Is(err, errEmpty):
		panic(err)
	default:
		if square, ok := shape.(Square); ok {
			fmt.Printf("%s %d %v %.2f\n", key, len(keys), square, shape.Area())
		} else {
			fmt.Println(keys)
		}
	}
}
