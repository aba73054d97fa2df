// Package synctest runs a test in a bubble: a group of goroutines with a clock of its own, which moves only when
// all of them wait for one another or for time.
package synctest

import (
	"internal/bubble"
	"runtime"
	"testing"
	"time"
)

// The states of a bubble.
const (
	finished = iota
	running
	// waitingOutside means that a goroutine waits for something that may come from outside, such as a lock or a socket.
	waitingOutside
	idle
)

// open starts root as the first goroutine of a new bubble, and returns the bubble's number.
//
//goferry:spawns
func open(root func()) int

// current returns the number of the calling goroutine's bubble, or 0.
func current() int

// state tells what the bubble's goroutines are doing.
//
//goferry:polls
func state(id int) int

// advance moves the bubble's clock to its next timer, and reports whether there was one.
func advance(id int) bool

// waiters holds, for each bubble, the channel of the goroutine that is in Wait.
var waiters = map[int]chan struct{}{}

// deadlockError is the panic of a bubble whose goroutines can never go on.
type deadlockError string

func (e deadlockError) Error() string { return "deadlock: " + string(e) }
func (e deadlockError) RuntimeError() {}

// Test runs f in a new bubble, and waits for all its goroutines to end. The bubble's clock starts in the year 2000.
func Test(t *testing.T, f func(*testing.T)) {
	if current() != 0 {
		panic("synctest.Run called from within a synctest bubble")
	}
	var passed, returned bool
	over := make(chan struct{})
	id := open(func() {
		defer close(over)
		passed = bubble.Tests.RunInside(t, f)
		returned = true
	})
	for now := state(id); now != finished; now = state(id) {
		switch waiter := waiters[id]; {
		case now == running:
			runtime.Gosched()
		case now == waitingOutside:
			time.Sleep(time.Millisecond)
		case waiter != nil:
			delete(waiters, id)
			close(waiter)
		case returned:
			panic(deadlockError("main bubble goroutine has exited but blocked goroutines remain"))
		case !advance(id):
			panic(deadlockError("all goroutines in bubble are blocked"))
		}
	}
	<-over
	if !passed {
		t.FailNow()
	}
}

// Wait blocks until every other goroutine of the bubble waits for another or for time.
func Wait() {
	id := current()
	if id == 0 {
		panic("goroutine is not in a bubble")
	}
	if waiters[id] != nil {
		panic("wait already in progress")
	}
	waiters[id] = make(chan struct{})
	<-waiters[id]
}
