import type { BasicKind } from "../checker/types.js";
import type { BinaryOp } from "../parser/ast.js";

/** The integers from `low` to `high`. A bound beyond the safe integers is infinite, so finite bounds are exact. */
export interface Interval {
  readonly low: number;
  readonly high: number;
}

const safe = Number.MAX_SAFE_INTEGER;

export function interval(low: number, high: number): Interval {
  return {
    low: low >= -safe ? Math.min(low, safe) : -Infinity,
    high: high <= safe ? Math.max(high, -safe) : Infinity,
  };
}

export const unbounded = interval(-Infinity, Infinity);
export const int32Range = interval(-(2 ** 31), 2 ** 31 - 1);
/** No string, slice or map that fits in a JavaScript heap is longer. */
export const lengthRange = interval(0, 2 ** 35);
const natural = interval(0, Infinity);

const typeRanges: Partial<Record<BasicKind, Interval>> = {
  int8: interval(-128, 127),
  int16: interval(-32768, 32767),
  int32: int32Range,
  uint8: interval(0, 255),
  uint16: interval(0, 65535),
  uint32: interval(0, 2 ** 32 - 1),
  int: unbounded,
  int64: unbounded,
  uint: natural,
  uint64: natural,
  uintptr: natural,
};

/** The values of an integer type; undefined for any other type. */
export const rangeOfKind = (kind: BasicKind | undefined): Interval | undefined => kind && typeRanges[kind];

export const isSafe = (range: Interval): boolean => range.low > -Infinity && range.high < Infinity;

export const within = (inner: Interval, outer: Interval): boolean => inner.low >= outer.low && inner.high <= outer.high;

export const includes = (range: Interval, value: number): boolean => range.low <= value && value <= range.high;

export const union = (a: Interval, b: Interval): Interval => interval(Math.min(a.low, b.low), Math.max(a.high, b.high));

/** Where they share no value the code is never reached, and `a` serves. */
export function intersection(a: Interval, b: Interval): Interval {
  const [low, high] = [Math.max(a.low, b.low), Math.min(a.high, b.high)];
  return low <= high ? interval(low, high) : a;
}

/** The range after wrapping to a type: an exact result that may not fit can become any value of the type. */
export const wrapped = (range: Interval, type: Interval): Interval =>
  isSafe(range) && within(range, type) ? range : type;

/** The range of an operation's mathematical result. */
export function apply(op: BinaryOp, a: Interval, b: Interval): Interval {
  switch (op) {
    case "+":
      return interval(a.low + b.low, a.high + b.high);
    case "-":
      return interval(a.low - b.high, a.high - b.low);
    case "*":
      return product(a, b);
    case "/":
      return quotient(a, b);
    case "%":
      return remainder(a, b);
    case "<<":
      return product(a, interval(2 ** Math.max(b.low, 0), 2 ** Math.max(b.high, 0)));
    case ">>":
      return shiftedRight(a, b);
    default:
      return bitwise(op, a, b);
  }
}

function product(a: Interval, b: Interval): Interval {
  if (!isSafe(a) || !isSafe(b)) return unbounded;
  const corners = [a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high];
  return interval(Math.min(...corners), Math.max(...corners));
}

const magnitude = (range: Interval): number => Math.max(-range.low, range.high);

function quotient(a: Interval, b: Interval): Interval {
  if (b.low < 0) return interval(-magnitude(a), magnitude(a));
  const least = Math.max(b.low, 1);
  return interval(Math.min(0, Math.trunc(a.low / least)), Math.max(0, Math.trunc(a.high / least)));
}

function remainder(a: Interval, b: Interval): Interval {
  const most = Math.max(magnitude(b) - 1, 0);
  return interval(Math.min(0, Math.max(a.low, -most)), Math.max(0, Math.min(a.high, most)));
}

function shiftedRight(a: Interval, b: Interval): Interval {
  const divisor = 2 ** Math.min(Math.max(b.low, 0), 64);
  const [low, high] = [Math.max(a.low, -(2 ** 63)), Math.min(a.high, 2 ** 64)];
  return interval(Math.min(0, Math.floor(low / divisor)), Math.max(0, Math.floor(high / divisor)));
}

function bitwise(op: BinaryOp, a: Interval, b: Interval): Interval {
  if (op === "&" && (a.low >= 0 || b.low >= 0)) {
    return interval(0, Math.min(a.low >= 0 ? a.high : Infinity, b.low >= 0 ? b.high : Infinity));
  }
  if (op === "&^" && a.low >= 0) return interval(0, a.high);
  let bound = 1;
  while (bound <= Math.min(Math.max(-a.low - 1, a.high, -b.low - 1, b.high), 2 ** 54)) bound *= 2;
  return interval(a.low >= 0 && b.low >= 0 ? 0 : -bound, bound - 1);
}
