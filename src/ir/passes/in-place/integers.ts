// The common case of each operation on `int` and its kin, with the runtime's function for all others.
import { int32Range, interval, isSafe, within } from "../../../analysis/intervals.js";
import { basicKindOf } from "../../../analysis/shapes.js";
import {
  allOf,
  binary,
  bool,
  compare,
  conditional,
  host,
  int,
  integer,
  literal,
  literalOf,
  operationOf,
  runtime,
  text,
} from "../../build.js";
import { rangeOf } from "../../facts/ranges.js";
import type { Expr, Operation, Switch } from "../../tree.js";
import type { Operand, Scratch, Spare } from "./scratch.js";

/** When an operation on two numbers is exact, and its result. */
type Quick = (a: Operand, b: Operand, spare: () => Spare) => readonly [tests: (Expr | false)[], result: Expr];

/** Small enough for every engine to keep out of the heap, even with as much again added. */
const modest = 500_000_000;

export const isNumber = (x: Operand): Expr | false =>
  !isSafe(rangeOf(x())) &&
  compare({ kind: "unary", type: bool, op: "typeof ", operands: [x()] }, "===", text("number"));

export const fits32 = (x: Operand): Expr | false =>
  !within(rangeOf(x()), int32Range) && compare(binary(x(), "|", integer(0)), "===", x());

const isShort = (count: Operand): Expr | false => rangeOf(count()).high >= 32 && compare(count(), "<", integer(32));

/** V8 folds the first test away where it has seen only small integers. A square below 8e31 is that of a safe integer. */
function safeResult(value: Expr, result: Spare): ReturnType<Quick> {
  const isSmall = compare(binary(result.set(value), "|", integer(0)), "===", result.get());
  const isExact = compare(binary(result.get(), "*", result.get()), "<", { ...integer(8e31), spelling: "8e31" });
  return [[binary(isSmall, "||", isExact, bool)], result.get()];
}

const additive =
  (op: "+" | "-"): Quick =>
  (a, b, spare) => {
    const step = literalOf(b())?.value;
    if (typeof step !== "number" || Math.abs(step) > 1024) return safeResult(binary(a(), op, b()), spare());
    // A step can leave the safe integers on one side only.
    const rises = step > 0 === (op === "+");
    const bound = { ...integer(rises ? modest : -modest), spelling: rises ? "5e8" : "-5e8" };
    return [[compare(a(), rises ? "<" : ">", bound)], binary(a(), op, b())];
  };

const bitwise =
  (op: string): Quick =>
  (a, b) => {
    // A small mask that is not negative looks at the low half alone.
    const masks = op === "&" && [a, b].some((x) => within(rangeOf(x()), interval(0, int32Range.high)));
    return [masks ? [] : [fits32(a), fits32(b)], binary(a(), op, b())];
  };

const quick: Readonly<Record<string, Quick | undefined>> = {
  add: additive("+"),
  uadd: additive("+"),
  sub: additive("-"),
  usub: (a, b) => [[compare(a(), ">=", b())], binary(a(), "-", b())],
  // Adding 0 turns -0 into 0.
  mul: (a, b, spare) => safeResult(binary(binary(a(), "*", b()), "+", integer(0)), spare()),
  umul: (a, b, spare) => safeResult(binary(a(), "*", b()), spare()),
  and: bitwise("&"),
  or: bitwise("|"),
  xor: bitwise("^"),
  shr: (a, b) => [[isShort(b), fits32(a)], binary(a(), ">>", b())],
  shl(a, b, spare) {
    const shifted = spare();
    const isWhole = compare(binary(shifted.set(binary(a(), "<<", b())), ">>", b()), "===", a());
    return [[isShort(b), isWhole], shifted.get()];
  },
};

/** A conversion to `uint64` of what is not known to have 32 bits, but mostly has. */
function toBits(x: Operation, scratch: Scratch): Expr | undefined {
  if (within(rangeOf(x.operands[0]), interval(0, 2 ** 32 - 1))) return undefined;
  return scratch.using(x.operands, ([value]) => {
    const bits = host("BigInt.asUintN", x.type, integer(64), host("BigInt", x.type, binary(value(), "|", integer(0))));
    const tests = [isNumber(value), fits32(value)];
    return tests.some(Boolean) ? conditional(allOf(...tests), bits, { ...x, operands: [value()] }) : bits;
  });
}

export function integerOperation(x: Operation, scratch: Scratch): Expr | undefined {
  if (/^(BigInt|toUint64)$/.test(operationOf(x))) return toBits(x, scratch);
  const form = x.form === "runtime" && Object.hasOwn(quick, x.name) ? quick[x.name] : undefined;
  if (!form) return undefined;
  return scratch.using(x.operands, ([a, b], spare) => {
    const [own, result] = form(a, b, () => spare(x));
    const tests = [isNumber(a), isNumber(b), ...own];
    return tests.some(Boolean) ? conditional(allOf(...tests), result, { ...x, operands: [a(), b()] }) : result;
  });
}

/** V8 compares a bigint with each case by a call, so a switch on a `uint64` looks at it in the form of a `uint`. */
export function switchOnBits(s: Switch): void {
  const [subject, ...cases] = s.operands;
  if (basicKindOf(subject.type) !== "uint64" || !cases.every(literalOf)) return;
  const values = cases.map((x) => literalOf(x)!.value as bigint);
  const literals = values.map((it) => literal(it <= Number.MAX_SAFE_INTEGER ? Number(it) : it, int));
  s.operands = [runtime("uint64ToUint", int, subject), ...literals];
}
