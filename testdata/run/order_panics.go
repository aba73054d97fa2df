// When an operand panics, against the calls and stores of its statement.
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
	try(`_ = s[9+i] + f()`, func() {
		reset()
		defer func() {
			fmt.Println(`_ = s[9+i] + f()`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		_ = s[9+i] + f()
	})
	try(`_ = s[3+i] + f()`, func() {
		reset()
		defer func() {
			fmt.Println(`_ = s[3+i] + f()`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		_ = s[3+i] + f()
	})
	try(`_ = np.a + f()`, func() {
		reset()
		defer func() {
			fmt.Println(`_ = np.a + f()`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		_ = np.a + f()
	})
	try(`_ = x/zero + f()`, func() {
		reset()
		defer func() {
			fmt.Println(`_ = x/zero + f()`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		_ = x/zero + f()
	})
	try(`_ = []any{s[5+i:], f()}`, func() {
		reset()
		defer func() {
			fmt.Println(`_ = []any{s[5+i:], f()}`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		_ = []any{s[5+i:], f()}
	})
	try(`_ = e.(string) + fmt.Sprint(f())`, func() {
		reset()
		defer func() {
			fmt.Println(`_ = e.(string) + fmt.Sprint(f())`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		_ = e.(string) + fmt.Sprint(f())
	})
	try(`_ = []any{e.(*P), f()}`, func() {
		reset()
		defer func() {
			fmt.Println(`_ = []any{e.(*P), f()}`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		_ = []any{e.(*P), f()}
	})
	try(`_ = []any{e.(Getter), f()}`, func() {
		reset()
		defer func() {
			fmt.Println(`_ = []any{e.(Getter), f()}`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		_ = []any{e.(Getter), f()}
	})
	try(`_ = len(s[9+i:]) + f()`, func() {
		reset()
		defer func() {
			fmt.Println(`_ = len(s[9+i:]) + f()`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		_ = len(s[9+i:]) + f()
	})
	try(`_ = x<<(zero-1) + f()`, func() {
		reset()
		defer func() {
			fmt.Println(`_ = x<<(zero-1) + f()`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		_ = x<<(zero-1) + f()
	})
	try(`_ = nf(f())`, func() {
		reset()
		defer func() {
			fmt.Println(`_ = nf(f())`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		_ = nf(f())
	})
	try(`_ = np.Add(f())`, func() {
		reset()
		defer func() {
			fmt.Println(`_ = np.Add(f())`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		_ = np.Add(f())
	})
	try(`_ = np.Plus(f())`, func() {
		reset()
		defer func() {
			fmt.Println(`_ = np.Plus(f())`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		_ = np.Plus(f())
	})
	try(`var h interface{ Plus(int) int }; _ = h.Plus(f())`, func() {
		reset()
		defer func() {
			fmt.Println(`var h interface{ Plus(int) int }; _ = h.Plus(f())`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		var h interface{ Plus(int) int }
		_ = h.Plus(f())
	})
	try(`_, _ = ng.Get, f()`, func() {
		reset()
		defer func() {
			fmt.Println(`_, _ = ng.Get, f()`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		_, _ = ng.Get, f()
	})
	try(`_, _ = np.Get, f()`, func() {
		reset()
		defer func() {
			fmt.Println(`_, _ = np.Get, f()`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		_, _ = np.Get, f()
	})
	try(`_, _ = &np.a, f()`, func() {
		reset()
		defer func() {
			fmt.Println(`_, _ = &np.a, f()`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		_, _ = &np.a, f()
	})
	try(`np.a = f()`, func() {
		reset()
		defer func() {
			fmt.Println(`np.a = f()`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		np.a = f()
	})
	try(`*np = P{f(), 0}`, func() {
		reset()
		defer func() {
			fmt.Println(`*np = P{f(), 0}`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		*np = P{f(), 0}
	})
	try(`nm[0] = f()`, func() {
		reset()
		defer func() {
			fmt.Println(`nm[0] = f()`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		nm[0] = f()
	})
	try(`nm[0] += f()`, func() {
		reset()
		defer func() {
			fmt.Println(`nm[0] += f()`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		nm[0] += f()
	})
	try(`s[9+i] = f()`, func() {
		reset()
		defer func() {
			fmt.Println(`s[9+i] = f()`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		s[9+i] = f()
	})
	try(`s[9+i] += f()`, func() {
		reset()
		defer func() {
			fmt.Println(`s[9+i] += f()`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		s[9+i] += f()
	})
	try(`s[9+i] = x / zero`, func() {
		reset()
		defer func() {
			fmt.Println(`s[9+i] = x / zero`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		s[9+i] = x / zero
	})
	try(`s[9+i] = np.a`, func() {
		reset()
		defer func() {
			fmt.Println(`s[9+i] = np.a`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		s[9+i] = np.a
	})
	try(`np.a = s[9+i]`, func() {
		reset()
		defer func() {
			fmt.Println(`np.a = s[9+i]`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		np.a = s[9+i]
	})
	try(`np.a = x / zero`, func() {
		reset()
		defer func() {
			fmt.Println(`np.a = x / zero`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		np.a = x / zero
	})
	try(`nm[s[9+i]] = x / zero`, func() {
		reset()
		defer func() {
			fmt.Println(`nm[s[9+i]] = x / zero`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		nm[s[9+i]] = x / zero
	})
	try(`nm[0] = s[9+i]`, func() {
		reset()
		defer func() {
			fmt.Println(`nm[0] = s[9+i]`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		nm[0] = s[9+i]
	})
	try(`m[s[9+i]] = np.a`, func() {
		reset()
		defer func() {
			fmt.Println(`m[s[9+i]] = np.a`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		m[s[9+i]] = np.a
	})
	try(`s[np.a] = s[9+i]`, func() {
		reset()
		defer func() {
			fmt.Println(`s[np.a] = s[9+i]`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		s[np.a] = s[9+i]
	})
	try(`s[9+i] += np.a`, func() {
		reset()
		defer func() {
			fmt.Println(`s[9+i] += np.a`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		s[9+i] += np.a
	})
	try(`np.a += s[9+i]`, func() {
		reset()
		defer func() {
			fmt.Println(`np.a += s[9+i]`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		np.a += s[9+i]
	})
	try(`s[9+i] /= zero`, func() {
		reset()
		defer func() {
			fmt.Println(`s[9+i] /= zero`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		s[9+i] /= zero
	})
	try(`m[5] /= zero`, func() {
		reset()
		defer func() {
			fmt.Println(`m[5] /= zero`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		m[5] /= zero
	})
	try(`m[5] += s[9+i]`, func() {
		reset()
		defer func() {
			fmt.Println(`m[5] += s[9+i]`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		m[5] += s[9+i]
	})
	try(`m[5] = s[9+i]`, func() {
		reset()
		defer func() {
			fmt.Println(`m[5] = s[9+i]`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		m[5] = s[9+i]
	})
	try(`m[5] <<= zero - 1`, func() {
		reset()
		defer func() {
			fmt.Println(`m[5] <<= zero - 1`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		m[5] <<= zero - 1
	})
	try(`x, s[9+i] = 5, 6`, func() {
		reset()
		defer func() {
			fmt.Println(`x, s[9+i] = 5, 6`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		x, s[9+i] = 5, 6
	})
	try(`x, np.a = 5, 6`, func() {
		reset()
		defer func() {
			fmt.Println(`x, np.a = 5, 6`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		x, np.a = 5, 6
	})
	try(`x, nm[0] = 5, 6`, func() {
		reset()
		defer func() {
			fmt.Println(`x, nm[0] = 5, 6`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		x, nm[0] = 5, 6
	})
	try(`s[9+i], x = 5, 6`, func() {
		reset()
		defer func() {
			fmt.Println(`s[9+i], x = 5, 6`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		s[9+i], x = 5, 6
	})
	try(`x, i = 5, s[9+i]`, func() {
		reset()
		defer func() {
			fmt.Println(`x, i = 5, s[9+i]`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		x, i = 5, s[9+i]
	})
	try(`x, i = 5, np.a`, func() {
		reset()
		defer func() {
			fmt.Println(`x, i = 5, np.a`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		x, i = 5, np.a
	})
	try(`s[0], x = 5, s[9+i]`, func() {
		reset()
		defer func() {
			fmt.Println(`s[0], x = 5, s[9+i]`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		s[0], x = 5, s[9+i]
	})
	try(`m[5], x = 5, np.a`, func() {
		reset()
		defer func() {
			fmt.Println(`m[5], x = 5, np.a`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		m[5], x = 5, np.a
	})
	try(`x, np.a = both(5)`, func() {
		reset()
		defer func() {
			fmt.Println(`x, np.a = both(5)`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		x, np.a = both(5)
	})
	try(`x, s[s[9+i]] = 5, 6`, func() {
		reset()
		defer func() {
			fmt.Println(`x, s[s[9+i]] = 5, 6`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		x, s[s[9+i]] = 5, 6
	})
	try(`_ = s[9+i] + np.a`, func() {
		reset()
		defer func() {
			fmt.Println(`_ = s[9+i] + np.a`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		_ = s[9+i] + np.a
	})
	try(`_ = np.a + s[9+i]`, func() {
		reset()
		defer func() {
			fmt.Println(`_ = np.a + s[9+i]`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		_ = np.a + s[9+i]
	})
	try(`_ = two(np.a, s[9+i])`, func() {
		reset()
		defer func() {
			fmt.Println(`_ = two(np.a, s[9+i])`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		_ = two(np.a, s[9+i])
	})
	try(`_ = nf(s[9+i])`, func() {
		reset()
		defer func() {
			fmt.Println(`_ = nf(s[9+i])`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		_ = nf(s[9+i])
	})
	try(`_ = P{np.a, s[9+i]}`, func() {
		reset()
		defer func() {
			fmt.Println(`_ = P{np.a, s[9+i]}`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		_ = P{np.a, s[9+i]}
	})
	try(`v = P{5, s[9+i]}`, func() {
		reset()
		defer func() {
			fmt.Println(`v = P{5, s[9+i]}`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		v = P{5, s[9+i]}
	})
	try(`big = Big{a: 5, b: s[9+i]}`, func() {
		reset()
		defer func() {
			fmt.Println(`big = Big{a: 5, b: s[9+i]}`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		big = Big{a: 5, b: s[9+i]}
	})
	try(`arr = [3]int{5, s[9+i]}`, func() {
		reset()
		defer func() {
			fmt.Println(`arr = [3]int{5, s[9+i]}`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		arr = [3]int{5, s[9+i]}
	})
	try(`defer nf(f()); x = 5`, func() {
		reset()
		defer func() {
			fmt.Println(`defer nf(f()); x = 5`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		defer nf(f())
		x = 5
	})
	try(`defer ng.Get(); x = 5`, func() {
		reset()
		defer func() {
			fmt.Println(`defer ng.Get(); x = 5`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		defer ng.Get()
		x = 5
	})
	try(`defer np.Plus(f()); x = 5`, func() {
		reset()
		defer func() {
			fmt.Println(`defer np.Plus(f()); x = 5`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		defer np.Plus(f())
		x = 5
	})
	try(`var h interface{ Plus(int) int }; defer h.Plus(f()); x = 5`, func() {
		reset()
		defer func() {
			fmt.Println(`var h interface{ Plus(int) int }; defer h.Plus(f()); x = 5`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		var h interface{ Plus(int) int }
		defer h.Plus(f())
		x = 5
	})
	try(`_ = make([]int, zero-1, f())`, func() {
		reset()
		defer func() {
			fmt.Println(`_ = make([]int, zero-1, f())`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		_ = make([]int, zero-1, f())
	})
	try(`_ = [][]int{make([]int, zero-1), {f()}}`, func() {
		reset()
		defer func() {
			fmt.Println(`_ = [][]int{make([]int, zero-1), {f()}}`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		_ = [][]int{make([]int, zero-1), {f()}}
	})
	try(`_, _ = [5]int(s), f()`, func() {
		reset()
		defer func() {
			fmt.Println(`_, _ = [5]int(s), f()`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		_, _ = [5]int(s), f()
	})
	try(`_, _ = any(s) == any(s), f()`, func() {
		reset()
		defer func() {
			fmt.Println(`_, _ = any(s) == any(s), f()`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		_, _ = any(s) == any(s), f()
	})
	try(`_, _ = ma[s], f()`, func() {
		reset()
		defer func() {
			fmt.Println(`_, _ = ma[s], f()`, "=>", recover(), "| calls", calls, "x", x, "s", s[0], "m", len(m), v.a, big.a, arr[0])
		}()
		_, _ = ma[s], f()
	})
}
