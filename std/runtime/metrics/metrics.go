// Package metrics reports what package runtime knows: goroutines, settings, and the figures of MemStats. Any other
// metric is unknown, which Read marks with KindBad.
package metrics

import (
	"runtime"
	"runtime/debug"
)

// A ValueKind tells the type of a Value.
type ValueKind int

const (
	KindBad ValueKind = iota
	KindUint64
	KindFloat64
	KindFloat64Histogram
)

// A Description tells what a metric measures.
type Description struct {
	Name        string
	Description string
	Kind        ValueKind
	Cumulative  bool
}

// A Float64Histogram is a distribution. No metric here has one.
type Float64Histogram struct {
	Counts  []uint64
	Buckets []float64
}

// A Value is the reading of a metric.
type Value struct {
	kind  ValueKind
	count uint64
}

// Kind tells which of the other methods may be called.
func (v Value) Kind() ValueKind { return v.kind }

// Uint64 returns the reading. It panics unless the kind is KindUint64.
func (v Value) Uint64() uint64 {
	if v.kind != KindUint64 {
		panic("called Uint64 on non-uint64 metric value")
	}
	return v.count
}

// Float64 panics, since no metric here is of that kind.
func (v Value) Float64() float64 { panic("called Float64 on non-float64 metric value") }

// Float64Histogram panics, since no metric here is of that kind.
func (v Value) Float64Histogram() *Float64Histogram {
	panic("called Float64Histogram on non-Float64Histogram metric value")
}

// A Sample names a metric for Read, and receives its value.
type Sample struct {
	Name  string
	Value Value
}

type reading struct {
	name, meaning string
	cumulative    bool
	count         uint64
}

// readings are in the order of their names.
func readings() []reading {
	var m runtime.MemStats
	runtime.ReadMemStats(&m)
	percent := debug.SetGCPercent(100)
	debug.SetGCPercent(percent)
	return []reading{
		{"/cgo/go-to-c-calls:calls", "Calls of C.", true, uint64(runtime.NumCgoCall())},
		{"/gc/cycles/forced:gc-cycles", "MemStats.NumForcedGC.", true, uint64(m.NumForcedGC)},
		{"/gc/cycles/total:gc-cycles", "MemStats.NumGC.", true, uint64(m.NumGC)},
		{"/gc/gogc:percent", "What debug.SetGCPercent has set.", false, uint64(percent)},
		{"/gc/gomemlimit:bytes", "What debug.SetMemoryLimit has set.", false, uint64(debug.SetMemoryLimit(-1))},
		{"/gc/heap/allocs:bytes", "MemStats.TotalAlloc.", true, m.TotalAlloc},
		{"/gc/heap/allocs:objects", "MemStats.Mallocs.", true, m.Mallocs},
		{"/gc/heap/frees:objects", "MemStats.Frees.", true, m.Frees},
		{"/gc/heap/goal:bytes", "MemStats.NextGC.", false, m.NextGC},
		{"/gc/heap/objects:objects", "MemStats.HeapObjects.", false, m.HeapObjects},
		{"/gc/heap/tiny/allocs:objects", "Allocations that share a block.", true, 0},
		{"/memory/classes/heap/free:bytes", "MemStats.HeapIdle less HeapReleased.", false, m.HeapIdle - m.HeapReleased},
		{"/memory/classes/heap/objects:bytes", "MemStats.HeapAlloc.", false, m.HeapAlloc},
		{"/memory/classes/heap/released:bytes", "MemStats.HeapReleased.", false, m.HeapReleased},
		{"/memory/classes/heap/stacks:bytes", "MemStats.StackInuse.", false, m.StackInuse},
		{"/memory/classes/heap/unused:bytes", "MemStats.HeapInuse less HeapAlloc.", false, m.HeapInuse - m.HeapAlloc},
		{"/memory/classes/metadata/mcache/free:bytes", "MemStats.MCacheSys less MCacheInuse.", false, m.MCacheSys - m.MCacheInuse},
		{"/memory/classes/metadata/mcache/inuse:bytes", "MemStats.MCacheInuse.", false, m.MCacheInuse},
		{"/memory/classes/metadata/mspan/free:bytes", "MemStats.MSpanSys less MSpanInuse.", false, m.MSpanSys - m.MSpanInuse},
		{"/memory/classes/metadata/mspan/inuse:bytes", "MemStats.MSpanInuse.", false, m.MSpanInuse},
		{"/memory/classes/metadata/other:bytes", "MemStats.GCSys.", false, m.GCSys},
		{"/memory/classes/os-stacks:bytes", "MemStats.StackSys less StackInuse.", false, m.StackSys - m.StackInuse},
		{"/memory/classes/other:bytes", "MemStats.OtherSys.", false, m.OtherSys},
		{"/memory/classes/profiling/buckets:bytes", "MemStats.BuckHashSys.", false, m.BuckHashSys},
		{"/memory/classes/total:bytes", "MemStats.Sys.", false, m.Sys},
		{"/sched/gomaxprocs:threads", "What runtime.GOMAXPROCS has set.", false, uint64(runtime.GOMAXPROCS(0))},
		{"/sched/goroutines:goroutines", "Goroutines that have not ended.", false, uint64(runtime.NumGoroutine())},
	}
}

// All describes the metrics that Read knows.
func All() (all []Description) {
	for _, r := range readings() {
		all = append(all, Description{r.name, r.meaning, KindUint64, r.cumulative})
	}
	return all
}

// Read fills in the value of each sample.
func Read(m []Sample) {
	values := map[string]Value{}
	for _, r := range readings() {
		values[r.name] = Value{KindUint64, r.count}
	}
	for at := range m {
		m[at].Value = values[m[at].Name]
	}
}
