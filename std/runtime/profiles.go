package runtime

// MemProfileRate is only remembered, since nothing samples memory.
var MemProfileRate int = 512 * 1024

var mutexFraction int

// SetMutexProfileFraction returns the setting, and changes it unless rate is negative. Nothing samples contention.
func SetMutexProfileFraction(rate int) int {
	previous := mutexFraction
	if rate >= 0 {
		mutexFraction = rate
	}
	return previous
}

// SetBlockProfileRate has no effect, since nothing samples waiting.
func SetBlockProfileRate(rate int) {}

// A StackRecord holds the innermost calls of a stack, followed by zeros.
type StackRecord struct {
	Stack0 [32]uintptr
}

// Stack returns the calls without the zeros.
func (r *StackRecord) Stack() []uintptr {
	depth := 0
	for depth < len(r.Stack0) && r.Stack0[depth] != 0 {
		depth++
	}
	return r.Stack0[:depth]
}

// GoroutineProfile counts the goroutines and, if p has room for them all, records their stacks.
func GoroutineProfile(p []StackRecord) (n int, ok bool) {
	if n = NumGoroutine(); n > len(p) {
		return n, false
	}
	for i := range n {
		p[i] = StackRecord{}
		callersOf(i, p[i].Stack0[:])
	}
	return n, true
}

// callersOf is Callers for one of the NumGoroutine goroutines.
func callersOf(index int, pc []uintptr)

// ThreadCreateProfile counts the one thread that runs all goroutines. No Go code made it, so its stack is empty.
func ThreadCreateProfile(p []StackRecord) (n int, ok bool) {
	if len(p) > 0 {
		p[0] = StackRecord{}
	}
	return 1, len(p) > 0
}
