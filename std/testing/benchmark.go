package testing

import (
	"fmt"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"time"
	"unicode"
)

// A B is the state of one benchmark.
type B struct {
	node
	// N is how many times the benchmark is to do its work.
	N int

	table       *table
	body        func(*B)
	timing      bool
	timerStart  time.Time
	measured    time.Duration
	bytes       int64
	extra       map[string]float64
	parallelism int
	hasChildren bool
	// looped counts the iterations of Loop, which times itself when it gets to loopGoal.
	looped, loopGoal int
	loopDone         bool
}

// An InternalBenchmark is a benchmark function, as the generated main package lists it.
type InternalBenchmark struct {
	Name string
	F    func(b *B)
}

const maxIterations = 1e9

// A table is the printed results of a run.
type table struct {
	heading   string
	nameWidth int
}

func (m *M) runBenchmarks() {
	if options.bench == "" {
		return
	}
	r := m.newRun(options.bench, "-test.bench")
	t := &table{heading: "goos: " + runtime.GOOS + "\ngoarch: " + runtime.GOARCH + "\n"}
	if m.deps != nil {
		t.heading += "pkg: " + m.deps.ImportPath() + "\n"
	}
	for _, benchmark := range m.benchmarks {
		if selected, _ := r.names.selects(benchmark.Name); selected {
			t.nameWidth = max(t.nameWidth, len(label(benchmark.Name, runtime.GOMAXPROCS(0)))+1)
		}
	}
	m.failed = !r.runRoot(func(root *T) {
		for _, benchmark := range m.benchmarks {
			t.runBenchmark(&root.node, benchmark.Name, benchmark.F)
		}
	})
}

func label(name string, processors int) string {
	if processors == 1 {
		return name
	}
	return name + "-" + strconv.Itoa(processors)
}

func (t *table) runBenchmark(parent *node, name string, body func(*B)) bool {
	r := parent.run
	name, wanted := r.admit(parent, name)
	if !wanted {
		return true
	}
	if r.verbose {
		t.printHeading(r)
		if r.framed {
			r.announce(name, "RUN")
		}
		r.print(name + "\n")
	}
	for _, processors := range processorCounts() {
		runtime.GOMAXPROCS(processors)
		for range repetitions() {
			b := &B{table: t, body: body}
			b.begin(parent, name)
			b.measure()
			measured := t.printResult(b, label(name, processors))
			if r.returnTo(&node{}); !measured {
				return !b.failed
			}
		}
	}
	return true
}

func (t *table) printHeading(r *run) {
	r.print(t.heading)
	t.heading = ""
}

// printResult reports whether b gave a measurement.
func (t *table) printResult(b *B, label string) (measured bool) {
	r, verdict := b.run, "BENCH"
	switch {
	case b.failed:
		verdict, label = "FAIL", b.name
	case b.skipped && r.verbose:
		verdict, label = "SKIP", b.name
	case b.skipped:
		return false
	case b.hasChildren:
		label = b.name
	default:
		t.printHeading(r)
		if len(label) >= t.nameWidth {
			t.nameWidth = len(label) + 9
		}
		r.print(fmt.Sprintf("%-*s\t%s\n", t.nameWidth, label, b.result()))
		measured = true
	}
	if verdict != "BENCH" || b.output != "" {
		r.print(r.mark() + "--- " + verdict + ": " + label + "\n" + firstLines(b.output, 10))
	}
	return measured
}

func firstLines(text string, limit int) string {
	if lines := strings.SplitAfter(text, "\n"); len(lines) > limit+1 {
		return strings.Join(lines[:limit], "") + "\t... [output truncated]\n"
	}
	return text
}

// measure runs the function with ever more iterations, until it has taken long enough.
func (b *B) measure() {
	b.isBenchmark = true
	for n := 1; n > 0; n = b.nextCount(n) {
		b.runOnce(n)
		if b.failed || b.skipped || b.hasChildren || b.loopDone {
			return
		}
	}
}

// nextCount predicts how many iterations will take long enough, or returns 0 if count did.
func (b *B) nextCount(count int) int {
	if exact := options.benchTime.iterations; exact > 0 {
		if count == exact {
			return 0
		}
		return exact
	}
	goal, spent := options.benchTime.goal(), b.Elapsed()
	if spent >= goal || count >= maxIterations {
		return 0
	}
	predicted := 1.2 * float64(count) * float64(goal) / float64(max(spent, 1))
	return max(count+1, int(min(predicted, 100*float64(count), maxIterations)))
}

