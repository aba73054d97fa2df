package testing

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"time"
)

// A BenchmarkResult is the outcome of a benchmark. Allocations are not counted, so those fields stay zero.
type BenchmarkResult struct {
	N         int
	T         time.Duration
	Bytes     int64
	MemAllocs uint64
	MemBytes  uint64
	Extra     map[string]float64
}

// perOp shares total among the iterations, unless the benchmark reported that unit itself.
func (r BenchmarkResult) perOp(unit string, total float64) float64 {
	if reported, ok := r.Extra[unit]; ok {
		return reported
	}
	if r.N <= 0 {
		return 0
	}
	return total / float64(r.N)
}

// NsPerOp returns the nanoseconds for each iteration.
func (r BenchmarkResult) NsPerOp() int64 { return int64(r.perOp("ns/op", float64(r.T))) }

// AllocsPerOp returns the allocations for each iteration.
func (r BenchmarkResult) AllocsPerOp() int64 {
	return int64(r.perOp("allocs/op", float64(r.MemAllocs)))
}

// AllocedBytesPerOp returns the bytes allocated for each iteration.
func (r BenchmarkResult) AllocedBytesPerOp() int64 {
	return int64(r.perOp("B/op", float64(r.MemBytes)))
}

// MemString spells the allocations as the results do.
func (r BenchmarkResult) MemString() string {
	return fmt.Sprintf("%8d B/op\t%8d allocs/op", r.AllocedBytesPerOp(), r.AllocsPerOp())
}

// String spells the result as a line of the results, without the name.
func (r BenchmarkResult) String() string {
	line := fmt.Sprintf("%8d", r.N)
	if ns := r.perOp("ns/op", float64(r.T)); ns != 0 {
		line += column(ns, "ns/op")
	}
	speed, reported := r.Extra["MB/s"]
	if !reported && r.T > 0 {
		speed = float64(r.Bytes) * float64(r.N) / 1e6 / r.T.Seconds()
	}
	if speed > 0 {
		line += fmt.Sprintf("\t%7.2f MB/s", speed)
	}
	for _, unit := range slices.Sorted(maps.Keys(r.Extra)) {
		if unit != "ns/op" && unit != "MB/s" && unit != "B/op" && unit != "allocs/op" {
			line += column(r.Extra[unit], unit)
		}
	}
	return line
}

// column shows four significant digits, with the decimal points of all lines aligned.
func column(value float64, unit string) string {
	decimals, width := 0, 10
	for limit := 999.95; value != 0 && math.Abs(value) < limit && decimals < 7; limit /= 10 {
		decimals++
		width = 11 + decimals
	}
	return fmt.Sprintf("\t%*.*f %s", width, decimals, value, unit)
}
