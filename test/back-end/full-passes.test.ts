import { describe } from "vitest";
import { cases } from "./compile.js";

const full = { level: "full" };

describe("counted loops", () =>
  cases(full, [
    [
      "index a slice",
      "func f(s []string) { for _, v := range s { println(v) } }",
      "for (let i = 0, items = s; i < items.length; i++)",
    ],
    [
      "index results",
      "func g() (int, int) { return 1, 2 }; func f() { a, b := g(); println(a, b) }",
      "const { 0: a, 1: b } = g();",
    ],
    [
      "leave a map to its iterator",
      "func f(m map[int]int) { for k := range m { println(k) } }",
      "for (const k of m.keys())",
    ],
  ]));

describe("frozen structs", () => {
  const pushed = "type E struct{ to, cost int }; func push(s []E, e E) []E { return append(s, e) };";
  const [frozen, plain] = ['go.frozenStruct("main.E"', 'go.struct("main.E"'];
  cases(full, [
    ["are those that are appended and never change", pushed, frozen],
    ["are not copied", pushed, "s.append(E$, e)"],
    ["have no field that is stored to", `${pushed} func f(s []E) { s[0].to = 1 }`, plain],
    [
      "have no field that generic code stores to",
      `${pushed} type G[T any] struct{ to, cost T }; func f[T any](g *G[T]) { g.to = g.cost }`,
      plain,
    ],
    ["are never pointed to", `${pushed} func f(s []E) any { return &s[0] }`, plain],
    ["have no field that is pointed to", `${pushed} func f(s []E) *int { return &s[0].to }`, plain],
    ["have no pointer method", `${pushed} func (*E) M() {}`, plain],
    ["are not converted", `${pushed} type F E; func f(e E) F { return F(e) }`, plain],
    ["embed nothing", "type V int; type E struct{ V }; func push(s []E, e E) []E { return append(s, e) }", plain],
    ["are out of the reach of reflection", `import "reflect"; ${pushed} func f(s []E) { reflect.Set(s) }`, plain],
    ["are not in an imported package", pushed, plain, { imported: true }],
  ]);
});

describe("tables", () =>
  cases(full, [
    [
      "are built once if only read",
      "func f() { for _, d := range [][2]int{{0, 1}, {1, 0}} { println(d[0]) } }",
      "table$ ??= go.slice(",
    ],
    ["are not if stored to", "func f() { t := []int{1, 2}; t[0] = 3; println(t[1]) }", "const t = go.slice("],
    [
      "are not if a row is stored to",
      "func f() { t := [][]int{{1}}; for _, row := range t { row[0]++ } }",
      "const t = go.slice(",
    ],
    ["are not if passed on", "func g([]int) {}; func f() { t := []int{1, 2}; g(t) }", "const t = go.slice("],
    ["are not if an element is pointed to", "func f() *int { t := []int{1, 2}; return &t[0] }", "const t = go.slice("],
    [
      "are not if they hold interface values",
      "func f() any { t := []any{[]int{1}}; return t[0] }",
      "const t = go.slice(",
    ],
  ]));

describe("uint64 storage", () =>
  cases(full, [
    [
      "halves a field that an operator updates",
      "type R struct{ x uint64 }; func (r *R) Next() { r.x *= 3 }",
      "get x(): uint64",
    ],
    [
      "leaves a field that is only set",
      "type R struct{ x uint64 }; func (r *R) Set(x uint64) { r.x = x }",
      "declare x: uint64;",
    ],
    ["keeps a variable in a typed array", "var x uint64; func f() { x *= 3 }", "let x = BigUint64Array.of(0n);"],
    ["leaves an exported variable", "var X uint64; func f() { X *= 3 }", "let X: uint64 = 0n;"],
  ]));

describe("resizing", () => {
  const stack = "type S struct{ items []string }; func (s *S) Push(v string) { s.items = append(s.items, v) };";
  cases(full, [
    ["pushes in place", stack, "this.items = $appendElement(this.items, go.string, v);"],
    ["pops in place", "func f(s []int) { for len(s) > 0 { s = s[1:] } }", "s = $reslice(s, 1);"],
    [
      "gives the header up where it is read",
      `${stack} func (s *S) All() []string { return s.items }`,
      ".owned = false",
    ],
    [
      "leaves a field whose address is taken",
      `${stack} func (s *S) At() *[]string { return &s.items }`,
      "this.items.append(",
    ],
    [
      "leaves a field that generic code reads",
      `${stack} type G[T any] struct{ items T }; func f[T any](g *G[T]) T { return g.items }`,
      "this.items.append(",
    ],
    [
      "leaves a field that reflection can hand out",
      `import "reflect"; ${stack.replaceAll("items", "Items")} func f(s *S) { reflect.Set(s) }`,
      "this.Items.append(",
    ],
    [
      "takes an unexported field of any package",
      stack,
      "$appendElement(this.items, ",
      { imported: true, sealed: false },
    ],
    [
      "leaves a loop's variable that a closure keeps",
      "func f(keep func(func() int)) { for s := []int{}; len(s) < 3; s = append(s, 1) { keep(func() int { return len(s) }) } }",
      "s = s.append(",
    ],
  ]);
});

