// Package seeding is imported by the loader into a command whose module is older than Go 1.24.
package seeding

import "internal/legacy"

func init() { legacy.Seeding = true }
