// Package runtime gives a program access to its goroutines and its own call stack.
package runtime

// The platform whose behaviour programs get, wherever they run.
const (
	Compiler        = "gc"
	GOOS     string = "linux"
	GOARCH   string = "amd64"
)

// Version returns the release of Go that is implemented.
func Version() string { return "go1.26.0" }

// GOROOT returns what that variable was when the program started. Without it there is no root, as after go build -trimpath.
func GOROOT() string

// Gosched lets other goroutines run.
//
//goferry:blocks
func Gosched()

// Goexit runs the calling goroutine's deferred calls and ends it.
func Goexit()

// NumGoroutine returns how many goroutines exist.
//
//goferry:polls
func NumGoroutine() int

// The same on every machine so that a seeded run repeats, and more than one so that a pool of workers has several.
const cpus = 4

var maxProcs = cpus

// NumCPU returns 4. Goroutines take turns on one thread whatever the machine has.
func NumCPU() int { return cpus }

// GOMAXPROCS returns the setting, and changes it if n is positive. It has no effect on scheduling.
func GOMAXPROCS(n int) int {
	previous := maxProcs
	if n > 0 {
		maxProcs = n
	}
	return previous
}

// SetDefaultGOMAXPROCS undoes any change made by GOMAXPROCS.
func SetDefaultGOMAXPROCS() { maxProcs = cpus }

// LockOSThread has nothing to do: every goroutine always runs on the same thread.
func LockOSThread() {}

// UnlockOSThread undoes LockOSThread.
func UnlockOSThread() {}

// NumCgoCall returns 0, since there is no cgo.
func NumCgoCall() int64 { return 0 }

// Error is the type of the values that run-time panics carry.
type Error interface {
	error
	// RuntimeError marks the type.
	RuntimeError()
}

// PanicNilError is the value of panic(nil).
type PanicNilError struct {
	_ [0]*PanicNilError
}

// Error describes the panic.
func (*PanicNilError) Error() string { return "panic called with nil argument" }

// RuntimeError marks the type as an Error.
func (*PanicNilError) RuntimeError() {}

// TypeAssertionError is the value of the panic of a failed type assertion.
type TypeAssertionError struct{ message string }

// Error describes the assertion.
func (e *TypeAssertionError) Error() string { return e.message }

// RuntimeError marks the type as an Error.
func (*TypeAssertionError) RuntimeError() {}
