// Operands that Go reads early because it wants their address, by type.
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

type Pair32 struct{ a, b int32 }
type Text struct{ s string }
type Plusser interface{ Plus(int) int }

func (n Named) Plus(k int) int                   { return int(n) + k }
func same(a, b int) (int, int)                   { return a, b }
func assertT[T any](e *any, f func() int) T      { v, _ := (*e).(T), f(); return v }
func boxT[T any](m *map[int]T, f func() int) any { return first((*m)[0], f()) }
func lenT[S ~[]int](s *S, f func() int) int      { return len(*s) + f() }
func plusT[T Plusser](v *T, f func() int) int    { return (*v).Plus(f()) }
func seven(int) int                              { return 7 }
func both(n int) (int, int)                      { return n, n + 5 }
func sent(c chan int) chan int                   { c <- 4; return c }
func show[T any](name string, v T, _ int)        { fmt.Println(name, "=", deref(v)) }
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
	h     Plusser
	mv    map[int]P
	mq    map[int]*P
	mt    map[int]string
	mb    map[int]bool
	m8    map[uint8]int
	m16   map[int16]int
	m32   map[int32]int
	mf    map[float64]int
	mo    map[One]int
	mw    map[int][17]int
	fn2   func(int, int) int
	ss    [][]int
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
	h = Named(1)
	mv = map[int]P{0: {1, 2}}
	mq = map[int]*P{0: {1, 2}}
	mt = map[int]string{0: "a"}
	mb = map[int]bool{0: true}
	m8 = map[uint8]int{1: 1, 2: 2, 7: 7, 8: 8}
	m16 = map[int16]int{2: 2, 8: 8}
	m32 = map[int32]int{2: 2, 8: 8}
	mf = map[float64]int{2: 2, 8: 8}
	mo = map[One]int{{1}: 1, {7}: 7}
	mw = map[int][17]int{1: {1}, 2: {2}, 7: {7}, 8: {8}}
	fn2 = two
	ss = [][]int{{1, 2}, {3, 4}}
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
	h, mv[0], mq[0], mt[0], mb[0] = P{7, 0}, P{7, 8}, &P{7, 8}, "z", false
	fn2 = func(int, int) int { return 7 }
	calls++
	return 0
}
func main() {
	try(`any(mv[0])`, func() { reset(); show(`any(mv[0])`, any(mv[0]), f()) })
	try(`any(mq[0])`, func() { reset(); show(`any(mq[0])`, any(mq[0]), f()) })
	try(`any(mt[0])`, func() { reset(); show(`any(mt[0])`, any(mt[0]), f()) })
	try(`any(mb[0])`, func() { reset(); show(`any(mb[0])`, any(mb[0]), f()) })
	try(`any(m[0])`, func() { reset(); show(`any(m[0])`, any(m[0]), f()) })
	try(`any(mv[0].a)`, func() { reset(); show(`any(mv[0].a)`, any(mv[0].a), f()) })
	try(`any(&P{x, 0})`, func() { reset(); show(`any(&P{x, 0})`, any(&P{x, 0}), f()) })
	try(`any(&s[i]) == any(&s[0])`, func() { reset(); show(`any(&s[i]) == any(&s[0])`, any(&s[i]) == any(&s[0]), f()) })
	try(`any(Pair32{i32, 0})`, func() { reset(); show(`any(Pair32{i32, 0})`, any(Pair32{i32, 0}), f()) })
	try(`any(Text{str})`, func() { reset(); show(`any(Text{str})`, any(Text{str}), f()) })
	try(`any([]int{x})`, func() { reset(); show(`any([]int{x})`, any([]int{x}), f()) })
	try(`any(i16 + 1)`, func() { reset(); show(`any(i16 + 1)`, any(i16+1), f()) })
	try(`any(i32 + 1)`, func() { reset(); show(`any(i32 + 1)`, any(i32+1), f()) })
	try(`any(fl + 1)`, func() { reset(); show(`any(fl + 1)`, any(fl+1), f()) })
	try(`any(float32(fl))`, func() { reset(); show(`any(float32(fl))`, any(float32(fl)), f()) })
	try(`any(str + str)`, func() { reset(); show(`any(str + str)`, any(str+str), f()) })
	try(`any(str[0])`, func() { reset(); show(`any(str[0])`, any(str[0]), f()) })
	try(`any(P(v))`, func() { reset(); show(`any(P(v))`, any(P(v)), f()) })
	try(`any(uint8(b8))`, func() { reset(); show(`any(uint8(b8))`, any(uint8(b8)), f()) })
	try(`any([2]int{x, 0})`, func() { reset(); show(`any([2]int{x, 0})`, any([2]int{x, 0}), f()) })
	try(`any(struct{ a, b int }(v))`, func() { reset(); show(`any(struct{ a, b int }(v))`, any(struct{ a, b int }(v)), f()) })
	try(`Getter(P{x, 0})`, func() { reset(); show(`Getter(P{x, 0})`, Getter(P{x, 0}), f()) })
	try(`Getter(Named(x))`, func() { reset(); show(`Getter(Named(x))`, Getter(Named(x)), f()) })
	try(`Getter(v)`, func() { reset(); show(`Getter(v)`, Getter(v), f()) })
	try(`any(h)`, func() { reset(); show(`any(h)`, any(h), f()) })
	try(`m8[b8]`, func() { reset(); show(`m8[b8]`, m8[b8], f()) })
	try(`m8[b8+1]`, func() { reset(); show(`m8[b8+1]`, m8[b8+1], f()) })
	try(`m16[i16+1]`, func() { reset(); show(`m16[i16+1]`, m16[i16+1], f()) })
	try(`m32[i32+1]`, func() { reset(); show(`m32[i32+1]`, m32[i32+1], f()) })
	try(`mf[fl+1]`, func() { reset(); show(`mf[fl+1]`, mf[fl+1], f()) })
	try(`mo[one]`, func() { reset(); show(`mo[one]`, mo[one], f()) })
	try(`mo[One{x}]`, func() { reset(); show(`mo[One{x}]`, mo[One{x}], f()) })
	try(`mw[x][0]`, func() { reset(); show(`mw[x][0]`, mw[x][0], f()) })
	try(`mw[x+1][0]`, func() { reset(); show(`mw[x+1][0]`, mw[x+1][0], f()) })
	try(`mv[0] == P{1, 2}`, func() { reset(); show(`mv[0] == P{1, 2}`, mv[0] == P{1, 2}, f()) })
	try(`One{x} == One{1}`, func() { reset(); show(`One{x} == One{1}`, One{x} == One{1}, f()) })
	try(`[1]int{x} == [1]int{1}`, func() { reset(); show(`[1]int{x} == [1]int{1}`, [1]int{x} == [1]int{1}, f()) })
	try(`e == any(x-6)`, func() { reset(); show(`e == any(x-6)`, e == any(x-6), f()) })
	try(`e == any(b8)`, func() { reset(); show(`e == any(b8)`, e == any(b8), f()) })
	try(`e == P{x, 0}`, func() { reset(); show(`e == P{x, 0}`, e == P{x, 0}, f()) })
	try(`ss[i][0]`, func() { reset(); show(`ss[i][0]`, ss[i][0], f()) })
	try(`ss[i][:1]`, func() { reset(); show(`ss[i][:1]`, ss[i][:1], f()) })
	try(`len(ss[i])+i`, func() { reset(); show(`len(ss[i])+i`, len(ss[i])+i, f()) })
	try(`len(arr)+x`, func() { reset(); show(`len(arr)+x`, len(arr)+x, f()) })
	try(`[]map[int]int{{0: x}}`, func() { reset(); show(`[]map[int]int{{0: x}}`, []map[int]int{{0: x}}, f()) })
	try(`P{len(s), x}`, func() { reset(); show(`P{len(s), x}`, P{len(s), x}, f()) })
	try(`h.Plus(f())`, func() { reset(); r := h.Plus(f()); fmt.Println(`h.Plus(f())`, "=", r) })
	try(`fn2(same(x, f()))`, func() { reset(); r := fn2(same(x, f())); fmt.Println(`fn2(same(x, f()))`, "=", r) })
	try(`two(same(x, f()))`, func() { reset(); r := two(same(x, f())); fmt.Println(`two(same(x, f()))`, "=", r) })
	try(`h.Plus(two(same(1, f())))`, func() { reset(); r := h.Plus(two(same(1, f()))); fmt.Println(`h.Plus(two(same(1, f())))`, "=", r) })
	try(`assertT[int](&e, f)`, func() { reset(); r := assertT[int](&e, f); fmt.Println(`assertT[int](&e, f)`, "=", r) })
	try(`assertT[*P](&ep, f)`, func() { reset(); r := assertT[*P](&ep, f); fmt.Println(`assertT[*P](&ep, f)`, "=", r) })
	try(`boxT(&m, f)`, func() { reset(); r := boxT(&m, f); fmt.Println(`boxT(&m, f)`, "=", r) })
	try(`lenT(&s, f)`, func() { reset(); r := lenT(&s, f); fmt.Println(`lenT(&s, f)`, "=", r) })
	try(`plusT(&v, f)`, func() { reset(); r := plusT(&v, f); fmt.Println(`plusT(&v, f)`, "=", r) })
	try(`plusT(&h, f)`, func() { reset(); r := plusT(&h, f); fmt.Println(`plusT(&h, f)`, "=", r) })
	try(`ss[i][f():]`, func() { reset(); r := ss[i][f():]; fmt.Println(`ss[i][f():]`, "=", r) })
	try(`ss[i][f()]`, func() { reset(); r := ss[i][f()]; fmt.Println(`ss[i][f()]`, "=", r) })
	try(`mv[0].Plus(f())`, func() { reset(); r := mv[0].Plus(f()); fmt.Println(`mv[0].Plus(f())`, "=", r) })
	try(`mq[0].Add(f())`, func() { reset(); r := mq[0].Add(f()); fmt.Println(`mq[0].Add(f())`, "=", r) })
	try(`ep.(*P).Add(f())`, func() { reset(); r := ep.(*P).Add(f()); fmt.Println(`ep.(*P).Add(f())`, "=", r) })
	try(`e.(int) + f()`, func() { reset(); r := e.(int) + f(); fmt.Println(`e.(int) + f()`, "=", r) })
	try(`[]any{x, b8 + 1, mv[0], f()}`, func() {
		reset()
		r := []any{x, b8 + 1, mv[0], f()}
		fmt.Println(`[]any{x, b8 + 1, mv[0], f()}`, "=", r)
	})
	try(`s[min(i, 2) : f()+2]`, func() { reset(); r := s[min(i, 2) : f()+2]; fmt.Println(`s[min(i, 2) : f()+2]`, "=", r) })
	try(`s[-i : f()+2]`, func() { reset(); r := s[-i : f()+2]; fmt.Println(`s[-i : f()+2]`, "=", r) })
	try(`s[arr[2]-3+i : f()+2]`, func() { reset(); r := s[arr[2]-3+i : f()+2]; fmt.Println(`s[arr[2]-3+i : f()+2]`, "=", r) })
	try(`mp[v], x = 5, f(); OUT(mp)`, func() { reset(); mp[v], x = 5, f(); fmt.Println(`mp[v], x = 5, f()`, "=>", mp) })
	try(`mp[P{x, 0}], i = 5, f(); OUT(mp)`, func() { reset(); mp[P{x, 0}], i = 5, f(); fmt.Println(`mp[P{x, 0}], i = 5, f()`, "=>", mp) })
	try(`m8[b8+1] += f() + 10; OUT(m8)`, func() { reset(); m8[b8+1] += f() + 10; fmt.Println(`m8[b8+1] += f() + 10`, "=>", m8) })
	try(`m[i] /= f() + 2; OUT(m)`, func() { reset(); m[i] /= f() + 2; fmt.Println(`m[i] /= f() + 2`, "=>", m) })
	try(`r, found := mv[i], f(); OUT(r, found)`, func() { reset(); r, found := mv[i], f(); fmt.Println(`r, found := mv[i], f()`, "=>", r, found) })
	try(`ml[x] = append(ml[x], x, f()); OUT(ml)`, func() { reset(); ml[x] = append(ml[x], x, f()); fmt.Println(`ml[x] = append(ml[x], x, f())`, "=>", ml) })
	try(`ml[x] = append(ml[x+0], f()); OUT(ml)`, func() { reset(); ml[x] = append(ml[x+0], f()); fmt.Println(`ml[x] = append(ml[x+0], f())`, "=>", ml) })
	try(`ml[id(x)] = append(ml[x], f()); OUT(ml)`, func() {
		reset()
		ml[id(x)] = append(ml[x], f())
		fmt.Println(`ml[id(x)] = append(ml[x], f())`, "=>", ml)
	})
	try(`ss[i] = append(ss[i], f()); OUT(ss)`, func() { reset(); ss[i] = append(ss[i], f()); fmt.Println(`ss[i] = append(ss[i], f())`, "=>", ss) })
	try(`q := make(chan any, 1); func() chan any { f(); return q }() <- x; OUT(<-q)`, func() {
		reset()
		q := make(chan any, 1)
		func() chan any { f(); return q }() <- x
		fmt.Println(`q := make(chan any, 1); func() chan any { f(); return q }() <- x`, "=>", <-q)
	})
	try(`func() { defer fn2(same(x, f())) }(); OUT(x)`, func() {
		reset()
		func() { defer fn2(same(x, f())) }()
		fmt.Println(`func() { defer fn2(same(x, f())) }()`, "=>", x)
	})
	try(`switch t := first(x, f()).(type) { case int: OUT(t) }`, func() {
		reset()
		switch t := first(x, f()).(type) {
		case int:
			fmt.Println(`switch t := first(x, f()).(type) { case int: OUT(t) }`, "=>", t)
		}
	})
	try(`switch e { case f(), 7: OUT(7); default: OUT(1) }`, func() {
		reset()
		switch e {
		case f(), 7:
			fmt.Println(`switch e { case f(), 7: OUT(7); default: OUT(1) }`, "=>", 7)
		default:
			fmt.Println(`switch e { case f(), 7: OUT(7); default: OUT(1) }`, "=>", 1)
		}
	})
	try(`if a := x; a+f() == x { OUT(1) } else { OUT(0) }`, func() {
		reset()
		if a := x; a+f() == x {
			fmt.Println(`if a := x; a+f() == x { OUT(1) } else { OUT(0) }`, "=>", 1)
		} else {
			fmt.Println(`if a := x; a+f() == x { OUT(1) } else { OUT(0) }`, "=>", 0)
		}
	})
	try(`for b8 = range m8 { break }; OUT(len(m8))`, func() {
		reset()
		for b8 = range m8 {
			break
		}
		fmt.Println(`for b8 = range m8 { break }`, "=>", len(m8))
	})
	try(`for v.a, v = range []P{{5, 6}} { }; OUT(v)`, func() {
		reset()
		for v.a, v = range []P{{5, 6}} {
		}
		fmt.Println(`for v.a, v = range []P{{5, 6}} { }`, "=>", v)
	})
	try(`for i, m[i] = range map[int]int{1: 5} { }; OUT(m)`, func() {
		reset()
		for i, m[i] = range map[int]int{1: 5} {
		}
		fmt.Println(`for i, m[i] = range map[int]int{1: 5} { }`, "=>", m)
	})
	try(`for i, s[i] = range []int{4, 5} { i = 2 }; OUT(s)`, func() {
		reset()
		for i, s[i] = range []int{4, 5} {
			i = 2
		}
		fmt.Println(`for i, s[i] = range []int{4, 5} { i = 2 }`, "=>", s)
	})
}
