// Package testing runs tests, benchmarks, examples and the seed inputs of fuzz targets.
package testing

import (
	"context"
	"errors"
	"fmt"
	"internal/race"
	"io"
	"runtime"
	"slices"
	"time"
)

// TB is what tests, benchmarks and fuzz targets have in common.
type TB interface {
	ArtifactDir() string
	Attr(key, value string)
	Chdir(dir string)
	Cleanup(func())
	Context() context.Context
	Error(args ...any)
	Errorf(format string, args ...any)
	Fail()
	FailNow()
	Failed() bool
	Fatal(args ...any)
	Fatalf(format string, args ...any)
	Helper()
	Log(args ...any)
	Logf(format string, args ...any)
	Name() string
	Output() io.Writer
	Setenv(key, value string)
	Skip(args ...any)
	SkipNow()
	Skipf(format string, args ...any)
	Skipped() bool
	TempDir() string
	private()
}

// A node is a test, benchmark or fuzz target in the tree of a run. The root has no name.
type node struct {
	name   string
	parent *node
	run    *run

	failed, skipped bool
	// ended is set when the function returns or calls FailNow or SkipNow, and done once all is reported.
	ended, done bool
	// transparent marks the test in a synctest bubble, which speaks as its parent.
	transparent bool
	isBenchmark bool

	// yielded tells the parent's Run to go on, and whether by ending its own goroutine.
	yielded chan bool
	// paused holds the parallel children, which wait for resume to close.
	paused   []*node
	resume   chan struct{}
	parallel bool
	// changedProcess is set by Setenv and Chdir, which rule out Parallel.
	changedProcess bool

	since   time.Time
	elapsed time.Duration

	// refusal is the report of what the function reached and goferry cannot do.
	refusal string

	output, partialLine string
	helpers             map[string]bool
	// origin is the stack of the call that started the node, or that registered the running cleanup.
	origin     []uintptr
	cleanups   []cleanup
	cleaningUp bool
	ctx        context.Context
	cancel     context.CancelFunc

	// racesSeen counts the races that are accounted for, and blamed is set once one has failed the node.
	racesSeen int
	blamed    bool

	tempRoot, artifacts string
	tempCount           int
}

type cleanup struct {
	call   func()
	origin []uintptr
}

// begin prepares n to run beneath parent.
func (n *node) begin(parent *node, name string) {
	n.name, n.parent, n.run = name, parent, parent.run
	parent.noticeRaces()
	n.racesSeen = race.Count()
	n.yielded, n.resume = make(chan bool, 1), make(chan struct{})
	if parent.parent != nil {
		n.origin = callers()
	}
}

// tRunner is the bottom of a test's stack. Libraries know Go's frames by name: testify shows those above tRunner, and leak
// detectors pass over a goroutine that waits in (*T).Run, (*T).Parallel, runFuzzTests or tRunner.func1. So those
// functions call and wait themselves, and not through helpers.
func tRunner(n *node, body func(*T), t *T) {
	defer n.conclude()
	defer n.runCleanups()
	defer func() {
		// The paused children run now, unless the function panicked.
		if !n.ended || len(n.paused) == 0 {
			return
		}
		n.stopClock()
		n.run.leave(n)
		close(n.resume)
		for _, child := range n.paused {
			<-child.yielded
		}
		n.paused = nil
		n.run.enter(n)
		n.since = time.Now()
	}()
	if n.parent != nil {
		containRefusals(&n.refusal)
	}
	n.since = time.Now()
	body(t)
	n.ended = true
}

// containRefusals makes this goroutine exit, where the program would end because goferry cannot do something. That says
// nothing about the other tests, so they still run.
func containRefusals(report *string)

func (n *node) stopClock() {
	n.elapsed += time.Since(n.since)
	n.since = time.Now()
}

func (n *node) runCleanups() {
	n.cleaningUp = true
	if n.cancel != nil {
		n.cancel()
	}
	// A cleanup that panics or calls FailNow does not stop the others.
	defer func() {
		if len(n.cleanups) > 0 {
			n.runCleanups()
		}
	}()
	for len(n.cleanups) > 0 {
		last := n.cleanups[len(n.cleanups)-1]
		n.cleanups, n.origin = n.cleanups[:len(n.cleanups)-1], last.origin
		last.call()
	}
}

var errGoexit = errors.New("test executed panic(nil) or runtime.Goexit")

