package main

import (
	"context"
	"sync"
)

// Cache keeps what load gives, until it is told to forget.
type Cache struct {
	load func(key string) (int, error)

	mu     sync.RWMutex
	values map[string]int
	// epoch counts the calls of Forget, so that a load which one of them overtakes is not kept.
	epoch int
}

func NewCache(load func(key string) (int, error)) *Cache {
	return &Cache{load: load, values: map[string]int{}}
}

// Get gives up when ctx ends, but the load goes on and fills the cache.
func (c *Cache) Get(ctx context.Context, key string) (int, error) {
	c.mu.RLock()
	value, ok := c.values[key]
	epoch := c.epoch
	c.mu.RUnlock()
	if ok {
		return value, nil
	}

	type result struct {
		value int
		err   error
	}
	loaded := make(chan result, 1)
	go func() {
		value, err := c.load(key)
		if err == nil {
			c.fill(key, value, epoch)
		}
		loaded <- result{value, err}
	}()
	select {
	case r := <-loaded:
		return r.value, r.err
	case <-ctx.Done():
		return 0, ctx.Err()
	}
}

func (c *Cache) fill(key string, value, epoch int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.epoch == epoch {
		c.values[key] = value
	}
}

func (c *Cache) Forget(key string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	delete(c.values, key)
	c.epoch++
}
