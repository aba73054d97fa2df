package testing

import (
	"errors"
	"flag"
	"runtime"
	"strconv"
	"strings"
	"time"
)

// options holds the flags of a test program.
var options struct {
	registered                                   bool
	verbosity                                    verbosity
	short, failFast, fullPath, artifacts, noExit bool
	run, skip, bench, list, shuffle, cpu         string
	coverProfile, outputDir                      string
	count                                        uint
	parallel                                     int
	timeout                                      time.Duration
	benchTime                                    benchTime
}

// Init defines the flags of a test program. The generated main package calls it.
func Init() {
	if options.registered {
		return
	}
	options.registered = true
	flag.Var(&options.verbosity, "test.v", "print every test and its log")
	flag.BoolVar(&options.short, "test.short", false, "ask long tests to be brief")
	flag.BoolVar(&options.failFast, "test.failfast", false, "start no test after a failure")
	flag.BoolVar(&options.fullPath, "test.fullpath", false, "show whole paths in the log")
	flag.BoolVar(&options.artifacts, "test.artifacts", false, "keep artifacts in the output directory")
	flag.BoolVar(&options.noExit, "test.paniconexit0", false, "panic if a test calls os.Exit(0)")
	flag.Bool("test.benchmem", false, "no effect: allocations cannot be counted")
	flag.StringVar(&options.run, "test.run", "", "run only the tests and examples that match `regexp`")
	flag.StringVar(&options.skip, "test.skip", "", "leave out what matches `regexp`")
	flag.StringVar(&options.bench, "test.bench", "", "run the benchmarks that match `regexp`")
	flag.StringVar(&options.list, "test.list", "", "only list what matches `regexp`")
	flag.StringVar(&options.shuffle, "test.shuffle", "off", "shuffle the tests: off, on, or a seed")
	flag.StringVar(&options.cpu, "test.cpu", "", "run once for each GOMAXPROCS in this `list`")
	flag.StringVar(&options.coverProfile, "test.coverprofile", "", "write a coverage profile to `file`")
	flag.StringVar(&options.outputDir, "test.outputdir", "", "write profiles and artifacts to `dir`")
	flag.UintVar(&options.count, "test.count", 1, "run everything `n` times")
	flag.IntVar(&options.parallel, "test.parallel", runtime.GOMAXPROCS(0), "run at most `n` tests at once")
	flag.DurationVar(&options.timeout, "test.timeout", 0, "panic after `d`; 0 means never")
	flag.Var(&options.benchTime, "test.benchtime", "run each benchmark for `d`, or N times for Nx")
}

func requireFlags(function string) {
	if !options.registered {
		panic("testing: " + function + " called before Init")
	}
	if !flag.Parsed() {
		panic("testing: " + function + " called before Parse")
	}
}

// Short reports whether -short was given.
func Short() bool {
	requireFlags("Short")
	return options.short
}

// Verbose reports whether -v was given.
func Verbose() bool {
	requireFlags("Verbose")
	return options.verbosity.on
}

// verbosity is -test.v, which is "test2json" when the output is to be converted.
type verbosity struct{ on, framed bool }

func (v *verbosity) IsBoolFlag() bool { return true }

func (v *verbosity) Set(text string) error {
	if text != "true" && text != "false" && text != "test2json" {
		return errors.New("invalid flag -test.v=" + text)
	}
	v.on, v.framed = text != "false", text == "test2json"
	return nil
}

func (v *verbosity) String() string {
	if v.framed {
		return "test2json"
	}
	return strconv.FormatBool(v.on)
}

func (v *verbosity) Get() any {
	if v.framed {
		return v.String()
	}
	return v.on
}

// benchTime is a number of iterations, or else a duration; its zero value is one second.
type benchTime struct {
	iterations int
	duration   time.Duration
}

func (b *benchTime) goal() time.Duration {
	if b.duration == 0 {
		return time.Second
	}
	return b.duration
}

func (b *benchTime) String() string {
	if b.iterations > 0 {
		return strconv.Itoa(b.iterations) + "x"
	}
	return b.goal().String()
}

func (b *benchTime) Set(text string) error {
	*b = benchTime{}
	if count, ok := strings.CutSuffix(text, "x"); ok {
		if b.iterations, _ = strconv.Atoi(count); b.iterations <= 0 {
			return errors.New("invalid count")
		}
	} else if b.duration, _ = time.ParseDuration(text); b.duration <= 0 {
		return errors.New("invalid duration")
	}
	return nil
}
