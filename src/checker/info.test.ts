import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkSource, errorsOf } from "../../test/check-source.js";
import { constantToNumber, decodePackage, encodePackage, typeString } from "./index.js";

function constant(expression: string) {
  const { pkg, diagnostics } = checkSource(`const c = ${expression}`);
  expect(diagnostics).toEqual([]);
  return pkg.lookup("c").value;
}

describe("constants", () => {
  test.each([
    "0.1 + 0.2 == 0.3",
    "1.0 / 3 * 3 == 1",
    "1<<200>>199 == 2",
    "7 / 2 == 3",
    "-7 % 2 == -1",
    "^uint8(1) == 254",
  ])("%s", (expression) => expect(constant(expression).value).toBe(true));

  test("complex, huge and hexadecimal values are exact", () => {
    expect(constant("(1 + 2i) * (3 - 1i) / (3 - 1i) == 1 + 2i").value).toBe(true);
    expect(constantToNumber(constant("1e1000 / 1e999"))).toBe(10);
    expect(constantToNumber(constant("0x1.8p-1074"))).toBe(1e-323);
    expect(constant("string(rune(0x20ac))").value).toBe("\xe2\x82\xac");
  });

  test("a typed constant is rounded to its type, as the hardware rounds", () => {
    const doubles = fc.double({ min: Number.MIN_VALUE, noNaN: true, noDefaultInfinity: true });
    fc.assert(fc.property(doubles, (x) => constantToNumber(constant(x.toExponential())) === x));
    const singles = fc.integer({ min: 1, max: 2 ** 31 - 1 });
    fc.assert(fc.property(singles, (n) => constantToNumber(constant(`float32(${n}) / 8`)) === Math.fround(n) / 8));
  });
});

/** The recorded type of the expression that is written as `part` at the last place where that occurs. */
function typeAt(text: string, part: string) {
  const { info, input, diagnostics } = checkSource(text);
  expect(diagnostics).toEqual([]);
  const { source } = input.files[0];
  const pos = source.base + source.text.lastIndexOf(part);
  return typeString([...info.types].find(([expr]) => expr.pos === pos && expr.end === pos + part.length)[1].type);
}

test.each([
  ["var s uint; var _ int8 = (7 << s) + 2", "7", "int8"],
  ["var _ any = 'x'", "'x'", "rune"],
  ["var x float32; var _ = x * 3", "3", "float32"],
  ["var s uint; var _ = 9<<s == 2", "9", "int"],
  ["var x uint16; var _ = min(5, x)", "5", "uint16"],
  ["func f[T any](T) {}; func _() { f(1.5) }", "f", "func(float64)"],
  ["func g(m map[int]string) { _, _ = m[0] }", "m[0]", "string"],
])("in %s, %s has type %s", (text, part, type) => expect(typeAt(text, part)).toBe(type));

test("the earliest variable that is ready is initialised first", () => {
  const { info } = checkSource(`var a = c + b; var b = f(); var c, e = g(); var d = 3
    func f() int { return d }; func g() (int, int) { return f(), 0 }`);
  expect(info.initOrder.map(({ lhs }) => lhs.map(({ name }) => name).join())).toEqual(["d", "b", "c,e", "a"]);
});

describe("imports", () => {
  const base = checkSource(`package base; type Reader interface{ Read(p []byte) (n int, err error) }`, {
    path: "base",
  }).pkg;
  const source = `package lib; import "base"
    const Third, Name, Wave = 1.0 / 3, "é", 2i
    type List[T any] struct { head *T "tag"; base.Reader }
    func (l *List[E]) Push(values ...E) (n int) { return }
    type Pair[K comparable] = map[K][2]chan<- int
    func Sum[S ~[]E, E interface{ ~int | ~float64 }](s S) (e E) { return }
    func constructor() {}`;
  const original = checkSource(source, { path: "lib", imports: [base] }).pkg;
  const data = JSON.parse(JSON.stringify(encodePackage(original)));
  const imports = [decodePackage(data, () => base), base];

  test("export data keeps every declaration", () => {
    expect(encodePackage(imports[0])).toEqual(data);
    for (const name of original.names()) {
      expect(typeString(imports[0].lookup(name).type)).toBe(typeString(original.lookup(name).type));
    }
    const user = `import ("lib"; "base"); var l lib.List[string]; var _ int = l.Push("a") + lib.Sum([]int{1})
      var _ base.Reader = l; var _ = lib.Pair[int]{}; var _ [lib.Third * 3]int = [1]int{}`;
    expect(errorsOf(user, { imports })).toEqual([]);
  });

  test("another package is resolved only when a type of it is looked at", () => {
    const asked = [];
    const lib = decodePackage(data, (path) => (asked.push(path), base));
    const { fields } = lib.lookup("List").type.underlying;
    expect(asked).toEqual([]);
    expect(typeString(fields[1].type)).toBe("base.Reader");
    expect(asked).toEqual(["base"]);
  });

  test("a name that only the bundled library lacks is not called undefined", () => {
    const lacks = (_, name) => name === "Extra" || name === "List.Pop";
    expect(
      errorsOf(`import "lib"; var l lib.List[int]; var _, _, _ = lib.Extra, l.Pop, lib.Typo`, { imports, lacks }),
    ).toEqual(["goferry lacks lib.Extra", "goferry lacks lib.List.Pop", "undefined: lib.Typo"]);
  });

  test.each([
    [`import "lib"; var _ = lib.name`, "did you mean Name?"],
    [`var _ = lib.Name`, `add import "lib"`],
    [`var _ = strings.Fields("")`, `add import "strings"`],
    [`var _ json.Decoder`, `add import "encoding/json"`],
    [`var timer int; var _ = time.Now()`, `add import "time", or did you mean timer?`],
    [`var paths struct{ n int }; var _ = path.n`, "did you mean paths?"],
    [`var total int; var _ = totl`, "did you mean total?"],
    [`var v struct{ count int }; var _ = v.cuont`, "did you mean count?"],
    [
      `type T int; func (*T) Error() string { return "" }; var t T; var _ error = t`,
      "the pointer type *T implements error: use &t",
    ],
    [`func f(c <-chan int) { c <- 1 }`, "sending needs a chan int or a chan<- int"],
    [`var abcd, abce int; var _ = abcf`, undefined],
  ])("%s has the hint %s", (text, hint) => {
    expect(checkSource(text, { imports }).diagnostics.map((diagnostic) => diagnostic.hint)).toEqual([hint]);
  });
});
