// Package quick tests functions on random arguments.
package quick

import (
	"flag"
	"fmt"
	"math/rand"
	"reflect"
	"strings"
)

var checks = 100

func init() { flag.IntVar(&checks, "quickchecks", checks, "how many times each check runs by default") }

// A Config adjusts a check. Nil stands for the zero value.
type Config struct {
	// MaxCount is the number of trials. If it is zero, MaxCountScale scales the default.
	MaxCount      int
	MaxCountScale float64
	Rand          *rand.Rand
	// Values, if set, fills in the arguments.
	Values func([]reflect.Value, *rand.Rand)
}

// A SetupError says that a check was asked for wrongly.
type SetupError string

// Error returns the text.
func (s SetupError) Error() string { return string(s) }

// A CheckError holds the arguments on which Check's function returned false.
type CheckError struct {
	Count int
	In    []any
}

// Error shows the trial and its arguments.
func (s *CheckError) Error() string {
	return fmt.Sprintf("#%d: failed on input %s", s.Count, spell(s.In))
}

// A CheckEqualError holds the results on which CheckEqual's functions differed.
type CheckEqualError struct {
	CheckError
	Out1 []any
	Out2 []any
}

// Error shows the trial, its arguments and both results.
func (s *CheckEqualError) Error() string {
	return s.CheckError.Error() + ". Output 1: " + spell(s.Out1) + ". Output 2: " + spell(s.Out2)
}

func spell(values []any) string {
	return strings.TrimSuffix(fmt.Sprintf(strings.Repeat("%#v, ", len(values)), values...), ", ")
}

func unwrap(values []reflect.Value) []any {
	plain := make([]any, len(values))
	for i, value := range values {
		plain[i] = value.Interface()
	}
	return plain
}

// trials calls try with fresh arguments for signature, until it fails.
func trials(config *Config, signature reflect.Type, try func(count int, args []reflect.Value) error) error {
	var c Config
	if config != nil {
		c = *config
	}
	if c.MaxCount == 0 && c.MaxCountScale == 0 {
		c.MaxCount = checks
	} else if c.MaxCount == 0 {
		c.MaxCount = int(c.MaxCountScale * float64(checks))
	}
	if c.Rand == nil {
		c.Rand = rand.New(rand.NewSource(rand.Int63()))
	}
	for count := 1; count <= c.MaxCount; count++ {
		args := make([]reflect.Value, signature.NumIn())
		if c.Values != nil {
			c.Values(args, c.Rand)
		}
		for i := 0; i < len(args) && c.Values == nil; i++ {
			var ok bool
			if args[i], ok = Value(signature.In(i), c.Rand); !ok {
				return SetupError(fmt.Sprintf("cannot create arbitrary value of type %s for argument %d", signature.In(i), i))
			}
		}
		if err := try(count, args); err != nil {
			return err
		}
	}
	return nil
}

// Check looks for arguments on which f, a function that returns a bool, returns false.
func Check(f any, config *Config) error {
	function := reflect.ValueOf(f)
	switch {
	case function.Kind() != reflect.Func:
		return SetupError("argument is not a function")
	case function.Type().NumOut() != 1:
		return SetupError("function does not return one value")
	case function.Type().Out(0).Kind() != reflect.Bool:
		return SetupError("function does not return a bool")
	}
	return trials(config, function.Type(), func(count int, args []reflect.Value) error {
		if function.Call(args)[0].Bool() {
			return nil
		}
		return &CheckError{count, unwrap(args)}
	})
}

// CheckEqual looks for arguments on which f and g give different results.
func CheckEqual(f, g any, config *Config) error {
	first, second := reflect.ValueOf(f), reflect.ValueOf(g)
	switch {
	case first.Kind() != reflect.Func:
		return SetupError("f is not a function")
	case second.Kind() != reflect.Func:
		return SetupError("g is not a function")
	case first.Type() != second.Type():
		return SetupError("functions have different types")
	}
	return trials(config, first.Type(), func(count int, args []reflect.Value) error {
		out1, out2 := unwrap(first.Call(args)), unwrap(second.Call(args))
		if reflect.DeepEqual(out1, out2) {
			return nil
		}
		return &CheckEqualError{CheckError{count, unwrap(args)}, out1, out2}
	})
}
