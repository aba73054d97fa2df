import type * as ast from "../../parser/ast.js";
import { basicSize, Class, defaultType, isOfClass, isUntyped, underlying, widerUntyped } from "../basics.js";
import {
  complexConstant,
  exactInteger,
  floatConstant,
  imaginaryPart,
  isNumericConstant,
  realPart,
  type Constant,
} from "../constant.js";
import type { Env } from "../env.js";
import { say, type Message } from "../messages.js";
import type { Operand } from "../operand.js";
import { magnitude, round, type Rational } from "../rational.js";
import { everyType, hasNil, typeSet } from "../type-system/type-set.js";
import type { Basic, Type } from "../types.js";

/** Why an untyped operand cannot have a type. */
export type Misfit = "overflows" | "truncated" | "mismatch";

/** The constant as a value of the type, rounded to it; undefined if it is not representable. */
export function represent(value: Constant, type: Basic): Constant | undefined {
  const size = basicSize(type);
  if (isOfClass(type, Class.integer)) {
    const integer = exactInteger(value);
    if (integer === undefined) return undefined;
    const wrap = isOfClass(type, Class.signed) ? BigInt.asIntN : BigInt.asUintN;
    if (size > 0 && wrap(size * 8, integer) !== integer) return undefined;
    return value.kind === "int" ? value : { kind: "int", value: integer };
  }
  if (!isNumericConstant(value)) {
    return isOfClass(type, value.kind === "string" ? Class.string : Class.boolean) ? value : undefined;
  }
  if (isOfClass(type, Class.float)) {
    const rounded = imaginaryPart(value).num === 0n ? roundToSize(realPart(value), size) : undefined;
    return rounded && floatConstant(rounded);
  }
  if (!isOfClass(type, Class.complex)) return undefined;
  const [re, im] = [roundToSize(realPart(value), size / 2), roundToSize(imaginaryPart(value), size / 2)];
  return re && im && complexConstant(re, im);
}

function roundToSize(value: Rational, size: number): Rational | undefined {
  if (size === 0) return value;
  const rounded = size === 4 ? round(value, 24, -149) : round(value, 53, -1074);
  return rounded.num === 0n || magnitude(rounded) < (size === 4 ? 128 : 1024) ? rounded : undefined;
}

function constantMisfit(x: Operand, target: Type): Misfit {
  if (!isOfClass(x.type, Class.numeric) || !isOfClass(target, Class.numeric)) return "mismatch";
  return !isOfClass(x.type, Class.integer) && isOfClass(target, Class.integer) ? "truncated" : "overflows";
}

/** Whether an untyped operand can be implicitly converted to a type: undefined if so. */
export function misfitOf(x: Operand, target: Type): Misfit | undefined {
  if (x.mode === "nil") return hasNil(target) ? undefined : "mismatch";
  const under = underlying(target);
  switch (under.kind) {
    case "basic": {
      if (under.basic === "invalid") return undefined;
      if (x.value) return represent(x.value, under) ? undefined : constantMisfit(x, under);
      return isOfClass(under, isOfClass(x.type, Class.boolean) ? Class.boolean : Class.numeric)
        ? undefined
        : "mismatch";
    }
    case "typeParam":
      return everyType(under, (member) => !misfitOf(x, member)) ? undefined : "mismatch";
    case "interface":
      return typeSet(under).methods.length === 0 ? misfitOf(x, defaultType(x.type)) : "mismatch";
    default:
      return "mismatch";
  }
}

export function misfitMessage(x: Operand, target: Type, misfit: Misfit): Message {
  if (misfit === "mismatch") return say`cannot convert ${x} to type ${target}`;
  return say`${x} ${misfit === "truncated" ? "truncated to" : "overflows"} ${target}`;
}

/** Implicitly converts an operand if it is untyped. Reports and returns false if it does not fit. */
export function convertUntyped(env: Env, x: Operand, target: Type): boolean {
  if (!isUntyped(x.type)) return true;
  const misfit = misfitOf(x, target);
  if (!misfit) return settle(env, x, target);
  env.error(x, misfitMessage(x, target.kind === "typeParam" ? target : underlying(target), misfit));
  return false;
}

/** Brings the operands of a binary operation to one type, as far as they are untyped. */
export function matchUntyped(env: Env, x: Operand, y: Operand): boolean {
  if (isUntyped(x.type) && isUntyped(y.type)) {
    const wider = widerUntyped(x.type, y.type);
    return !!wider && settle(env, x, wider) && settle(env, y, wider);
  }
  return convertUntyped(env, x, y.type) && convertUntyped(env, y, x.type);
}

/**
 * Gives an untyped operand the type that its context asks for. In an expression that is untyped but not constant,
 * such as `1<<n + 2`, the type also reaches the operands; false if one of them cannot take it.
 */
export function settle(env: Env, x: Operand, target: Type): boolean {
  if (!isUntyped(x.type) || x.mode === "nil" || x.type === target) return true;
  const type = underlying(target).kind === "interface" ? defaultType(x.type) : target;
  const basic = underlying(type);
  const work = [x];
  let fits = true;
  for (let part = work.pop(); part; part = work.pop()) {
    if (!isUntyped(part.type)) continue;
    if (part.value && basic.kind === "basic" && basic.basic !== "invalid") {
      const value = represent(part.value, basic);
      if (!value && !isUntyped(type)) env.error(part, misfitMessage(part, type, constantMisfit(part, type)));
      fits &&= !!value || isUntyped(type);
      part.value = value ?? part.value;
    }
    part.type = type;
    if (!part.value && isShift(part.expr) && !canShift(type)) {
      env.error(part.expr.x, say`invalid operation: shifted operand ${part.expr.x} (type ${type}) must be integer`);
      fits = false;
      continue;
    }
    for (const inner of typeSharingOperands(part)) {
      const operand = env.operandOf(inner);
      if (operand) work.push(operand);
    }
  }
  return fits;
}

function canShift(type: Type): boolean {
  return isUntyped(type) || everyType(type, (member) => isOfClass(member, Class.integer));
}

function isShift(expr: ast.Expr): expr is ast.Binary {
  return expr.kind === "Binary" && (expr.op === "<<" || expr.op === ">>");
}

export function isComparison(op: ast.BinaryOp): op is ast.ComparisonOp {
  return op === "==" || op === "!=" || op === "<" || op === "<=" || op === ">" || op === ">=";
}

function typeSharingOperands({ expr, value }: Operand): ast.Expr[] {
  if (expr.kind === "Paren") return [expr.x];
  if (value) return [];
  if (expr.kind === "Unary" && expr.op !== "<-") return [expr.x];
  if (expr.kind !== "Binary" || isComparison(expr.op)) return [];
  return expr.op === "<<" || expr.op === ">>" ? [expr.x] : [expr.y, expr.x];
}
