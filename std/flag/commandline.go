package flag

import (
	"encoding"
	"fmt"
	"os"
	"time"
)

// CommandLine is the set of flags that the package's functions work on.
var CommandLine *FlagSet

// Usage is called after an error in the command line. A program may replace it.
var Usage = func() {
	fmt.Fprintf(CommandLine.Output(), "Usage of %s:\n", os.Args[0])
	PrintDefaults()
}

func init() {
	CommandLine = NewFlagSet(os.Args[0], ExitOnError)
	CommandLine.Usage = func() { Usage() }
}

// Parse reads the flags in os.Args.
func Parse() { CommandLine.Parse(os.Args[1:]) }

// Set gives a command-line flag a value.
func Set(name, value string) error { return CommandLine.setByName(name, value) }

// Parsed reports whether the command line was parsed.
func Parsed() bool { return CommandLine.Parsed() }

// Lookup returns the command-line flag of that name, or nil.
func Lookup(name string) *Flag { return CommandLine.Lookup(name) }

// VisitAll calls fn for every command-line flag.
func VisitAll(fn func(*Flag)) { CommandLine.VisitAll(fn) }

// Visit calls fn for every command-line flag that was set.
func Visit(fn func(*Flag)) { CommandLine.Visit(fn) }

// PrintDefaults describes every command-line flag.
func PrintDefaults() { CommandLine.PrintDefaults() }

// NFlag returns how many command-line flags were set.
func NFlag() int { return CommandLine.NFlag() }

// Args returns the arguments after the flags.
func Args() []string { return CommandLine.Args() }

// NArg returns how many arguments follow the flags.
func NArg() int { return CommandLine.NArg() }

// Arg returns one argument after the flags, or "".
func Arg(i int) string { return CommandLine.Arg(i) }

// Var defines a command-line flag of any Value.
func Var(value Value, name string, usage string) { CommandLine.Var(value, name, usage) }

// TextVar defines a command-line flag that p unmarshals.
func TextVar(p encoding.TextUnmarshaler, name string, value encoding.TextMarshaler, usage string) {
	CommandLine.TextVar(p, name, value, usage)
}

// Func defines a command-line flag that calls fn with each argument.
func Func(name, usage string, fn func(string) error) { CommandLine.Func(name, usage, fn) }

// BoolFunc is Func for a flag that needs no argument.
func BoolFunc(name, usage string, fn func(string) error) { CommandLine.BoolFunc(name, usage, fn) }

// BoolVar defines a bool flag of the command line that is stored in p.
func BoolVar(p *bool, name string, value bool, usage string) {
	CommandLine.BoolVar(p, name, value, usage)
}

// Bool defines a bool flag of the command line.
func Bool(name string, value bool, usage string) *bool { return CommandLine.Bool(name, value, usage) }

// IntVar defines an int flag of the command line that is stored in p.
func IntVar(p *int, name string, value int, usage string) { CommandLine.IntVar(p, name, value, usage) }

// Int defines an int flag of the command line.
func Int(name string, value int, usage string) *int { return CommandLine.Int(name, value, usage) }

// Int64Var defines an int64 flag of the command line that is stored in p.
func Int64Var(p *int64, name string, value int64, usage string) {
	CommandLine.Int64Var(p, name, value, usage)
}

// Int64 defines an int64 flag of the command line.
func Int64(name string, value int64, usage string) *int64 {
	return CommandLine.Int64(name, value, usage)
}

// UintVar defines a uint flag of the command line that is stored in p.
func UintVar(p *uint, name string, value uint, usage string) {
	CommandLine.UintVar(p, name, value, usage)
}

// Uint defines a uint flag of the command line.
func Uint(name string, value uint, usage string) *uint { return CommandLine.Uint(name, value, usage) }

// Uint64Var defines a uint64 flag of the command line that is stored in p.
func Uint64Var(p *uint64, name string, value uint64, usage string) {
	CommandLine.Uint64Var(p, name, value, usage)
}

// Uint64 defines a uint64 flag of the command line.
func Uint64(name string, value uint64, usage string) *uint64 {
	return CommandLine.Uint64(name, value, usage)
}

// StringVar defines a string flag of the command line that is stored in p.
func StringVar(p *string, name string, value string, usage string) {
	CommandLine.StringVar(p, name, value, usage)
}

// String defines a string flag of the command line.
func String(name string, value string, usage string) *string {
	return CommandLine.String(name, value, usage)
}

// Float64Var defines a float64 flag of the command line that is stored in p.
func Float64Var(p *float64, name string, value float64, usage string) {
	CommandLine.Float64Var(p, name, value, usage)
}

// Float64 defines a float64 flag of the command line.
func Float64(name string, value float64, usage string) *float64 {
	return CommandLine.Float64(name, value, usage)
}

// DurationVar defines a duration flag of the command line that is stored in p.
func DurationVar(p *time.Duration, name string, value time.Duration, usage string) {
	CommandLine.DurationVar(p, name, value, usage)
}

// Duration defines a duration flag of the command line.
func Duration(name string, value time.Duration, usage string) *time.Duration {
	return CommandLine.Duration(name, value, usage)
}
