// Package race tells package testing what the race detector has found.
package race

// Count returns the number of races that were reported so far. It is zero without the detector, and in a search.
func Count() int
