// Short ways to make nodes.
import { basicKindOf } from "../analysis/shapes.js";
import { basicTypes } from "../checker/index.js";
import type { Type } from "../checker/types.js";
import type { Node } from "../parser/ast.js";
import type * as ir from "./tree.js";
import type { Expr, Stmt } from "./tree.js";

/** The type of what Go has no type for, such as a descriptor or a JavaScript array. */
export const noType: Type = { kind: "tuple", vars: [] };
export const bool = basicTypes.bool;
export const int = basicTypes.int;

export const pointerTo = (elem: Type): Type => ({ kind: "pointer", elem });

export const sliceOf = (elem: Type): Type => ({ kind: "slice", elem });

export function literal(value: ir.LiteralValue, type: Type): ir.Literal {
  return { kind: "literal", type, operands: [], value };
}

export const integer = (value: number): ir.Literal => literal(value, int);

export const boolean = (value: boolean): ir.Literal => literal(value, bool);

/** A string as JavaScript has it, such as the name of a property. */
export function text(value: string): ir.Literal {
  return { kind: "literal", type: basicTypes.string, operands: [], value, text: true };
}

export function site(func: string, pos: number, operation?: string): ir.Site {
  return { kind: "site", type: basicTypes.string, operands: [], func, pos, operation };
}

export const read = (local: ir.Local): ir.LocalRef => ({ kind: "local", type: local.type, operands: [], local });

export function symbol(name: string, type: Type = noType): ir.SymbolRef {
  return { kind: "symbol", type, operands: [], symbol: name };
}

/** A value that the runtime exports. */
export const runtimeValue = (name: string, type: Type = noType): ir.SymbolRef => symbol(":" + name, type);

export function descriptor(of: Type, boxed = false): ir.Descriptor {
  return { kind: "descriptor", type: noType, operands: [], of, boxed };
}

export function operation(form: ir.Operation["form"], name: string, type: Type, operands: Expr[]): ir.Operation {
  return { kind: "operation", type, operands, form, name };
}

export const runtime = (name: string, type: Type, ...args: Expr[]): ir.Operation =>
  operation("runtime", name, type, args);

export const host = (name: string, type: Type, ...args: Expr[]): ir.Operation => operation("host", name, type, args);

export const method = (holder: Expr, name: string, type: Type, ...args: Expr[]): ir.Operation =>
  operation("method", name, type, [holder, ...args]);

export const property = (holder: Expr, name: string, type: Type): ir.Operation =>
  operation("property", name, type, [holder]);

export function binary(x: Expr, op: string, y: Expr, type: Type = x.type): ir.Binary {
  return { kind: "binary", type, operands: [x, y], op };
}

export const compare = (x: Expr, op: string, y: Expr): ir.Binary => binary(x, op, y, bool);

export const unary = (op: ir.Unary["op"], x: Expr): ir.Unary => ({ kind: "unary", type: x.type, operands: [x], op });

export function conditional(test: Expr, then: Expr, otherwise: Expr): ir.Conditional {
  return { kind: "conditional", type: otherwise.type, operands: [test, then, otherwise] };
}

/** The conjunction of the tests that are there, of which there must be one. */
export const allOf = (...tests: (Expr | false)[]): Expr =>
  tests.filter((test) => test !== false).reduce((all, test) => binary(all, "&&", test, bool));

export function arithmetic(x: Expr, op: ir.Arithmetic["op"], y?: Expr): ir.Arithmetic {
  return { kind: "arithmetic", type: x.type, operands: y ? [x, y] : [x], op };
}

export const list = (items: Expr[], type: Type = noType): ir.List => ({ kind: "list", type, operands: items });

export const cast = (x: Expr, type: Type): ir.Cast => ({ kind: "cast", type, operands: [x], fresh: x.fresh });

export const wait = (x: Expr): ir.Wait => ({ kind: "wait", type: x.type, operands: [x], fresh: true });

export const closure = (fn: ir.Fn, type: Type = noType): ir.Closure => ({ kind: "closure", type, operands: [], fn });

export function sequence(statements: Stmt[], value: Expr): Expr {
  if (statements.length === 0) return value;
  return { kind: "sequence", type: value.type, operands: [value], statements, fresh: value.fresh };
}

export function fresh<T extends Expr>(x: T): T {
  x.fresh = true;
  return x;
}

export function at<T extends Expr | Stmt>(source: Node | undefined, node: T): T {
  node.at ??= source;
  return node;
}

export function declare(local: ir.Local, value?: Expr): ir.Declare {
  return { kind: "declare", operands: value ? [value] : [], blocks: [], local };
}

export function assign(place: Expr, value: Expr, inPlace = false): ir.Assign {
  return { kind: "assign", operands: [place, value], blocks: [], inPlace };
}

export const evaluate = (x: Expr): ir.Evaluate => ({ kind: "evaluate", operands: [x], blocks: [] });

export function branch(test: Expr, then: Stmt[], otherwise: Stmt[] = []): ir.If {
  return { kind: "if", operands: [test], blocks: [then, otherwise] };
}

export function block(body: Stmt[], target?: ir.Target): ir.Block {
  return { kind: "block", operands: [], blocks: [body], target };
}

export function jump(keyword: ir.Jump["keyword"], target: ir.Target): ir.Jump {
  return { kind: "jump", operands: [], blocks: [], keyword, target };
}

export const returning = (x?: Expr): ir.Return => ({ kind: "return", operands: x ? [x] : [], blocks: [] });

export function comment(lines: readonly string[], trailing = false): ir.Comment {
  return { kind: "comment", operands: [], blocks: [], lines, trailing };
}

/** Another node for the same expression, which must hold no statements. */
export function clone<T extends Expr>(x: T): T {
  return { ...x, operands: x.operands.map(clone) };
}

/** The literal that an expression is, however it is spelled. */
export function literalOf(x: Expr): ir.Literal | undefined {
  return x.kind === "literal" ? x : x.kind === "spelled" ? x.value : undefined;
}

export const withoutCast = (x: Expr): Expr => (x.kind === "cast" ? withoutCast(x.operands[0]) : x);

/** The operation's name, which for a method or a property starts with a dot. Empty for any other node. */
export function operationOf(x: Expr): string {
  if (x.kind !== "operation") return "";
  return x.form === "method" || x.form === "property" ? "." + x.name : x.form === "native" ? "@" + x.name : x.name;
}

/** `int`, `int64`, `uint` and `uintptr`: a number while that is exact, a bigint beyond. */
export function isWide(type: Type): boolean {
  const kind = basicKindOf(type);
  return kind === "int" || kind === "int64" || kind === "uint" || kind === "uintptr";
}
