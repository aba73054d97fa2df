// Tests that take long and are correct, unless they are marked.
package bugs

import (
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

func TestSleepsForADay(t *testing.T) {
	housekeeping(t)
	all(func() { time.Sleep(24 * time.Hour) })
}

func TestCountsTicks(t *testing.T) {
	housekeeping(t)
	done := make(chan bool)
	go func() {
		for range 20_000 {
			time.Sleep(time.Second)
		}
		close(done)
	}()
	<-done
}

func TestWorksUntilTimer(t *testing.T) {
	var mu sync.Mutex
	for stop := time.After(30 * time.Millisecond); ; {
		select {
		case <-stop:
			return
		default:
			mu.Lock()
			mu.Unlock()
		}
	}
}

// finds: hang
func TestSpinsForEver(t *testing.T) {
	var ready atomic.Bool
	for !ready.Load() {
		runtime.Gosched()
	}
}

// finds: test
func TestLongLoop(t *testing.T) {
	var mu sync.Mutex
	total := 0
	add := func() {
		for range 50_000 {
			mu.Lock()
			total++
			mu.Unlock()
		}
		mu.Lock()
		seen := total
		mu.Unlock()
		mu.Lock()
		total = seen + 1
		mu.Unlock()
	}
	if all(add, add); total != 100_002 {
		t.Fatal("counted", total)
	}
}

// finds: orphan
func TestForgetsTicker(t *testing.T) {
	go func() {
		for range time.Tick(time.Second) {
		}
	}()
}
