// finds: leak
// Main returns at once. A tick that wins over the stop signal leaves the stopper waiting.

package main

import "time"

func main() {
	stop := make(chan bool)
	go func() {
		select {
		case <-stop:
		case <-time.After(2 * time.Millisecond):
		}
	}()
	go func() {
		time.Sleep(time.Millisecond)
		stop <- true
	}()
}
