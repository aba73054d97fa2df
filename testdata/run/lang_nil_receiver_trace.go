// exit: 2
// stderr: invalid memory address or nil pointer dereference

// Checks that a nil receiver panics after the arguments have been evaluated.
package main

import "fmt"

type counter struct{ n int }

func (c *counter) add(n int) { c.n += n }

func step() int {
	fmt.Println("argument")
	return 1
}

func main() {
	var c *counter
	c.add(step())
}
