import { describe, expect, test } from "vitest";
import { checkSource, errorsOf } from "../../test/check-source.js";

// prettier-ignore
const accepted = [
  `type T struct{ next *T; all []T; byName map[string]T; f func(T) T }`,
  `type A = T; type T struct{ a *A }`,
  `type Adder[A Adder[A]] interface{ Add(A) A }`,
  `type Set[K comparable] = map[K]bool; var _ map[int]bool = Set[int]{}`,
  `const n = len([3]int{}); var _ [n]int = [...]int{2: 1}`,
  `var s uint; var _ int64 = 1.0<<s + 2`,
  `const s float32 = 0; var _ = 0 << s`,
  `var _ *int = new(1); var _ *string = new("a" + "b")`,
  `func f(hash int) {}; type hash interface{ Sum() }; func g[H hash](hash H) { hash.Sum() }`,
  `func f[T any, P interface{ *T; Set() }]() {}; type S int; func (*S) Set() {}; var _ = f[S]`,
  `type S struct{}; func (*S) m(int) {}; func f[A interface{ ~*B; m(C) }, B, C any]() {}; var _ = f[*S]`,
  `func apply[T, U any](x T, f func(T) U) U { return f(x) }; func id[V any](v V) V { return v }; var _ int = apply(1, id)`,
  `func id[V any](v V) V { return v }; var _ func(string) string = id`,
  `func swap[A, B any](a A, b B) { swap(b, a) }`,
  `func pick[T any](a, b T) T { return a }; var _ float64 = pick(1, 2.5)`,
  `type L []int; func pick[T any](a, b T) T { return a }; var _ = func() *L { x := pick([]int{}, L{}); return &x }`,
  `type I[P any] interface{}; func f[P any](I[P], P) {}; func _(x I[int]) { f(x, "") }`,
  `func f[T string | []byte](s T) []byte { return append([]byte(nil), s[1:]...) }`,
  `func f(seq func(func(int, string) bool)) { for i, s := range seq { _, _ = i+1, s+"" } }`,
  `func f() { var n uint8; for n = range 10 {}; _ = n }`,
  `func f() int { L: for { for { continue L } } }`,
  `func f() { goto L; { x := 1; _ = x }; L: }`,
  `type B bool; func f(m map[int]int) (v int, ok B) { v, ok = m[0]; return }`,
  `import "unsafe"; var _ [16]int = [unsafe.Sizeof(struct{ a int64; b struct{} }{})]int{}`,
  `import "unsafe"; type N int; func f(p *int) *N { return (*N)(unsafe.Pointer(p)) }`,
];