describe("mixed comparisons", () =>
  cases({ ...full, imported: true }, [
    ["tell the forms apart beside a huge constant", "func F(n int) bool { return n < 1<<60 }", "$less(n, "],
    ["stay plain without one", "func F(n, m int) bool { return n < m }", "return n < m;"],
  ]));

describe("site helpers", () =>
  cases({ ...full, imported: true }, [
    ["serve each kind of storage", "func F(a []int) { a[0], a[1] = a[1], a[0] }", "$swapIntegerElements(a, 0, 1);"],
    ["serve division", "func F(a, b int) int { return a / b }", "return $div(a, b);"],
  ]));

describe("operations in place", () =>
  cases({ ...full, imported: true }, [
    [
      "step an integer",
      "func F(n int) int { return n + 1 }",
      'typeof n === "number" && n < 5e8 ? n + 1 : go.add(n, 1)',
    ],
    [
      "need no test of an operand that is a number",
      "func F(s []int, n int) int { return len(s) + n }",
      '.length, typeof n === "number" && (',
    ],
    [
      "read an element",
      "func F(s []bool, i int) bool { return s[i] }",
      "i >= 0 && i < s.length ? s.array[s.offset + i] !== 0 : s.at(i)",
    ],
    [
      "drop a check that the index's type settles",
      "func F(t *[256]bool, c byte) bool { return t[c] }",
      "return t.array[t.offset + c] !== 0;",
    ],
    [
      "read a byte of a string",
      "func F(s string) byte { return s[0] }",
      '0 < ("" + s).length ? go.charCodeAt.call(s, 0) : ',
    ],
    ["leave the last byte of a string", "func F(s string) byte { return s[len(s)-1] }", "return go.byteAt(s, "],
    [
      "switch on numbers",
      "func F(x uint64) { switch x { case 1 << 32: println() } }",
      "switch (go.uint64ToUint(x)) { case 4294967296:",
    ],
    ["leave a switch with a variable case", "func F(x, y uint64) { switch x { case y: println() } }", "switch (x)"],
    [
      "cut a slice",
      "func F(s []byte) []byte { return s[1:] }",
      "1 < s.length ? s.window(1, s.length - 1, s.capacity - 1) : s.slice(1)",
    ],
    [
      "keep an operand from a later one that uses the same variables",
      "func F(s [][]bool, f func() int) bool { return s[0][f()+1] }",
      "$1 = ",
    ],
    ["leave elements of a type parameter", "func F[T any](s []T) { s[0] = s[1] }", "s.set(0, s.at(1));"],
    [
      "leave elements of size zero",
      "func F(s []struct{}) []struct{} { s[0] = s[1]; return s[1:] }",
      "s.set(0, s.at(1)); return s.slice(1);",
    ],
    [
      "read the type once in a switch",
      "func F(x any) int { switch x.(type) { case int: return 1; case string: return 2 }; return 0 }",
      "if (type === go.int) { return 1; } else if (type === go.string)",
    ],
    [
      "assert without an array",
      "func F(x any) bool { _, ok := x.(int); return ok }",
      "ok = subject !== nil && subject.$type === go.int;",
    ],
    [
      "leave an assertion to a type parameter",
      "func F[T any](x any) bool { _, ok := x.(T); return ok }",
      "go.tryAssert(x, T)",
    ],
    ["copy a small struct", "type P struct{ X, Y int }; var G P; func F() P { return G }", "new P("],
    ["leave a struct that holds another", "type P struct{ X [2]int }; var G P; func F() P { return G }", "P$.copy(G)"],
  ]));

describe("data tables", () => {
  const many = (item) => Array(500).fill(item).join();
  cases(full, [
    [
      "hold structs",
      `type P struct{ N uint64; S string }; var T = []P{${many('{1, "a"}')}}`,
      'go.table(P$, "[[\\"1\\",\\"a\\"],',
    ],
    ["fill the gaps between indices", `var T = [...]int{2: 7, ${many("1")}}`, 'go.table(go.int, "[0,0,7,1,'],
    ["leave a literal with a variable", `var n int; var T = []int{${many("1")}, n}`, "go.slice(go.int, [1, "],
    ["leave a short literal", "var T = []int{1, 2}", "go.slice(go.int, [1, 2])"],
  ]);
});

