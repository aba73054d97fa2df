package main

import (
	"context"
	"errors"
	"sync/atomic"
	"testing"
)

func TestPoolRunsEachJob(t *testing.T) {
	pool := NewPool(2)
	defer pool.Close()
	done := make(chan int)
	for job := range 3 {
		pool.Submit(func() { done <- job })
		if got := <-done; got != job {
			t.Fatalf("job %d ran, want %d", got, job)
		}
	}
}

func TestPoolRunsWhatItTook(t *testing.T) {
	pool := NewPool(2)
	var ran atomic.Bool
	var err error
	together(func() { err = pool.Submit(func() { ran.Store(true) }) }, pool.Close)
	if ran.Load() != (err == nil) {
		t.Errorf("Submit gave %v, and the job ran: %v", err, ran.Load())
	}
}

func TestCacheLetsTheCallerGiveUp(t *testing.T) {
	cache := NewCache(func(string) (int, error) { return 7, nil })
	ctx, cancel := context.WithCancel(t.Context())
	go cancel()
	if value, err := cache.Get(ctx, "a"); value != 7 && !errors.Is(err, context.Canceled) {
		t.Errorf("got %d, %v", value, err)
	}
}
