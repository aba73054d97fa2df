package testing

import (
	"flag"
	"fmt"
	"internal/kernel"
	"internal/race"
	"math/rand"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"
)

// An M is the tests of a package, for TestMain to run.
type M struct {
	deps        testDeps
	tests       []InternalTest
	benchmarks  []InternalBenchmark
	fuzzTargets []InternalFuzzTarget
	examples    []InternalExample

	deadline time.Time
	current  *run
	// matched is set once the pattern has matched something, and failed once anything has failed.
	matched, failed bool
	// asked is set if a search only wants to know which tests would run.
	asked bool
}

// testDeps is what the generated main package tells about the package under test.
type testDeps interface {
	ImportPath() string
	// SetExitCode is told Run's result, which counts even if TestMain drops it.
	SetExitCode(code int)
}

// MainStart gathers a package's tests. The generated main package calls it.
func MainStart(deps testDeps, tests []InternalTest, benchmarks []InternalBenchmark, fuzzTargets []InternalFuzzTarget, examples []InternalExample) *M {
	Init()
	m := &M{deps: deps, tests: tests, benchmarks: benchmarks, fuzzTargets: fuzzTargets, examples: examples}
	m.narrow()
	return m
}

// Main runs the tests and exits. Patterns are always regular expressions, so matchString is not used.
func Main(matchString func(pat, str string) (bool, error), tests []InternalTest, benchmarks []InternalBenchmark, examples []InternalExample) {
	Init()
	m := &M{tests: tests, benchmarks: benchmarks, examples: examples}
	os.Exit(m.Run())
}

// RunTests runs tests, and reports whether they passed.
func RunTests(matchString func(pat, str string) (bool, error), tests []InternalTest) (ok bool) {
	m := &M{tests: tests}
	m.runTests()
	return !m.failed
}

// RunExamples runs examples, and reports whether they passed.
func RunExamples(matchString func(pat, str string) (bool, error), examples []InternalExample) (ok bool) {
	m := &M{examples: examples}
	runExamples(m)
	return !m.failed
}

// RunBenchmarks runs the benchmarks that -test.bench selects.
func RunBenchmarks(matchString func(pat, str string) (bool, error), benchmarks []InternalBenchmark) {
	m := &M{benchmarks: benchmarks}
	m.runBenchmarks()
}

// Testing reports whether the program is a test that goferry test runs.
func Testing() bool { return len(os.Args) > 0 && strings.HasSuffix(os.Args[0], ".test") }

// Run runs the tests, and returns the exit code.
func (m *M) Run() (code int) {
	if !flag.Parsed() {
		flag.Parse()
	}
	if m.deps != nil {
		defer func() { m.deps.SetExitCode(code) }()
	}
	if options.parallel < 1 {
		fmt.Fprintln(os.Stderr, "testing: -parallel can only be given a positive integer")
		flag.Usage()
		return 2
	}
	if options.list != "" {
		return m.list()
	}
	// Benchmarks cannot be run one by one, so a search that gets no answer takes the program as a whole.
	if m.asked && options.bench == "" {
		return m.answer()
	}
	if !m.shuffle() {
		return 2
	}
	kernel.Testing, m.failed = options.noExit, false
	defer func() { kernel.Testing = false }()
	stopAlarm := m.startAlarm()
	m.runTests()
	m.runFuzzTargets()
	runExamples(m)
	stopAlarm()
	if !m.matched && options.bench == "" {
		fmt.Fprintln(os.Stderr, "testing: warning: no tests to run")
	}
	if !m.failed && race.Count() > 0 {
		fmt.Println(m.newRun("", "").mark() + "testing: race detected outside of test execution")
		m.failed = true
	}
	if !m.failed {
		m.runBenchmarks()
	}
	verdict, code := "PASS", 0
	if m.failed {
		verdict, code = "FAIL", 1
	}
	fmt.Println(m.newRun("", "").mark() + verdict)
	if err := reportCoverage(); err != nil {
		fmt.Fprintln(os.Stderr, "testing:", err)
		return 2
	}
	return code
}

func (m *M) newRun(pattern, flagName string) *run {
	v := options.verbosity
	m.current = &run{out: os.Stdout, verbose: v.on, framed: v.framed, names: newSelector(pattern, flagName), deadline: m.deadline}
	return m.current
}

// processorCounts returns the values of -cpu, or else the present GOMAXPROCS.
func processorCounts() (counts []int) {
	for _, text := range strings.FieldsFunc(options.cpu, func(r rune) bool { return r == ',' || r == ' ' }) {
		count, err := strconv.Atoi(text)
		if err != nil || count < 1 {
			fmt.Fprintf(os.Stderr, "testing: invalid value %q for -test.cpu\n", text)
			os.Exit(1)
		}
		counts = append(counts, count)
	}
	if counts == nil {
		return []int{runtime.GOMAXPROCS(0)}
	}
	return counts
}

func repetitions() uint {
	if options.registered {
		return options.count
	}
	return 1
}

// repeat runs a tree of tests once for each of -cpu and -count.
func (m *M) repeat(body func(root *T)) {
	for _, processors := range processorCounts() {
		runtime.GOMAXPROCS(processors)
		for range repetitions() {
			r := m.newRun(options.run, "-test.run")
			r.anyFailed = m.failed
			m.failed = !r.runRoot(body) || m.failed
			m.matched = m.matched || r.matched
		}
	}
}

func (m *M) runTests() {
	m.repeat(func(root *T) {
		for _, test := range m.tests {
			root.Run(test.Name, test.F)
		}
	})
}

func (m *M) list() int {
	wanted, err := regexp.Compile(options.list)
	if err != nil {
		fmt.Fprintf(os.Stderr, "testing: invalid regexp in -test.list (%q): %s\n", options.list, err)
		return 1
	}
	show := func(name string) {
		if wanted.MatchString(name) {
			fmt.Println(name)
		}
	}
	for _, test := range m.tests {
		show(test.Name)
	}
	for _, benchmark := range m.benchmarks {
		show(benchmark.Name)
	}
	for _, target := range m.fuzzTargets {
		show(target.Name)
	}
	for _, example := range m.examples {
		show(example.Name)
	}
	return 0
}

func (m *M) shuffle() (ok bool) {
	if options.shuffle == "off" {
		return true
	}
	seed, err := strconv.ParseInt(options.shuffle, 10, 64)
	if options.shuffle == "on" {
		seed = time.Now().UnixNano()
	} else if err != nil {
		fmt.Fprintln(os.Stderr, `testing: -shuffle should be "off", "on", or a valid integer:`, err)
		return false
	}
	fmt.Println("-test.shuffle", seed)
	random := rand.New(rand.NewSource(seed))
	permute(random, m.tests)
	permute(random, m.benchmarks)
	return true
}

func permute[E any](random *rand.Rand, list []E) {
	random.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
}

// startAlarm arranges the panic of -timeout, and returns the function that calls it off.
func (m *M) startAlarm() (stop func() bool) {
	if options.timeout <= 0 {
		return func() bool { return false }
	}
	m.deadline = time.Now().Add(options.timeout)
	return time.AfterFunc(options.timeout, func() {
		var lines []string
		for _, n := range m.current.running {
			lines = append(lines, fmt.Sprintf("\n\t%s (%v)", n.name, time.Since(n.since).Round(time.Second)))
		}
		slices.Sort(lines)
		message := fmt.Sprintf("test timed out after %v", options.timeout)
		if len(lines) > 0 {
			message += "\nrunning tests:" + strings.Join(lines, "")
		}
		panic(message)
	}).Stop
}
