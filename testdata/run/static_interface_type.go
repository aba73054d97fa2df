// An interface value's type is laid out before any code runs, and the pointer in it is set in its turn.
package main

import "fmt"

type N int

type Doer interface{ Do() }

func (*N) Do() {
	fmt.Println(converted == nil, cleared == nil)
	cleared = nil
}

//go:noinline
func drive(d Doer) int { d.Do(); return 0 }

var _ = drive(new(N))

var converted = Doer(new(N))

var cleared Doer = new(N)

func main() { fmt.Println(converted.(*N) != nil, cleared == nil) }
