// Method sets: *Counter has the methods of both receivers,
// but Counter has only those with a value receiver.
package main

import "fmt"

type Counter struct{ n int }

func (c Counter) Count() int { return c.n }
func (c *Counter) Add()      { c.n++ }

type Reader interface{ Count() int }
type Adder interface{ Add() }

func main() {
	var c Counter
	c.Add() // short for (&c).Add()

	var copied Reader = c
	var shared Adder = &c // remove the & to see the error
	shared.Add()
	fmt.Println("the copy:", copied.Count())
	fmt.Println("the original:", c.Count())

	for _, value := range []any{c, &c} {
		_, ok := value.(Adder)
		fmt.Printf("%T is an Adder: %v\n", value, ok)
	}
}