// conclude reports n however its function ended. A panic fails it and its ancestors, and goes on.
func (n *node) conclude() {
	raised := recover()
	endParent := false
	if n.refusal != "" {
		n.record(indent(n.refusal))
		n.Fail()
		n.ended = true
	}
	n.noticeRaces()
	if reason, ok := raised.(unmeasurable); ok {
		n.record("    " + string(reason) + "\n")
		raised, n.skipped = nil, true
	} else if raised == nil && !n.ended {
		raised = errGoexit
		for above := n.parent; above != nil && raised != nil; above = above.parent {
			if above.ended && !n.parallel {
				n.Errorf("%v: subtest may have called FailNow on a parent test", errGoexit)
				raised, endParent = nil, true
			}
		}
	}
	if raised != nil {
		n.Fail()
		for failing := n; failing.parent != nil; failing = failing.parent {
			failing.runCleanups()
			failing.stopClock()
			failing.report()
		}
		panic(raised)
	}
	n.stopClock()
	n.report()
	n.done = true
	if n.parallel {
		n.run.leave(n)
	}
	n.run.running = slices.DeleteFunc(n.run.running, func(other *node) bool { return other == n })
	n.yielded <- endParent
}

// execute runs body as n in a new goroutine, until it ends or goes parallel. Only a test has a t to give it.
func (n *node) execute(body func(*T), t *T) {
	n.announceStart()
	go tRunner(n, body, t)
	n.returnToParent(<-n.yielded)
}

func (n *node) announceStart() {
	if !n.transparent && !n.isBenchmark {
		n.run.announce(n.name, "RUN")
		n.run.running = append(n.run.running, n)
	}
}

func (n *node) returnToParent(endParent bool) {
	if endParent {
		runtime.Goexit()
	}
	// A benchmark has its result still to print.
	if !n.isBenchmark {
		n.run.returnTo(n.parent)
	}
}

func (n *node) private() {}

// Name returns the name, with those of the ancestors before it.
func (n *node) Name() string { return n.name }

// Fail marks the function as failed, and lets it go on.
func (n *node) Fail() {
	if n.done {
		panic("Fail in goroutine after " + n.name + " has completed")
	}
	for above := n; above != nil; above = above.parent {
		above.failed = true
	}
}

// Failed is true once a failure has been recorded.
func (n *node) Failed() bool {
	if !n.done {
		n.noticeRaces()
	}
	return n.failed
}

// FailNow marks the function as failed, and ends its goroutine.
func (n *node) FailNow() {
	n.Fail()
	n.ended = true
	runtime.Goexit()
}

// SkipNow marks the function as skipped, and ends its goroutine.
func (n *node) SkipNow() {
	n.skipped, n.ended = true, true
	runtime.Goexit()
}

// Skipped reports whether the function was skipped.
func (n *node) Skipped() bool { return n.skipped }

// Log records a line, which is shown on failure or with -v.
func (n *node) Log(args ...any) { n.log(fmt.Sprintln(args...)) }

// Logf is Log with a format.
func (n *node) Logf(format string, args ...any) { n.log(fmt.Sprintf(format, args...)) }

// Error is Log, then Fail.
func (n *node) Error(args ...any) {
	n.Log(args...)
	n.Fail()
}

// Errorf is Logf, then Fail.
func (n *node) Errorf(format string, args ...any) {
	n.Logf(format, args...)
	n.Fail()
}

// Fatal is Log, then FailNow.
func (n *node) Fatal(args ...any) {
	n.Log(args...)
	n.FailNow()
}

// Fatalf is Logf, then FailNow.
func (n *node) Fatalf(format string, args ...any) {
	n.Logf(format, args...)
	n.FailNow()
}

// Skip is Log, then SkipNow.
func (n *node) Skip(args ...any) {
	n.Log(args...)
	n.SkipNow()
}

// Skipf is Logf, then SkipNow.
func (n *node) Skipf(format string, args ...any) {
	n.Logf(format, args...)
	n.SkipNow()
}

// Cleanup registers f to run when the function and its subtests are over, the latest first.
func (n *node) Cleanup(f func()) { n.cleanups = append(n.cleanups, cleanup{f, callers()}) }

// Context returns a context that is cancelled just before the cleanups run.
func (n *node) Context() context.Context {
	if n.ctx == nil {
		n.ctx, n.cancel = context.WithCancel(context.Background())
	}
	if n.cleaningUp {
		n.cancel()
	}
	return n.ctx
}
