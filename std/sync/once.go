package sync

import "sync/atomic"

// Once runs one action, however often it is asked to.
type Once struct {
	finished atomic.Bool
	running  Mutex
}

// Do calls f if this is the first call of Do. No call returns before that f has.
func (o *Once) Do(f func()) {
	if o.finished.Load() {
		return
	}
	o.running.Lock()
	defer o.running.Unlock()
	if o.finished.Load() {
		return
	}
	defer o.finished.Store(true)
	f()
}

// outcome remembers how the one call of a function ended.
type outcome struct {
	once     Once
	returned bool
	panicked any
}

func (o *outcome) get(f func()) {
	o.once.Do(func() {
		defer func() {
			if !o.returned {
				o.panicked = recover()
				panic(o.panicked)
			}
		}()
		f()
		o.returned = true
	})
	if !o.returned {
		panic(o.panicked)
	}
}

// OnceFunc returns a function that calls f only the first time. If f panics, so does every call.
func OnceFunc(f func()) func() {
	o := new(outcome)
	return func() { o.get(f) }
}

// OnceValue is like OnceFunc, and every call returns the result of f.
func OnceValue[T any](f func() T) func() T {
	o := new(outcome)
	var result T
	compute := func() { result = f() }
	return func() T {
		o.get(compute)
		return result
	}
}

// OnceValues is like OnceFunc, and every call returns the results of f.
func OnceValues[T1, T2 any](f func() (T1, T2)) func() (T1, T2) {
	o := new(outcome)
	var first T1
	var second T2
	compute := func() { first, second = f() }
	return func() (T1, T2) {
		o.get(compute)
		return first, second
	}
}
