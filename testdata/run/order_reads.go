// Which operands Go reads before a call to their right, and which after it.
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
	try(`x`, func() { reset(); show(`x`, x, f()) })
	try(`-x`, func() { reset(); show(`-x`, -x, f()) })
	try(`x + 1`, func() { reset(); show(`x + 1`, x+1, f()) })
	try(`x / 1`, func() { reset(); show(`x / 1`, x/1, f()) })
	try(`x << 1`, func() { reset(); show(`x << 1`, x<<1, f()) })
	try(`int8(x)`, func() { reset(); show(`int8(x)`, int8(x), f()) })
	try(`float64(x)`, func() { reset(); show(`float64(x)`, float64(x), f()) })
	try(`Named(x)`, func() { reset(); show(`Named(x)`, Named(x), f()) })
	try(`str`, func() { reset(); show(`str`, str, f()) })
	try(`str + "!"`, func() { reset(); show(`str + "!"`, str+"!", f()) })
	try(`str[0]`, func() { reset(); show(`str[0]`, str[0], f()) })
	try(`str[1:]`, func() { reset(); show(`str[1:]`, str[1:], f()) })
	try(`str[:i]`, func() { reset(); show(`str[:i]`, str[:i], f()) })
	try(`str == "ab"`, func() { reset(); show(`str == "ab"`, str == "ab", f()) })
	try(`string(bs)`, func() { reset(); show(`string(bs)`, string(bs), f()) })
	try(`string(bs) + "!"`, func() { reset(); show(`string(bs) + "!"`, string(bs)+"!", f()) })
	try(`string([]byte(str))`, func() { reset(); show(`string([]byte(str))`, string([]byte(str)), f()) })
	try(`[]byte(str)`, func() { reset(); show(`[]byte(str)`, []byte(str), f()) })
	try(`[]rune(str)`, func() { reset(); show(`[]rune(str)`, []rune(str), f()) })
	try(`string(rune(x + 64))`, func() { reset(); show(`string(rune(x + 64))`, string(rune(x+64)), f()) })
	try(`s[0]`, func() { reset(); show(`s[0]`, s[0], f()) })
	try(`s[i]`, func() { reset(); show(`s[i]`, s[i], f()) })
	try(`s`, func() { reset(); show(`s`, s, f()) })
	try(`s[1:]`, func() { reset(); show(`s[1:]`, s[1:], f()) })
	try(`s[i:]`, func() { reset(); show(`s[i:]`, s[i:], f()) })
	try(`arr`, func() { reset(); show(`arr`, arr, f()) })
	try(`arr[0]`, func() { reset(); show(`arr[0]`, arr[0], f()) })
	try(`arr[i]`, func() { reset(); show(`arr[i]`, arr[i], f()) })
	try(`arr[:1]`, func() { reset(); show(`arr[:1]`, arr[:1], f()) })
	try(`[2]int(s)`, func() { reset(); show(`[2]int(s)`, [2]int(s), f()) })
	try(`(*[2]int)(s)`, func() { reset(); show(`(*[2]int)(s)`, (*[2]int)(s), f()) })
	try(`m[0]`, func() { reset(); show(`m[0]`, m[0], f()) })
	try(`m[i]`, func() { reset(); show(`m[i]`, m[i], f()) })
	try(`ms[str]`, func() { reset(); show(`ms[str]`, ms[str], f()) })
	try(`ms[string(bs)]`, func() { reset(); show(`ms[string(bs)]`, ms[string(bs)], f()) })
	try(`mp[v]`, func() { reset(); show(`mp[v]`, mp[v], f()) })
	try(`mp[P{x, 0}]`, func() { reset(); show(`mp[P{x, 0}]`, mp[P{x, 0}], f()) })
	try(`ma[x]`, func() { reset(); show(`ma[x]`, ma[x], f()) })
	try(`v`, func() { reset(); show(`v`, v, f()) })
	try(`v.a`, func() { reset(); show(`v.a`, v.a, f()) })
	try(`p.a`, func() { reset(); show(`p.a`, p.a, f()) })
	try(`*p`, func() { reset(); show(`*p`, *p, f()) })
	try(`o.a`, func() { reset(); show(`o.a`, o.a, f()) })
	try(`&s[0] == &s[i]`, func() { reset(); show(`&s[0] == &s[i]`, &s[0] == &s[i], f()) })
	try(`(&p.a)`, func() { reset(); show(`(&p.a)`, (&p.a), f()) })
	try(`v == P{1, 2}`, func() { reset(); show(`v == P{1, 2}`, v == P{1, 2}, f()) })
	try(`P{x, 0} == P{1, 0}`, func() { reset(); show(`P{x, 0} == P{1, 0}`, P{x, 0} == P{1, 0}, f()) })
	try(`P{x, 0}`, func() { reset(); show(`P{x, 0}`, P{x, 0}, f()) })
	try(`&P{x, 0}`, func() { reset(); show(`&P{x, 0}`, &P{x, 0}, f()) })
	try(`[]int{x}`, func() { reset(); show(`[]int{x}`, []int{x}, f()) })
	try(`[1]int{x}`, func() { reset(); show(`[1]int{x}`, [1]int{x}, f()) })
	try(`map[int]int{0: x}`, func() { reset(); show(`map[int]int{0: x}`, map[int]int{0: x}, f()) })
	try(`map[int]int{x: 0}`, func() { reset(); show(`map[int]int{x: 0}`, map[int]int{x: 0}, f()) })
	try(`len(s)`, func() { reset(); show(`len(s)`, len(s), f()) })
	try(`len(str)`, func() { reset(); show(`len(str)`, len(str), f()) })
	try(`len(m)`, func() { reset(); show(`len(m)`, len(m), f()) })
	try(`cap(s)`, func() { reset(); show(`cap(s)`, cap(s), f()) })
	try(`cap(ch)`, func() { reset(); show(`cap(ch)`, cap(ch), f()) })
	try(`min(x, 5)`, func() { reset(); show(`min(x, 5)`, min(x, 5), f()) })
	try(`max(x, 0)`, func() { reset(); show(`max(x, 0)`, max(x, 0), f()) })
	try(`real(c)`, func() { reset(); show(`real(c)`, real(c), f()) })
	try(`complex(fl, 0)`, func() { reset(); show(`complex(fl, 0)`, complex(fl, 0), f()) })
	try(`append(s[:0:0], x)`, func() { reset(); show(`append(s[:0:0], x)`, append(s[:0:0], x), f()) })
	try(`append([]int(nil), s...)`, func() { reset(); show(`append([]int(nil), s...)`, append([]int(nil), s...), f()) })
	try(`make([]int, x)`, func() { reset(); show(`make([]int, x)`, make([]int, x), f()) })
	try(`*new(x)`, func() { reset(); show(`*new(x)`, *new(x), f()) })
	try(`e.(int)`, func() { reset(); show(`e.(int)`, e.(int), f()) })
	try(`ep.(*P)`, func() { reset(); show(`ep.(*P)`, ep.(*P), f()) })
	try(`g.(Named)`, func() { reset(); show(`g.(Named)`, g.(Named), f()) })
	try(`e == 1`, func() { reset(); show(`e == 1`, e == 1, f()) })
	try(`any(g).(Getter)`, func() { reset(); show(`any(g).(Getter)`, any(g).(Getter), f()) })
	try(`g.(interface{ Get() int })`, func() { reset(); show(`g.(interface{ Get() int })`, g.(interface{ Get() int }), f()) })
	try(`ok && true`, func() { reset(); show(`ok && true`, ok && true, f()) })
	try(`ok || x == 1`, func() { reset(); show(`ok || x == 1`, ok || x == 1, f()) })
	try(`!ok`, func() { reset(); show(`!ok`, !ok, f()) })
	try(`id(x)`, func() { reset(); show(`id(x)`, id(x), f()) })
	try(`any(x)`, func() { reset(); show(`any(x)`, any(x), f()) })
	try(`any(b8)`, func() { reset(); show(`any(b8)`, any(b8), f()) })
	try(`any(i16)`, func() { reset(); show(`any(i16)`, any(i16), f()) })
	try(`any(i32)`, func() { reset(); show(`any(i32)`, any(i32), f()) })
	try(`any(fl)`, func() { reset(); show(`any(fl)`, any(fl), f()) })
	try(`any(ok)`, func() { reset(); show(`any(ok)`, any(ok), f()) })
	try(`any(str)`, func() { reset(); show(`any(str)`, any(str), f()) })
	try(`any(s)`, func() { reset(); show(`any(s)`, any(s), f()) })
	try(`any(p)`, func() { reset(); show(`any(p)`, any(p), f()) })
	try(`any(c)`, func() { reset(); show(`any(c)`, any(c), f()) })
	try(`any(v)`, func() { reset(); show(`any(v)`, any(v), f()) })
	try(`any(one)`, func() { reset(); show(`any(one)`, any(one), f()) })
	try(`any(big)`, func() { reset(); show(`any(big)`, any(big), f()) })
	try(`any(arr)`, func() { reset(); show(`any(arr)`, any(arr), f()) })
	try(`any(*p)`, func() { reset(); show(`any(*p)`, any(*p), f()) })
	try(`any(P{x, 0})`, func() { reset(); show(`any(P{x, 0})`, any(P{x, 0}), f()) })
	try(`any(One{x})`, func() { reset(); show(`any(One{x})`, any(One{x}), f()) })
	try(`any(b8 + 1)`, func() { reset(); show(`any(b8 + 1)`, any(b8+1), f()) })
	try(`any(x == 1)`, func() { reset(); show(`any(x == 1)`, any(x == 1), f()) })
	try(`any(!ok)`, func() { reset(); show(`any(!ok)`, any(!ok), f()) })
	try(`any(x + 1)`, func() { reset(); show(`any(x + 1)`, any(x+1), f()) })
	try(`any(c + 1)`, func() { reset(); show(`any(c + 1)`, any(c+1), f()) })
	try(`any(bs[0])`, func() { reset(); show(`any(bs[0])`, any(bs[0]), f()) })
	try(`any(g)`, func() { reset(); show(`any(g)`, any(g), f()) })
	try(`any(int8(x))`, func() { reset(); show(`any(int8(x))`, any(int8(x)), f()) })
	try(`any([1]int{x})`, func() { reset(); show(`any([1]int{x})`, any([1]int{x}), f()) })
}
