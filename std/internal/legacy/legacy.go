// Package legacy holds the behaviour that depends on the go line of the main module.
package legacy

// Seeding says that rand.Seed has an effect, as it did before Go 1.24.
var Seeding bool
