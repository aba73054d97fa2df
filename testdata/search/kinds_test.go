// Kinds of bug that real projects have had, each beside a ticker. A test named ...Mended is the correct version.
package bugs

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

// housekeeping ticks until the test ends, as most services do.
func housekeeping(t *testing.T) {
	go func() {
		ticker := time.NewTicker(20 * time.Millisecond)
		defer ticker.Stop()
		for {
			select {
			case <-t.Context().Done():
				return
			case <-ticker.C:
			}
		}
	}()
}

func all(tasks ...func()) {
	var wg sync.WaitGroup
	for _, task := range tasks {
		wg.Go(task)
	}
	wg.Wait()
}

type store struct {
	mu     sync.Mutex
	closed bool
	rows   int
}

func (s *store) insert(mended bool) error {
	s.mu.Lock()
	if s.closed {
		if mended {
			s.mu.Unlock()
		}
		return errors.New("closed")
	}
	s.rows++
	s.mu.Unlock()
	return nil
}

func (s *store) close() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.closed = true
}

func missedUnlock(t *testing.T, mended bool) {
	housekeeping(t)
	s := &store{}
	all(func() { s.insert(mended) }, s.close)
	s.close()
}

// finds: hang
func TestMissedUnlock(t *testing.T)       { missedUnlock(t, false) }
func TestMissedUnlockMended(t *testing.T) { missedUnlock(t, true) }

type registry struct {
	mu    sync.RWMutex
	names []string
}

func (r *registry) size() int {
	r.mu.RLock()
	defer r.mu.RUnlock()
	return len(r.names)
}

func (r *registry) last(mended bool) string {
	r.mu.RLock()
	defer r.mu.RUnlock()
	if mended {
		return r.names[len(r.names)-1]
	}
	return r.names[r.size()-1]
}

func reentry(t *testing.T, mended bool) {
	housekeeping(t)
	r := &registry{names: []string{"a"}}
	all(func() { r.last(mended) }, func() {
		r.mu.Lock()
		r.names = append(r.names, "b")
		r.mu.Unlock()
	})
}

// finds: deadlock
func TestReadLockTwice(t *testing.T)       { reentry(t, false) }
func TestReadLockTwiceMended(t *testing.T) { reentry(t, true) }

func lostSignal(t *testing.T, mended bool) {
	housekeeping(t)
	var ready atomic.Bool
	cond := sync.NewCond(new(sync.Mutex))
	go func() {
		if mended {
			cond.L.Lock()
			defer cond.L.Unlock()
		}
		ready.Store(true)
		cond.Signal()
	}()
	cond.L.Lock()
	for !ready.Load() {
		cond.Wait()
	}
	cond.L.Unlock()
}

// finds: hang
func TestLostSignal(t *testing.T)       { lostSignal(t, false) }
func TestLostSignalMended(t *testing.T) { lostSignal(t, true) }

func wakeOne(t *testing.T, wake func(*sync.Cond)) {
	housekeeping(t)
	cond, stopped := sync.NewCond(new(sync.Mutex)), false
	worker := func() {
		cond.L.Lock()
		defer cond.L.Unlock()
		for !stopped {
			cond.Wait()
		}
	}
	all(func() {
		cond.L.Lock()
		stopped = true
		cond.L.Unlock()
		wake(cond)
	}, worker, worker)
}

// finds: hang
func TestSignalForBroadcast(t *testing.T)       { wakeOne(t, (*sync.Cond).Signal) }
func TestSignalForBroadcastMended(t *testing.T) { wakeOne(t, (*sync.Cond).Broadcast) }

func abandonedReply(t *testing.T, capacity int) {
	housekeeping(t)
	ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
	defer cancel()
	reply := make(chan int, capacity)
	go func() { reply <- 42 }()
	select {
	case <-reply:
	case <-ctx.Done():
	}
}

// finds: leak
func TestAbandonedReply(t *testing.T)       { abandonedReply(t, 0) }
func TestAbandonedReplyMended(t *testing.T) { abandonedReply(t, 1) }

func cancelledConsumer(t *testing.T, mended bool) {
	housekeeping(t)
	ctx, cancel := context.WithCancel(t.Context())
	events, stop := make(chan int), ctx.Done()
	if !mended {
		stop = nil
	}
	all(func() {
		for ctx.Err() == nil {
			select {
			case events <- 1:
			case <-stop:
			}
		}
	}, func() {
		<-events
		cancel()
	})
}

