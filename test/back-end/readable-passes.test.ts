import { describe } from "vitest";
import { cases } from "./compile.js";

const readable = { level: "readable" };
const point = "type P struct{ X, Y int };";
const hook = "var hook func() int;";

describe("lowering alone", () =>
  cases({ level: "none" }, [
    ["copies a parameter", `${point} func f(p P) int { return p.X }`, "p = P$.copy(p); return p.X;"],
    [
      "makes calls before it reads",
      `${hook} func f(p *int) int { return *p + hook() }`,
      "const hookResult = hook(); return go.add(p.value, hookResult);",
    ],
    ["wraps every sum", "func f() (n int) { for i := 0; i < 9; i++ { n = i }; return }", "i = go.add(i, 1)"],
    ["lists every deferred call", "func f(c chan int) { defer close(c) }", "defers.add("],
  ]));

describe("temporaries", () =>
  cases(readable, [
    [
      "go where only private locals are read before",
      `${hook} func f(n float64) float64 { return n + float64(hook()) }`,
      "return n + Number(hook());",
    ],
    [
      "go where the callee writes nothing",
      "var n int; func g() int { return 1 }; func f() int { return n ^ g() }; func h(m int) { n = m }",
      "return n ^ g();",
    ],
    [
      "go where an imported callee writes nothing",
      'import "lib"; func f(t *lib.T) int { t.N = 1; return t.N + lib.Twice(2) }',
      "go.add(t.N, lib.Twice(2))",
    ],
    [
      "stay before an imported callee that may do anything",
      'import "lib"; func f(t *lib.T) int { t.N = 1; return t.N + lib.Call() }',
      "const call = lib.Call();",
    ],
    [
      "stay where the callee writes what is read",
      "var n int; func g() int { n = 2; return 1 }; func f() int { return n + g() }",
      "const gResult = g();",
    ],
    [
      "stay where a closure writes what is read",
      "func f() int { n := 1; g := func() int { n++; return 0 }; return n + g() }",
      "const gResult = g();",
    ],
    [
      "stay where a pointer may lead to what is read",
      "func g(p *int) int { *p = 1; return 0 }; func f(s []int, p *int) int { return s[0] + g(p) }",
      "const gResult = g(p);",
    ],
    [
      "stay where a panic would come before a call",
      `${hook} func f(a [3]int, i int) int { return a[i] + hook() }`,
      "const hookResult = hook();",
    ],
    [
      "stay where the wrong panic would come first",
      "func f(a, b [][]int) { a[0][1] = b[2][3] }",
      "const value = b.at(2).at(3); a.at(0).set(1, value);",
    ],
    [
      "stay after a bound that is a variable",
      `${hook} var at int; func f(s string) string { return s[at:hook()] }; func g(n int) { at = n }`,
      "const hookResult = hook();",
    ],
    [
      "go after a computed bound",
      `${hook} var at int; func f(s string) string { return s[at-1 : hook()] }; func g(n int) { at = n }`,
      "go.substring(s, at - 1, hook())",
    ],
    [
      "stay in a swap of variables",
      "func f(a, b int) int { a, b = b, a; return a - b }",
      "const nextB = a; a = b; b = nextB;",
    ],
  ]));

describe("copies", () =>
  cases(readable, [
    [
      "go for a parameter that is only read",
      `${point} func f(p P) int { return p.X }`,
      "function f(p: P): int { return p.X; }",
    ],
    [
      "go for an element that is read before any store",
      `${point} func f(s []P) { p := s[0]; println(p.X); s[0].X = 1 }`,
      "const p = s.at(0);",
    ],
    [
      "go for a map's value, whatever runs",
      `${point} ${hook} func f(m map[int]P) int { p := m[0]; hook(); return p.X }`,
      "const p = m.get(0) ?? new P();",
    ],
    ["go for a local that is returned", `${point} func f() P { var p P; p.X = 1; return p }`, "return p;"],
    [
      "stay for the second return of one local",
      `${point} func f() (P, P) { var p P; p.X = 1; return p, p }`,
      "return [p, P$.copy(p)];",
    ],
    ["stay for a borrowed parameter that is returned", `${point} func f(p P) P { return p }`, "return P$.copy(p);"],
    ["stay for a parameter that is changed", `${point} func f(p P) int { p.X++; return p.X }`, "p = P$.copy(p);"],
    [
      "stay across a call that may do anything",
      `${point} ${hook} func f(p P) int { hook(); return p.X }`,
      "p = P$.copy(p);",
    ],
    [
      "stay across a store later in a loop",
      `${point} func f(q *P) { p := *q; for range 3 { println(p.X); q.X++ } }`,
      "const p = P$.copy(",
    ],
    [
      "stay across a store by a generic method",
      "type L[T any] struct{ n int }; func (l *L[T]) Push() { l.n++ }; func f() int { var l L[string]; before := l; l.Push(); return before.n }",
      "const before = L$string$.copy(l);",
    ],
    [
      "stay across a store through a converted pointer",
      `${point} type Q P; func f(p *P) int { old := *p; (*Q)(p).X = 1; return old.X }`,
      "const old = P$.copy(",
    ],
    [
      "stay across a store in a tuple",
      `${point} var a, b P; func f(next P) { old := a; a, b = next, old }`,
      "P$.copy(old)",
    ],
    [
      "stay across a case that follows a default",
      `${point} func f(q *P, n int) int { p := *q; switch { default: return p.X; case func() bool { q.X = n; return false }(): }; return 0 }`,
      "const p = P$.copy(",
    ],
    [
      "stay for what a closure keeps",
      `${point} func f(p P) func() int { return func() int { return p.X } }`,
      "p = P$.copy(p);",
    ],
    [
      "stay for an array that its loop changes",
      "func f(a [3]int) { for _, v := range a { a[2] = v } }",
      "of array$int$.copy(a))",
    ],
  ]));