// prettier-ignore
const refused = [
  [`var _ int8 = 128`, "cannot use 128 (untyped int constant) as int8 value in variable declaration (overflows)"],
  [`var _ = uint8(256)`, "constant 256 overflows uint8"],
  [`const _ = int8(100) * 2`, "int8(100) * 2 (constant 200 of type int8) overflows int8"],
  [`const _ = 1 << 600`, "constant shift overflow"],
  [`var s uint; var _ float64 = 1 << s`, "invalid operation: shifted operand 1 (type float64) must be integer"],
  [`var x int; var _ = x / 0`, "invalid operation: division by zero"],
  [`var i error; var _ = i == 1`, "invalid operation: i == 1 (mismatched types error and untyped int)"],
  [`var a, b []int; var _ = a == b`, "invalid operation: a == b (slice can only be compared to nil)"],
  [`var _ = nil`, "use of untyped nil in variable declaration"],
  [`const c = 1; var _ c`, "c (constant) is not a type"],
  [`const ( a, b = 1, 2; c )`, "extra init expr at a.go:1:30"],
  [`var a, b = 1, 2, 3`, "extra init expr 3"],
  [`func f() (int, int) { return 1, 2 }; var _ = f()`, "multiple-value f() (value of type (int, int)) in single-value context"],
  [`func f() (int, int) { x := f(); return x, x }`, "assignment mismatch: 1 variable but f returns 2 values"],
  [`type T struct{ t [1]T }`, "invalid recursive type: T refers to itself"],
  [`type A [1]B; type B [1]C; type C A`, "invalid recursive type A"],
  [`type A = interface{ B }; type B interface{ A }`, "invalid recursive type: B refers to itself"],
  [`type Box[T any] struct{ v T }; type T struct{ b Box[T] }`, "invalid recursive type: T refers to itself"],
  [`type T [len(T{})]int`, "invalid recursive type: T refers to itself"],
  [`type I interface{ m() interface{ I } }`, "invalid recursive type: anonymous interface refers to itself (see https://go.dev/issue/56103)"],
  [`type T int; func (T) m() int { return x }; var x = T.m(0)`, "initialization cycle for x"],
  [`func f[T any](x T) { f(&x) }`, "instantiation cycle:"],
  [`func f[T any]() { type L int; f[L]() }`, "instantiation cycle:"],
  [`type T[P any] struct{ next *T[[]P] }`, "instantiation cycle:"],
  [`func f[T int]() {}; type N int; var _ = f[N]`, "N does not satisfy int (possibly missing ~ for int in int)"],
  [`func f[T any](a, b T) {}; func _() { f(1, "") }`, "in call to f, mismatched types untyped int and untyped string (cannot infer T)"],
  [`type N interface{ ~int }; var _ N`, "cannot use type N outside a type constraint: interface contains type constraints"],
  [`type _ interface{ ~int | int }`, "overlapping terms int and ~int"],
  [`type B byte; func f[T ~[]byte](t T, b []B) { copy(t, b) }`, "invalid copy: arguments t (variable of type T constrained by ~[]byte) and b (variable of type []B) have different element types byte and B"],
  [`type A struct{ x int }; type B struct{ x int }; var v struct{ A; B }; var _ = v.x`, "ambiguous selector v.x"],
  [`type T struct{ m int }; func (T) m() {}`, "field and method with the same name m"],
  [`var _ = map[any]int{1: 1, 1.0: 2, 2 - 1: 3}`, "duplicate key 1 in map literal"],
  [`var _ = []int{1: 1, 0: 2, 3}`, "duplicate index 1 in array or slice literal"],
  [`func f(n int) { switch n { case "a": } }`, `cannot convert "a" (untyped string constant) to type int`],
  [`func f() int { for { break } }`, "missing return"],
  [`func f() (x int) { { x := 1; _ = x; return } }`, "result parameter x not in scope at return"],
  [`func f(x any) { switch t := x.(type) {} }`, "t declared and not used"],
  [`func f() { x := 1; x = 2 }`, "declared and not used: x"],
  [`func f() { switch { case true: fallthrough } }`, "cannot fallthrough final case in switch"],
  [`func f(s []int) { defer len(s) }`, "defer discards result of len(s) (value of type int)"],
  [`var _ [1 << 50]byte`, "type [1125899906842624]byte larger than address space"],
  [`var _ chan [1 << 16]byte`, "channel element type too large (>64kB)"],
  [`\n//go:noinline\nvar _ int`, "misplaced compiler directive"],
  [`func f(a [1 << 30]byte) {}`, "stack frame too large (>1GB): 1024 MB args"],
  [`\n//go:embed a.txt\nvar s string`, `go:embed requires import "embed" (or import _ "embed", if package is not used)`],
  [`\n//go:embed a.txt\nfunc f() { var _ string }`, "misplaced go:embed directive"],
  [`func f() { goto L; x := 1; y := x; _ = y; L: }`, "goto L jumps over declaration of y at a.go:1:41"],
  [`var c any; var _ = c[0]`, "cannot index c (variable of interface type any)"],
  [`package main; func f(); func main() {}`, "missing function body"],
  [`\n//go:linkname f runtime.f\nfunc f()`, '//go:linkname only allowed in Go files that import "unsafe"'],
  [`import _ "unsafe"\n//go:linkname f runtime.f`, "//go:linkname must refer to declared function or variable"],
  [`import _ "unsafe"\n//go:linkname f a.f\n//go:linkname f b.f\nfunc f()`, "duplicate //go:linkname for f"],
  [`import _ "unsafe"\n//go:linkname v a.v\nvar v int`, "goferry lacks go:linkname for variables (a.v)"],
  [`import "C"; var _ = C.x`, `goferry does not support cgo: import "C"`],
];

