// Package bubble lets testing/synctest reach into package testing.
package bubble

// Tests is set by package testing.
var Tests interface {
	// RunInside runs body, a func(*testing.T), with a new T that speaks as test does, and waits for its cleanups.
	RunInside(test, body any) (passed bool)
}