describe("aliases", () =>
  cases(readable, [
    ["use this for the receiver", `${point} func (p *P) Get() int { return p.X }`, "Get(): int { return this.X; }"],
    [
      "keep a name for the receiver in a closure",
      `${point} func (p *P) Get() func() int { p.Y = 1; return func() int { return p.X } }`,
      "const p = this;",
    ],
    [
      "name the item of a loop",
      `${point} func f(s []P) { for _, p := range s { println(p.X) } }`,
      "for (const p of s) {",
    ],
    ["keep a variable that the source declares", "func f(n int) int { m := n; return m }", "const m = n;"],
  ]));

describe("nil checks", () =>
  cases(readable, [
    ["go after a test", `${point} func f(p *P) P { if p == nil { panic(0) }; return *p }`, "return P$.copy(p);"],
    [
      "stay where the pointer is assigned again",
      `${point} func f(p, q *P) P { if p == nil { panic(0) }; p = q; return *p }`,
      "go.nonNil(p)",
    ],
    [
      "stay after a test that does not leave",
      `${point} func f(p *P) P { if p != nil { println() }; return *p }`,
      "go.nonNil(p)",
    ],
    [
      "need no stand-in for a method that dereferences first",
      `${point} func (p *P) Get() int { return p.X }; func f(p *P) int { return p.Get() }`,
      "return p.Get();",
    ],
    [
      "keep a stand-in for a method that calls first",
      `${point} ${hook} func (p *P) Load() { p.X = hook() }; func f(p *P) { p.Load() }`,
      "(p ?? go.nilReceiver(P)).Load();",
    ],
  ]));

describe("lent variables", () =>
  cases(readable, [
    [
      "take a fresh value as their object",
      `${point} func (p *P) Next() P { return P{p.Y, p.X} }; func f() int { var p P; p = p.Next(); return p.X }`,
      "p = p.Next();",
    ],
    [
      "are copied into where a method keeps its receiver",
      `${point} var kept *P; func (p *P) Next() P { p.X = 1; kept = p; return P{} }; func f() { var p P; p = p.Next() }`,
      "P$.assign(p, p.Next());",
    ],
    [
      "are copied into where a method returns a pointer into them",
      `${point} func (p *P) At() *int { return &p.X }; func f() int { var p P; x := p.At(); p = P{1, 2}; return *x }`,
      "P$.assign(p, new P(1, 2));",
    ],
  ]));

describe("swaps", () =>
  cases(readable, [
    ["become one call", "func f(s []int, i int) { s[i], s[len(s)-1] = s[len(s)-1], s[i] }", "s.swap(i, s.length - 1);"],
    ["stay where an index calls", `${hook} func f(s []int) { s[0], s[hook()] = s[hook()], s[0] }`, "s.set(0, "],
    ["stay between two slices", "func f(s, t []int) { s[0], t[0] = t[0], s[0] }", "t.set(0, "],
    [
      "stay within a longer assignment",
      "func f(s []int, i, j int) int { s[i], s[j], i = s[j], s[i], j; return i }",
      "s.set(j, ",
    ],
  ]));

describe("finally", () =>
  cases(readable, [
    [
      "stands for an unlock",
      'import "sync"; func f(m *sync.Mutex) { defer m.Unlock(); println() }',
      "} finally { m.Unlock(); }",
    ],
    ["does not stand for a call that may print", "func g() { println() }; func f() { defer g() }", "defers.add("],
    ["does not stand for one in a branch", "func f(c chan int, ok bool) { if ok { defer close(c) } }", "defers.add("],
  ]));

