// Turns Go's operations on numbers into JavaScript's. An operator stands alone only where the operands' ranges make it exact.
import {
  apply,
  includes,
  int32Range,
  type Interval,
  interval,
  isSafe,
  rangeOfKind,
  within,
} from "../../analysis/intervals.js";
import { basicKindOf } from "../../analysis/shapes.js";
import { basicTypes } from "../../checker/index.js";
import type { BasicKind } from "../../checker/types.js";
import type { ArithmeticOp } from "../../parser/ast.js";
import {
  binary,
  cast,
  descriptor,
  host,
  int,
  integer,
  isWide,
  literal,
  literalOf,
  method,
  noType,
  operationOf,
  runtime,
  unary,
} from "../build.js";
import { rangeOf } from "../facts/ranges.js";
import type { Arithmetic, Expr } from "../tree.js";

const helpers: Record<Arithmetic["op"], string> = {
  "+": "add",
  "-": "sub",
  "*": "mul",
  "/": "div",
  "%": "rem",
  "&": "and",
  "|": "or",
  "^": "xor",
  "&^": "andNot",
  "<<": "shl",
  ">>": "shr",
  neg: "neg",
  not: "not",
};

export function expandArithmetic({ op, type, operands: [x, given] }: Arithmetic): Expr {
  const kind = basicKindOf(type);
  const y = op === "<<" || op === ">>" ? shiftCount(given!) : given;
  if (!kind) return method(runtime("arithmetic", noType, descriptor(type)), helpers[op], type, ...(y ? [x, y] : [x]));
  if (op === "neg" || op === "not") return op === "neg" ? negate(x, kind) : complement(x, kind);
  return operate(op, kind, x, y!);
}

function operate(op: ArithmeticOp, kind: BasicKind, x: Expr, y: Expr): Expr {
  if (kind === "string" || kind === "float64") return binary(x, op, y);
  if (kind === "float32") return host("Math.fround", x.type, binary(x, op, y));
  if (kind.startsWith("complex")) {
    const result = runtime("complex" + helpers[op].replace(/^./, (letter) => letter.toUpperCase()), x.type, x, y);
    return kind === "complex64" ? runtime("toComplex64", x.type, result) : result;
  }
  if (kind === "uint64") return bigArithmetic(op, x, y);
  const result = apply(op, rangeOf(x), rangeOf(y));
  const plain = within(result, rangeOfKind(kind)!) ? exact(op, x, y, result) : undefined;
  if (plain || !isWide(x.type)) return plain ?? narrowArithmetic(op, kind, x, y);
  const wrapsUnsigned = kind.startsWith("u") && (op === "+" || op === "-" || op === "*" || op === "<<");
  return runtime((wrapsUnsigned ? "u" : "") + helpers[op], x.type, x, y);
}

function negate(x: Expr, kind: BasicKind): Expr {
  if (kind.startsWith("float")) return unary("-", x);
  if (kind.startsWith("complex")) return runtime("complexNeg", x.type, x);
  if (kind === "uint64") return wrapBig(unary("-", x));
  if ((kind === "int" || kind === "int64") && !isSafe(rangeOf(x))) return runtime("neg", x.type, x);
  // Unlike `-x`, this never gives -0.
  return operate("-", kind, literal(0, x.type), x);
}

function complement(x: Expr, kind: BasicKind): Expr {
  if (kind === "uint64") return wrapBig(inverted(x));
  if (!kind.startsWith("u") && within(rangeOf(x), int32Range)) return unary("~", x);
  return isWide(x.type) ? runtime(kind.startsWith("u") ? "unot" : "not", x.type, x) : wrapNarrow(unary("~", x), kind);
}

/** Wraps a safe integer to a type of up to 32 bits. */
export function wrapNarrow(x: Expr, kind: BasicKind): Expr {
  if (kind === "int32") return binary(x, "|", integer(0));
  if (kind === "uint32") return binary(x, ">>>", integer(0));
  if (kind === "uint8") return binary(x, "&", { ...integer(0xff), spelling: "0xff" });
  if (kind === "uint16") return binary(x, "&", { ...integer(0xffff), spelling: "0xffff" });
  const unused = kind === "int8" ? 24 : 16;
  return binary(binary(x, "<<", integer(unused)), ">>", integer(unused));
}

/** V8 keeps a bigint in a register when it sees `BigInt.asUintN` itself around the operation. */
const wrapBig = (x: Expr): Expr => host("BigInt.asUintN", basicTypes.uint64, integer(64), x);

/** Every shift takes its count as a number from 0 to 64. */
function shiftCount(count: Expr): Expr {
  const given = rangeOf(count);
  if (within(given, interval(0, 64)) && basicKindOf(count.type) !== "uint64") return count;
  const range = interval(Math.min(Math.max(given.low, 0), 64), Math.min(Math.max(given.high, 0), 64));
  return { ...runtime("shiftCount", int, basicKindOf(count.type) ? count : cast(count, int)), range };
}

const divisor = (y: Expr): Expr => (includes(rangeOf(y), 0) ? runtime("nonZero", y.type, y) : y);