describe("field pointers", () =>
  cases({ ...full, imported: true }, [
    [
      "have a class for each field",
      "type P struct{ X int }; func F(p *P) *int { return &p.X }",
      'go.fieldPointers("X")',
    ],
    [
      "leave a field that may be a struct",
      "type P[T any] struct{ X T }; func F[T any](p *P[T]) *T { return &p.X }",
      "go.pointerToField",
    ],
  ]));

describe("specialisation", () => {
  const half = "func half[T ~int | ~float64](x T) T { return x / 2 }";
  cases({ ...full, imported: true }, [
    [
      "copies a function for a basic type",
      `${half}; func F(x float64) float64 { return half(x) }`,
      "function half$float64(x: float64): float64 { return x / 2; }",
    ],
    [
      "follows calls in a copy",
      `${half}; func g[T ~int](x T) T { return half(x) }; func F(n int) int { return g(n) }`,
      "return half$int(x);",
    ],
    ["leaves a defined type", `${half}; type N int; func F(x N) N { return half(x) }`, "return half(N$, x);"],
    [
      "leaves a function with a type of its own",
      "func g[T any](x T) any { type box struct{ x T }; return box{x} }; func F() any { return g(1) }",
      "return g(go.int, 1);",
    ],
  ]);
});

describe("wrapping locals", () => {
  const hashing = (step) => `func F(s []byte) int { h := 0; for _, c := range s { ${step} }; return h }`;
  cases({ ...full, imported: true }, [
    [
      "keep a hash as its bits",
      hashing("h = h*31 + int(c)"),
      "h = BigInt.asUintN(64, BigInt.asUintN(64, h * 31n) + BigInt(c >>> 0));",
    ],
    ["leave a number that is read from digits", hashing("h = h*10 + int(c)"), "let h = 0;"],
    ["leave a hash that is cut down", hashing("h = h*31 + int(c); h %= 1009"), "let h = 0;"],
    ["leave a variable that a closure sees", hashing("h = h*31 + int(c); defer func() { println(h) }()"), "let h = 0;"],
  ]);
});

describe("one goroutine", () =>
  cases(full, [
    [
      "never waits on a channel",
      "func F(c chan int) int { return <-c }",
      "function F(c: Chan<int>): int { return go.alone(c.recv()); }",
    ],
    ["is not alone beside another", "func F(c chan int) int { go F(c); return <-c }", "return yield* c.recv();"],
  ]));

describe("lone slices", () => {
  const making = (use) => `var Kept [][]byte; func F(rare bool) { b := make([]byte, 8); ${use} }`;
  cases({ ...full, imported: true }, [
    ["serve one that is kept under a condition", making("if rare { Kept = append(Kept, b[:4]) }"), "go.makeLoneSlice("],
    ["leave one that is always kept", making("if rare { Kept[0] = b }; Kept[1] = b"), "go.makeSlice("],
    ["leave one that is only read", making("if rare { Kept[0][0] = b[0] }"), "go.makeSlice("],
  ]);
});

describe("header reads", () => {
  const using = (use) => `import "unsafe"; type H struct{ Data uintptr; Len int }; func F(p unsafe.Pointer) { ${use} }`;
  cases({ ...full, imported: true, sealed: false }, [
    ["take a snapshot for a field", using("println((*H)(p).Len)"), "go.peekHeader<H>("],
    ["leave a store", using("(*H)(p).Len = 1"), "go.fromUnsafe<H>("],
    ["leave a pointer that is kept", using("h := (*H)(p); F(p); println(h.Len)"), "go.fromUnsafe<H>("],
  ]);
});

describe("lock sites", () =>
  cases(full, [
    [
      "precede a lock",
      'import "sync"; func f(m *sync.Mutex) { m.Lock() }',
      'go.lockingAt("main.f\\na.go:2\\nm.Lock()");',
    ],
    [
      "do not precede an unlock",
      'import "sync"; func f() { new(sync.Mutex).Unlock() }',
      "void { new sync.Mutex().Unlock(); }",
    ],
  ]));

describe("instrumentation", () =>
  cases({ ...full, instrument: "accesses" }, [
    [
      "reports a field behind a pointer",
      "type T struct{ n int }; func f(t *T) { t.n = 1 }",
      'go.writeField(t, "n", 1, "main.f\\na.go:2\\nt.n");',
    ],
    ["reports a captured variable", "func f() { n := 0; go func() { n = 1 }(); println(n) }", "go.readCell(n, "],
    ["leaves a private struct", "type T struct{ n int }; func f() { var t T; t.n = 1 }", "t.n = 1;"],
    [
      "lets others run before a send in a search",
      "func f(c chan int) { c <- 1 }",
      "c.send(1, ...(yield* go.approach(",
      { instrument: "switches" },
    ],
  ]));
