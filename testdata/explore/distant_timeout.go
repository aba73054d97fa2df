// finds: none
// A timeout of an hour stands for never.

package main

import "time"

func main() {
	result := make(chan int)
	go func() { result <- 1 }()
	select {
	case <-result:
	case <-time.After(time.Hour):
	}
}
