// finds: none
// A generous watchdog, a ticker that never stops and a sleeper are no bugs.

package main

import (
	"time"
)

func main() {
	go func() {
		for range time.Tick(time.Millisecond) {
		}
	}()
	go func() {
		time.Sleep(time.Hour)
		panic("main is long gone")
	}()
	done := make(chan bool, 1)
	go func() { done <- true }()
	select {
	case <-done:
	case <-time.After(5 * time.Second):
		panic("timeout")
	}
}
