import type * as ast from "../parser/ast.js";
import type { Diagnostic } from "../parser/source.js";

/** A function that the generated main package calls. */
export type TestFunction =
  | { readonly kind: "Test" | "Benchmark" | "Fuzz" | "TestMain"; readonly name: string; readonly isParallel: boolean }
  | { readonly kind: "Example"; readonly name: string; readonly output: string; readonly unordered: boolean };

const parameterTypes = { Test: "T", Benchmark: "B", Fuzz: "F" } as const;

/** `Testing` is not a test: the prefix must not run on into a word. */
function hasPrefix(name: string, prefix: string): boolean {
  return name.startsWith(prefix) && !/^\p{Ll}/u.test(name.slice(prefix.length));
}

/** Package testing may be imported under any name, so only the type's own is looked at. */
function takesOnly({ type: { params, results } }: ast.FuncDecl, typeName: string): boolean {
  if (results.length > 0 || params.length !== 1 || params[0].names.length > 1) return false;
  const { type } = params[0];
  if (type.kind !== "Star") return false;
  const named = type.x.kind === "Selector" ? type.x.name : type.x;
  return named.kind === "Ident" && named.name === typeName;
}

/** Whether one of a function's own statements, outside any block, is a call such as `t.Parallel()`. */
function callsParallel({ body }: ast.FuncDecl): boolean {
  const isCall = (s: ast.Stmt): boolean =>
    s.kind === "ExprStmt" && s.x.kind === "Call" && s.x.fun.kind === "Selector" && s.x.fun.name.name === "Parallel";
  return body?.statements.some(isCall) ?? false;
}

/** The text of the last run of adjacent comments in a block. */
function lastComment({ comments, source }: ast.File, body: ast.Block): string {
  const inside = comments.filter(({ pos }) => body.pos < pos && pos < body.end);
  const adjacent = (a: ast.Comment, b: ast.Comment): boolean =>
    /^[ \t\r]*\n?[ \t]*$/.test(source.text.slice(a.end - source.base, b.pos - source.base));
  const first = inside.findLastIndex((comment, at) => at === 0 || !adjacent(inside[at - 1], comment));
  const texts = inside
    .slice(first)
    .map(({ text }) => (text[1] === "*" ? text.slice(2, -2) : text.replace(/^\/\/ ?/, "")));
  return `${texts.join("\n")}\n`.replace(/[ \t\r]+$/gm, "").replace(/\n{3,}/g, "\n\n");
}

/** An example without an output comment is compiled, but not run. */
function example(file: ast.File, { name, type, typeParams, body }: ast.FuncDecl): TestFunction[] {
  if (!body || type.params.length + type.results.length + typeParams.length > 0) return [];
  const found = /^\s*(unordered )?output: *\n?(.*)$/is.exec(lastComment(file, body));
  return found ? [{ kind: "Example", name: name.name, output: found[2], unordered: found[1] !== undefined }] : [];
}

/** The tests, benchmarks, fuzz targets and examples of a `_test.go` file. */
export function discover(file: ast.File, refuse: (diagnostic: Diagnostic) => void): TestFunction[] {
  return file.decls.flatMap((decl): TestFunction[] => {
    if (decl.kind !== "FuncDecl" || decl.receiver) return [];
    const { name } = decl.name;
    if (hasPrefix(name, "Example")) return example(file, decl);
    const prefix = (["Test", "Benchmark", "Fuzz"] as const).find((each) => hasPrefix(name, each));
    if (!prefix) return [];
    const isMain = name === "TestMain" && !takesOnly(decl, "T");
    const type = isMain ? "M" : parameterTypes[prefix];
    if (takesOnly(decl, type) && decl.typeParams.length === 0)
      return [{ kind: isMain ? "TestMain" : prefix, name, isParallel: callsParallel(decl) }];
    const fault =
      decl.typeParams.length > 0 ? `${name} has type parameters, signature` : `wrong signature for ${name},`;
    refuse({ pos: decl.pos, message: `${fault} must be: func ${name}(${type.toLowerCase()} *testing.${type})` });
    return [];
  });
}
