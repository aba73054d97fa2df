// A pipeline: each stage receives from the one before,
// and closes its output when its input runs dry.
package main

import (
	"fmt"
	"strings"
)

func split(text string) <-chan string {
	out := make(chan string)
	go func() {
		defer close(out)
		for _, word := range strings.Fields(text) {
			out <- word
		}
	}()
	return out
}

func shout(in <-chan string) <-chan string {
	out := make(chan string)
	go func() {
		defer close(out)
		for word := range in {
			out <- strings.ToUpper(word) + "!"
		}
	}()
	return out
}

func main() {
	for word := range shout(split("all aboard the ferry")) {
		fmt.Println(word)
	}
}
