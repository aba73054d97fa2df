// Package pprof counts goroutines and what a program adds to its own profiles, and prints the goroutines' stacks. Nothing
// samples time or memory, so the other profiles are empty, and writing one gives an error.
package pprof

import (
	"errors"
	"io"
	"maps"
	"runtime"
	"slices"
)

type unsupported string

func (what unsupported) Error() string { return "pprof: goferry does not support " + string(what) }

func (unsupported) Unwrap() error { return errors.ErrUnsupported }

// A Profile is a named set of things that are alive.
type Profile struct {
	name string
	// members is nil in a profile that is built in.
	members map[any]bool
}

var profiles = builtIn("allocs", "block", "goroutine", "heap", "mutex", "threadcreate")

func builtIn(names ...string) map[string]*Profile {
	byName := map[string]*Profile{}
	for _, name := range names {
		byName[name] = &Profile{name: name}
	}
	return byName
}

// NewProfile makes a profile. It panics if the name is empty or taken.
func NewProfile(name string) *Profile {
	switch {
	case name == "":
		panic("pprof: NewProfile with empty name")
	case profiles[name] != nil:
		panic("pprof: NewProfile name already in use: " + name)
	}
	profiles[name] = &Profile{name, map[any]bool{}}
	return profiles[name]
}

// Lookup returns a profile, or nil.
func Lookup(name string) *Profile { return profiles[name] }

// Profiles lists the profiles in the order of their names.
func Profiles() (all []*Profile) {
	for _, name := range slices.Sorted(maps.Keys(profiles)) {
		all = append(all, profiles[name])
	}
	return all
}

// Name returns what Lookup knows the profile by.
func (p *Profile) Name() string { return p.name }

// Count returns how many things the profile holds.
func (p *Profile) Count() int {
	if p.name == "goroutine" {
		return runtime.NumGoroutine()
	}
	return len(p.members)
}

func (p *Profile) requireOwn(operation string) {
	if p.name == "" {
		panic("pprof: use of uninitialized Profile")
	}
	if p.members == nil {
		panic("pprof: " + operation + " called on built-in Profile " + p.name)
	}
}

// Add puts a value in the profile. It panics if the value is there already.
func (p *Profile) Add(value any, skip int) {
	if p.requireOwn("Add"); p.members[value] {
		panic("pprof: Profile.Add of duplicate value")
	}
	p.members[value] = true
}

// Remove takes a value out of the profile, if it is there.
func (p *Profile) Remove(value any) {
	p.requireOwn("Remove")
	delete(p.members, value)
}

// WriteTo prints the stacks of all goroutines, for the profile "goroutine" with a debug of 2 or more. Every other form
// gives an error that is errors.ErrUnsupported.
func (p *Profile) WriteTo(w io.Writer, debug int) error {
	if p.name != "goroutine" {
		return unsupported("writing the " + p.name + " profile")
	}
	if debug < 2 {
		return unsupported("writing the goroutine profile with debug below 2")
	}
	for size := 1 << 16; ; size *= 4 {
		text := make([]byte, size)
		if n := runtime.Stack(text, true); n < size {
			_, err := w.Write(text[:n])
			return err
		}
	}
}

// WriteHeapProfile gives an error that is errors.ErrUnsupported.
func WriteHeapProfile(w io.Writer) error { return Lookup("heap").WriteTo(w, 0) }

// StartCPUProfile gives an error that is errors.ErrUnsupported.
func StartCPUProfile(w io.Writer) error { return unsupported("CPU profiles") }

// StopCPUProfile does nothing, since no profile can have been started.
func StopCPUProfile() {}
