// finds: race
// A library type that is not safe for concurrent use.

package main

import (
	"strings"
	"sync"
)

func main() {
	var text strings.Builder
	var wg sync.WaitGroup
	wg.Go(func() { text.WriteString("a") })
	wg.Go(func() { text.WriteString("b") })
	wg.Wait()
}
