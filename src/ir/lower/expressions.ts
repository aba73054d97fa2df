import { basicKindOf, pointee, shapeAs, shapeOf, termsOf } from "../../analysis/shapes.js";
import { unparen } from "../../analysis/syntax.js";
import { anyType, defaultType, identical } from "../../checker/index.js";
import type { Type } from "../../checker/types.js";
import type * as ast from "../../parser/ast.js";
import { at, bool, cast, clone, descriptor, fresh, int, integer, method, runtime, sliceOf } from "../build.js";
import type { Expr } from "../tree.js";
import { callExpression } from "./calls.js";
import { receive } from "./channels.js";
import { compositeLiteral } from "./composites.js";
import { constantExpression } from "./constants.js";
import type { Context } from "./context.js";
import { functionValue } from "./function-values.js";
import { binaryExpression, unaryExpression } from "./operators.js";
import { boxesByAddress, earlyName, mapKey, sliceBound, spilled } from "./order.js";
import { selectField, variablePlace } from "./places.js";
import { assignable, dereference, isBoxed, owned, zeroValue } from "./values.js";

/** The value of an operand, whose early operations have been emitted. An aggregate is borrowed unless it is fresh. */
export function expression(cx: Context, given: ast.Expr): Expr {
  return lowered(cx, given, true);
}

/** The same where nothing else of the statement is evaluated before it, so that it needs no temporary of its own. */
export function soleExpression(cx: Context, given: ast.Expr): Expr {
  return lowered(cx, given, false);
}

function lowered(cx: Context, given: ast.Expr, holds: boolean): Expr {
  const checked = cx.info.types.get(given);
  if (checked?.value) return at(given, constantExpression(cx, given, checked.value, checked.type));
  const expr = unparen(given);
  const known = cx.evaluated.get(expr);
  if (known) return clone(known);
  if (checked?.mode === "nil") return zeroValue(checked.type);
  const x = at(expr, evaluation(cx, expr, defaultType(cx.typeOf(given))));
  const name = holds ? earlyName(cx, expr) : undefined;
  return name ? cx.hold(x, name) : x;
}

function evaluation(cx: Context, expr: ast.Expr, type: Type): Expr {
  switch (expr.kind) {
    case "Ident":
    case "Selector": {
      const entity = cx.syntax.entity(expr);
      if (entity?.kind === "var") return variablePlace(cx, entity, expr);
      return expr.kind === "Selector" && cx.syntax.field(expr) ? selectField(cx, expr) : functionValue(cx, expr);
    }
    case "Index":
      return cx.syntax.nameOf(expr) ? functionValue(cx, expr) : indexExpression(cx, expr, type);
    case "SliceExpr":
      return sliceExpression(cx, expr, type);
    case "TypeAssert": {
      const staticType = identical(cx.typeOf(expr.x), anyType) ? [] : [descriptor(cx.typeOf(expr.x))];
      return fresh(runtime("assert", type, expression(cx, expr.x), descriptor(type), ...staticType));
    }
    case "Star":
      return dereference(expression(cx, expr.x), type);
    case "Unary":
      return unaryExpression(cx, expr, type);
    case "Binary":
      return binaryExpression(cx, expr, type);
    case "Call":
      return callExpression(cx, expr, type);
    case "CompositeLit":
      return compositeLiteral(cx, expr);
    case "FuncLit":
      return functionValue(cx, expr);
    default:
      throw new Error(`a ${expr.kind} is not a value`);
  }
}

/** The operand as a value of a type that it is assignable to, still borrowed. */
export function valueAs(cx: Context, expr: ast.Expr, type: Type, explicit = false): Expr {
  // An interface value has its dynamic type from the start.
  if (cx.postponed.has(expr))
    return assignable(zeroValue(isBoxed(cx.typeOf(expr), type) ? cx.typeOf(expr) : type), type);
  const x = expression(cx, expr);
  return assignable(isBoxed(x.type, type) && boxesByAddress(x.type) ? spilled(cx, expr, x) : x, type, explicit);
}

