// finds: leak
// A goroutine that ticks for ever does not hide one that is stuck.

package main

import (
	"time"
)

func main() {
	go func() {
		for range time.Tick(time.Second) {
		}
	}()
	results := make(chan int)
	go func() { results <- 1 }()
	go func() { results <- 2 }()
	<-results
}
