// Unexported methods of different packages are different methods, even with one name.
package main

import (
	"fmt"

	"example.com/names/a"
	"example.com/names/b"
)

type fromA = a.T

type all struct {
	fromA
	b.Named
}

func (all) name() string { return "main" }

type everything interface {
	a.Named
	b.Named
	name() string
}

func main() {
	var x everything = all{Named: b.T{}}
	fmt.Println(a.Call(x), b.Call(x), x.name(), everything.name(x))
	fmt.Println(a.Bind(x)(), b.Bind(x)(), a.Generic(all{}), b.Generic(x))
	_, ok := any(a.T{}).(b.Named)
	fmt.Println(ok)
}
