// No loop keeps the other goroutines from running, whatever its step, its direction or what it does in each round.
package main

import (
	"fmt"
	"sync"
	"sync/atomic"
	"time"
)

var stop atomic.Bool

type pair struct{ a, b atomic.Int64 }

func nested() {
	for range 2 {
		for i := 0; i < 1<<62; i++ {
			if stop.Load() {
				return
			}
		}
	}
}

func volley(mine, other *atomic.Int64, done *sync.WaitGroup) {
	defer done.Done()
	for round := int64(1); round <= 3; round++ {
		mine.Store(round)
		for spins := 0; other.Load() < round; spins += 3 {
		}
	}
}

func main() {
	closed := make(chan int)
	close(closed)
	own := make(chan int, 1)
	var mu sync.Mutex
	loops := []struct {
		name string
		run  func()
	}{
		{"doubling zero", func() {
			for i := 0; i < 10 && !stop.Load(); i *= 2 {
			}
		}},
		{"floats", func() {
			for x := 0.0; x < 1e300 && !stop.Load(); x += 0.5 {
			}
		}},
		{"stepping back", func() {
			for i := 0; i < 3; i++ {
				if !stop.Load() {
					i--
				}
			}
		}},
		{"wrapping byte", func() {
			for b := byte(0); b <= 255 && !stop.Load(); b++ {
			}
		}},
		{"away from a length", func() {
			for i := -1; i < len(own) && !stop.Load(); i-- {
			}
		}},
		{"inner loop", nested},
		{"range over a count", func() {
			for range uint64(1 << 63) {
				if stop.Load() {
					break
				}
			}
		}},
		{"goto", func() {
		again:
			if !stop.Load() {
				goto again
			}
		}},
		{"iterator", func() {
			for range func(yield func() bool) {
				for yield() {
				}
			} {
				if stop.Load() {
					break
				}
			}
		}},
		{"closed channel", func() {
			for !stop.Load() {
				<-closed
			}
		}},
		{"ready select", func() {
			for !stop.Load() {
				select {
				case <-closed:
				case <-own:
				}
			}
		}},
		{"own channel", func() {
			own <- 0
			for n := range own {
				if stop.Load() {
					break
				}
				own <- n
			}
		}},
		{"no sleep", func() {
			for !stop.Load() {
				time.Sleep(0)
			}
		}},
		{"lock", func() {
			for tries := 0; tries >= 0 && !stop.Load(); tries++ {
				mu.Lock()
				mu.Unlock()
			}
		}},
	}
	for _, loop := range loops {
		stop.Store(false)
		time.AfterFunc(time.Millisecond, func() { stop.Store(true) })
		loop.run()
		fmt.Println(loop.name, stop.Load())
	}
	var p pair
	var done sync.WaitGroup
	done.Add(2)
	go volley(&p.a, &p.b, &done)
	go volley(&p.b, &p.a, &done)
	done.Wait()
	fmt.Println("volley", p.a.Load(), p.b.Load())
}
