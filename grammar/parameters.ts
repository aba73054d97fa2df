import type * as ast from "../src/parser/ast.js";

/** In `(a, b int)` the first entry is parsed as a type, and turns out to be a name. */
export interface ParameterEntry {
  readonly name: ast.Ident | undefined;
  readonly type: ast.Expr;
}

interface Grouped {
  readonly fields: ast.Field[];
  readonly error?: { at: ast.Span; message: string };
}

/** "Within a list of parameters or results, the names must either all be present or all be absent." */
export function groupParameters(entries: readonly ParameterEntry[], typeParams: boolean, closer: ast.Span): Grouped {
  const anyNamed = entries.some((entry) => entry.name);
  if (!anyNamed && !typeParams) return { fields: entries.map(({ type }) => field([], type)) };
  const fields: ast.Field[] = [];
  let names: ast.Ident[] = [];
  const lastNamed = entries.findLastIndex((entry) => entry.name);
  for (const { name, type } of entries.slice(0, lastNamed + 1)) {
    if (name) {
      fields.push(field([...names, name], type));
      names = [];
    } else if (type.kind === "Ident") {
      names.push(type);
    } else {
      return {
        fields,
        error: { at: type, message: typeParams ? "missing type parameter name" : "missing parameter name" },
      };
    }
  }
  const dangling = entries.slice(lastNamed + 1);
  if (dangling.length === 0) return { fields };
  const misplaced = dangling.find(({ type }) => type.kind !== "Ident")?.type;
  if (misplaced) {
    const arrayLength = entries.length === 1 ? " or invalid array length" : "";
    const message = typeParams ? `missing type parameter name${arrayLength}` : "missing parameter name";
    return { fields, error: { at: misplaced, message } };
  }
  return { fields, error: { at: closer, message: typeParams ? "missing type constraint" : "missing parameter type" } };
}

function field(names: ast.Ident[], type: ast.Expr): ast.Field {
  return { kind: "Field", pos: (names[0] ?? type).pos, end: type.end, names, type, tag: undefined };
}

/**
 * Reads the expression in `type T[P *C]` or `type T[P (C)]` as a type parameter. The specification takes it for an
 * array length unless a comma follows or it could not be one.
 */
export function asTypeParameter(x: ast.Expr, commaFollows: boolean): ParameterEntry | undefined {
  const unions: ast.Binary[] = [];
  let first = x;
  for (; first.kind === "Binary" && first.op === "|"; first = first.x) unions.push(first);
  const entry = splitName(first);
  if (!entry) return undefined;
  if (!commaFollows && !isSurelyType(entry.type) && !unions.some(({ y }) => isSurelyType(y))) return undefined;
  const { pos } = entry.type;
  return { name: entry.name, type: unions.reduceRight<ast.Expr>((x, union) => ({ ...union, pos, x }), entry.type) };
}

function splitName(x: ast.Expr): ParameterEntry | undefined {
  if (x.kind === "Binary" && x.op === "*" && x.x.kind === "Ident") {
    return { name: x.x, type: { kind: "Star", pos: x.opPos, end: x.end, x: x.y } };
  }
  if (x.kind === "Call" && x.fun.kind === "Ident" && x.args.length === 1 && !x.spread) {
    return { name: x.fun, type: { kind: "Paren", pos: x.lparen, end: x.end, x: x.args[0] } };
  }
  return undefined;
}

function isSurelyType(x: ast.Expr): boolean {
  if (x.kind === "Star" || x.kind === "Paren") return isSurelyType(x.x);
  if (x.kind === "Binary") return isSurelyType(x.y);
  return x.kind === "Unary" ? x.op === "~" : x.kind.endsWith("Type");
}
