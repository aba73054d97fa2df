// Package debug lets a program look at itself while it runs.
package debug

import (
	"runtime"
	"time"
)

// Stack returns the trace of the calling goroutine.
func Stack() []byte {
	for size := 4096; ; size *= 4 {
		buf := make([]byte, size)
		if n := runtime.Stack(buf, false); n < size {
			return buf[:n]
		}
	}
}

// PrintStack writes the result of Stack to standard error.
func PrintStack() { print(string(Stack())) }

// The host manages memory and threads, so these settings are only remembered.
var (
	gcPercent          = 100
	memoryLimit  int64 = 1<<63 - 1
	maxStack           = 1_000_000_000
	maxThreads         = 10_000
	panicOnFault bool
)

func exchange[T any](setting *T, value T) (previous T) {
	previous, *setting = *setting, value
	return previous
}

// SetGCPercent records the collector's target and returns the previous one.
func SetGCPercent(percent int) int { return exchange(&gcPercent, max(percent, -1)) }

// SetMemoryLimit records a soft limit, unless it is negative, and returns the previous one.
func SetMemoryLimit(limit int64) int64 {
	if limit < 0 {
		return memoryLimit
	}
	return exchange(&memoryLimit, limit)
}

// SetMaxStack records a limit on stacks and returns the previous one.
func SetMaxStack(bytes int) int { return exchange(&maxStack, bytes) }

// SetMaxThreads records a limit on threads and returns the previous one.
func SetMaxThreads(threads int) int { return exchange(&maxThreads, threads) }

// SetPanicOnFault records the setting and returns the previous one. No address but nil can fault.
func SetPanicOnFault(enabled bool) bool { return exchange(&panicOnFault, enabled) }

// SetTraceback has no effect: a panic shows the trace of its own goroutine.
func SetTraceback(level string) {}

// FreeOSMemory calls runtime.GC.
func FreeOSMemory() { runtime.GC() }

// GCStats describes past collections.
type GCStats struct {
	LastGC         time.Time
	NumGC          int64
	PauseTotal     time.Duration
	Pause          []time.Duration
	PauseEnd       []time.Time
	PauseQuantiles []time.Duration
}

// ReadGCStats fills stats. The collections are the calls of runtime.GC, which take no time.
func ReadGCStats(stats *GCStats) {
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	clear(stats.PauseQuantiles)
	*stats = GCStats{LastGC: time.Unix(0, int64(memory.LastGC)), NumGC: int64(memory.NumGC), PauseQuantiles: stats.PauseQuantiles}
	for age := range min(memory.NumGC, 256) {
		stats.Pause = append(stats.Pause, 0)
		stats.PauseEnd = append(stats.PauseEnd, time.Unix(0, int64(memory.PauseEnd[(memory.NumGC-1-age)%256])))
	}
}
