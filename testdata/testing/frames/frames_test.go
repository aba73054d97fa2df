// Leak detectors know the test runner's goroutines by the function that each waits in.
package frames

import (
	"regexp"
	"runtime"
	"slices"
	"testing"
	"time"
)

var waiting = regexp.MustCompile(`\[chan receive\]:\n(\S+)\(`)

func logWaiting(t *testing.T) {
	// Go's other threads may still be on their way.
	time.Sleep(20 * time.Millisecond)
	buf := make([]byte, 1<<16)
	var functions []string
	for _, match := range waiting.FindAllSubmatch(buf[:runtime.Stack(buf, true)], -1) {
		functions = append(functions, string(match[1]))
	}
	slices.Sort(functions)
	t.Log(functions)
}

func TestPaused(t *testing.T) {
	t.Parallel()
	logWaiting(t)
}

func TestNested(t *testing.T) { t.Run("inner", logWaiting) }
