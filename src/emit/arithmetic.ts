import {
  apply,
  includes,
  int32Range,
  type Interval,
  interval,
  isSafe,
  rangeOfKind,
  within,
} from "../analysis/intervals.js";
import { basicKindOf } from "../analysis/shapes.js";
import type { BasicKind, Type } from "../checker/types.js";
import type { ArithmeticOp } from "../parser/ast.js";
import { binary, callMethod, callRuntime, cast, type Code, invoke, prefix, primary } from "./code.js";
import type { Context } from "./context.js";
import { descriptor } from "./descriptors.js";
import { runtime, typed } from "./template.js";

/** An operand with what is known of its value. */
export interface Operand {
  readonly code: Code;
  readonly type: Type;
  readonly range: Interval;
}

const helpers: Record<ArithmeticOp, string> = {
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
};

const zero = primary("0");

/** `int`, `int64`, `uint` and `uintptr`: a number while that is exact, a bigint beyond. */
export const isWide = (kind: BasicKind | undefined): boolean =>
  kind === "int" || kind === "int64" || kind === "uint" || kind === "uintptr";

export function arithmetic(cx: Context, op: ArithmeticOp, x: Operand, y: Operand): Code {
  const kind = basicKindOf(x.type);
  const right = op === "<<" || op === ">>" ? shiftCount(y) : y;
  if (!kind) return generic(cx, x.type, helpers[op], x.code, right.code);
  if (kind === "string" || kind === "float64") return binary(x.code, op, y.code);
  if (kind === "float32") return invoke("Math.fround", binary(x.code, op, y.code));
  if (kind.startsWith("complex")) {
    const result = callRuntime("complex" + helpers[op].replace(/^./, (letter) => letter.toUpperCase()), x.code, y.code);
    return kind === "complex64" ? callRuntime("toComplex64", result) : result;
  }
  if (kind === "uint64") return bigArithmetic(op, x, right);
  return isWide(kind) ? wideArithmetic(op, kind, x, right) : narrowArithmetic(op, kind, x, right);
}

export function negate(cx: Context, x: Operand): Code {
  const kind = basicKindOf(x.type);
  if (!kind) return generic(cx, x.type, "neg", x.code);
  if (kind.startsWith("float")) return prefix("-", x.code);
  if (kind.startsWith("complex")) return callRuntime("complexNeg", x.code);
  if (kind === "uint64") return wrapBig(prefix("-", x.code));
  if ((kind === "int" || kind === "int64") && !isSafe(x.range)) return callRuntime("neg", x.code);
  // Unlike `-x`, this never gives -0.
  return arithmetic(cx, "-", { code: zero, type: x.type, range: interval(0, 0) }, x);
}

export function complement(cx: Context, x: Operand): Code {
  const kind = basicKindOf(x.type);
  if (!kind) return generic(cx, x.type, "not", x.code);
  if (kind === "uint64") return wrapBig(prefix("~", x.code));
  if (!kind.startsWith("u") && within(x.range, int32Range)) return prefix("~", x.code);
  return isWide(kind)
    ? callRuntime(kind.startsWith("u") ? "unot" : "not", x.code)
    : wrapNarrow(prefix("~", x.code), kind);
}

export function generic(cx: Context, type: Type, operation: string, ...operands: Code[]): Code {
  return callMethod(callRuntime("arithmetic", descriptor(cx, type)), operation, ...operands);
}

/** Wraps a safe integer to a type of up to 32 bits. */
export function wrapNarrow(code: Code, kind: BasicKind): Code {
  if (kind === "int32") return binary(code, "|", zero);
  if (kind === "uint32") return binary(code, ">>>", zero);
  if (kind.startsWith("u")) return binary(code, "&", primary(kind === "uint8" ? "0xff" : "0xffff"));
  const unused = primary(kind === "int8" ? "24" : "16");
  return binary(binary(code, "<<", unused), ">>", unused);
}

/** V8 keeps a bigint in a register when it sees `BigInt.asUintN` around the operation. */
const wrapBig = (code: Code): Code => primary(`${typed(runtime("u64") + "(", "BigInt.asUintN(64, ")}${code.text})`);

function shiftCount(count: Operand): Operand {
  if (within(count.range, interval(0, 64)) && basicKindOf(count.type) !== "uint64") return count;
  const range = interval(Math.min(Math.max(count.range.low, 0), 64), Math.min(Math.max(count.range.high, 0), 64));
  if (range.low === range.high && count.range.low >= 0 && count.code.stable)
    return { ...count, code: primary(String(range.low)), range };
  return {
    ...count,
    code: callRuntime("shiftCount", basicKindOf(count.type) ? count.code : cast(count.code, "number")),
    range,
  };
}

const divisor = (y: Operand): Code => (includes(y.range, 0) ? callRuntime("nonZero", y.code) : y.code);

const bitwise = (op: ArithmeticOp, x: Operand, y: Operand): Code =>
  op === "&^" ? binary(x.code, "&", prefix("~", y.code)) : binary(x.code, op, y.code);

/** TypeScript has the operator, and a script a function that V8 compiles better. */
function bigHelper(name: string, x: Code, op: string, y: Code): Code {
  const { text, prec } = binary(x, op, y, typed(` ${op} `, ", "));
  return { text: typed("", `${runtime(name)}(`) + text + typed("", ")"), prec };
}

