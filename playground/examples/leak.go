// Bug: only the first answer is received, so the other
// sender waits for ever. Run shows nothing wrong.
// Press "Find bugs".
package main

import "fmt"

func first(mirrors ...string) string {
	answers := make(chan string)
	for _, mirror := range mirrors {
		go func() {
			answers <- mirror
		}()
	}
	return <-answers
}

func main() {
	answer := first("north", "south")
	fmt.Println("answered:", answer != "")
}
