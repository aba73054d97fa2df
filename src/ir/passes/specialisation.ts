// Gives a generic function a copy for each list of basic types, or slices of them, that its own package calls it with. The
// other passes then treat the copy like any function, and V8 sees one kind of value in it.
import { basicKindOf, needsCopy } from "../../analysis/shapes.js";
import { contains } from "../../analysis/syntax.js";
import type { Type } from "../../checker/types.js";
import { compare, literal, literalOf, operationOf, symbol } from "../build.js";
import type { FunctionDeclaration } from "../declarations.js";
import { instanceOf } from "../instance.js";
import { retyped, zeroValue } from "../lower/values.js";
import type { PackageTree } from "../package-tree.js";
import type { Expr, Fn, Stmt } from "../tree.js";
import { rewrite, visitAll } from "../walk.js";
import { hidesGeneric } from "./storage.js";

const isNumeric = (type: Type): boolean => /^(u?int|float)/.test(basicKindOf(type) ?? "");

const isPlain = (type: Type): boolean => isNumeric(type) || /^(string|bool)$/.test(basicKindOf(type) ?? "");

/** What the type adds to the copy's name, if it is one that has copies. */
function labelOf(type: Type): string | undefined {
  if (type.kind === "slice")
    return type.elem.kind === "basic" && isPlain(type.elem) ? `${type.elem.basic}s` : undefined;
  return type.kind === "basic" && isPlain(type) ? type.basic : undefined;
}

/** Its own types would need copies too, and a cast hides what the later passes must know. */
function canCopy({ fn, base, native, linksTo }: FunctionDeclaration): boolean {
  if (base || native || linksTo || fn.unsupported || contains(fn.at!, ({ kind }) => kind === "TypeSpec")) return false;
  let hides = false;
  visitAll(fn.body, { expr: (x) => !(hides ||= hidesGeneric(x)) });
  return !hides;
}

function constantOf(type: Type, given: Expr): Expr | undefined {
  const [value, kind] = [literalOf(given)?.value, basicKindOf(type)!];
  if (typeof value === "string" || typeof value === "boolean") return literal(value, type);
  if (typeof value !== "number") return undefined;
  if (kind.startsWith("float")) return literal(kind === "float32" ? Math.fround(value) : value, type);
  return Number.isSafeInteger(value) ? literal(kind === "uint64" ? BigInt(value) : value, type) : undefined;
}

/** What lowering would have made of a node, had it known the type. The generic form is right too. */
function plainForm(x: Expr): Expr | undefined {
  const [first, second, third] = x.operands as Expr[];
  if (x.kind === "copy") return needsCopy(x.type) ? undefined : retyped(first, x.type);
  const name = operationOf(x);
  if (name === "convert" && isNumeric(first.type) && isNumeric(x.type))
    return basicKindOf(first.type) === basicKindOf(x.type)
      ? retyped(first, x.type)
      : { kind: "numeric", type: x.type, operands: [first] };
  if (first?.kind !== "descriptor" || !isPlain(first.of)) return undefined;
  if (name === ".zero") return zeroValue(x.type);
  if (name === ".equal") return compare(second, "===", third);
  return name === "constant" ? constantOf(x.type, second) : undefined;
}

function simplify(fn: Fn): void {
  const expr = (x: Expr): Expr => {
    const plain = plainForm(x);
    return plain ? { ...plain, at: plain.at ?? x.at } : x;
  };
  const settle = (s: Stmt): Stmt =>
    s.kind === "assign" && !needsCopy(s.operands[0].type) ? { ...s, inPlace: false } : s;
  rewrite(fn, { expr, statements: (list) => list.map(settle) });
}

export function specialisation(pkg: PackageTree): void {
  if (pkg.standard) return;
  /** The symbols of the copies, by those of their originals with the labels. Undefined where there can be none. */
  const copies = new Map<string, string | undefined>();

  function copyOf(original: FunctionDeclaration, typeArgs: readonly Type[]): string | undefined {
    const key = [original.name, ...typeArgs.map(labelOf)].join("$");
    if (copies.has(key)) return copies.get(key);
    const name = canCopy(original) ? pkg.symbols.uniqueName(key) : undefined;
    copies.set(key, name && pkg.symbols.own(name));
    if (!name) return undefined;
    const fn = instanceOf(original.fn, typeArgs);
    simplify(fn);
    pkg.addFunction({ ...original, name, fn, facts: { ...original.facts }, documentation: undefined });
    return copies.get(key);
  }

  const expr = (x: Expr): Expr => {
    if (x.kind !== "call" || x.forwarded || x.operands[0].kind !== "symbol" || !("symbol" in x.callee)) return x;
    const [callee, ...args] = x.operands;
    const typeArgs = args
      .slice(0, x.leading)
      .flatMap((it) => (it.kind === "descriptor" && labelOf(it.of) ? [it.of] : []));
    const original = typeArgs.length > 0 && typeArgs.length === x.leading && pkg.declared.get(x.callee.symbol);
    const copy = original && copyOf(original, typeArgs);
    if (!copy) return x;
    return {
      ...x,
      callee: { symbol: copy },
      leading: 0,
      operands: [symbol(copy, callee.type), ...args.slice(x.leading)],
    };
  };
  // The list grows by the copies, whose own calls may need more. The originals stay as they were lowered.
  for (const fn of pkg.functions) if (fn.typeParams.length === 0) rewrite(fn, { expr });
  pkg.forgetUsages();
}
