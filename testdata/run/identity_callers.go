// runtime.Caller gives the line of each call in a chain, and leaves out the wrappers of method values.
package main

import (
	"fmt"
	"runtime"
	"strings"
)

type Chain struct{ gate chan int }

func note(what string) {
	pc, _, line, _ := runtime.Caller(2)
	fmt.Println(what, runtime.FuncForPC(pc).Name(), line)
}

func (c *Chain) Plain(...any) *Chain { note("plain"); return c }

func (c *Chain) Wait(...any) *Chain {
	c.gate <- 1
	runtime.Gosched()
	<-c.gate
	note("waits")
	return c
}

type Link interface{ Next(...any) Link }

func (c *Chain) Next(...any) Link { runtime.Gosched(); note("dynamic"); return c }

func number() int { note("number"); return 1 }

func curried() func() { note("outer"); return func() { note("inner") } }

func (c *Chain) Work(done chan string) {
	buffer := make([]byte, 4096)
	done <- string(buffer[:runtime.Stack(buffer, false)])
}

func main() {
	c := &Chain{make(chan int, 1)}
	c.
		Plain().
		Wait().
		Wait(
			number(),
			2,
		).
		Plain(number()).
		Next().
		Next(
			number(),
		).
		Next()
	fmt.Sprint(
		number(),
		c.Wait(),
		[]int{
			number(),
		},
	)
	curried()()
	bound, unbound := c.Wait, (*Chain).Plain
	bound()
	unbound(c)
	Link.Next(c)

	done := make(chan string)
	go c.Work(done)
	for line := range strings.Lines(<-done) {
		if strings.HasPrefix(line, "created by") {
			fmt.Print(line)
		}
	}
}
