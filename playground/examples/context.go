// A context carries cancellation to every goroutine
// of a task. The first answer cancels the others.
package main

import (
	"context"
	"fmt"
	"sync"
	"time"
)

func fetch(ctx context.Context, delay time.Duration) error {
	select {
	case <-time.After(delay):
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

func main() {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()

	delays := []time.Duration{time.Hour, time.Millisecond, time.Minute}
	errs := make([]error, len(delays))
	var wg sync.WaitGroup
	for i, delay := range delays {
		wg.Go(func() {
			errs[i] = fetch(ctx, delay)
			cancel()
		})
	}
	wg.Wait()

	for i, err := range errs {
		fmt.Printf("mirror %d: error %v\n", i, err)
	}
}
