// Package fips140 tells that this library is no validated module of FIPS 140-3, whatever GODEBUG says.
package fips140

// Enabled is always false.
func Enabled() bool { return false }

// Enforced is always false.
func Enforced() bool { return false }

// Version gives what Go gives when it uses no frozen module.
func Version() string { return "latest" }

// WithoutEnforcement calls f.
func WithoutEnforcement(f func()) { f() }
