// Checks package sync and sync/atomic: blocking, misuse, and wraparound.
// exit: 2
// stderr: fatal error: sync: unlock of unlocked mutex
package main

import (
	"fmt"
	"math"
	"runtime"
	"sync"
	"sync/atomic"
	"time"
)

func try(f func()) {
	defer func() { fmt.Println("recovered:", recover()) }()
	f()
}

func writerPriority() {
	var rw sync.RWMutex
	var wg sync.WaitGroup
	rw.RLock()
	fmt.Println(rw.TryLock(), rw.TryRLock())
	rw.RUnlock()
	wg.Go(func() { rw.Lock(); fmt.Println("writer"); rw.Unlock() })
	for rw.TryRLock() {
		rw.RUnlock()
		runtime.Gosched()
	}
	wg.Go(func() { rw.RLocker().Lock(); fmt.Println("late reader"); rw.RLocker().Unlock() })
	time.Sleep(5 * time.Millisecond)
	rw.RUnlock()
	wg.Wait()
}

func turns() {
	c, turn := sync.NewCond(new(sync.Mutex)), 0
	var wg sync.WaitGroup
	for i := 3; i >= 0; i-- {
		wg.Go(func() {
			c.L.Lock()
			defer c.L.Unlock()
			for turn != i {
				c.Wait()
			}
			fmt.Print(i, " ")
			turn++
			c.Broadcast()
		})
	}
	wg.Wait()
	try(func() { other := *c; other.Signal() })
}

func once() {
	calls := 0
	slow := sync.OnceValues(func() (int, string) { time.Sleep(time.Millisecond); calls++; return calls, "x" })
	var wg sync.WaitGroup
	for range 3 {
		wg.Go(func() { fmt.Println(slow()) })
	}
	wg.Wait()
	broken := sync.OnceFunc(func() { calls++; panic(calls) })
	try(broken)
	try(broken)
	var o sync.Once
	try(func() { o.Do(func() { panic("first") }) })
	o.Do(func() { fmt.Println("never") })
}

func containers() {
	var m sync.Map
	fmt.Println(m.LoadOrStore("a", 1))
	fmt.Println(m.Swap("a", 2))
	fmt.Println(m.CompareAndSwap("a", 1, 3), m.CompareAndSwap("a", 2, 3), m.CompareAndDelete("b", nil))
	m.Range(func(k, v any) bool { fmt.Println(k, v); m.Delete(k); return true })
	fmt.Println(m.LoadAndDelete("a"))
	pool := sync.Pool{New: func() any { return "new" }}
	pool.Put(nil)
	fmt.Println(pool.Get(), new(sync.Pool).Get())
}

func atomics() {
	var i32 atomic.Int32
	var i64 atomic.Int64
	var u32 atomic.Uint32
	var u64 atomic.Uint64
	i32.Store(math.MaxInt32)
	i64.Store(math.MaxInt64)
	fmt.Println(i32.Add(1), i64.Add(1), u32.Add(^uint32(0)), u64.Add(^uint64(0)), u32.And(1<<31), u32.Or(1), u32.Load())
	fmt.Println(i64.CompareAndSwap(math.MinInt64, 7), i64.Swap(0))
	pair := struct{ a, b int }{}
	var p atomic.Pointer[int]
	p.Store(&pair.a)
	fmt.Println(p.CompareAndSwap(&pair.b, nil), p.CompareAndSwap(&pair.a, nil), p.Load() == nil)
	var v atomic.Value
	fmt.Println(v.Load(), v.CompareAndSwap(nil, pair), v.CompareAndSwap(pair, pair))
	try(func() { v.Store(1) })
	try(func() { v.Swap(nil) })
	try(func() { v.CompareAndSwap(1, pair) })
}

func main() {
	writerPriority()
	turns()
	once()
	containers()
	atomics()
	try(new(sync.WaitGroup).Done)
	try(new(sync.Mutex).Unlock)
}
