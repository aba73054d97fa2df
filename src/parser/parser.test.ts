import { describe, expect, test } from "vitest";
import { decodeSource } from "./decode.js";
import { parseFile } from "./index.js";
import { runeValue, stringValue } from "./literals.js";
import { parseSnippet } from "./snippet.js";
import { FileSet } from "./source.js";
import { forEachChild } from "./walk.js";

const sourceOf = (text) => new FileSet().add("a.go", text);

function show({ file, diagnostics }) {
  return diagnostics.map(({ pos, message }) => {
    const { line, column } = file.source.position(pos);
    return `${line}:${column}: ${message.replace("syntax error: ", "")}`;
  });
}
const errors = (text) => show(parseFile(sourceOf(text)));

function shape(node) {
  const parts = [];
  forEachChild(node, (child) => parts.push(shape(child)));
  return node.name?.length ? node.name : (node.text ?? `${node.op ?? node.direction ?? node.kind}(${parts.join(" ")})`);
}

function declaration(text) {
  const parsed = parseFile(sourceOf(`package p; ${text}`));
  expect(show(parsed)).toEqual([]);
  return parsed.file.decls[0];
}

describe("trees", () => {
  test.each([
    ["a || b && c == d + e * f", "||(a &&(b ==(c +(d *(e f)))))"],
    ["a - b - c", "-(-(a b) c)"],
    ["-*p.x[i]", "-(Star(Index(Selector(p x) i)))"],
    ["<-chan<- chan int", "receive(receive(int))"],
    ["<-chan int(nil)", "<-(Call(both(int) nil))"],
    ["s[:a:b]", "SliceExpr(s a b)"],
    ["f[int, []T,]", "Index(f int SliceType(T))"],
    ["[...]T{1: {2}}", "CompositeLit(ArrayType(Ellipsis() T) KeyValue(1 CompositeLit(2)))"],
    ["func(a, b int, c ...T) (T[x], y)", "FuncType(Field(a b int) Field(c Ellipsis(T)) Field(Index(T x)) Field(y))"],
    [
      "struct{ a [n]T; b[n]; *p.C `t` }",
      "StructType(Field(a ArrayType(n T)) Field(Index(b n)) Field(Star(Selector(p C)) `t`))",
    ],
    ["0x1e+2", "+(0x1e 2)"],
  ])("%s", (text, expected) => expect(shape(declaration(`var _ = ${text}`).specs[0].values[0])).toBe(expected));

  test.each([
    ["T[P *C] int", "TypeSpec(T ArrayType(*(P C) int))"],
    ["T[P *C,] int", "TypeSpec(T Field(P Star(C)) int)"],
    ["T[P *C | ~D, Q any] int", "TypeSpec(T Field(P |(Star(C) ~(D))) Field(Q any) int)"],
    ["T[P *[]C] int", "TypeSpec(T Field(P Star(SliceType(C))) int)"],
    ["T[len(a{})] int", "TypeSpec(T ArrayType(Call(len CompositeLit(a)) int))"],
    ["T[P []E, E any] = int", "TypeSpec(T Field(P SliceType(E)) Field(E any) int)"],
  ])("type %s", (text, expected) => expect(shape(declaration(`type ${text}`).specs[0])).toBe(expected));

  test.each([
    ["if x == (T{}) {} else if y {} else {}", "If(==(x Paren(CompositeLit(T))) Block() If(y Block() Block()))"],
    ["for k, v := range []T{{}} {}", "Range(k v CompositeLit(SliceType(T) CompositeLit()) Block())"],
    ["for ; ; i++ {}", "For(++(i) Block())"],
    [
      "switch f(); v := x.(type) { case A, B: default: }",
      "TypeSwitch(ExprStmt(Call(f)) v x CaseClause(A B) CaseClause())",
    ],
    ["select { case c <- 1: L: }", "Select(CommClause(Send(c 1) Labeled(L Empty())))"],
    ["return /*\n*/ x", "Return()"],
  ])("%s", (text, expected) => expect(shape(declaration(`func f() { ${text} }`).body.statements[0])).toBe(expected));
});

