// finds: leak
// When the deadline wins, nobody takes the worker's result.

package main

import (
	"context"
	"time"
)

func fetch(ctx context.Context) (int, error) {
	result := make(chan int)
	go func() { result <- 42 }()
	select {
	case v := <-result:
		return v, nil
	case <-ctx.Done():
		return 0, ctx.Err()
	}
}

func main() {
	ctx, cancel := context.WithTimeout(context.Background(), 3*time.Second)
	defer cancel()
	fetch(ctx)
}
