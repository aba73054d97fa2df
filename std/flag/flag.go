// Package flag parses command-line flags.
package flag

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"runtime"
	"slices"
	"strings"
)

// ErrHelp is the error of -help or -h, where no such flag is defined.
var ErrHelp = errors.New("flag: help requested")

// A Value is what a flag holds. One with a method IsBoolFlag that returns true needs no argument.
type Value interface {
	String() string
	Set(string) error
}

// A Getter is a Value whose contents can be taken out.
type Getter interface {
	Value
	Get() any
}

// A Flag is one defined flag.
type Flag struct {
	Name     string
	Usage    string
	Value    Value
	DefValue string
}

// ErrorHandling says what Parse does when it fails.
type ErrorHandling int

// The kinds of ErrorHandling.
const (
	ContinueOnError ErrorHandling = iota
	ExitOnError
	PanicOnError
)

// A FlagSet is a set of flags. Its zero value has no name and continues on error.
type FlagSet struct {
	// Usage is called after a parsing error.
	Usage func()

	name     string
	handling ErrorHandling
	output   io.Writer
	defined  map[string]*Flag
	given    map[string]*Flag
	// setEarly records where each flag was set before it was defined.
	setEarly map[string]string
	rest     []string
	parsed   bool
}

// NewFlagSet returns an empty set.
func NewFlagSet(name string, errorHandling ErrorHandling) *FlagSet {
	f := &FlagSet{name: name, handling: errorHandling}
	f.Usage = f.printUsage
	return f
}

// Init sets the name and the error handling.
func (f *FlagSet) Init(name string, errorHandling ErrorHandling) {
	f.name, f.handling = name, errorHandling
}

// Name returns the set's name.
func (f *FlagSet) Name() string { return f.name }

// ErrorHandling returns what Parse does when it fails.
func (f *FlagSet) ErrorHandling() ErrorHandling { return f.handling }

// SetOutput sets where usage and errors go; nil means standard error.
func (f *FlagSet) SetOutput(output io.Writer) { f.output = output }

// Output returns where usage and errors go.
func (f *FlagSet) Output() io.Writer {
	if f.output != nil {
		return f.output
	}
	return os.Stderr
}

// Var defines a flag of any Value.
func (f *FlagSet) Var(value Value, name string, usage string) {
	var fault string
	switch {
	case strings.HasPrefix(name, "-"):
		fault = fmt.Sprintf("flag %q begins with -", name)
	case strings.Contains(name, "="):
		fault = fmt.Sprintf("flag %q contains =", name)
	case f.defined[name] != nil && f.name == "":
		fault = "flag redefined: " + name
	case f.defined[name] != nil:
		fault = f.name + " flag redefined: " + name
	case f.setEarly[name] != "":
		panic("flag " + name + " set at " + f.setEarly[name] + " before being defined")
	default:
		put(&f.defined, name, &Flag{name, usage, value, value.String()})
		return
	}
	fmt.Fprintln(f.Output(), fault)
	panic(fault)
}

func put[V any](m *map[string]V, name string, value V) {
	if *m == nil {
		*m = map[string]V{}
	}
	(*m)[name] = value
}

// Lookup returns the flag of that name, or nil.
func (f *FlagSet) Lookup(name string) *Flag { return f.defined[name] }

// Set gives a flag a value.
func (f *FlagSet) Set(name, value string) error { return f.setByName(name, value) }

func (f *FlagSet) setByName(name, value string) error {
	if flag := f.defined[name]; flag != nil {
		return f.assign(flag, value)
	}
	_, file, line, _ := runtime.Caller(2)
	put(&f.setEarly, name, fmt.Sprintf("%s:%d", file, line))
	return errors.New("no such flag -" + name)
}

func (f *FlagSet) assign(flag *Flag, value string) error {
	err := flag.Value.Set(value)
	if err == nil {
		put(&f.given, flag.Name, flag)
	}
	return err
}

func visitSorted(flags map[string]*Flag, fn func(*Flag)) {
	for _, name := range slices.Sorted(maps.Keys(flags)) {
		fn(flags[name])
	}
}

// VisitAll calls fn for every flag, by name.
func (f *FlagSet) VisitAll(fn func(*Flag)) { visitSorted(f.defined, fn) }

// Visit calls fn for every flag that was set, by name.
func (f *FlagSet) Visit(fn func(*Flag)) { visitSorted(f.given, fn) }

// NFlag returns how many flags were set.
func (f *FlagSet) NFlag() int { return len(f.given) }

// Args returns the arguments after the flags.
func (f *FlagSet) Args() []string { return f.rest }

// NArg returns how many arguments follow the flags.
func (f *FlagSet) NArg() int { return len(f.rest) }

// Arg returns one argument after the flags, or "" if there is none.
func (f *FlagSet) Arg(i int) string {
	if 0 <= i && i < len(f.rest) {
		return f.rest[i]
	}
	return ""
}

// Parsed reports whether Parse was called.
func (f *FlagSet) Parsed() bool { return f.parsed }

// Parse reads flags up to the first other argument, or "--".
func (f *FlagSet) Parse(arguments []string) error {
	f.parsed, f.rest = true, arguments
	for len(f.rest) > 0 && len(f.rest[0]) > 1 && f.rest[0][0] == '-' {
		if f.rest[0] == "--" {
			f.shift()
			break
		}
		if err := f.readFlag(); err != nil {
			return f.handle(err)
		}
	}
	return nil
}

func (f *FlagSet) shift() string {
	first := f.rest[0]
	f.rest = f.rest[1:]
	return first
}

func (f *FlagSet) readFlag() error {
	name, value, hasValue := strings.Cut(strings.TrimPrefix(f.rest[0][1:], "-"), "=")
	if name == "" || name[0] == '-' {
		return errors.New("bad flag syntax: " + f.rest[0])
	}
	f.shift()
	flag := f.defined[name]
	var complaint string
	switch {
	case flag == nil && (name == "h" || name == "help"):
		return ErrHelp
	case flag == nil:
		return errors.New("flag provided but not defined: -" + name)
	case isSwitch(flag.Value) && hasValue:
		complaint = fmt.Sprintf("invalid boolean value %q for -%s", value, name)
	case isSwitch(flag.Value):
		value, complaint = "true", "invalid boolean flag "+name
	case !hasValue && len(f.rest) == 0:
		return errors.New("flag needs an argument: -" + name)
	default:
		if !hasValue {
			value = f.shift()
		}
		complaint = fmt.Sprintf("invalid value %q for flag -%s", value, name)
	}
	if err := f.assign(flag, value); err != nil {
		return errors.New(complaint + ": " + err.Error())
	}
	return nil
}

func isSwitch(value Value) bool {
	v, ok := value.(interface{ IsBoolFlag() bool })
	return ok && v.IsBoolFlag()
}

func (f *FlagSet) handle(err error) error {
	exitCode := 0
	if err != ErrHelp {
		exitCode = 2
		fmt.Fprintln(f.Output(), err)
	}
	if f.Usage != nil {
		f.Usage()
	} else {
		f.printUsage()
	}
	switch f.handling {
	case ExitOnError:
		os.Exit(exitCode)
	case PanicOnError:
		panic(err)
	}
	return err
}
