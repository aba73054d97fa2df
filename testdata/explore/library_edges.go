// finds: none
// Each value is published through another part of the library.

package main

import (
	"context"
	"iter"
	"sync"
	"sync/atomic"
	"time"
)

type box struct{ n int }

func check(b *box) {
	if b.n != 1 {
		panic("not published")
	}
	b.n++
}

func viaContext() {
	b := new(box)
	parent, cancel := context.WithCancel(context.Background())
	child, stop := context.WithTimeout(parent, time.Hour)
	defer stop()
	go func() { b.n = 1; cancel() }()
	for child.Err() == nil {
	}
	if context.Cause(child) == context.Canceled {
		check(b)
	}
}

func viaTimer() {
	b, done := new(box), make(chan bool)
	b.n = 1
	time.AfterFunc(time.Millisecond, func() { check(b); close(done) })
	<-done
}

func viaContainers() {
	var m sync.Map
	var pool sync.Pool
	var p atomic.Pointer[box]
	publish := func() *box { b := new(box); b.n = 1; return b }
	go func() { pool.Put(publish()); m.Store(0, publish()); p.Store(publish()) }()
	if b := pool.Get(); b != nil {
		check(b.(*box))
	}
	if b, ok := m.Load(0); ok {
		check(b.(*box))
	}
	if b := p.Load(); b != nil {
		check(b)
	}
}

func viaPull() {
	b := new(box)
	next, stop := iter.Pull(func(yield func(int) bool) { b.n = 1; yield(0) })
	defer stop()
	next()
	check(b)
}

func main() {
	viaContext()
	viaTimer()
	viaContainers()
	viaPull()
}
