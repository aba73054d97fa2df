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
      "return $disown(this.items);",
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
      "leaves a field that reflection reads",
      `import "reflect"; ${stack} func f(s *S) { reflect.Set(s) }`,
      "this.items.append(",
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
    [
      "serve each kind of storage",
      "func F(a []int, b []bool) { b[0] = a[0] > 0 }",
      "$setBoolElement(b, 0, $getIntegerElement(a, 0) > 0);",
    ],
    ["serve arithmetic", "func F(a, b int) int { return a + b }", "return $add(a, b);"],
    ["leave elements of a type parameter", "func F[T any](s []T) { s[0] = s[1] }", "s.set(0, s.at(1));"],
    ["leave elements of size zero", "func F(s []struct{}) { s[0] = s[1] }", "s.set(0, s.at(1));"],
  ]));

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