describe("ranges", () => {
  const exposed = { imported: true };
  cases(readable, [
    [
      "let a counter step",
      "func F(s []int) { for i := 0; i < len(s); i++ { println(i + 1) } }",
      'i++) { go.print("" + (i + 1)',
    ],
    [
      "narrow after a bounds check",
      "func F(s []byte, i int) int { for ; s[i] == 0; i++ {}; return i }",
      "=== 0; i++)",
      exposed,
    ],
    [
      "narrow after tests",
      "func F(n int) int { if n < 0 || n > 9 { return 0 }; return n * n }",
      "return n * n;",
      exposed,
    ],
    [
      "do not narrow on one side alone",
      "func F(n int) int { if n > 9 { return 0 }; return n + 1 }",
      "go.add(n, 1)",
      exposed,
    ],
    [
      "forget what a loop assigns",
      "func F(m int) { n := 1; for range 3 { println(n + 1); n = m } }",
      "go.add(n, 1)",
      exposed,
    ],
    [
      "forget what a closure assigns",
      "func F(m int) int { n := 1; func() { n = m }(); return n + 1 }",
      "go.add(n, 1)",
      exposed,
    ],
    [
      "follow a field that only this package stores to",
      "type T struct{ n int }; func f() int { t := &T{3}; return t.n * 2 }",
      "t.n * 2",
    ],
    [
      "do not follow a field where unsafe is used",
      "type T struct{ n int }; func f() int { t := &T{3}; return t.n * 2 }",
      "go.mul(t.n, 2)",
      { sealed: false },
    ],
    [
      "do not follow a field that reflection can set",
      'import "reflect"; type T struct{ N int }; func f() int { t := &T{3}; reflect.Set(t); return t.N * 2 }',
      "go.mul(t.N, 2)",
    ],
    [
      "do not follow a field whose address is taken",
      "type T struct{ n int }; func f() int { t := &T{3}; *(&t.n) = 1 << 60; return t.n * 2 }",
      "go.mul(t.n, 2)",
    ],
    [
      "do not follow a field that generic code stores to",
      "type G[T any] struct{ n T }; func mk[T any](v T) G[T] { return G[T]{v} }; func f() int { return mk(1 << 60).n * 2 }",
      "go.mul(",
    ],
    [
      "do not follow an embedded field",
      "type N int; type T struct{ N }; func f() N { t := &T{3}; return t.N * 2 }",
      "go.mul(t.N, 2)",
    ],
    [
      "do not follow a generic result",
      "func id[T any](v T) T { return v }; var g = id(1 << 60); func f() int { return g * 2 }",
      "go.mul(g, 2)",
    ],
    [
      "do not follow a parameter of a function value",
      "func g(n int) int { return n * 2 }; func f() func(int) int { g(1); return g }",
      "go.mul(n, 2)",
    ],
    [
      "do not follow a parameter of a goroutine",
      "func f(m int) { g := func(n int) { println(n * 2) }; g(1); go g(1 << 60) }",
      "go.mul(n, 2)",
    ],
  ]);
});

describe("wide products", () =>
  cases({ ...readable, imported: true }, [
    ["fuse with a remainder", "func F(a, b, m int) int { return a * b % m }", "go.mulRem(a, b, m)"],
    [
      "keep only the bits that a mask keeps",
      "func F(a, b int) int { return a * b & 255 }",
      "Math.imul(go.low32(a), go.low32(b)) & 255",
    ],
    ["stay apart when unsigned", "func F(a, b, m uint) uint { return a * b % m }", "go.rem(go.umul(a, b), m)"],
    ["stay apart under a wide mask", "func F(a, b int) int { return a * b & (1<<40 - 1) }", "go.and(go.mul(a, b)"],
  ]));

describe("uint64 updates", () =>
  cases(readable, [
    [
      "are made on a local",
      "type R struct{ x uint64 }; func (r *R) Next() { r.x ^= r.x << 13; r.x ^= r.x << 17 }",
      "let state = this.x;",
    ],
    [
      "are not where another pointer is read",
      "type R struct{ x uint64 }; func (r *R) Mix(o *R) { r.x ^= o.x; r.x += o.x }",
      "this.x = BigInt.asUintN(64, this.x + o.x);",
    ],
    [
      "are not where a step may panic",
      "type R struct{ x uint64 }; func (r *R) Cut(d uint64) { r.x++; r.x /= d }",
      "this.x = BigInt.asUintN(64, this.x + 1n);",
    ],
  ]));

describe("preemption", () => {
  const spawn = "func start() { go func() {}() };";
  cases(readable, [
    ["is in a loop that steps by two", `${spawn} func f(n int) { for i := 0; i < n; i += 2 {} }`, "{ go.share(); }"],
    ["is in an inner loop", `${spawn} func f(n int) { for range 3 { for i := n; i > 0; i-- {} } }`, "{ go.share(); }"],
    [
      "is in a short loop that moves its counter",
      `${spawn} func f(ok *bool) { for i := 0; i < 3; i++ { if !*ok { i-- } } }`,
      "{ go.share(); if",
    ],
    ["yields in a loop that cannot end", `${spawn} func f() { for {} }`, "if (go.preempted()) yield* go.gosched();"],
    [
      "is not in a loop over a slice",
      `${spawn} func f(s []int) { for i := 0; i < len(s); i++ { s[i] = 0 } }`,
      "i++) { s.set(i, 0); }",
    ],
    ["is not in a program of one goroutine", "func f(s []int) { for s[0] > 0 { s[0] = 0 } }", "> 0) { s.set(0, 0); }"],
  ]);
});
