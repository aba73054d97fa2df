// Each line marked RACE takes part in a race, and no other does. Go's own detector agrees.
package main

import (
	"sort"
	"sync"
	"sync/atomic"
)

type point struct{ x, y int }

type shape struct {
	point
	corners [2]point
}

func (p point) sum() int { return p.x + p.y }

var (
	global int
	origin point
)

// both runs two functions with nothing to order them.
func both(a, b func()) {
	var wg sync.WaitGroup
	wg.Add(2)
	go func() { a(); wg.Done() }()
	go func() { b(); wg.Done() }()
	wg.Wait()
}

func use(...any) {}

func variables() {
	n := 0
	both(func() { n++ }, func() { n = 2 })                // RACE
	both(func() { global = 1 }, func() { n = global })    // RACE
	both(func() { p := &n; *p = 1 }, func() { use(n) })   // RACE
	both(func() { origin.x = 1 }, func() { use(origin) }) // RACE
	both(func() { use(n) }, func() { use(n, global) })
}

func fields() {
	s := new(shape)
	both(func() { s.x = 1 }, func() { s.y = 1 })
	both(func() { s.corners[0].x = 1 }, func() { s.corners[1] = point{} })
	both(func() { s.corners[0].x = 1 }, func() { use(len(s.corners), s.point.y) })
	both(func() { s.corners[1].y = 1 }, func() { *s = shape{} })         // RACE
	both(func() { s.x = 1 }, func() { use(s.point.sum()) })              // RACE
	both(func() { p := &s.y; *p = 1 }, func() { use(s.y) })              // RACE
	both(func() { s.corners[0].y++ }, func() { c := s.corners; use(c) }) // RACE
}

func elements() {
	s, data := make([]int, 4, 8), []byte("ab")
	both(func() { s[0] = 1 }, func() { s[1] = 1 })
	both(func() { copy(s[:2], s[2:]) }, func() { use(s[2], len(s)) })
	both(func() { data[0] = 1 }, func() { data[1]++ })
	both(func() { s[2] = 1 }, func() { s[1:][1] = 1 })                  // RACE
	both(func() { use(append(s, 1)) }, func() { use(append(s, s[0])) }) // RACE
	both(func() { copy(s, s[2:]) }, func() { use(s[1]) })               // RACE
	both(func() { s[3] = 9 }, func() {                                  // RACE
		for _, v := range s { // RACE
			use(v)
		}
	})
	both(func() { sort.Ints(s[:0]) }, func() { use(s[0]) })
}

func maps() {
	m := map[int]int{}
	both(func() { use(m[0]) }, func() { use(len(m)) })
	both(func() { m[0] = 1 }, func() { use(m[1]) })     // RACE
	both(func() { delete(m, 0) }, func() { use(m[2]) }) // RACE
}

func atomics() {
	var n int32
	both(func() { atomic.AddInt32(&n, 1) }, func() { atomic.LoadInt32(&n) })
	both(func() { atomic.AddInt32(&n, 1) }, func() { use(n) }) // RACE
}

// The operands on the right are evaluated, and so synchronise, before anything is written.
func order() {
	c, s, m := make(chan int), new(shape), map[int]int{}
	both(func() { s.x = 1; c <- 0 }, func() { s.x = <-c })
	both(func() { m[0] = 1; c <- 0 }, func() { m[<-c] = 2 })
	both(func() { s.y = 1; <-c }, func() { c <- 0; s.y = 2 })
	buffered := make(chan int, 1)
	both(func() { s.x = 1; <-buffered }, func() { buffered <- 0; s.x = 2 }) // RACE
}

func set[T any](p *T, v T) { *p = v } // RACE

func generic() {
	var p point
	both(func() { set(&p, point{}) }, func() { use(p.y) }) // RACE
}

func main() {
	variables()
	fields()
	elements()
	maps()
	atomics()
	order()
	generic()
}
