package runtime

// MemStats describes memory use. The host tells only the size of its heap; the other counters stay zero.
type MemStats struct {
	Alloc, TotalAlloc, Sys, Lookups, Mallocs, Frees                    uint64
	HeapAlloc, HeapSys, HeapIdle, HeapInuse, HeapReleased, HeapObjects uint64
	StackInuse, StackSys, MSpanInuse, MSpanSys, MCacheInuse, MCacheSys uint64
	BuckHashSys, GCSys, OtherSys, NextGC, LastGC, PauseTotalNs         uint64
	PauseNs, PauseEnd                                                  [256]uint64
	NumGC, NumForcedGC                                                 uint32
	GCCPUFraction                                                      float64
	EnableGC, DebugGC                                                  bool
	BySize                                                             [61]struct {
		Size           uint32
		Mallocs, Frees uint64
	}
}

var (
	collections         uint32
	lastUsed, allocated uint64
	// goal is the size of the heap from which Go would have collected by now.
	goal        uint64
	collectedAt [256]uint64
	// overhead is what the heap held before the program ran. Most is its code, which Go does not count.
	overhead = settledSize()
)

// GC puts the collection off until ReadMemStats, since nothing else can tell.
func GC() {
	collectedAt[collections%256] = wallTime()
	collections++
	goal = 0
}

func wallTime() uint64

// ReadMemStats fills m. TotalAlloc is the growth of the heap seen from call to call.
func ReadMemStats(m *MemStats) {
	used, size := programHeap()
	allocated += used - min(used, lastUsed)
	// The host lets far more garbage pile up than Go does, which would look like a leak.
	if used > goal {
		collect()
		used, size = programHeap()
		goal = used + max(used/2, 4<<20)
	}
	lastUsed = used
	*m = MemStats{
		Alloc: used, HeapAlloc: used, HeapInuse: used, TotalAlloc: allocated, NextGC: goal,
		Sys: size, HeapSys: size, HeapIdle: size - min(size, used),
		NumGC: collections, NumForcedGC: collections, EnableGC: true,
		LastGC: collectedAt[(collections+255)%256], PauseEnd: collectedAt,
	}
}

func programHeap() (used, size uint64) {
	const least = 128 << 10
	if used, size = heapSize(); used < least {
		return used, size
	}
	// Some of it may have been garbage.
	overhead = min(overhead, used-least)
	return used - overhead, size
}

func heapSize() (used, size uint64)
func settledSize() uint64
func collect()

// KeepAlive keeps x reachable up to this call.
func KeepAlive(x any) {}

// SetFinalizer accepts a finalizer and never runs it, which Go allows.
func SetFinalizer(obj any, finalizer any) {}

// Cleanup is the result of AddCleanup.
type Cleanup struct{}

// AddCleanup accepts a cleanup and never runs it, which Go allows.
func AddCleanup[T, S any](ptr *T, cleanup func(S), arg S) Cleanup {
	if ptr == nil {
		panic("runtime.AddCleanup: ptr is nil")
	}
	if same, ok := any(arg).(*T); ok && same == ptr {
		panic("runtime.AddCleanup: ptr is equal to arg, cleanup will never run")
	}
	return Cleanup{}
}

// Stop cancels the cleanup.
func (c Cleanup) Stop() {}

// Pinner keeps objects alive. Nothing can see their addresses move.
type Pinner struct{ pinned []any }

// Pin keeps the object alive until Unpin.
func (p *Pinner) Pin(pointer any) {
	requirePointer(pointer)
	p.pinned = append(p.pinned, pointer)
}

func requirePointer(x any)

// Unpin lets go of every object.
func (p *Pinner) Unpin() { p.pinned = nil }
