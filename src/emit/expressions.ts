import { basicKindOf, isAggregate, pointee, shapeAs, shapeOf, termsOf } from "../analysis/shapes.js";
import { unparen } from "../analysis/syntax.js";
import { anyType, identical } from "../checker/index.js";
import type { Type } from "../checker/types.js";
import type * as ast from "../parser/ast.js";
import { callExpression } from "./calls.js";
import { receive } from "./channels.js";
import { binary, callMethod, callRuntime, cast, type Code, fresh, nil, primary } from "./code.js";
import { compositeLiteral } from "./composites.js";
import { constantExpression } from "./constants.js";
import type { Context } from "./context.js";
import { descriptor } from "./descriptors.js";
import { disowned, readElement, resliceInPlace } from "./elements.js";
import { functionValue } from "./function-values.js";
import { binaryExpression, unaryExpression } from "./operators.js";
import { readField, readVariable } from "./places.js";
import { runtime, typed } from "./template.js";
import { typeText } from "./type-text.js";
import { assignable, dereference, owned, zeroValue } from "./values.js";
import { watchedValue } from "./watch/accesses.js";

/** The value of an expression. An aggregate is borrowed unless the code says that it is fresh. */
export function expression(cx: Context, expr: ast.Expr): Code {
  const substitute = cx.substitutions.get(expr);
  if (substitute) return substitute;
  const checked = cx.info.types.get(expr);
  if (checked?.value) return constantExpression(cx, expr, checked.value, checked.type);
  if (checked?.mode === "nil") return zeroValue(cx, checked.type);
  const { operands } = cx.pkg;
  return operands ? watchedValue(cx, operands, expr, () => evaluation(cx, expr)) : evaluation(cx, expr);
}

function evaluation(cx: Context, expr: ast.Expr): Code {
  switch (expr.kind) {
    case "Paren":
      return expression(cx, expr.x);
    case "Ident":
    case "Selector": {
      const code = nameOrSelector(cx, expr);
      return cx.analysis.resizing.escapes.has(expr) ? disowned(code) : code;
    }
    case "Index":
      return cx.syntax.nameOf(expr) ? functionValue(cx, expr) : indexExpression(cx, expr);
    case "SliceExpr":
      return sliceExpression(cx, expr);
    case "TypeAssert":
      return fresh(assertion(cx, expr));
    case "Star":
      return dereference(cx, expression(cx, expr.x), cx.typeOf(expr));
    case "Unary":
      return unaryExpression(cx, expr);
    case "Binary":
      return binaryExpression(cx, expr);
    case "Call":
      return callExpression(cx, expr);
    case "CompositeLit":
      return compositeLiteral(cx, expr);
    case "FuncLit":
      return functionValue(cx, expr);
    default:
      throw new Error(`a ${expr.kind} is not a value`);
  }
}

/** The expression as a value of a type that it is assignable to, still borrowed. */
export function valueAs(cx: Context, expr: ast.Expr, type: Type): Code {
  return assignable(cx, expression(cx, expr), cx.typeOf(expr), type);
}

export function ownedAs(cx: Context, expr: ast.Expr, type: Type): Code {
  return owned(cx, valueAs(cx, expr, type), type);
}

/** An expression with several values, as an array, and their types; the `ok` of a comma-ok form is left out of those. */
export function multipleValues(cx: Context, given: ast.Expr): { code: Code; types: Type[] } {
  const expr = unparen(given);
  const type = cx.typeOf(expr);
  if (type.kind === "tuple") return { code: expression(cx, expr), types: type.vars.map((result) => result.type) };
  if (expr.kind === "Unary") return { code: receive(cx, expr, "recvOk"), types: [type] };
  if (expr.kind === "TypeAssert")
    return { code: fresh(callRuntime("tryAssert", expression(cx, expr.x), descriptor(cx, type))), types: [type] };
  const [map, key] = mapOperands(cx, expr as ast.Index);
  return { code: { ...callMethod(map, "lookup", key, zeroValue(cx, type)), immutable: true }, types: [type] };
}

export function mapOperands(cx: Context, expr: ast.Index): [map: Code, key: Code] {
  return [expression(cx, expr.x), valueAs(cx, expr.indices[0], shapeAs("map", cx.typeOf(expr.x)).key)];
}

export function readMap(cx: Context, map: Code, key: Code, elem: Type): Code {
  return { ...binary(callMethod(map, "get", key), "??", zeroValue(cx, elem)), immutable: true };
}

/** An index or a size, which the runtime takes as an integer in any form. */
export function integer(cx: Context, expr: ast.Expr): Code {
  const code = expression(cx, expr);
  const kind = basicKindOf(cx.typeOf(expr));
  if (kind === "uint64")
    return { ...code, text: typed("", `${runtime("uint64ToUint")}(`) + code.text + typed("", ")") };
  return kind ? code : cast(code, "number");
}

/** An operand that has elements as a slice has them: also an array, a pointer to one, or a type parameter of those. */
export function sequence(cx: Context, expr: ast.Expr, elem: Type): Code {
  const code = expression(cx, expr);
  return shapeOf(cx.typeOf(expr)).kind === "typeParam"
    ? cast(code, `${runtime("Slice")}<${typeText(cx, elem)}>`)
    : code;
}

/** Whether the operand is a string, or a type parameter that may be one. */
export function mayBeString(type: Type): boolean {
  const types = type.kind === "typeParam" ? (termsOf(type) ?? []) : [type];
  return types.some((candidate) => basicKindOf(candidate) === "string");
}

function assertion(cx: Context, { x, type }: ast.TypeAssert): Code {
  const staticType = identical(cx.typeOf(x), anyType) ? [] : [descriptor(cx, cx.typeOf(x))];
  return callRuntime("assert", expression(cx, x), descriptor(cx, cx.typeOf(type!)), ...staticType);
}

function nameOrSelector(cx: Context, expr: ast.Ident | ast.Selector): Code {
  const entity = cx.syntax.entity(expr);
  if (entity?.kind === "var") return readVariable(cx, entity);
  if (entity?.kind === "nil") return nil;
  return expr.kind === "Selector" && cx.syntax.field(expr) ? readField(cx, expr) : functionValue(cx, expr);
}

function indexExpression(cx: Context, expr: ast.Index): Code {
  const [type, elem] = [cx.typeOf(expr.x), cx.typeOf(expr)];
  if (shapeOf(type).kind === "map") return readMap(cx, ...mapOperands(cx, expr), elem);
  if (mayBeString(type)) {
    return callRuntime(basicKindOf(type) ? "byteAt" : "byteOf", expression(cx, expr.x), integer(cx, expr.indices[0]));
  }
  const container = sequence(cx, expr.x, elem);
  const element = readElement({
    items: container,
    index: integer(cx, expr.indices[0]),
    indexType: cx.typeOf(expr.indices[0]),
    elem,
  });
  return { ...element, immutable: container.immutable && isAggregate(type) };
}

function sliceExpression(cx: Context, expr: ast.SliceExpr): Code {
  const type = cx.typeOf(expr.x);
  const x = expression(cx, expr.x);
  const bounds = [
    expr.low ? integer(cx, expr.low) : primary("0"),
    ...[expr.high, expr.max].flatMap((bound) => (bound ? [integer(cx, bound)] : [])),
  ];
  if (mayBeString(type)) return callRuntime(basicKindOf(type) ? "substring" : "partOf", x, ...bounds);
  if (cx.analysis.resizing.updates.has(expr)) return resliceInPlace(x, bounds);
  return callMethod(x, shapeOf(pointee(type) ?? type).kind === "array" ? "sliceArray" : "slice", ...bounds);
}
