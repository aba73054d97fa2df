// The specification orders a statement's calls, but not its reads of variables. Go's compiler evaluates a statement in two
// phases. First come the early operations, innermost first and from left to right, each into a temporary. All else is read
// afterwards, from left to right. What is early was found by running Go, and testdata/run/order_*.go holds the probes.
import { basicKindOf, componentsOf, isAggregate, isInterface, pointee, shapeOf } from "../../analysis/shapes.js";
import { unparen } from "../../analysis/syntax.js";
import { layoutOf, underlying } from "../../checker/index.js";
import type { MapType, Type } from "../../checker/types.js";
import type * as ast from "../../parser/ast.js";
import { literalOf } from "../build.js";
import type { Expr } from "../tree.js";
import { someExpr } from "../walk.js";
import type { Context } from "./context.js";
import { owned } from "./values.js";

/** If the operation is early, a name for its temporary. */
export function earlyName(cx: Context, expr: ast.Expr): string | undefined {
  switch (expr.kind) {
    case "Call":
      if (!cx.syntax.isConversion(expr)) return resultName(cx, expr);
      return basicKindOf(cx.typeOf(expr.args[0])) === "string" && shapeOf(cx.typeOf(expr)).kind === "slice"
        ? "converted"
        : undefined;
    case "Unary":
      return expr.op === "<-" ? "received" : undefined;
    case "Binary":
      return expr.op === "&&" || expr.op === "||" ? "condition" : undefined;
    case "SliceExpr":
      return "part";
    case "TypeAssert":
      return cx.typeOf(expr).kind === "typeParam" || isPointerShaped(cx.typeOf(expr)) ? undefined : "asserted";
    case "Index":
      return shapeOf(cx.typeOf(expr.x)).kind === "map" && convertsBytes(cx, expr.indices[0]) ? "entry" : undefined;
    default:
      return undefined;
  }
}

const builtinResults: Record<string, string> = { len: "length", cap: "capacity", append: "appended", make: "made" };

function resultName(cx: Context, call: ast.Call): string {
  const builtin = cx.syntax.builtin(call);
  if (builtin) return builtinResults[builtin] ?? "value";
  const signature = shapeOf(cx.typeOf(call.fun));
  const results = signature.kind === "signature" ? signature.results : [];
  if (results.length !== 1) return "results";
  const fun = unparen(call.fun);
  const called = (fun.kind === "Selector" ? fun.name : cx.syntax.nameOf(fun))?.name;
  if (called === undefined || called === "New") return "value";
  const name = called
    .replace(/^([Gg]et|[Nn]ew)(?=\p{Lu})/u, "")
    .replace(/^\p{Lu}+(?!\p{Ll})|^./u, (it) => it.toLowerCase());
  return name === called && fun.kind !== "Selector" ? name + "Result" : name;
}

/** What remains of a type once the structs of one field and the arrays of one element around it are taken away. */
function soleComponent(type: Type): Type {
  const shape = underlying(type);
  if (shape.kind === "struct" && shape.fields.length === 1) return soleComponent(shape.fields[0].type);
  return shape.kind === "array" && shape.length === 1 ? soleComponent(shape.elem) : shape;
}

export function isPointerShaped(type: Type): boolean {
  const sole = soleComponent(type);
  return /^(pointer|map|chan|signature)$/.test(sole.kind) || basicKindOf(sole) === "unsafe.Pointer";
}

function hasOnly(type: Type, test: (kind: string) => boolean): boolean {
  if (isAggregate(type)) return componentsOf(underlying(type)).every((part) => hasOnly(part, test));
  return test(basicKindOf(type) ?? underlying(type).kind);
}

/** `string(bytes)`, alone or in a literal, which a lookup uses without making the string. */
function convertsBytes(cx: Context, given: ast.Expr): boolean {
  const expr = unparen(given);
  if (expr.kind === "KeyValue") return convertsBytes(cx, expr.value);
  if (expr.kind === "CompositeLit") return expr.elements.some((element) => convertsBytes(cx, element));
  if (expr.kind !== "Call" || !cx.syntax.isConversion(expr) || basicKindOf(cx.typeOf(expr)) !== "string") return false;
  const from = shapeOf(cx.typeOf(expr.args[0]));
  return from.kind === "slice" && basicKindOf(from.elem) === "uint8";
}

/** An operand whose address Go's compiler wants is early, unless it has one already. */
export function spilled(cx: Context, source: ast.Expr, x: Expr): Expr {
  return cx.info.types.get(source)?.mode === "variable" ? x : cx.hold(owned(x), "value");
}

/** Whether a value goes into an interface by its address. Small numbers, strings and slices go by value. */
export function boxesByAddress(type: Type): boolean {
  const layout = layoutOf(type);
  const sole = soleComponent(type);
  if (!layout || sole.kind === "slice" || basicKindOf(sole) === "string") return false;
  const isWord = layout.size === layout.align && layout.size > 1;
  return !isWord || !hasOnly(type, (kind) => /^(u?int|float|bool|complex)/.test(kind));
}

/** The key of a map's element. Maps of small elements take a word or a string by value, and all others an address. */
export function mapKey(cx: Context, source: ast.Expr, key: Expr, map: MapType): Expr {
  const [size, elem] = [layoutOf(map.key)?.size, layoutOf(map.elem)];
  if (size === undefined || !elem) return key;
  if (key.kind === "box") return cx.hold(key, "key");
  const isWord =
    (size === 4 || size === 8) && hasOnly(map.key, (kind) => /^(u?int|bool|pointer|chan|unsafe)/.test(kind));
  if (elem.size > 128 || !(isWord || basicKindOf(map.key) === "string")) return spilled(cx, source, key);
  return isAggregate(map.key) ? cx.hold(owned(key), "key") : key;
}

/** Where Go's compiler knows the dynamic type of a method's receiver, it asserts that type, which may be early. */
export function devirtualized(cx: Context, source: ast.Expr, x: Expr): Expr {
  const variable = isInterface(x.type) ? cx.syntax.variable(source) : undefined;
  const type = variable && cx.analysis.variables.soleDynamicType(variable);
  return type && !isPointerShaped(type) ? cx.hold(x, "receiver") : x;
}

/** A bound of a slice expression is early unless it is a bare variable. */
export function sliceBound(cx: Context, source: ast.Expr, x: Expr, name: string): Expr {
  return cx.syntax.variable(source) ? x : cx.hold(x, name);
}

/** Whether an operand may panic in the second phase, other than by a nil pointer. */
export function failsLate(x: Expr): boolean {
  return someExpr(x, (part) => {
    if (part.kind === "arithmetic") return /^(\/|%|<<|>>)$/.test(part.op) && !literalOf(part.operands[1]!);
    if (part.kind === "entry") return !basicKindOf(part.operands[1].type) && !pointee(part.operands[1].type);
    return part.kind === "element" || (part.kind === "operation" && part.form === "runtime");
  });
}
