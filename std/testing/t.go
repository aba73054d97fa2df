package testing

import (
	"internal/bubble"
	"internal/race"
	"os"
	"slices"
	"time"
)

// A run is one pass over the tests, benchmarks or fuzz targets.
type run struct {
	// out is nil for a benchmark that the program runs by itself.
	out             *os.File
	verbose, framed bool
	// speaker names the test whose output was printed last.
	speaker  string
	names    *selector
	deadline time.Time
	// slots holds a token for each test that is running, up to -parallel.
	slots     chan struct{}
	running   []*node
	anyFailed bool
	// matched is set once a name matches the whole pattern.
	matched bool
}

func (r *run) enter(n *node) {
	r.slots <- struct{}{}
	r.running = append(r.running, n)
}

func (r *run) leave(n *node) {
	<-r.slots
	r.running = slices.DeleteFunc(r.running, func(other *node) bool { return other == n })
}

// admit names a new child of parent, and reports whether it is to run.
func (r *run) admit(parent *node, name string) (string, bool) {
	name = r.names.unique(parent.name, name)
	selected, whole := r.names.selects(name)
	r.matched = r.matched || selected && whole
	return name, selected && !(options.failFast && r.anyFailed)
}

// runRoot runs body as the root of the tree, with the parallel tests that it starts, and reports whether all passed.
func (r *run) runRoot(body func(root *T)) bool {
	root := &T{node{run: r, yielded: make(chan bool, 1), resume: make(chan struct{})}}
	r.slots = make(chan struct{}, max(options.parallel, 1))
	r.slots <- struct{}{}
	tRunner(&root.node, body, root)
	return !root.failed
}

// A T is the state of one test.
type T struct {
	node
}

// An InternalTest is a test function, as the generated main package lists it.
type InternalTest struct {
	Name string
	F    func(*T)
}

// subtest returns a new test beneath n, or nil if it is not to run.
func (n *node) subtest(name string) *T {
	name, wanted := n.run.admit(n, name)
	if !wanted {
		return nil
	}
	t := new(T)
	t.begin(n, name)
	return t
}

func (t *T) refuseInBubble(method string) {
	if t.transparent {
		panic("testing: t." + method + " called inside synctest bubble")
	}
}

// Run runs f as a subtest, until it ends or calls Parallel, and reports whether it has passed so far.
func (t *T) Run(name string, f func(t *T)) bool {
	t.refuseInBubble("Run")
	if t.cleaningUp {
		panic("testing: t.Run called during t.Cleanup")
	}
	child := t.subtest(name)
	if child == nil {
		return true
	}
	child.announceStart()
	go tRunner(&child.node, f, child)
	child.returnToParent(<-child.yielded)
	return !child.failed
}

// Parallel pauses the test until its parent's function has returned, then runs it beside the other parallel ones.
func (t *T) Parallel() {
	t.refuseInBubble("Parallel")
	if t.parallel {
		panic("testing: t.Parallel called multiple times")
	}
	if t.changedProcess {
		panic(parallelConflict)
	}
	t.parallel = true
	t.noticeRaces()
	t.stopClock()
	t.parent.paused = append(t.parent.paused, &t.node)
	t.run.announce(t.name, "PAUSE")
	t.run.running = slices.DeleteFunc(t.run.running, func(other *node) bool { return other == &t.node })
	t.yielded <- false
	<-t.parent.resume
	t.run.enter(&t.node)
	t.run.announce(t.name, "CONT")
	t.racesSeen = race.Count()
	t.since = time.Now()
}

// Deadline returns when -timeout will end the run, if it will.
func (t *T) Deadline() (deadline time.Time, ok bool) {
	t.refuseInBubble("Deadline")
	return t.run.deadline, !t.run.deadline.IsZero()
}

func init() { bubble.Tests = bubbleTests{} }

type bubbleTests struct{}

func (bubbleTests) RunInside(test, body any) (passed bool) {
	outer, inner := test.(*T), new(T)
	if outer.cleaningUp {
		panic("testing: synctest.Run called during t.Cleanup")
	}
	inner.begin(&outer.node, outer.name)
	inner.transparent = true
	inner.execute(body.(func(*T)), inner)
	return !inner.failed
}

// unmeasurable is a panic that skips the test, with this reason.
type unmeasurable string

// AllocsPerRun skips the test that calls it: a JavaScript engine does not count allocations.
func AllocsPerRun(runs int, f func()) (avg float64) {
	panic(unmeasurable("goferry does not support testing.AllocsPerRun"))
}
