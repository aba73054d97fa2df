// select waits for whichever comes first: here,
// an answer or the end of our patience.
package main

import (
	"fmt"
	"time"
)

func ask(name string, delay time.Duration) {
	// With room for one, a late sender does not wait for ever.
	answer := make(chan string, 1)
	go func() {
		time.Sleep(delay)
		answer <- name + " answered"
	}()

	select {
	case text := <-answer:
		fmt.Println(text)
	case <-time.After(500 * time.Millisecond):
		fmt.Println(name, "timed out")
	}
}

func main() {
	ask("cache", 10*time.Millisecond)
	ask("archive", 5*time.Second)
}
