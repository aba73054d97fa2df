import { apply, interval, isSafe, within } from "../analysis/intervals.js";
import { basicKindOf } from "../analysis/shapes.js";
import { unparen } from "../analysis/syntax.js";
import type * as ast from "../parser/ast.js";
import { isWide } from "./arithmetic.js";
import { binary, callRuntime, type Code, invoke, primary } from "./code.js";
import type { Context } from "./context.js";
import { expression } from "./expressions.js";

// Hashes and random numbers overflow on the way to a small result. These forms never make the bigint in between.

/** An operation on 64-bit integers whose exact result may be beyond the safe range. */
function overflowing(cx: Context, given: ast.Expr, ...ops: ast.BinaryOp[]): ast.Binary | undefined {
  const expr = unparen(given);
  if (expr.kind !== "Binary" || !ops.includes(expr.op) || cx.syntax.isConstant(expr) || cx.substitutions.has(expr))
    return undefined;
  const { ranges } = cx.analysis;
  return isWide(basicKindOf(cx.typeOf(expr))) && !isSafe(apply(expr.op, ranges.of(expr.x), ranges.of(expr.y)))
    ? expr
    : undefined;
}

/** `a * b % m` and `(a * b + c) % m`. */
export function modularProduct(cx: Context, expr: ast.Binary): Code | undefined {
  if (expr.op !== "%" || basicKindOf(cx.typeOf(expr))?.startsWith("u")) return undefined;
  const sum = overflowing(cx, expr.x, "+");
  const product = overflowing(cx, sum?.x ?? expr.x, "*");
  if (!product) return undefined;
  const operands = [product.x, product.y, ...(sum ? [sum.y] : []), expr.y];
  return callRuntime(sum ? "mulAddRem" : "mulRem", ...operands.map((operand) => expression(cx, operand)));
}

/** `a * b + c` with so large a constant `b` as a generator of random numbers has. */
export function linearStep(cx: Context, expr: ast.Binary): Code | undefined {
  const product = expr.op === "+" ? overflowing(cx, expr.x, "*") : undefined;
  if (!product || basicKindOf(cx.typeOf(expr))?.startsWith("u") || !cx.syntax.isConstant(product.y)) return undefined;
  if (isSafe(cx.analysis.ranges.of(product.y))) return undefined;
  return callRuntime("mulAdd", ...[product.x, product.y, expr.y].map((operand) => expression(cx, operand)));
}

/** `x & mask`, where `x` has a product and the mask keeps no more than its low 32 bits. */
export function maskedProduct(cx: Context, expr: ast.Binary): Code | undefined {
  const mask = cx.analysis.ranges.of(expr.y);
  if (expr.op !== "&" || !within(mask, interval(0, 2 ** 32 - 1))) return undefined;
  const inner = overflowing(cx, expr.x, "+", "-", "*", "^");
  if (!inner || !(inner.op === "*" || overflowing(cx, inner.x, "*") || overflowing(cx, inner.y, "*"))) return undefined;
  const masked = binary(lowBits(cx, inner), "&", expression(cx, expr.y));
  return mask.high < 2 ** 31 ? masked : binary(masked, ">>>", primary("0"));
}

/** A safe integer with the same low 32 bits as the expression. */
function lowBits(cx: Context, expr: ast.Expr): Code {
  const operation = overflowing(cx, expr, "+", "-", "*", "^");
  if (!operation) {
    const code = expression(cx, expr);
    return within(cx.analysis.ranges.of(expr), interval(-(2 ** 40), 2 ** 40)) ? code : callRuntime("low32", code);
  }
  const [x, y] = [lowBits(cx, operation.x), lowBits(cx, operation.y)];
  return operation.op === "*" ? invoke("Math.imul", x, y) : binary(binary(x, operation.op, y), "|", primary("0"));
}

/** `int(x % uint64(n))`, as a generator of random numbers picks one below `n`. */
export function convertedRemainder(cx: Context, call: ast.Call): Code | undefined {
  const expr = unparen(call.args[0]);
  if (!/^int(64)?$/.test(basicKindOf(cx.typeOf(call)) ?? "") || basicKindOf(cx.typeOf(expr)) !== "uint64")
    return undefined;
  if (expr.kind !== "Binary" || expr.op !== "%" || cx.pkg.watch) return undefined;
  const divisor = unparen(expr.y);
  const { low, high } = cx.analysis.ranges.of(divisor);
  const isSmallConstant = cx.syntax.isConstant(divisor) && low === high && high < 2 ** 31;
  const n = divisor.kind === "Call" && cx.syntax.isConversion(divisor) ? divisor.args[0] : undefined;
  if (!isSmallConstant && !(n && !cx.syntax.isConstant(n) && /^int\d*$/.test(basicKindOf(cx.typeOf(n)) ?? "")))
    return undefined;
  return callRuntime("remToInt", expression(cx, expr.x), isSmallConstant ? primary(String(low)) : expression(cx, n!));
}