const bitwise = (op: ArithmeticOp, x: Expr, y: Expr): Expr =>
  op === "&^" ? binary(x, "&", unary("~", y)) : binary(x, op, y);

/** V8 compiles `^` on a bigint to one instruction, but `~` to a call. */
const inverted = (x: Expr): Expr =>
  binary(x, "^", { ...literal(2n ** 64n - 1n, basicTypes.uint64), spelling: "0xffffffffffffffffn" });

const isWrapped = (x: Expr): boolean => operationOf(x) === "BigInt.asUintN";

/** An operand of which only the low 64 bits count, since the operation is wrapped itself. */
const unwrapped = (x: Expr): Expr => (isWrapped(x) ? { ...x.operands[1]!, at: x.at } : x);

/** V8 keeps a result whole, on the heap, if it must outlive a check or a call in the operand that follows. */
const isQuiet = (x: Expr): boolean =>
  x.kind === "local" ||
  literalOf(x) !== undefined ||
  ((x.kind === "binary" || isWrapped(x)) && x.operands.every(isQuiet));

function bigArithmetic(op: ArithmeticOp, x: Expr, y: Expr): Expr {
  const constant = literalOf(y)?.value as number | bigint | undefined;
  if (op === "<<" || op === ">>") {
    if (constant === undefined) return wrapBig(runtime(op === "<<" ? "shl64" : "shr64", x.type, x, y));
    // Node 20's optimiser aborts on `>>` of a loop variable that it has proved to fit 64 bits, unless that is wrapped again.
    const shifted = op === "<<" ? unwrapped(x) : isWrapped(x) ? x : wrapBig(x);
    return wrapBig(binary(shifted, op, literal(BigInt(constant), basicTypes.uint64)));
  }
  const left = isQuiet(y) ? unwrapped(x) : x;
  if (op === "&^") return wrapBig(binary(left, "&", inverted(unwrapped(y))));
  if (op !== "%") return wrapBig(op === "/" ? binary(x, op, divisor(y)) : binary(left, op, unwrapped(y)));
  // For a divisor that is a number, V8 needs no division.
  const isSmall = constant !== undefined && constant >= 1 && constant <= 2 ** 31;
  if (isSmall) return wrapBig(host("BigInt", x.type, runtime("remToInt", int, x, integer(Number(constant)))));
  return wrapBig(runtime("rem64", x.type, x, divisor(y)));
}

/** The operation by JavaScript's own operators, where operands and result are all exact; else undefined. */
function exact(op: ArithmeticOp, x: Expr, y: Expr, result: Interval): Expr | undefined {
  const [a, b] = [rangeOf(x), rangeOf(y)];
  if (!isSafe(a) || !isSafe(b) || !isSafe(result)) return undefined;
  const small = within(result, int32Range);
  // A zero product or remainder of a negative number is -0.
  const signed = a.low < 0 || (op !== "%" && b.low < 0);
  const positiveZero = (value: Expr): Expr => (signed ? binary(value, small ? "|" : "+", integer(0)) : value);
  switch (op) {
    case "+":
    case "-":
      return binary(x, op, y);
    case "*":
      // With one factor above zero, the product is zero only when the other is, and then it is +0.
      return a.low > 0 || b.low > 0 ? binary(x, op, y) : positiveZero(binary(x, op, y));
    // V8 divides what may be beyond 32 bits slowly, so there the helper tests for that.
    case "/":
      return small ? binary(binary(x, op, divisor(y)), "|", integer(0)) : runtime("div", x.type, x, y);
    case "%":
      return within(a, int32Range) ? positiveZero(binary(x, op, divisor(y))) : runtime("rem", x.type, x, y);
    case "<<":
      return small && b.high < 32 ? binary(x, op, y) : undefined;
    case ">>":
      if (b.high >= 32) return undefined;
      if (within(a, int32Range)) return binary(x, op, y);
      return within(a, interval(0, 2 ** 32 - 1)) ? binary(x, ">>>", y) : undefined;
    default:
      // JavaScript computes the low 32 bits exactly, which is all of a result that fits in them.
      return small ? bitwise(op, x, y) : undefined;
  }
}

function narrowArithmetic(op: ArithmeticOp, kind: BasicKind, x: Expr, y: Expr): Expr {
  const isShort = rangeOf(y).high < 32;
  switch (op) {
    case "*":
      return kind === "int32" ? host("Math.imul", x.type, x, y) : wrapNarrow(host("Math.imul", x.type, x, y), kind);
    case "/":
    case "%":
      return wrapNarrow(binary(x, op, divisor(y)), kind);
    case "<<": {
      const shifted = isShort ? binary(x, op, y) : runtime("shl32", x.type, x, y);
      return kind === "int32" ? shifted : wrapNarrow(shifted, kind);
    }
    case ">>":
      if (isShort) return binary(x, kind === "uint32" ? ">>>" : op, y);
      return runtime(kind === "uint32" ? "ushr32" : "shr32", x.type, x, y);
    default:
      return wrapNarrow(bitwise(op, x, y), kind);
  }
}