function bigShift(op: "<<" | ">>", x: Code, y: Operand): Code {
  if (y.range.low !== y.range.high || !y.code.stable)
    return bigHelper(op === "<<" ? "shl64" : "shr64", x, op, primary(`${typed("BigInt")}(${y.code.text})`));
  // Node 20's optimiser aborts on `>>` of a loop variable that it has proved to fit 64 bits, unless that is wrapped again.
  return binary(op === ">>" ? wrapBig(x) : x, op, primary(`${y.range.low}n`));
}

/** A script passes the divisor as a number, for which V8 needs no division. */
function constantRemainder(x: Code, y: Operand): Code {
  const { text, prec } = binary(x, "%", primary(typed(y.code.text, `${y.range.low}))`)), typed(" % ", ", "));
  return { text: typed("", `BigInt(${runtime("remToInt")}(`) + text, prec };
}

function bigArithmetic(op: ArithmeticOp, x: Operand, y: Operand): Code {
  let code: Code;
  if (op === "<<" || op === ">>") code = bigShift(op, x.code, y);
  else if (op === "%" && y.range.low === y.range.high && y.code.stable && within(y.range, interval(1, 2 ** 31)))
    code = constantRemainder(x.code, y);
  else if (op === "%") code = bigHelper("rem64", x.code, op, divisor(y));
  else code = op === "/" ? binary(x.code, op, divisor(y)) : bitwise(op, x, y);
  if (op === "+" || op === "-" || op === "*" || op === "<<") return wrapBig(code);
  return { text: typed("", "BigInt.asUintN(64, ") + code.text + typed("", ")"), prec: code.prec };
}

/** The operation by JavaScript's own operators, where operands and result are all exact; else undefined. */
function exact(op: ArithmeticOp, x: Operand, y: Operand, result: Interval): Code | undefined {
  if (!isSafe(x.range) || !isSafe(y.range) || !isSafe(result)) return undefined;
  const small = within(result, int32Range);
  // A zero product, quotient or remainder of a negative number is -0.
  const signed = x.range.low < 0 || (op !== "%" && y.range.low < 0);
  const positiveZero = (code: Code): Code => (signed ? binary(code, small ? "|" : "+", zero) : code);
  switch (op) {
    case "+":
    case "-":
      return binary(x.code, op, y.code);
    case "*":
      // With one factor above zero, the product is zero only when the other is, and then it is +0.
      return x.range.low > 0 || y.range.low > 0 ? binary(x.code, op, y.code) : positiveZero(binary(x.code, op, y.code));
    case "/": {
      const quotient = binary(x.code, op, divisor(y));
      return small
        ? binary(quotient, "|", zero)
        : helperInScript(positiveZero(invoke("Math.trunc", quotient)), "div", x, y);
    }
    case "%": {
      const remainder = positiveZero(binary(x.code, op, divisor(y)));
      return within(x.range, int32Range) ? remainder : helperInScript(remainder, "rem", x, y);
    }
    case "<<":
      return small && y.range.high < 32 ? binary(x.code, op, y.code) : undefined;
    case ">>":
      if (y.range.high >= 32) return undefined;
      if (within(x.range, int32Range)) return binary(x.code, op, y.code);
      return within(x.range, interval(0, 2 ** 32 - 1)) ? binary(x.code, ">>>", y.code) : undefined;
    default:
      // JavaScript computes the low 32 bits exactly, which is all of a result that fits in them.
      return small ? bitwise(op, x, y) : undefined;
  }
}

/** Both forms hold the operands, so those must be short. */
const longestRepeated = 400;

/** V8 divides what may be beyond 32 bits slowly. The helper tests for that, and the operator reads better. */
function helperInScript(plain: Code, helper: string, x: Operand, y: Operand): Code {
  if (plain.text.length > longestRepeated) return plain;
  return { text: typed(plain.text, callRuntime(helper, x.code, y.code).text), prec: plain.prec };
}

function wideArithmetic(op: ArithmeticOp, kind: BasicKind, x: Operand, y: Operand): Code {
  const result = apply(op, x.range, y.range);
  const plain = within(result, rangeOfKind(kind)!) ? exact(op, x, y, result) : undefined;
  const wrapsUnsigned = kind.startsWith("u") && (op === "+" || op === "-" || op === "*" || op === "<<");
  return plain ?? callRuntime((wrapsUnsigned ? "u" : "") + helpers[op], x.code, y.code);
}

function narrowArithmetic(op: ArithmeticOp, kind: BasicKind, x: Operand, y: Operand): Code {
  const result = apply(op, x.range, y.range);
  const plain = within(result, rangeOfKind(kind)!) ? exact(op, x, y, result) : undefined;
  if (plain) return plain;
  const shortShift = y.range.high < 32;
  switch (op) {
    case "*":
      return kind === "int32"
        ? invoke("Math.imul", x.code, y.code)
        : wrapNarrow(invoke("Math.imul", x.code, y.code), kind);
    case "/":
    case "%":
      return wrapNarrow(binary(x.code, op, divisor(y)), kind);
    case "<<": {
      const shifted = shortShift ? binary(x.code, op, y.code) : callRuntime("shl32", x.code, y.code);
      return kind === "int32" ? shifted : wrapNarrow(shifted, kind);
    }
    case ">>":
      if (kind === "uint32") return shortShift ? binary(x.code, ">>>", y.code) : callRuntime("ushr32", x.code, y.code);
      return shortShift ? binary(x.code, op, y.code) : callRuntime("shr32", x.code, y.code);
    default:
      return wrapNarrow(bitwise(op, x, y), kind);
  }
}
