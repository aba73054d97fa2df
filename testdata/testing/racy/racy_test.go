package racy

import (
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

func count(increment func(*atomic.Int32)) int32 {
	var n atomic.Int32
	var group sync.WaitGroup
	for range 2 {
		group.Go(func() { increment(&n) })
	}
	group.Wait()
	return n.Load()
}

func TestLostUpdate(t *testing.T) {
	if n := count(func(n *atomic.Int32) { n.Store(n.Load() + 1) }); n != 2 {
		t.Errorf("counted %d", n)
	}
}

func TestSound(t *testing.T) {
	for range 2 {
		t.Run("", func(t *testing.T) {
			t.Parallel()
			time.Sleep(time.Hour)
			if n := count(func(n *atomic.Int32) { n.Add(1) }); n != 2 {
				t.Errorf("counted %d", n)
			}
		})
	}
}
