// The order of reads, calls and stores in each kind of statement.
package main

import "fmt"

type P struct{ a, b int }
type One struct{ a int }
type Big struct{ a, b, c, d, e int }
type Named int
type Getter interface{ Get() int }
type Outer struct{ *P }

func (p P) Get() int         { return p.a }
func (p P) Plus(n int) int   { return p.a + n }
func (p *P) Add(n int) int   { return p.a + n }
func (n Named) Get() int     { return int(n) }
func id[T any](v T) T        { return v }
func two(a, b int) int       { return a*10 + b }
func sum(v ...int) int       { return v[0]*10 + v[1] }
func first(a any, _ int) any { return a }
func try(name string, f func()) {
	defer func() {
		if r := recover(); r != nil {
			fmt.Println(name, "panics:", r)
		}
	}()
	f()
}
func seven(int) int                       { return 7 }
func both(n int) (int, int)               { return n, n + 5 }
func sent(c chan int) chan int            { c <- 4; return c }
func show[T any](name string, v T, _ int) { fmt.Println(name, "=", deref(v)) }
func deref(v any) any {
	if p, ok := v.(*int); ok {
		return *p
	}
	return v
}

var (
	x     int
	i     int
	b8    uint8
	i16   int16
	i32   int32
	fl    float64
	ok    bool
	str   string
	bs    []byte
	s     []int
	arr   [3]int
	m     map[int]int
	ms    map[string]int
	mp    map[P]int
	ma    map[any]int
	ml    map[int][]int
	v     P
	one   One
	big   Big
	p     *P
	e     any
	ep    any
	g     Getter
	fn    func(int) int
	c     complex128
	ch    chan int
	o     Outer
	calls int
	np    *P
	nm    map[int]int
	nf    func(int) int
	ng    Getter
	zero  int
)

func reset() {
	x = 1
	i = 0
	b8 = 1
	i16 = 1
	i32 = 1
	fl = 1
	ok = true
	str = "ab"
	bs = []byte("ab")
	s = []int{1, 2, 3}
	arr = [3]int{1, 2, 3}
	m = map[int]int{0: 1, 1: 2}
	ms = map[string]int{"ab": 1, "xb": 2}
	mp = map[P]int{{1, 2}: 1, {7, 2}: 2, {1, 0}: 3, {7, 0}: 4}
	ma = map[any]int{1: 1, 7: 2}
	ml = map[int][]int{}
	v = P{1, 2}
	one = One{1}
	big = Big{a: 1}
	p = &P{1, 2}
	e = 1
	ep = &P{1, 2}
	g = Named(1)
	fn = func(int) int { return 1 }
	c = 1
	ch = make(chan int, 4)
	o = Outer{&P{1, 2}}
	calls = 0
	np = nil
	nm = nil
	nf = nil
	ng = nil
	zero = 0
}