describe("errors", () => {
  test.each([
    ["f(a,\nb\n)", "4:2: unexpected newline in argument list; possibly missing comma or )"],
    ["if x {\n}\nelse {\n}", "5:1: unexpected keyword else, expected }"],
    ["if x = 1 {}", "3:6: cannot use assignment x = 1 as value"],
    ["if x\n{\n}", "3:5: unexpected newline, expected { after if clause"],
    ["if x {\nf()\n", "7:6: unexpected name g, expected ("],
    ["for i := 0; i < 1; j := 1 {}", "3:22: cannot declare in post statement of for loop"],
    ["x := s[1::3]", "3:10: middle index required in 3-index slice"],
    ["var f func(a, b int, c)", "3:23: missing parameter type"],
    ["\u{2ebf0} := 1", expect.stringMatching(/^3:1: invalid character U\+2EBF0/)],
    ["٣x := 1", "3:1: identifier cannot begin with digit U+0663 '٣'"],
    ["x := 09", "3:7: invalid digit '9' in octal literal"],
    ["x := 1__0", "3:8: '_' must separate successive digits"],
    ["x := 0x1.8", "3:11: hexadecimal mantissa requires a 'p' exponent"],
    ["x := 'ab'", "3:6: more than one character in rune literal"],
    ['x := "\\q"', "3:8: unknown escape"],
    ['x := "a', "3:8: newline in string"],
    ["x := a ? b : c", "3:8: invalid character U+003F '?'"],
    ["f(“a b”)", `3:3: invalid character U+201C '“' in identifier (a typographic quote; write " instead)`],
    ["x\u00a0:= 1", "3:2: invalid character U+00A0 in identifier (a no-break space; write a plain space instead)"],
  ])("%j is one error", (text, expected) => {
    expect(errors(`package p\nfunc f() {\n${text}\n}\nfunc g() {}\nfunc h() {}\n`)).toEqual([expected]);
  });

  test("parsing goes on after a broken field, statement and declaration", () => {
    const found = errors("package p\ntype T struct {\n\ta b c\n\td e f\n}\nfunc f() {\n\tx y\n\tz w\n}\nx := 1\n");
    expect(found.map((line) => parseInt(line))).toEqual([3, 4, 7, 8, 10]);
  });

  test("a stray closing brace has no echo", () => {
    expect(errors("package p\nfunc f() {\n\t}\n\ta()\n\tb()\n}\nfunc g() {}\n")).toHaveLength(1);
  });
});

describe("limits", () => {
  test.each(["(", "[]", "-+", "func(){", "T{"])("200,000 levels of %s are refused", (open) => {
    expect(errors(`package p; var _ = ${open.repeat(200_000)}`)).toEqual([
      expect.stringContaining("nesting is too deep"),
    ]);
  });

  test("chains have a limit of their own", () => {
    expect(errors(`package p; var _ = 1${"+1".repeat(25_001)}`)).toEqual([
      expect.stringContaining("chain of operators is too long"),
    ]);
  });

  test("chains are not nesting", () => {
    expect(
      errors(`package p; var _ = 1${"+1".repeat(20_000)}; func f() { ${"if x {} else ".repeat(5000)}{} }`),
    ).toEqual([]);
  });
});

describe("files as people save them", () => {
  const text = 'package p\nvar é = "世\ufffd"';
  const utf16 = Buffer.from(`\ufeff${text}`, "utf16le");

  test("marks and UTF-16 give the same text", () => {
    for (const bytes of [Buffer.from(text), Buffer.from(`\ufeff${text}`), utf16, Buffer.from(utf16).swap16()]) {
      expect(decodeSource(bytes)).toBe(text);
    }
  });

  test("lone CRs end lines only in a file without a newline", () => {
    expect(["a\rb\r", "a\rb\n"].map((saved) => decodeSource(Buffer.from(saved)))).toEqual(["a\nb\n", "a\rb\n"]);
  });

  test("CRLF and a #! line keep positions", () => {
    expect(errors("#!/usr/bin/env goferry\r\npackage p\r\nvar x // c\r\n")).toEqual([
      "3:11: unexpected newline, expected type",
    ]);
  });

  test("a legacy code page and unmarked UTF-16 are named", () => {
    const read = (encoding) => errors(decodeSource(Buffer.from("package p\n// café\n", encoding)));
    expect(read("latin1")).toEqual([expect.stringMatching(/^2:7: invalid UTF-8 encoding .*code page/)]);
    expect(read("utf16le")).toEqual([expect.stringContaining("UTF-16 without a byte-order mark")]);
  });
});

test("literal values", () => {
  expect(stringValue('"é\\xff\\u00e9\\377\\n\\\\😀"')).toBe("\xc3\xa9\xff\xc3\xa9\xff\n\\\xf0\x9f\x98\x80");
  expect(stringValue("`a\r\n\\né`")).toBe("a\n\\n\xc3\xa9");
  expect(["'😀'", "'\\''", "'\\377'", "'\\U0001F600'", "'\\a'"].map(runeValue)).toEqual([0x1f600, 39, 255, 0x1f600, 7]);
});

describe("snippets", () => {
  const snippet = (text) => parseSnippet(sourceOf(text), (name) => (["fmt", "sort"].includes(name) ? name : undefined));
  const imports = (text) => snippet(text).file.imports.map(({ path }) => path.text);

  test("statements become main, with what functions need at package level", () => {
    const { file } = snippet("type T int; var n = 1; func (T) M() {}; func() {}()");
    expect(file.packageName.name).toBe("main");
    expect(file.decls.map((decl) => decl.keyword ?? decl.name.name)).toEqual(["type", "M", "main"]);
    expect(file.decls[2].body.statements.map(({ kind }) => kind)).toEqual(["DeclStmt", "ExprStmt"]);
  });

  test("imports are added once, and not for a local name", () => {
    expect(imports("fmt.A(); fmt.B(); sort := x; sort.C()")).toEqual(['"fmt"']);
    expect(imports('import "fmt"; func f(sort T) { sort.A() }; fmt.A(); sort.B()')).toEqual(['"fmt"', '"sort"']);
    expect(imports("package main; func main() { fmt.A() }")).toEqual(['"fmt"']);
  });

  test("errors are placed in what was typed", () => {
    expect(show(snippet("x := ;"))).toEqual(["1:6: unexpected semicolon, expected expression"]);
    expect(show(snippet("func main() {}; f()"))).toEqual(["1:17: non-declaration statement outside function body"]);
  });
});
