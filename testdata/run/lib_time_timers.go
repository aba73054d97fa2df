// Checks timers, tickers and contexts.
package main

import (
	"context"
	"errors"
	"fmt"
	"time"
)

func ready[T any](c <-chan T) bool {
	select {
	case <-c:
		return true
	default:
		return false
	}
}

func timers() {
	t := time.NewTimer(time.Millisecond)
	time.Sleep(5 * time.Millisecond)
	fmt.Println(len(t.C), cap(t.C), t.Stop(), ready(t.C), t.Stop(), t.Reset(0))
	<-t.C
	fmt.Println(t.Reset(time.Hour), t.Reset(1<<63-1), ready(t.C), time.Tick(0) == nil)

	fired := make(chan bool)
	f := time.AfterFunc(time.Hour, func() { fired <- true })
	fmt.Println(f.C == nil, f.Reset(0), <-fired, f.Stop())

	ticker := time.NewTicker(time.Millisecond)
	first, second := <-ticker.C, <-ticker.C
	ticker.Reset(time.Hour)
	fmt.Println(second.After(first), ready(ticker.C))
}

// foreign is a context that shares nothing with the library's own.
type foreign struct {
	context.Context
	done chan struct{}
}

func (f foreign) Done() <-chan struct{} { return f.done }

func (f foreign) Err() error {
	if ready(f.done) {
		return context.DeadlineExceeded
	}
	return nil
}

type key string

func contexts() {
	root, cancel := context.WithCancelCause(context.WithValue(context.Background(), key("k"), "v"))
	child, stop := context.WithTimeout(root, time.Hour)
	defer stop()
	free, after := context.WithoutCancel(child), make(chan string)
	context.AfterFunc(child, func() { after <- "ran" })
	undo := context.AfterFunc(child, func() { after <- "undone" })
	fmt.Printf("%v %T %T %v %v\n", root, root, child, undo(), undo())
	cancel(errors.New("why"))
	fmt.Println(<-after, child.Err(), context.Cause(child), free.Err(), context.Cause(free), free.Value(key("k")))

	timed, stop := context.WithTimeoutCause(context.TODO(), time.Millisecond, errors.New("slow"))
	defer stop()
	<-timed.Done()
	fmt.Println(timed.Err(), context.Cause(timed))

	outer, stop := context.WithCancel(context.Background())
	defer stop()
	parent := foreign{outer, make(chan struct{})}
	below, stop := context.WithCancel(parent)
	defer stop()
	close(parent.done)
	<-below.Done()
	fmt.Println(below.Err(), context.Cause(below), outer.Err())

	defer func() { fmt.Println(recover()) }()
	context.WithValue(outer, []int{}, 1)
}

func main() {
	timers()
	contexts()
}