export const ownedAs = (cx: Context, expr: ast.Expr, type: Type): Expr => owned(valueAs(cx, expr, type));

/** An expression with several values, as an array, and their types. */
export function multipleValues(cx: Context, given: ast.Expr): { results: Expr; types: Type[] } {
  const expr = unparen(given);
  const type = cx.typeOf(expr);
  if (type.kind === "tuple") return { results: soleExpression(cx, expr), types: type.vars.map((it) => it.type) };
  const types = [type, bool];
  const tuple = tupleOf(types);
  if (expr.kind === "Unary") return { results: receive(cx, expr, "recvOk", tuple), types };
  if (expr.kind === "TypeAssert")
    return { results: fresh(runtime("tryAssert", tuple, expression(cx, expr.x), descriptor(type))), types };
  const [map, key] = mapOperands(cx, expr as ast.Index);
  return { results: at(expr, method(map, "lookup", tuple, key, zeroValue(type))), types };
}

export function tupleOf(types: readonly Type[]): Type {
  return { kind: "tuple", vars: types.map((type) => ({ name: "", type })) } as unknown as Type;
}

export function mapOperands(cx: Context, { x, indices: [key] }: ast.Index): [map: Expr, key: Expr] {
  const type = shapeAs("map", cx.typeOf(x));
  return [expression(cx, x), mapKey(cx, key, valueAs(cx, key, type.key), type)];
}

/** An index or a size, which the runtime takes as an integer in any form. */
export function integerOperand(cx: Context, expr: ast.Expr): Expr {
  const x = expression(cx, expr);
  const kind = basicKindOf(x.type);
  return kind === "uint64" ? runtime("uint64ToUint", int, x) : kind ? x : cast(x, int);
}

/** An operand that has elements as a slice has them: also an array, a pointer to one, or a type parameter of those. */
export function itemsOf(cx: Context, expr: ast.Expr, elem: Type): Expr {
  const x = expression(cx, expr);
  return shapeOf(x.type).kind === "typeParam" ? cast(x, sliceOf(elem)) : x;
}

/** Whether the operand is a string, or a type parameter that may be one. */
export function mayBeString(type: Type): boolean {
  const types = type.kind === "typeParam" ? (termsOf(type) ?? []) : [type];
  return types.some((candidate) => basicKindOf(candidate) === "string");
}

function indexExpression(cx: Context, expr: ast.Index, type: Type): Expr {
  const container = cx.typeOf(expr.x);
  if (shapeOf(container).kind === "map")
    return { kind: "entry", type, operands: [...mapOperands(cx, expr), zeroValue(type)] };
  const [index] = expr.indices;
  if (mayBeString(container))
    return runtime(
      basicKindOf(container) ? "byteAt" : "byteOf",
      type,
      expression(cx, expr.x),
      integerOperand(cx, index),
    );
  return { kind: "element", type, operands: [itemsOf(cx, expr.x, type), integerOperand(cx, index)] };
}

/** A place to assign to. Unlike a lookup, an element of a map is never early. */
export const placeOf = (cx: Context, expr: ast.Expr): Expr => soleExpression(cx, expr);

function sliceExpression(cx: Context, expr: ast.SliceExpr, type: Type): Expr {
  const from = cx.typeOf(expr.x);
  let x = expression(cx, expr.x);
  if (shapeOf(from).kind === "array") x = { kind: "address", type: { kind: "pointer", elem: from }, operands: [x] };
  const bound = (source: ast.Expr | undefined, name: string): Expr[] =>
    source ? [sliceBound(cx, source, integerOperand(cx, source), name)] : [];
  const bounds = [bound(expr.low, "low")[0] ?? integer(0), ...bound(expr.high, "high"), ...bound(expr.max, "max")];
  const substring = cx.pkg.importsUnsafe && !cx.pkg.standard ? "placedSubstring" : "substring";
  if (mayBeString(from)) return runtime(basicKindOf(from) ? substring : "partOf", type, x, ...bounds);
  return method(x, shapeOf(pointee(from) ?? from).kind === "array" ? "sliceArray" : "slice", type, ...bounds);
}
