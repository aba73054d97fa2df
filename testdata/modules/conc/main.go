package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/sourcegraph/conc"
	"github.com/sourcegraph/conc/iter"
	"github.com/sourcegraph/conc/panics"
	"github.com/sourcegraph/conc/pool"
	"github.com/sourcegraph/conc/stream"
)

func waitGroups() {
	var sum atomic.Int64
	var wg conc.WaitGroup
	for i := range 100 {
		wg.Go(func() { sum.Add(int64(i)) })
	}
	wg.Wait()
	fmt.Println("sum", sum.Load())

	wg.Go(func() { panic("lost") })
	defer func() {
		caught := recover().(*panics.Recovered)
		fmt.Println(caught.Value, strings.Contains(string(caught.Stack), "main.waitGroups"), len(caught.Callers) > 0)
	}()
	wg.Wait()
}

func pools() {
	var running, crowded atomic.Int32
	squares := pool.NewWithResults[int]().WithMaxGoroutines(3)
	for i := range 10 {
		squares.Go(func() int {
			if running.Add(1) > 3 {
				crowded.Add(1)
			}
			defer running.Add(-1)
			time.Sleep(time.Millisecond)
			return i * i
		})
	}
	fmt.Println(slices.Sorted(slices.Values(squares.Wait())), crowded.Load())

	failing := pool.New().WithErrors().WithMaxGoroutines(1)
	for i := range 3 {
		failing.Go(func() error { return fmt.Errorf("task %d", i) })
	}
	fmt.Println(failing.Wait())

	first := errors.New("first")
	racing := pool.New().WithContext(context.Background()).WithCancelOnError().WithFirstError()
	racing.Go(func(ctx context.Context) error { <-ctx.Done(); return nil })
	racing.Go(func(context.Context) error { return first })
	fmt.Println(errors.Is(racing.Wait(), first))
}

func streams() {
	s := stream.New().WithMaxGoroutines(4)
	for _, delay := range []int{9, 1, 5, 0, 3} {
		s.Go(func() stream.Callback {
			time.Sleep(time.Duration(delay) * time.Millisecond)
			return func() { fmt.Print(delay, ";") }
		})
	}
	s.Wait()
	fmt.Println()
}

func iterators() {
	type point struct{ X, Y int }
	points := []point{{1, 2}, {3, 4}, {5, 6}}
	iter.ForEachIdx(points, func(i int, p *point) { p.X += i })
	fmt.Println(points, iter.Map(points, func(p *point) int { return p.X * p.Y }))
	fmt.Println(iter.Mapper[int, string]{MaxGoroutines: 2}.MapErr([]int{1, 2, 3}, func(n *int) (string, error) {
		if *n == 2 {
			return "", errors.New("even")
		}
		return strings.Repeat("x", *n), nil
	}))
}

func main() {
	waitGroups()
	pools()
	streams()
	iterators()
	caught := panics.Try(func() {
		var counts map[string]int
		counts["a"]++
	})
	fmt.Println(errors.Unwrap(caught.AsError()))
}
