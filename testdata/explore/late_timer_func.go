// finds: panic
// The timer's function may run before the variable that it uses is set.

package main

import (
	"sync/atomic"
	"time"
)

func main() {
	var timer atomic.Pointer[time.Timer]
	done := make(chan bool)
	timer.Store(time.AfterFunc(time.Millisecond, func() {
		timer.Load().Stop()
		close(done)
	}))
	<-done
}
