// Fix: the channel has room for every answer, so each
// sender ends whether or not anyone receives.
package main

import "fmt"

func first(mirrors ...string) string {
	answers := make(chan string, len(mirrors))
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
