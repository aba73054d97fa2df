package main

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"time"

	"golang.org/x/sync/errgroup"
	"golang.org/x/sync/semaphore"
	"golang.org/x/sync/singleflight"
)

func groups() {
	g, ctx := errgroup.WithContext(context.Background())
	numbers := make(chan int)
	g.Go(func() error {
		for i := 0; ; i++ {
			select {
			case numbers <- i:
			case <-ctx.Done():
				return ctx.Err()
			}
		}
	})
	g.Go(func() error {
		for <-numbers < 50 {
		}
		return errors.New("enough")
	})
	fmt.Println(g.Wait(), context.Cause(ctx))

	var limited errgroup.Group
	limited.SetLimit(1)
	release := make(chan struct{})
	limited.Go(func() error { <-release; return nil })
	fmt.Println(limited.TryGo(func() error { return nil }))
	close(release)
	fmt.Println(limited.Wait())
}

func semaphores() {
	sem := semaphore.NewWeighted(3)
	results := make([]int, 8)
	for i := range results {
		sem.Acquire(context.Background(), 1)
		go func() {
			defer sem.Release(1)
			results[i] = 1 << i
		}()
	}
	sem.Acquire(context.Background(), 3)
	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Millisecond)
	defer cancel()
	fmt.Println(results, sem.TryAcquire(1), sem.Acquire(ctx, 1))
}

func flights() {
	var flight singleflight.Group
	release := make(chan struct{})
	first := flight.DoChan("key", func() (any, error) { <-release; return "one", nil })
	second := flight.DoChan("key", func() (any, error) { return "two", nil })
	close(release)
	fmt.Println(<-first, <-second)

	exited := make(chan struct{})
	go func() {
		defer close(exited)
		flight.Do("exit", func() (any, error) { runtime.Goexit(); return nil, nil })
		fmt.Println("not reached")
	}()
	<-exited

	defer func() { fmt.Println(strings.SplitN(fmt.Sprint(recover()), "\n", 2)[0]) }()
	flight.Do("panic", func() (any, error) { panic("in flight") })
}

func main() {
	groups()
	semaphores()
	flights()
}
