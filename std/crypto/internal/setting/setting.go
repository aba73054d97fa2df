// Package setting gives the cryptographic packages their GODEBUG settings.
package setting

import (
	"internal/kernel"
	"strings"
)

// Is reports whether a setting has this value.
func Is(name, value string) (is bool) {
	all, _ := kernel.Getenv("GODEBUG")
	for _, pair := range strings.Split(all, ",") {
		if given, ok := strings.CutPrefix(pair, name+"="); ok {
			is = given == value
		}
	}
	return is
}
