import type * as ast from "../../parser/ast.js";
import type { Pos } from "../../parser/source.js";
import { basicSize, Class, isInterface, isOfClass, isUntyped, pointerTo, underlying } from "../basics.js";
import { channelElement } from "./channels.js";
import { checkComparison } from "./comparisons.js";
import { boolConstant, foldBinary, intConstant, isZero, negateConstant, type Constant } from "../constant.js";
import type { Env } from "../env.js";
import { leftSpine, unparen } from "../expr-string.js";
import { checkValue, evaluate, requireInstantiated, requireValue } from "./expressions.js";
import { identical } from "../type-system/identity.js";
import { say, type Message } from "../messages.js";
import { constantOf, Operand, valueOf } from "../operand.js";
import { checkShift } from "./shifts.js";
import { requireValueType } from "../declarations/type-expressions.js";
import { allOfClass, coreType, everyType, hasNil } from "../type-system/type-set.js";
import type { Type } from "../types.js";
import { isComparison, matchUntyped, misfitMessage, misfitOf, represent } from "./untyped.js";

const untypedIntegerLimit = 1n << 512n;
const maxStringLength = 2 ** 27;

const operandClasses: Partial<Record<ast.BinaryOp, number>> = {
  "+": Class.numeric | Class.string,
  "-": Class.numeric,
  "*": Class.numeric,
  "/": Class.numeric,
  "&&": Class.boolean,
  "||": Class.boolean,
};

const operationNames: Partial<Record<ast.BinaryOp, string>> = {
  "+": "addition ",
  "-": "subtraction ",
  "*": "multiplication ",
  "^": "bitwise XOR ",
};

/** Rounds a computed constant to its type, and refuses one that is too large. */
export function withinLimits(env: Env, x: Operand, at: Pos, operation: string): Operand | undefined {
  const { value } = x;
  const type = underlying(x.type);
  if (!value || type.kind !== "basic") return x;
  if (value.kind === "unknown") return env.error(at, "constant result is not representable");
  if (value.kind === "string")
    return value.value.length > maxStringLength ? env.error(at, "constant string is too long") : x;
  if (basicSize(type) === 0) {
    const excessive =
      value.kind === "int" && (value.value >= untypedIntegerLimit || value.value <= -untypedIntegerLimit);
    return excessive ? env.error(at, `constant ${operation}overflow`) : x;
  }
  const rounded = represent(value, type);
  if (!rounded) return env.error(x, misfitMessage(x, type, misfitOf(x, type) ?? "overflows"));
  x.value = rounded;
  return x;
}

export function checkStar(env: Env, expr: ast.Star): Operand | undefined {
  const operand = requireInstantiated(env, evaluate(env, expr.x));
  if (operand?.mode === "type")
    return new Operand(expr, "type", pointerTo(requireValueType(env, expr.x, operand.type)));
  const x = requireValue(env, operand);
  if (!x) return undefined;
  const pointer = coreType(x.type);
  if (pointer?.kind === "pointer") return new Operand(expr, "variable", pointer.elem);
  if (allPointers(x.type)) return env.error(x, say`invalid operation: pointers of ${x} must have identical base types`);
  return env.error(x, say`invalid operation: cannot indirect ${x}`);
}

function allPointers(type: Type): boolean {
  return type.kind === "typeParam" && everyType(type, (member) => underlying(member).kind === "pointer");
}

export function checkUnary(env: Env, expr: ast.Unary): Operand | undefined {
  const { op } = expr;
  const x = checkValue(env, expr.x);
  if (!x) return undefined;
  if (op === "&") {
    if (x.mode === "variable" || unparen(expr.x).kind === "CompositeLit") return valueOf(expr, pointerTo(x.type));
    return env.error(x, say`invalid operation: cannot take address of ${x}`);
  }
  if (op === "<-") {
    const elem = channelElement(env, x, x, "receive");
    return elem && Object.assign(valueOf(expr, elem), { commaOk: true });
  }
  if (op === "~") {
    const advice = allOfClass(x.type, Class.integer) ? " (use ^ for bitwise complement)" : "";
    return env.error(expr, `cannot use ~ outside of interface or type constraint${advice}`);
  }
  if (!allOfClass(x.type, op === "!" ? Class.boolean : op === "^" ? Class.integer : Class.numeric)) {
    return env.error(x, say`invalid operation: operator ${op} not defined on ${x}`);
  }
  if (!x.value) return valueOf(expr, x.type);
  return withinLimits(
    env,
    constantOf(expr, x.type, foldUnary(op, x.value, x.type)),
    expr.pos,
    op === "^" ? "bitwise complement " : "",
  );
}

function foldUnary(op: ast.UnaryOp, value: Constant, type: Type): Constant {
  if (value.kind === "bool") return boolConstant(!value.value);
  if (op !== "^" || value.kind !== "int") return op === "-" ? negateConstant(value) : value;
  const under = underlying(type);
  const unsigned = under.kind === "basic" && isOfClass(under, Class.unsigned);
  return intConstant(unsigned ? BigInt.asUintN(basicSize(under) * 8, ~value.value) : ~value.value);
}

export function checkBinary(env: Env, expr: ast.Binary): Operand | undefined {
  const spine = leftSpine(expr);
  let x = checkValue(env, spine[0].x);
  for (const link of spine) {
    const y = checkValue(env, link.y);
    x = x && y && env.record(applyBinary(env, link, x, y, link));
  }
  return x;
}

/** Also serves `x op= y`, where `expr` is made up and `source` is how messages quote the operation. */
export function applyBinary(
  env: Env,
  expr: ast.Binary,
  x: Operand,
  y: Operand,
  source: Message | ast.Expr,
): Operand | undefined {
  const { op } = expr;
  if (op === "<<" || op === ">>") return checkShift(env, expr, x, y);
  const mismatch = (): undefined =>
    env.error(isComparison(op) ? y : x, say`invalid operation: ${source} (mismatched types ${x.type} and ${y.type})`);
  if (isUntyped(x.type) || isUntyped(y.type)) {
    if (!canMix(x, y) || (!isComparison(op) && (isInterface(x.type) || isInterface(y.type)))) return mismatch();
    if (!matchUntyped(env, x, y)) return undefined;
  }
  if (isComparison(op))
    return checkComparison(env, expr, x, y, (cause) => say`invalid operation: ${source} (${cause})`);
  if (!identical(x.type, y.type)) return mismatch();
  if (!allOfClass(x.type, operandClasses[op] ?? Class.integer)) {
    return env.error(x, say`invalid operation: operator ${op} not defined on ${x}`);
  }
  if ((op === "/" || op === "%") && y.value && isZero(y.value) && (x.value || allOfClass(x.type, Class.integer))) {
    return env.error(y, "invalid operation: division by zero");
  }
  if (!x.value || !y.value) return valueOf(expr, x.type);
  return withinLimits(
    env,
    constantOf(expr, x.type, foldBinary(op, x.value, y.value)),
    expr.opPos,
    operationNames[op] ?? "",
  );
}

/** Whether it makes sense to try converting the untyped one of two operands to the type of the other. */
export function canMix(x: Operand, y: Operand): boolean {
  if (isInterface(x.type)) return misfitOf(y, x.type) !== "mismatch";
  if (isInterface(y.type)) return misfitOf(x, y.type) !== "mismatch";
  if (x.mode === "nil" || y.mode === "nil") return x.mode === y.mode || hasNil(x.type) || hasNil(y.type);
  const same = (classes: number): boolean => allOfClass(x.type, classes) === allOfClass(y.type, classes);
  return same(Class.boolean) && same(Class.string) && same(Class.numeric);
}
