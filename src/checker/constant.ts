import type { BinaryOp, ComparisonOp } from "../parser/ast.js";
import * as real from "./rational.js";
import type { Rational } from "./rational.js";

/** An exact value. A typed constant has the kind of its type, and is rounded to it. */
export type Constant =
  | { readonly kind: "bool"; readonly value: boolean }
  /** One byte in each code unit. */
  | { readonly kind: "string"; readonly value: string }
  | { readonly kind: "int"; readonly value: bigint }
  | { readonly kind: "float"; readonly value: Rational }
  | { readonly kind: "complex"; readonly re: Constant; readonly im: Constant }
  | { readonly kind: "unknown" };

export const unknown: Constant = { kind: "unknown" };

const maxExponent = 2 ** 31 - 1;

export function boolConstant(value: boolean): Constant {
  return { kind: "bool", value };
}

export function intConstant(value: bigint | number): Constant {
  return { kind: "int", value: BigInt(value) };
}

export function floatConstant(value: Rational): Constant {
  if (value.exp > maxExponent) return unknown;
  return { kind: "float", value: value.exp < -maxExponent ? real.zero : value };
}

export function complexConstant(re: Rational, im: Rational): Constant {
  const parts = { re: floatConstant(re), im: floatConstant(im) };
  return parts.re === unknown || parts.im === unknown ? unknown : { kind: "complex", ...parts };
}

export function isNumericConstant(c: Constant): boolean {
  return c.kind === "int" || c.kind === "float" || c.kind === "complex";
}

export function realPart(c: Constant): Rational {
  if (c.kind === "int") return real.rational(c.value);
  if (c.kind === "complex") return realPart(c.re);
  return c.kind === "float" ? c.value : real.zero;
}

export function imaginaryPart(c: Constant): Rational {
  return c.kind === "complex" ? realPart(c.im) : real.zero;
}

/** The correctly rounded real part. */
export function constantToNumber(c: Constant): number {
  return c.kind === "int" ? Number(c.value) : real.toNumber(realPart(c));
}

/** The integer that a constant of any numeric kind equals, if there is one. */
export function exactInteger(c: Constant): bigint | undefined {
  if (c.kind === "int") return c.value;
  return isNumericConstant(c) && imaginaryPart(c).num === 0n ? real.toInteger(realPart(c)) : undefined;
}

/** For a constant that is known to be integral. */
export function constantToBigInt(c: Constant): bigint {
  const value = exactInteger(c);
  if (value === undefined) throw new TypeError(`a ${c.kind} constant is not an integer`);
  return value;
}

export function isZero(c: Constant): boolean {
  if (c.kind === "int") return c.value === 0n;
  return isNumericConstant(c) && realPart(c).num === 0n && imaginaryPart(c).num === 0n;
}

export function negateConstant(c: Constant): Constant {
  return foldBinary("-", intConstant(0), c);
}

/** Division truncates when both operands are of integer kind. The divisor is not zero. */
export function foldBinary(op: BinaryOp, x: Constant, y: Constant): Constant {
  if (x.kind === "int" && y.kind === "int") return { kind: "int", value: foldIntegers(op, x.value, y.value) };
  if (x.kind === "string" && y.kind === "string") return { kind: "string", value: x.value + y.value };
  if (x.kind === "bool" && y.kind === "bool")
    return boolConstant(op === "&&" ? x.value && y.value : x.value || y.value);
  if (!isNumericConstant(x) || !isNumericConstant(y)) return unknown;
  if (x.kind === "complex" || y.kind === "complex") return foldComplex(op, x, y);
  return floatConstant(foldReals(op, realPart(x), realPart(y)));
}

function foldIntegers(op: BinaryOp, x: bigint, y: bigint): bigint {
  switch (op) {
    case "+":
      return x + y;
    case "-":
      return x - y;
    case "*":
      return x * y;
    case "/":
      return x / y;
    case "%":
      return x % y;
    case "&":
      return x & y;
    case "|":
      return x | y;
    case "^":
      return x ^ y;
    default:
      return x & ~y;
  }
}

function foldReals(op: BinaryOp, x: Rational, y: Rational): Rational {
  if (op === "*") return real.multiply(x, y);
  if (op === "/") return real.divide(x, y);
  return real.add(x, op === "-" ? real.negate(y) : y);
}

function foldComplex(op: BinaryOp, x: Constant, y: Constant): Constant {
  const [a, b, c, d] = [realPart(x), imaginaryPart(x), realPart(y), imaginaryPart(y)];
  if (op === "+" || op === "-") return complexConstant(foldReals(op, a, c), foldReals(op, b, d));
  const { add, multiply, negate, divide } = real;
  // Dividing is multiplying by the conjugate, over the squared length.
  const e = op === "/" ? negate(d) : d;
  const re = add(multiply(a, c), negate(multiply(b, e)));
  const im = add(multiply(b, c), multiply(a, e));
  if (op === "*") return complexConstant(re, im);
  const length = add(multiply(c, c), multiply(d, d));
  return complexConstant(divide(re, length), divide(im, length));
}

export function compareConstants(op: ComparisonOp, x: Constant, y: Constant): boolean {
  const order = orderOf(x, y);
  if (order === 0) return op === "==" || op === "<=" || op === ">=";
  return op === "!=" || (order < 0 ? op === "<" || op === "<=" : op === ">" || op === ">=");
}

function orderOf(x: Constant, y: Constant): number {
  if ((x.kind === "int" || x.kind === "string" || x.kind === "bool") && y.kind === x.kind) {
    return x.value < y.value ? -1 : x.value > y.value ? 1 : 0;
  }
  return real.compare(realPart(x), realPart(y)) || real.compare(imaginaryPart(x), imaginaryPart(y));
}

/** Equal for equal constants. */
export function constantKey(c: Constant): string | bigint | boolean {
  switch (c.kind) {
    case "float":
      return exactInteger(c) ?? `${c.value.num}/${c.value.den}p${c.value.exp}`;
    case "complex":
      return isZero(c.im) ? constantKey(c.re) : `${constantKey(c.re)},${constantKey(c.im)}`;
    case "unknown":
      return "";
    default:
      return c.value;
  }
}