test.each(accepted)("accepts %s", (text) => expect(errorsOf(text)).toEqual([]));
test.each(refused)("refuses %s", (text, message) => expect(errorsOf(text)).toEqual([message]));

test.each([
  [17, `func f[T int]() {}`, "type parameter requires go1.18"],
  [19, `func f[T comparable]() {}; var _ = f[any]`, "any to satisfy comparable requires go1.20"],
  [20, `var _ = min(1, 2)`, "built-in min requires go1.21"],
  [21, `func f() { for range 3 {} }`, "cannot range over 3 (untyped int constant): requires go1.22"],
  [25, `var _ = new(1)`, "new(1) requires go1.26"],
])("go1.%i refuses %s", (version, text, message) => {
  expect(errorsOf(text, { version })).toEqual([`${message} or later (-lang was set to go1.${version}; check go.mod)`]);
  expect(errorsOf(text, { version: version + 1 })).toEqual([]);
});

test("a function without a body passes in a library, but is listed for the compiler to refuse", () => {
  const { diagnostics, bodyless } = checkSource("func f()");
  expect(diagnostics).toEqual([]);
  expect(bodyless).toHaveLength(1);
});

test.each([
  [`var (\n//go:embed a\ns string\n//go:embed a\nb []byte\n)`, []],
  [`//go:embed a\nvar a, b string`, ["go:embed cannot apply to multiple vars"]],
  [`//go:embed a\nvar s = ""`, ["go:embed cannot apply to var with initializer"]],
  [`//go:embed a\nvar n int`, ["go:embed cannot apply to var of type int"]],
  [`func f() {\n//go:embed a\nvar _ string }`, ["go:embed cannot apply to var inside func"]],
])("embedding in %s", (text, errors) => {
  const imports = [checkSource("package embed", { path: "embed" }).pkg];
  expect(errorsOf(`import _ "embed"\n${text}`, { imports })).toEqual(errors);
});

describe("limits", () => {
  const lines = (count: number, line: (i: number) => string) =>
    Array.from({ length: count }, (_, i) => line(i)).join("\n");

  test("long expressions and chains of declarations need no deep stack", () => {
    expect(errorsOf(`var s uint; var _ int64 = ${Array(10_000).fill("1<<s").join("+")}`)).toEqual([]);
    expect(errorsOf(lines(5000, (i) => `const c${i} = c${i + 1} + 1`) + "\nconst c5000 = 0")).toEqual([]);
    expect(errorsOf(lines(5000, (i) => `type T${i} struct{ t T${i + 1} }`) + "\ntype T5000 int")).toEqual([]);
  });

  test("types that double with each alias are compared part by part", () => {
    const doubling = (name: string) =>
      `type ${name}0 = int\n` + lines(60, (i) => `type ${name}${i + 1} = struct{ a, b *${name}${i} }`);
    expect(errorsOf(`${doubling("A")}\n${doubling("B")}\nvar a A60; var _ B60 = a`)).toEqual([]);
  });

  test("excessive constants and types are refused", () => {
    expect(errorsOf(`const _ = 1 << 1000000000000`)).toEqual([expect.stringContaining("invalid shift count")]);
    expect(errorsOf(`const _ = 1e600000000 * 1e600000000`)).toEqual(["constant result is not representable"]);
    const strings = `const s0 = "ab"\n` + lines(40, (i) => `const s${i + 1} = s${i} + s${i}`);
    expect(errorsOf(strings)).toEqual(["constant string is too long"]);
    const types = `type A0[T any] = []T\n` + lines(40, (i) => `type A${i + 1}[T any] = A${i}[A${i}[T]]`);
    expect(errorsOf(types)).toEqual([expect.stringContaining("too deeply")]);
  });
});