// finds: hang
func TestSendAfterCancel(t *testing.T)       { cancelledConsumer(t, false) }
func TestSendAfterCancelMended(t *testing.T) { cancelledConsumer(t, true) }

func sendUnderLock(t *testing.T, mended bool) {
	housekeeping(t)
	var mu sync.Mutex
	updates := make(chan int)
	all(func() {
		for range updates {
			mu.Lock()
			mu.Unlock()
		}
	}, func() {
		defer close(updates)
		for i := range 2 {
			if !mended {
				mu.Lock()
			}
			updates <- i
			if !mended {
				mu.Unlock()
			}
		}
	})
}

// finds: hang
func TestSendUnderLock(t *testing.T)       { sendUnderLock(t, false) }
func TestSendUnderLockMended(t *testing.T) { sendUnderLock(t, true) }

func missedDone(t *testing.T, mended bool) {
	housekeeping(t)
	var wg sync.WaitGroup
	var stopping atomic.Bool
	wg.Add(1)
	go func() {
		if !mended && stopping.Load() {
			return
		}
		defer wg.Done()
	}()
	stopping.Store(true)
	wg.Wait()
}

// finds: hang
func TestMissedDone(t *testing.T)       { missedDone(t, false) }
func TestMissedDoneMended(t *testing.T) { missedDone(t, true) }

func closeTwice(t *testing.T, mended bool) {
	housekeeping(t)
	done := make(chan struct{})
	stop := func() {
		select {
		case <-done:
		default:
			close(done)
		}
	}
	if mended {
		stop = sync.OnceFunc(stop)
	}
	all(stop, stop)
}

// finds: panic
func TestCloseTwice(t *testing.T)       { closeTwice(t, false) }
func TestCloseTwiceMended(t *testing.T) { closeTwice(t, true) }

func drainTimer(t *testing.T, mended bool) {
	housekeeping(t)
	timer, work := time.NewTimer(time.Second), make(chan int, 1)
	go func() { work <- 1 }()
	select {
	case <-work:
	case <-timer.C:
	}
	if !timer.Stop() && !mended {
		<-timer.C
	}
}

// finds: hang
func TestDrainFiredTimer(t *testing.T)       { drainTimer(t, false) }
func TestDrainFiredTimerMended(t *testing.T) { drainTimer(t, true) }

func pollForCount(t *testing.T, mended bool) {
	housekeeping(t)
	var count atomic.Int32
	for range 2 {
		go func() {
			if mended {
				count.Add(1)
			} else {
				count.Store(count.Load() + 1)
			}
		}()
	}
	for count.Load() < 2 {
		time.Sleep(time.Millisecond)
	}
}

// finds: hang
func TestPollForLostUpdate(t *testing.T)       { pollForCount(t, false) }
func TestPollForLostUpdateMended(t *testing.T) { pollForCount(t, true) }

func claimTwice(t *testing.T, lock sync.Locker) {
	housekeeping(t)
	claimed, slot := map[string]bool{}, make(chan int, 1)
	claim := func(key string) bool {
		if claimed[key] {
			return false
		}
		claimed[key] = true
		return true
	}
	try := func() {
		lock.Lock()
		mine := claim("job")
		lock.Unlock()
		if mine {
			slot <- 1
		}
	}
	all(try, try)
}

// finds: race hang
func TestClaimUnderReadLock(t *testing.T)       { claimTwice(t, new(sync.RWMutex).RLocker()) }
func TestClaimUnderReadLockMended(t *testing.T) { claimTwice(t, new(sync.RWMutex)) }

func stopUnderLock(t *testing.T, mended bool) {
	var mu sync.Mutex
	stop, stopped := make(chan bool), make(chan bool)
	housekeeping(t)
	go func() {
		defer close(stopped)
		for tick := time.Tick(time.Second); ; {
			select {
			case <-stop:
				return
			case <-tick:
				mu.Lock()
				mu.Unlock()
			}
		}
	}()
	time.Sleep(3 * time.Second)
	if !mended {
		mu.Lock()
		defer mu.Unlock()
	}
	close(stop)
	<-stopped
}

// finds: hang
func TestStopUnderLock(t *testing.T)       { stopUnderLock(t, false) }
func TestStopUnderLockMended(t *testing.T) { stopUnderLock(t, true) }