func (b *B) runOnce(n int) {
	b.N, b.parallelism, b.looped, b.loopGoal = n, 1, 0, 0
	b.ended, b.done, b.cleaningUp, b.ctx, b.cancel = false, false, false, nil, nil
	b.execute(func(*T) {
		b.ResetTimer()
		b.StartTimer()
		b.body(b)
		b.StopTimer()
		if b.loopGoal > 0 && !b.loopDone {
			b.Error("benchmark function returned without B.Loop() == false (break or return in loop?)")
		}
	}, nil)
}

func (b *B) result() BenchmarkResult {
	return BenchmarkResult{N: b.N, T: b.measured, Bytes: b.bytes, Extra: b.extra}
}

// Benchmark measures f outside a test run. If f runs sub-benchmarks, the result is one pass over all of them.
func Benchmark(f func(b *B)) BenchmarkResult {
	b := &B{body: f}
	r := &run{names: &selector{uses: map[string]int{}}}
	if !r.runRoot(func(root *T) { b.begin(&root.node, "Benchmark"); b.measure() }) || b.skipped {
		return BenchmarkResult{}
	}
	return b.result()
}

// Run measures f as a sub-benchmark, and reports whether it passed. The parent is then not measured.
func (b *B) Run(name string, f func(b *B)) bool {
	b.hasChildren = true
	b.StopTimer()
	if b.table != nil {
		return b.table.runBenchmark(&b.node, name, f)
	}
	b.measured += time.Duration(Benchmark(f).NsPerOp())
	return true
}

// Loop reports whether the benchmark is to go round again. Only the loop is timed.
func (b *B) Loop() bool {
	if b.looped < b.loopGoal && b.timing {
		b.looped++
		return true
	}
	if !b.timing {
		b.Fatal("B.Loop called with timer stopped")
	}
	if b.loopGoal == 0 {
		b.ResetTimer()
		b.loopGoal = 1
	} else if b.loopGoal = b.nextCount(b.looped); b.loopGoal == 0 {
		b.StopTimer()
		b.N, b.loopDone = b.looped, true
		return false
	}
	b.looped++
	return true
}

// StartTimer resumes timing.
func (b *B) StartTimer() {
	if !b.timing {
		b.timing, b.timerStart = true, time.Now()
	}
}

// StopTimer pauses timing.
func (b *B) StopTimer() { b.measured, b.timing = b.Elapsed(), false }

// ResetTimer forgets the time and the metrics so far.
func (b *B) ResetTimer() { b.measured, b.timerStart, b.extra = 0, time.Now(), map[string]float64{} }

// Elapsed returns the time measured so far.
func (b *B) Elapsed() time.Duration {
	if b.timing {
		return b.measured + time.Since(b.timerStart)
	}
	return b.measured
}

// SetBytes says how many bytes one iteration handles, so that MB/s is shown.
func (b *B) SetBytes(n int64) { b.bytes = n }

// ReportAllocs is accepted, but the results have no columns for allocations, which cannot be counted.
func (b *B) ReportAllocs() {}

// ReportMetric adds a column to the results, or replaces one.
func (b *B) ReportMetric(n float64, unit string) {
	if unit == "" {
		panic("metric unit must not be empty")
	}
	if strings.ContainsFunc(unit, unicode.IsSpace) {
		panic("metric unit must not contain whitespace")
	}
	b.extra[unit] = n
}

// SetParallelism makes RunParallel use p goroutines for each of GOMAXPROCS.
func (b *B) SetParallelism(p int) {
	if p > 0 {
		b.parallelism = p
	}
}

// A PB hands out the iterations of RunParallel.
type PB struct {
	remaining *int
}

// Next reports whether there is another iteration to do.
func (pb *PB) Next() bool {
	*pb.remaining--
	return *pb.remaining >= 0
}

// RunParallel shares the iterations among goroutines that each run body.
func (b *B) RunParallel(body func(*PB)) {
	remaining := b.N
	var group sync.WaitGroup
	for range b.parallelism * runtime.GOMAXPROCS(0) {
		group.Go(func() { body(&PB{remaining: &remaining}) })
	}
	group.Wait()
	if remaining >= 0 && !b.failed {
		b.Fatal("RunParallel: body exited without pb.Next() == false")
	}
}
