import { basicKindOf, isAggregate, isInterface, isUntypedNil, pointee, shapeOf } from "../../analysis/shapes.js";
import { constantToNumber } from "../../checker/constant.js";
import { underlying } from "../../checker/index.js";
import type { Type } from "../../checker/types.js";
import type * as ast from "../../parser/ast.js";
import { arithmetic, binary, bool, compare, descriptor, integer, method, runtime, unary } from "../build.js";
import type { Expr } from "../tree.js";
import { receive } from "./channels.js";
import type { Context } from "./context.js";
import { expression, soleExpression, valueAs } from "./expressions.js";
import { spilled } from "./order.js";
import { addressOf } from "./places.js";
import { placedPointer } from "./unsafe.js";
import { assignable, retyped, zeroValue } from "./values.js";

/** A constant shift count may be written as a float or a complex number, and be of any size. */
export function rightOperand(cx: Context, op: ast.BinaryOp, expr: ast.Expr): Expr {
  const constant = op === "<<" || op === ">>" ? cx.info.types.get(expr)?.value : undefined;
  const count = constant && constantToNumber(constant);
  if (count === undefined || (basicKindOf(cx.typeOf(expr)) === "int" && count <= 64 && constant?.kind === "int"))
    return expression(cx, expr);
  return integer(Math.min(count, 64));
}

export function unaryExpression(cx: Context, expr: ast.Unary, type: Type): Expr {
  switch (expr.op) {
    case "&":
      return placedPointer(cx, addressOf(cx, expr.x, type));
    case "<-":
      return receive(cx, expr, "recv", type);
    case "!":
      return retyped(unary("!", expression(cx, expr.x)), type);
    case "-":
    case "^":
      return arithmetic(expression(cx, expr.x), expr.op === "-" ? "neg" : "not");
    default:
      return expression(cx, expr.x);
  }
}

export function binaryExpression(cx: Context, expr: ast.Binary, type: Type): Expr {
  const { op, x, y } = expr;
  switch (op) {
    case "==":
    case "!=":
      return retyped(equality(...comparedOperands(cx, x, y), op === "!="), type);
    case "&&":
    case "||":
      return binary(
        soleExpression(cx, x),
        op,
        cx.unit(() => soleExpression(cx, y)),
        type,
      );
    case "<":
    case "<=":
    case ">":
    case ">=":
      return binary(expression(cx, x), op, expression(cx, y), type);
    default:
      return arithmetic(retyped(expression(cx, x), type), op, rightOperand(cx, op, y));
  }
}

function comparedOperands(cx: Context, x: ast.Expr, y: ast.Expr): [Expr, Expr] {
  const [left, right] = [cx.typeOf(x), cx.typeOf(y)];
  const common = isInterface(left) ? left : right;
  // A value that is compared with an interface value is not put into one, as Go's compiler sees it.
  if (isInterface(common) && isInterface(left) === isInterface(right))
    return [valueAs(cx, x, left), valueAs(cx, y, right)];
  const operands: [Expr, Expr] = [expression(cx, x), expression(cx, y)];
  if (!isAggregate(left) || !isAggregate(right)) return operands;
  return [spilled(cx, x, operands[0]), spilled(cx, y, operands[1])];
}

/** Whether `===` is Go's `==` for values of the type. */
export function comparesByIdentity(type: Type): boolean {
  const kind = basicKindOf(type);
  if (kind) return !kind.startsWith("complex") && kind !== "unsafe.Pointer";
  const elem = pointee(type);
  return elem ? underlying(elem).kind === "struct" : shapeOf(type).kind === "chan";
}

export function equality(x: Expr, y: Expr, negated = false): Expr {
  const identity = negated ? "!==" : "===";
  if (isUntypedNil(y.type)) return compare(x, identity, zeroValue(x.type));
  if (isUntypedNil(x.type)) return compare(y, identity, zeroValue(y.type));
  const type = isInterface(y.type) ? y.type : x.type;
  const kind = basicKindOf(type);
  if (kind === "bool" && y.kind === "literal") return y.value === negated ? unary("!", x) : x;
  if (comparesByIdentity(type)) return compare(x, identity, y);
  let equal: Expr;
  if (isInterface(type)) equal = runtime("equal", bool, assignable(x, type), assignable(y, type));
  else if (kind?.startsWith("complex")) equal = runtime("complexEqual", bool, x, y);
  else if (kind || pointee(type)) equal = runtime("samePointer", bool, x, y);
  else equal = method(descriptor(type), "equal", bool, x, y);
  return negated ? unary("!", equal) : equal;
}
