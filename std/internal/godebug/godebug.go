// Package godebug reads the settings of GODEBUG. Packages that are compiled from Go's own source use it too.
package godebug

import "internal/kernel"

// SetDefaults is called by a package that the loader writes, before any code that could notice.
func SetDefaults(settings string) {
	setDefaults(settings)
	if Watcher != nil {
		Watcher.DefaultsWereSet()
	}
}

// Watcher is for library code that had to act on a setting while it was initialised, which is before SetDefaults.
var Watcher interface{ DefaultsWereSet() }

func setDefaults(settings string)

func lookUp(name, environment string) string

// Value returns a setting from the environment, or else the program's default for it. It is "" for the behaviour of the
// latest Go.
func Value(name string) string {
	environment, _ := kernel.Getenv("GODEBUG")
	return lookUp(name, environment)
}

// Limit returns a setting that is a count, or usual if it is not one.
func Limit(name string, usual int) int {
	text, count := Value(name), 0
	for _, digit := range []byte(text) {
		if digit < '0' || digit > '9' {
			return usual
		}
		count = min(count*10+int(digit-'0'), 1<<48)
	}
	if text == "" {
		return usual
	}
	return count
}

// A Setting is the form in which Go's own source asks.
type Setting struct{ name string }

// New names a setting.
func New(name string) *Setting { return &Setting{name} }

// Name returns the setting's key.
func (s *Setting) Name() string { return s.name }

// Value is the function Value for this setting.
func (s *Setting) Value() string { return Value(s.name) }

// IncNonDefault does nothing, since no metric counts the uses of old behaviour.
func (s *Setting) IncNonDefault() {}