// f changes every variable that the cases read.
func f() int {
	x, i, b8, i16, i32, fl, ok, str = 7, 1, 7, 7, 7, 7, false, "wxyz"
	bs[0] = 'x'
	s = []int{7, 8, 9, 10}
	arr[0], arr[1] = 7, 8
	m = map[int]int{0: 7, 1: 8, 2: 9}
	v.a, one.a, big.a = 7, 7, 7
	p, o.P = &P{7, 8}, &P{7, 8}
	e, ep, g, c = 7, &P{7, 8}, Named(7), 7
	fn = seven
	ch = make(chan int, 9)
	calls++
	return 0
}
func main() {
	try(`old := s; s[i] = f() + 5; OUT(old, s)`, func() { reset(); old := s; s[i] = f() + 5; fmt.Println(`old := s; s[i] = f() + 5`, "=>", old, s) })
	try(`old := s; s[0] = f() + 5; OUT(old, s)`, func() { reset(); old := s; s[0] = f() + 5; fmt.Println(`old := s; s[0] = f() + 5`, "=>", old, s) })
	try(`arr[i] = f() + 5; OUT(arr)`, func() { reset(); arr[i] = f() + 5; fmt.Println(`arr[i] = f() + 5`, "=>", arr) })
	try(`old := m; m[i] = f() + 5; OUT(old, m)`, func() { reset(); old := m; m[i] = f() + 5; fmt.Println(`old := m; m[i] = f() + 5`, "=>", old, m) })
	try(`old := p; p.a = f() + 5; OUT(old, p)`, func() { reset(); old := p; p.a = f() + 5; fmt.Println(`old := p; p.a = f() + 5`, "=>", old, p) })
	try(`old := p; *p = P{5, f()}; OUT(old, p)`, func() { reset(); old := p; *p = P{5, f()}; fmt.Println(`old := p; *p = P{5, f()}`, "=>", old, p) })
	try(`mp[v] = f() + 5; OUT(mp)`, func() { reset(); mp[v] = f() + 5; fmt.Println(`mp[v] = f() + 5`, "=>", mp) })
	try(`mp[P{x, 0}] = f() + 5; OUT(mp)`, func() { reset(); mp[P{x, 0}] = f() + 5; fmt.Println(`mp[P{x, 0}] = f() + 5`, "=>", mp) })
	try(`ms[str] = f() + 5; OUT(ms)`, func() { reset(); ms[str] = f() + 5; fmt.Println(`ms[str] = f() + 5`, "=>", ms) })
	try(`ma[x] = f() + 5; OUT(ma)`, func() { reset(); ma[x] = f() + 5; fmt.Println(`ma[x] = f() + 5`, "=>", ma) })
	try(`s[f()] = x; OUT(s)`, func() { reset(); s[f()] = x; fmt.Println(`s[f()] = x`, "=>", s) })
	try(`s[f()] = len(s); OUT(s)`, func() { reset(); s[f()] = len(s); fmt.Println(`s[f()] = len(s)`, "=>", s) })
	try(`x += f(); OUT(x)`, func() { reset(); x += f(); fmt.Println(`x += f()`, "=>", x) })
	try(`old := s; s[i] += f() + 1; OUT(old, s)`, func() { reset(); old := s; s[i] += f() + 1; fmt.Println(`old := s; s[i] += f() + 1`, "=>", old, s) })
	try(`old := m; m[i] += f() + 1; OUT(old, m)`, func() { reset(); old := m; m[i] += f() + 1; fmt.Println(`old := m; m[i] += f() + 1`, "=>", old, m) })
	try(`old := p; p.a += f() + 1; OUT(old, p)`, func() { reset(); old := p; p.a += f() + 1; fmt.Println(`old := p; p.a += f() + 1`, "=>", old, p) })
	try(`str += fmt.Sprint(f()); OUT(str)`, func() { reset(); str += fmt.Sprint(f()); fmt.Println(`str += fmt.Sprint(f())`, "=>", str) })
	try(`s[f()+i]++; OUT(s)`, func() { reset(); s[f()+i]++; fmt.Println(`s[f()+i]++`, "=>", s) })
	try(`ml[i] = append(ml[i], f()); OUT(ml)`, func() { reset(); ml[i] = append(ml[i], f()); fmt.Println(`ml[i] = append(ml[i], f())`, "=>", ml) })
	try(`ml[i+0] = append(ml[i+0], f()); OUT(ml)`, func() {
		reset()
		ml[i+0] = append(ml[i+0], f())
		fmt.Println(`ml[i+0] = append(ml[i+0], f())`, "=>", ml)
	})
	try(`ml[x-1] = append(ml[x-1], f()); OUT(ml)`, func() {
		reset()
		ml[x-1] = append(ml[x-1], f())
		fmt.Println(`ml[x-1] = append(ml[x-1], f())`, "=>", ml)
	})
	try(`s = append(s, f()); OUT(s)`, func() { reset(); s = append(s, f()); fmt.Println(`s = append(s, f())`, "=>", s) })
	try(`s = append(s[:1], f()); OUT(s)`, func() { reset(); s = append(s[:1], f()); fmt.Println(`s = append(s[:1], f())`, "=>", s) })
	try(`a, b := x, f(); OUT(a, b)`, func() { reset(); a, b := x, f(); fmt.Println(`a, b := x, f()`, "=>", a, b) })
	try(`var a, b = x, f(); OUT(a, b)`, func() { reset(); var a, b = x, f(); fmt.Println(`var a, b = x, f()`, "=>", a, b) })
	try(`var a, b int = x, f(); OUT(a, b)`, func() { reset(); var a, b int = x, f(); fmt.Println(`var a, b int = x, f()`, "=>", a, b) })
	try(`var (a = x; b = f()); OUT(a, b)`, func() {
		reset()
		var (
			a = x
			b = f()
		)
		fmt.Println(`var (a = x; b = f())`, "=>", a, b)
	})
	try(`var a, b any; a, b = x, f(); OUT(a, b)`, func() { reset(); var a, b any; a, b = x, f(); fmt.Println(`var a, b any; a, b = x, f()`, "=>", a, b) })
	try(`var a int; old := s; s[i], a = 5, f(); OUT(old, s, a)`, func() {
		reset()
		var a int
		old := s
		s[i], a = 5, f()
		fmt.Println(`var a int; old := s; s[i], a = 5, f()`, "=>", old, s, a)
	})
	try(`var a int; old := s; s[i], a = both(f()); OUT(old, s, a)`, func() {
		reset()
		var a int
		old := s
		s[i], a = both(f())
		fmt.Println(`var a int; old := s; s[i], a = both(f())`, "=>", old, s, a)
	})
	try(`old := s; i, s[i] = 2, 5; OUT(old, i)`, func() { reset(); old := s; i, s[i] = 2, 5; fmt.Println(`old := s; i, s[i] = 2, 5`, "=>", old, i) })
	try(`old := s; i, s[i] = both(2); OUT(old, i)`, func() { reset(); old := s; i, s[i] = both(2); fmt.Println(`old := s; i, s[i] = both(2)`, "=>", old, i) })
	try(`old := p; p, p.a = &P{}, 5; OUT(old, p)`, func() { reset(); old := p; p, p.a = &P{}, 5; fmt.Println(`old := p; p, p.a = &P{}, 5`, "=>", old, p) })
	try(`v, v.a = P{3, 4}, 5; OUT(v)`, func() { reset(); v, v.a = P{3, 4}, 5; fmt.Println(`v, v.a = P{3, 4}, 5`, "=>", v) })
	try(`arr, arr[0] = [3]int{}, 5; OUT(arr)`, func() { reset(); arr, arr[0] = [3]int{}, 5; fmt.Println(`arr, arr[0] = [3]int{}, 5`, "=>", arr) })
	try(`var w P; v.a, w = 5, v; OUT(v, w)`, func() { reset(); var w P; v.a, w = 5, v; fmt.Println(`var w P; v.a, w = 5, v`, "=>", v, w) })
	try(`old := s; s[i], ok = m[f()]; OUT(old, s)`, func() { reset(); old := s; s[i], ok = m[f()]; fmt.Println(`old := s; s[i], ok = m[f()]`, "=>", old, s) })
	try(`old := s; s[i], ok = id(any(f())).(int); OUT(old, s)`, func() {
		reset()
		old := s
		s[i], ok = id(any(f())).(int)
		fmt.Println(`old := s; s[i], ok = id(any(f())).(int)`, "=>", old, s)
	})
	try(`a, b := func() (int, int) { return x, f() }(); OUT(a, b)`, func() {
		reset()
		a, b := func() (int, int) { return x, f() }()
		fmt.Println(`a, b := func() (int, int) { return x, f() }()`, "=>", a, b)
	})
	try(`a, b := func() (P, int) { return v, f() }(); OUT(a, b)`, func() {
		reset()
		a, b := func() (P, int) { return v, f() }()
		fmt.Println(`a, b := func() (P, int) { return v, f() }()`, "=>", a, b)
	})
	try(`a, b := func() (any, int) { return v, f() }(); OUT(a, b)`, func() {
		reset()
		a, b := func() (any, int) { return v, f() }()
		fmt.Println(`a, b := func() (any, int) { return v, f() }()`, "=>", a, b)
	})
	try(`a, b := func() (r, q int) { r = 1; return r, func() int { r = 2; return 0 }() }(); OUT(a, b)`, func() {
		reset()
		a, b := func() (r, q int) { r = 1; return r, func() int { r = 2; return 0 }() }()
		fmt.Println(`a, b := func() (r, q int) { r = 1; return r, func() int { r = 2; return 0 }() }()`, "=>", a, b)
	})
	try(`old := ch; ch <- f(); OUT(len(old), len(ch))`, func() { reset(); old := ch; ch <- f(); fmt.Println(`old := ch; ch <- f()`, "=>", len(old), len(ch)) })
	try(`old := ch; select { case ch <- f(): default: }; OUT(len(old), len(ch))`, func() {
		reset()
		old := ch
		select {
		case ch <- f():
		default:
		}
		fmt.Println(`old := ch; select { case ch <- f(): default: }`, "=>", len(old), len(ch))
	})
	try(`old := ch; select { case ch <- x: case (chan int)(nil) <- f(): }; OUT(<-old)`, func() {
		reset()
		old := ch
		select {
		case ch <- x:
		case (chan int)(nil) <- f():
		}
		fmt.Println(`old := ch; select { case ch <- x: case (chan int)(nil) <- f(): }`, "=>", <-old)
	})
	try(`old := s; ch <- 5; select { case s[i+f()] = <-ch: }; OUT(old, s)`, func() {
		reset()
		old := s
		ch <- 5
		select {
		case s[i+f()] = <-ch:
		}
		fmt.Println(`old := s; ch <- 5; select { case s[i+f()] = <-ch: }`, "=>", old, s)
	})
	try(`old := s; ch <- 5; select { case s[i+f()] = <-ch: default: }; OUT(old, s)`, func() {
		reset()
		old := s
		ch <- 5
		select {
		case s[i+f()] = <-ch:
		default:
		}
		fmt.Println(`old := s; ch <- 5; select { case s[i+f()] = <-ch: default: }`, "=>", old, s)
	})
	try(`ch <- 5; own := ch; select { case s[len(own)] = <-own: }; OUT(s)`, func() {
		reset()
		ch <- 5
		own := ch
		select {
		case s[len(own)] = <-own:
		}
		fmt.Println(`ch <- 5; own := ch; select { case s[len(own)] = <-own: }`, "=>", s)
	})
	try(`ch <- 5; own := ch; s[len(own)] = <-own; OUT(s)`, func() {
		reset()
		ch <- 5
		own := ch
		s[len(own)] = <-own
		fmt.Println(`ch <- 5; own := ch; s[len(own)] = <-own`, "=>", s)
	})
	try(`switch x { case f() + 7: OUT("late"); case 1: OUT("early") }`, func() {
		reset()
		switch x {
		case f() + 7:
			fmt.Println(`switch x { case f() + 7: OUT("late"); case 1: OUT("early") }`, "=>", "late")
		case 1:
			fmt.Println(`switch x { case f() + 7: OUT("late"); case 1: OUT("early") }`, "=>", "early")
		}
	})
	try(`switch v { case P{7, f() + 2}: OUT("late"); default: OUT("early") }`, func() {
		reset()
		switch v {
		case P{7, f() + 2}:
			fmt.Println(`switch v { case P{7, f() + 2}: OUT("late"); default: OUT("early") }`, "=>", "late")
		default:
			fmt.Println(`switch v { case P{7, f() + 2}: OUT("late"); default: OUT("early") }`, "=>", "early")
		}
	})
	try(`switch { case x == 7, f() == 1: OUT("first"); case x == 7: OUT("second") }`, func() {
		reset()
		switch {
		case x == 7, f() == 1:
			fmt.Println(`switch { case x == 7, f() == 1: OUT("first"); case x == 7: OUT("second") }`, "=>", "first")
		case x == 7:
			fmt.Println(`switch { case x == 7, f() == 1: OUT("first"); case x == 7: OUT("second") }`, "=>", "second")
		}
	})
	try(`switch x + f() { case 7: OUT("late"); default: OUT("early") }`, func() {
		reset()
		switch x + f() {
		case 7:
			fmt.Println(`switch x + f() { case 7: OUT("late"); default: OUT("early") }`, "=>", "late")
		default:
			fmt.Println(`switch x + f() { case 7: OUT("late"); default: OUT("early") }`, "=>", "early")
		}
	})
	try(`for _, s[i+f()] = range []int{4} { }; OUT(s)`, func() {
		reset()
		for _, s[i+f()] = range []int{4} {
		}
		fmt.Println(`for _, s[i+f()] = range []int{4} { }`, "=>", s)
	})
	try(`for i, s[i] = range []int{4, 5, 6} { }; OUT(s)`, func() {
		reset()
		for i, s[i] = range []int{4, 5, 6} {
		}
		fmt.Println(`for i, s[i] = range []int{4, 5, 6} { }`, "=>", s)
	})
	try(`for i, s[i] = range func(yield func(int, int) bool) { _ = yield(0, 4) && yield(1, 5) && yield(2, 6) } { }; OUT(s)`, func() {
		reset()
		for i, s[i] = range func(yield func(int, int) bool) { _ = yield(0, 4) && yield(1, 5) && yield(2, 6) } {
		}
		fmt.Println(`for i, s[i] = range func(yield func(int, int) bool) { _ = yield(0, 4) && yield(1, 5) && yield(2, 6) } { }`, "=>", s)
	})
	try(`n := 0; for _, a := range arr { n += a + f() }; OUT(n)`, func() {
		reset()
		n := 0
		for _, a := range arr {
			n += a + f()
		}
		fmt.Println(`n := 0; for _, a := range arr { n += a + f() }`, "=>", n)
	})
	try(`n := 0; for _, a := range &arr { n += a + f() }; OUT(n)`, func() {
		reset()
		n := 0
		for _, a := range &arr {
			n += a + f()
		}
		fmt.Println(`n := 0; for _, a := range &arr { n += a + f() }`, "=>", n)
	})
	try(`n := 0; for range x { n += 1 + f() }; OUT(n)`, func() {
		reset()
		n := 0
		for range x {
			n += 1 + f()
		}
		fmt.Println(`n := 0; for range x { n += 1 + f() }`, "=>", n)
	})
	try(`func() { defer func(a, b int) { OUT(a, b) }(x, f()) }()`, func() {
		reset()
		func() {
			defer func(a, b int) { fmt.Println(`func() { defer func(a, b int) { OUT(a, b) }(x, f()) }()`, "=>", a, b) }(x, f())
		}()
	})
	try(`func() { defer func(a P, b int) { OUT(a, b) }(v, f()) }()`, func() {
		reset()
		func() {
			defer func(a P, b int) { fmt.Println(`func() { defer func(a P, b int) { OUT(a, b) }(v, f()) }()`, "=>", a, b) }(v, f())
		}()
	})
	try(`func() { defer func(a ...any) { OUT(a...) }(x, f()) }()`, func() { reset(); func() { defer func(a ...any) { fmt.Println(a...) }(x, f()) }() })
	try(`func() { fn = func(int) int { OUT("early"); return 0 }; defer fn(f()) }(); OUT("done")`, func() {
		reset()
		func() {
			fn = func(int) int {
				fmt.Println(`func() { fn = func(int) int { OUT("early"); return 0 }; defer fn(f()) }()`, "=>", "early")
				return 0
			}
			defer fn(f())
		}()
		fmt.Println(`func() { fn = func(int) int { OUT("early"); return 0 }; defer fn(f()) }()`, "=>", "done")
	})
	try(`d := make(chan int); go func(a, b int) { d <- a }(x, f()); OUT(<-d)`, func() {
		reset()
		d := make(chan int)
		go func(a, b int) { d <- a }(x, f())
		fmt.Println(`d := make(chan int); go func(a, b int) { d <- a }(x, f())`, "=>", <-d)
	})
	try(`old := m; delete(m, f()); OUT(old, m)`, func() { reset(); old := m; delete(m, f()); fmt.Println(`old := m; delete(m, f())`, "=>", old, m) })
	try(`a, _ := v.Get, f(); OUT(a())`, func() { reset(); a, _ := v.Get, f(); fmt.Println(`a, _ := v.Get, f()`, "=>", a()) })
	try(`a, _ := p.Get, f(); OUT(a())`, func() { reset(); a, _ := p.Get, f(); fmt.Println(`a, _ := p.Get, f()`, "=>", a()) })
	try(`a, _ := p.Add, f(); OUT(a(0))`, func() { reset(); a, _ := p.Add, f(); fmt.Println(`a, _ := p.Add, f()`, "=>", a(0)) })
	try(`a, _ := g.Get, f(); OUT(a())`, func() { reset(); a, _ := g.Get, f(); fmt.Println(`a, _ := g.Get, f()`, "=>", a()) })
	try(`OUT(g.(Named).Get(), f())`, func() { reset(); fmt.Println(`OUT(g.(Named).Get(), f())`, "=>", g.(Named).Get(), f()) })
	try(`var h interface{ Plus(int) int } = v; r := h.Plus(func() int { h = P{7, 0}; return 0 }()); OUT(r)`, func() {
		reset()
		var h interface{ Plus(int) int } = v
		r := h.Plus(func() int { h = P{7, 0}; return 0 }())
		fmt.Println(`var h interface{ Plus(int) int } = v; r := h.Plus(func() int { h = P{7, 0}; return 0 }())`, "=>", r)
	})
	try(`OUT(x, b8, ok, str, v, one, big, p.a, s[0], f())`, func() {
		reset()
		fmt.Println(`OUT(x, b8, ok, str, v, one, big, p.a, s[0], f())`, "=>", x, b8, ok, str, v, one, big, p.a, s[0], f())
	})
	try(`OUT(two(both(x)), f())`, func() { reset(); fmt.Println(`OUT(two(both(x)), f())`, "=>", two(both(x)), f()) })
}
