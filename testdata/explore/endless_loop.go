// finds: none
// No schedule ends.

package main

import (
	"sync/atomic"
)

func main() {
	var turns atomic.Int64
	go func() {
		for {
		}
	}()
	for {
		turns.Add(1)
	}
}
