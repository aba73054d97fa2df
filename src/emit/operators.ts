import { isSafe, apply } from "../analysis/intervals.js";
import { basicKindOf, isInterface, isUntypedNil, pointee, shapeOf } from "../analysis/shapes.js";
import { unparen } from "../analysis/syntax.js";
import { underlying } from "../checker/index.js";
import type { Type } from "../checker/types.js";
import type * as ast from "../parser/ast.js";
import { arithmetic, complement, negate, type Operand } from "./arithmetic.js";
import { receive } from "./channels.js";
import { binary, callMethod, callRuntime, type Code, prefix } from "./code.js";
import type { Context } from "./context.js";
import { descriptor } from "./descriptors.js";
import { expression } from "./expressions.js";
import { addressOf } from "./places.js";
import { assignable, zeroValue } from "./values.js";

export function operandOf(cx: Context, expr: ast.Expr): Operand {
  return { code: expression(cx, expr), type: cx.typeOf(expr), range: cx.analysis.ranges.of(expr) };
}

export function unaryExpression(cx: Context, expr: ast.Unary): Code {
  switch (expr.op) {
    case "&":
      return addressOf(cx, expr.x);
    case "<-":
      return receive(cx, expr, "recv");
    case "!":
      return prefix("!", expression(cx, expr.x));
    case "-":
      return negate(cx, operandOf(cx, expr.x));
    case "^":
      return complement(cx, operandOf(cx, expr.x));
    default:
      return expression(cx, expr.x);
  }
}

export function binaryExpression(cx: Context, expr: ast.Binary): Code {
  const { op, x, y } = expr;
  switch (op) {
    case "==":
    case "!=":
      return equality(
        cx,
        { code: expression(cx, x), type: cx.typeOf(x) },
        { code: expression(cx, y), type: cx.typeOf(y) },
        op === "!=",
      );
    case "&&":
    case "||":
    case "<":
    case "<=":
    case ">":
    case ">=":
      return binary(expression(cx, x), op, expression(cx, y));
    default:
      return modularProduct(cx, expr) ?? arithmetic(cx, op, operandOf(cx, x), operandOf(cx, y));
  }
}

/** `a * b % m` has a small result, so it need not make the bigint that the product alone would be. */
function modularProduct(cx: Context, expr: ast.Binary): Code | undefined {
  const product = unparen(expr.x);
  const kind = basicKindOf(cx.typeOf(expr));
  if (expr.op !== "%" || product.kind !== "Binary" || product.op !== "*" || (kind !== "int" && kind !== "int64"))
    return undefined;
  const { ranges } = cx.analysis;
  if (cx.syntax.isConstant(product) || isSafe(apply("*", ranges.of(product.x), ranges.of(product.y)))) return undefined;
  return callRuntime("mulRem", ...[product.x, product.y, expr.y].map((operand) => expression(cx, operand)));
}

export interface Compared {
  readonly code: Code;
  readonly type: Type;
}

/** Whether `===` is Go's `==` for values of the type. */
export function comparesByIdentity(type: Type): boolean {
  const kind = basicKindOf(type);
  if (kind) return !kind.startsWith("complex") && kind !== "unsafe.Pointer";
  const elem = pointee(type);
  return elem ? underlying(elem).kind === "struct" : shapeOf(type).kind === "chan";
}

export function equality(cx: Context, x: Compared, y: Compared, negated = false): Code {
  const identity = negated ? "!==" : "===";
  if (isUntypedNil(y.type)) return binary(x.code, identity, zeroValue(cx, x.type));
  if (isUntypedNil(x.type)) return binary(y.code, identity, zeroValue(cx, y.type));
  const type = isInterface(y.type) ? y.type : x.type;
  if (comparesByIdentity(type)) return binary(x.code, identity, y.code);
  const kind = basicKindOf(type);
  let equal: Code;
  if (isInterface(type))
    equal = callRuntime("equal", assignable(cx, x.code, x.type, type), assignable(cx, y.code, y.type, type));
  else if (kind?.startsWith("complex")) equal = callRuntime("complexEqual", x.code, y.code);
  else if (kind || pointee(type)) equal = callRuntime("samePointer", x.code, y.code);
  else equal = callMethod(descriptor(cx, type), "equal", x.code, y.code);
  return negated ? prefix("!", equal) : equal;
}
