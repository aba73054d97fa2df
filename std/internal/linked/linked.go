// Package linked has the private functions of Go's runtime and library that //go:linkname can bind.
// Each has its link name, with a capital first and underscores for dots and slashes.
package linked

import (
	"math/rand/v2"
	"runtime"
	"time"
	"unsafe"
)

var started = time.Now()

// Callers take zero to mean that the clock has not been read.
func Runtime_nanotime() int64  { return int64(time.Since(started)) + 1 }
func Runtime_nanotime1() int64 { return Runtime_nanotime() }
func Runtime_cputicks() int64  { return Runtime_nanotime() }
func Time_runtimeNano() int64  { return Runtime_nanotime() }

func Runtime_walltime() (sec int64, nsec int32) {
	sec, nsec, _ = Time_now()
	return sec, nsec
}

func Time_now() (sec int64, nsec int32, mono int64) {
	now := time.Now()
	return now.Unix(), int32(now.Nanosecond()), int64(now.Sub(started)) + 1
}

func Runtime_rand() uint64               { return rand.Uint64() }
func Runtime_fastrand64() uint64         { return rand.Uint64() }
func Runtime_cheaprand64() int64         { return rand.Int64() }
func Runtime_fastrand() uint32           { return rand.Uint32() }
func Runtime_cheaprand() uint32          { return rand.Uint32() }
func Runtime_fastrandn(n uint32) uint32  { return rand.Uint32N(max(n, 1)) }
func Runtime_cheaprandn(n uint32) uint32 { return Runtime_fastrandn(n) }

func Runtime_throw(message string)
func Runtime_fatal(message string) { Runtime_throw(message) }
func Sync_throw(message string)    { Runtime_throw(message) }
func Sync_fatal(message string)    { Runtime_throw(message) }

func Runtime_noescape(p unsafe.Pointer) unsafe.Pointer { return p }

// Spinning on one thread only keeps out the goroutine that is waited for.
func Sync_runtime_canSpin(int) bool { return false }
func Sync_runtime_doSpin()          { runtime.Gosched() }
func Runtime_procyield(uint32)      { runtime.Gosched() }
func Runtime_osyield()              { runtime.Gosched() }
func Runtime_goyield()              { runtime.Gosched() }
