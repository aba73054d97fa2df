// What an operand holds when a later call in its expression changes it.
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
	try(`x + f()`, func() { reset(); r := x + f(); fmt.Println(`x + f()`, "=", r) })
	try(`f() + x`, func() { reset(); r := f() + x; fmt.Println(`f() + x`, "=", r) })
	try(`x + f() + x`, func() { reset(); r := x + f() + x; fmt.Println(`x + f() + x`, "=", r) })
	try(`two(x, f())`, func() { reset(); r := two(x, f()); fmt.Println(`two(x, f())`, "=", r) })
	try(`two(x + 0, f())`, func() { reset(); r := two(x+0, f()); fmt.Println(`two(x + 0, f())`, "=", r) })
	try(`sum(x, f())`, func() { reset(); r := sum(x, f()); fmt.Println(`sum(x, f())`, "=", r) })
	try(`two(id(x), f())`, func() { reset(); r := two(id(x), f()); fmt.Println(`two(id(x), f())`, "=", r) })
	try(`fn(f())`, func() { reset(); r := fn(f()); fmt.Println(`fn(f())`, "=", r) })
	try(`v.Plus(f())`, func() { reset(); r := v.Plus(f()); fmt.Println(`v.Plus(f())`, "=", r) })
	try(`p.Plus(f())`, func() { reset(); r := p.Plus(f()); fmt.Println(`p.Plus(f())`, "=", r) })
	try(`p.Add(f())`, func() { reset(); r := p.Add(f()); fmt.Println(`p.Add(f())`, "=", r) })
	try(`o.Add(f())`, func() { reset(); r := o.Add(f()); fmt.Println(`o.Add(f())`, "=", r) })
	try(`P.Plus(v, f())`, func() { reset(); r := P.Plus(v, f()); fmt.Println(`P.Plus(v, f())`, "=", r) })
	try(`first(x, f())`, func() { reset(); r := first(x, f()); fmt.Println(`first(x, f())`, "=", r) })
	try(`first(v, f())`, func() { reset(); r := first(v, f()); fmt.Println(`first(v, f())`, "=", r) })
	try(`first(b8, f())`, func() { reset(); r := first(b8, f()); fmt.Println(`first(b8, f())`, "=", r) })
	try(`s[f()]`, func() { reset(); r := s[f()]; fmt.Println(`s[f()]`, "=", r) })
	try(`arr[f()]`, func() { reset(); r := arr[f()]; fmt.Println(`arr[f()]`, "=", r) })
	try(`m[f()]`, func() { reset(); r := m[f()]; fmt.Println(`m[f()]`, "=", r) })
	try(`str[f()]`, func() { reset(); r := str[f()]; fmt.Println(`str[f()]`, "=", r) })
	try(`s[i+f()]`, func() { reset(); r := s[i+f()]; fmt.Println(`s[i+f()]`, "=", r) })
	try(`s[f():]`, func() { reset(); r := s[f():]; fmt.Println(`s[f():]`, "=", r) })
	try(`s[i : f()+2]`, func() { reset(); r := s[i : f()+2]; fmt.Println(`s[i : f()+2]`, "=", r) })
	try(`s[i+0 : f()+2]`, func() { reset(); r := s[i+0 : f()+2]; fmt.Println(`s[i+0 : f()+2]`, "=", r) })
	try(`s[len(s)-3 : f()+2]`, func() { reset(); r := s[len(s)-3 : f()+2]; fmt.Println(`s[len(s)-3 : f()+2]`, "=", r) })
	try(`s[p.a : f()+8-5]`, func() { reset(); r := s[p.a : f()+8-5]; fmt.Println(`s[p.a : f()+8-5]`, "=", r) })
	try(`s[v.a-1 : f()+2]`, func() { reset(); r := s[v.a-1 : f()+2]; fmt.Println(`s[v.a-1 : f()+2]`, "=", r) })
	try(`s[int(i) : f()+2]`, func() { reset(); r := s[int(i) : f()+2]; fmt.Println(`s[int(i) : f()+2]`, "=", r) })
	try(`s[(i) : f()+2]`, func() { reset(); r := s[(i) : f()+2]; fmt.Println(`s[(i) : f()+2]`, "=", r) })
	try(`s[i:2:f()+3]`, func() { reset(); r := s[i : 2 : f()+3]; fmt.Println(`s[i:2:f()+3]`, "=", r) })
	try(`str[i : f()+2]`, func() { reset(); r := str[i : f()+2]; fmt.Println(`str[i : f()+2]`, "=", r) })
	try(`str + fmt.Sprint(f())`, func() { reset(); r := str + fmt.Sprint(f()); fmt.Println(`str + fmt.Sprint(f())`, "=", r) })
	try(`P{x, f()}`, func() { reset(); r := P{x, f()}; fmt.Println(`P{x, f()}`, "=", r) })
	try(`P{b: x, a: f()}`, func() { reset(); r := P{b: x, a: f()}; fmt.Println(`P{b: x, a: f()}`, "=", r) })
	try(`[]int{x, f(), x}`, func() { reset(); r := []int{x, f(), x}; fmt.Println(`[]int{x, f(), x}`, "=", r) })
	try(`[2]int{x, f()}`, func() { reset(); r := [2]int{x, f()}; fmt.Println(`[2]int{x, f()}`, "=", r) })
	try(`&P{x, f()}`, func() { reset(); r := &P{x, f()}; fmt.Println(`&P{x, f()}`, "=", r) })
	try(`map[int]int{x: f()}`, func() { reset(); r := map[int]int{x: f()}; fmt.Println(`map[int]int{x: f()}`, "=", r) })
	try(`map[int]int{0: x, 1: f()}`, func() { reset(); r := map[int]int{0: x, 1: f()}; fmt.Println(`map[int]int{0: x, 1: f()}`, "=", r) })
	try(`append(s, x, f())`, func() { reset(); r := append(s, x, f()); fmt.Println(`append(s, x, f())`, "=", r) })
	try(`min(x, f()+5)`, func() { reset(); r := min(x, f()+5); fmt.Println(`min(x, f()+5)`, "=", r) })
	try(`make([]int, x, f()+9)`, func() { reset(); r := make([]int, x, f()+9); fmt.Println(`make([]int, x, f()+9)`, "=", r) })
	try(`complex(fl, float64(f()))`, func() { reset(); r := complex(fl, float64(f())); fmt.Println(`complex(fl, float64(f()))`, "=", r) })
	try(`copy(s, make([]int, f()+9))`, func() { reset(); r := copy(s, make([]int, f()+9)); fmt.Println(`copy(s, make([]int, f()+9))`, "=", r) })
	try(`x == f()+1`, func() { reset(); r := x == f()+1; fmt.Println(`x == f()+1`, "=", r) })
	try(`v == P{1, f() + 2}`, func() { reset(); r := v == P{1, f() + 2}; fmt.Println(`v == P{1, f() + 2}`, "=", r) })
	try(`P{x, 0} == P{1, f()}`, func() { reset(); r := P{x, 0} == P{1, f()}; fmt.Println(`P{x, 0} == P{1, f()}`, "=", r) })
	try(`ok && f() == 0`, func() { reset(); r := ok && f() == 0; fmt.Println(`ok && f() == 0`, "=", r) })
	try(`x == 1 && f() == 0 && x == 7`, func() {
		reset()
		r := x == 1 && f() == 0 && x == 7
		fmt.Println(`x == 1 && f() == 0 && x == 7`, "=", r)
	})
	try(`[]bool{x == 1, ok && f() == 0}`, func() {
		reset()
		r := []bool{x == 1, ok && f() == 0}
		fmt.Println(`[]bool{x == 1, ok && f() == 0}`, "=", r)
	})
	try(`[]bool{ok || f() == 0, x == 1}`, func() {
		reset()
		r := []bool{ok || f() == 0, x == 1}
		fmt.Println(`[]bool{ok || f() == 0, x == 1}`, "=", r)
	})
	try(`[]int{x, func() int { x = 5; return 0 }()}`, func() {
		reset()
		r := []int{x, func() int { x = 5; return 0 }()}
		fmt.Println(`[]int{x, func() int { x = 5; return 0 }()}`, "=", r)
	})
	try(`id(fn)(f())`, func() { reset(); r := id(fn)(f()); fmt.Println(`id(fn)(f())`, "=", r) })
	try(`id(v).Plus(f())`, func() { reset(); r := id(v).Plus(f()); fmt.Println(`id(v).Plus(f())`, "=", r) })
	try(`[]int{len(ch), <-sent(ch), len(ch)}`, func() {
		reset()
		r := []int{len(ch), <-sent(ch), len(ch)}
		fmt.Println(`[]int{len(ch), <-sent(ch), len(ch)}`, "=", r)
	})
}
