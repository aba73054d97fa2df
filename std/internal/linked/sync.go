package linked

import "runtime"

// pin gives the goroutine a processor below count that no other has pinned, or -1.
func pin(count int) int

// A loop may be preempted even while it is pinned, so a goroutine keeps its processor, and others wait for a free one.
func Runtime_procPin() int {
	for {
		if id := pin(runtime.GOMAXPROCS(0)); id >= 0 {
			return id
		}
		runtime.Gosched()
	}
}

func Runtime_procUnpin()

func Sync_runtime_procPin() int        { return Runtime_procPin() }
func Sync_runtime_procUnpin()          { Runtime_procUnpin() }
func Sync_atomic_runtime_procPin() int { return Runtime_procPin() }
func Sync_atomic_runtime_procUnpin()   { Runtime_procUnpin() }

var waiters = map[*uint32][]chan struct{}{}

func Sync_runtime_Semacquire(count *uint32) {
	for *count == 0 {
		woken := make(chan struct{})
		waiters[count] = append(waiters[count], woken)
		<-woken
	}
	*count--
}

func Sync_runtime_Semrelease(count *uint32, handoff bool, skipFrames int) {
	*count++
	queue := waiters[count]
	if len(queue) == 0 {
		return
	}
	if waiters[count] = queue[1:]; len(queue) == 1 {
		delete(waiters, count)
	}
	close(queue[0])
}
