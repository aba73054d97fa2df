// Checks which calls of recover stop a panic, and what a function returns afterwards.
package main

import "fmt"

type guard struct{ name string }

func (g guard) catch()     { fmt.Println(g.name, recover()) }
func (g *guard) maybeNil() { fmt.Println("nil receiver", g == nil, recover()) }
func helper()              { fmt.Println("helper", recover()) }

func try(name string, f func()) {
	defer func() { fmt.Println(name, "left", recover()) }()
	f()
}

func wait(n int) int {
	c := make(chan int)
	go func() { c <- n }()
	return <-c
}

func unnamed() (int, string) {
	defer func() { recover() }()
	defer func() { panic("in a deferred call") }()
	return 1, "kept"
}

func named() (n int, err error) {
	defer func() { n, err = wait(n+1), fmt.Errorf("%v", recover()) }()
	n = 4
	panic("lost")
}

func main() {
	try("bare", func() { defer recover(); panic(1) })
	try("indirect", func() { defer func() { helper() }(); panic(2) })
	try("direct", func() { defer helper(); panic(3) })
	try("value", func() { f := helper; defer f(); panic(4) })
	try("method", func() { defer guard{"m"}.catch(); panic(5) })
	try("bound", func() { f := guard{"b"}.catch; defer f(); panic(6) })
	try("interface", func() { var i interface{ catch() } = &guard{"i"}; defer i.catch(); panic(7) })
	try("nested", func() { defer func() { defer recover() }(); panic(8) })
	try("replaced", func() { defer helper(); defer func() { panic("second") }(); panic(9) })
	try("nil func", func() { var f func(); defer f(); fmt.Println("body ran") })
	try("nil pointer", func() { var g *guard; defer g.maybeNil(); panic(10) })
	fmt.Println(unnamed())
	fmt.Println(named())
}
