import { interval } from "../analysis/intervals.js";
import { basicKindOf, isInterface, isUntypedNil, pointee, shapeOf } from "../analysis/shapes.js";
import { constantToNumber } from "../checker/constant.js";
import { basicTypes, underlying } from "../checker/index.js";
import type { Type } from "../checker/types.js";
import type * as ast from "../parser/ast.js";
import { arithmetic, complement, isWide, negate, type Operand } from "./arithmetic.js";
import { receive } from "./channels.js";
import { binary, callMethod, callRuntime, type Code, prefix } from "./code.js";
import { mixedComparison, mixesForms } from "./comparisons.js";
import { numberLiteral } from "./constants.js";
import type { Context } from "./context.js";
import { descriptor } from "./descriptors.js";
import { expression } from "./expressions.js";
import { widened } from "./narrowing.js";
import { addressOf } from "./places.js";
import { assignable, zeroValue } from "./values.js";
import { linearStep, maskedProduct, modularProduct } from "./wrapping.js";

export function operandOf(cx: Context, expr: ast.Expr): Operand {
  return { code: expression(cx, expr), type: cx.typeOf(expr), range: cx.analysis.ranges.of(expr) };
}

/** A constant shift count may be written as a float or a complex number, and be of any size. */
export function rightOperand(cx: Context, op: ast.BinaryOp, expr: ast.Expr): Operand {
  const constant = op === "<<" || op === ">>" ? cx.info.types.get(expr)?.value : undefined;
  if (!constant || basicKindOf(cx.typeOf(expr)) === "int") return operandOf(cx, expr);
  const count = Math.min(constantToNumber(constant), 64);
  return { code: numberLiteral(count), type: basicTypes.int, range: interval(count, count) };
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
      if (isWide(basicKindOf(cx.typeOf(y))) && mixesForms(cx, [x, y]))
        return mixedComparison(widened(cx, x, expression(cx, x)), `${op}=`, expression(cx, y));
      return equality(
        cx,
        { code: widened(cx, x, expression(cx, x)), type: cx.typeOf(x) },
        { code: expression(cx, y), type: cx.typeOf(y) },
        op === "!=",
      );
    case "&&":
    case "||":
      return binary(expression(cx, x), op, expression(cx, y));
    case "<":
    case "<=":
    case ">":
    case ">=":
      return (mixesForms(cx, [x, y]) ? mixedComparison : binary)(expression(cx, x), op, expression(cx, y));
    default:
      return (
        modularProduct(cx, expr) ??
        maskedProduct(cx, expr) ??
        linearStep(cx, expr) ??
        arithmetic(cx, op, operandOf(cx, x), rightOperand(cx, op, y))
      );
  }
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
  if (basicKindOf(type) === "bool" && /^(true|false)$/.test(y.code.text)) {
    return (y.code.text === "true") === negated ? prefix("!", x.code) : x.code;
  }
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
