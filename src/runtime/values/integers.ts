// Arithmetic on 64-bit integers that are a number while they are safe, and a bigint beyond.
// Each operation is a fast path small enough for V8 to inline, with the rest out of line.
// Returning `x | 0` where it can keeps the caller's code on small integers, and turns -0 into 0.
import { runtimeError } from "./errors.js";
import {
  bitwise,
  difference,
  type Integer,
  product,
  shiftedRight,
  smallDivisor,
  smallRemainder,
  sum,
  wrap,
} from "./words.js";

export {
  fromHalves,
  highHalf,
  type Integer,
  low32,
  lowHalf,
  mulAdd,
  rem64,
  shl64,
  shr64,
  uint64ToFloat,
  uint64ToUint,
} from "./words.js";

const maxSafe = 9007199254740991;

/** Gives an integer that fits 64 bits, signed or not, its one form. */
const canonical = (x: bigint): number => wrap(x, x < 0n);

export function add(a: number, b: number): number {
  if (typeof a === "number" && typeof b === "number") {
    const exact = a + b;
    if ((exact | 0) === exact) return exact | 0;
    if (exact <= 9007199254740991 && exact >= -9007199254740991) return exact;
  }
  return sum(a, b, true);
}

export function sub(a: number, b: number): number {
  if (typeof a === "number" && typeof b === "number") {
    const exact = a - b;
    if ((exact | 0) === exact) return exact | 0;
    if (exact <= 9007199254740991 && exact >= -9007199254740991) return exact;
  }
  return difference(a, b, true);
}

export function mul(a: number, b: number): number {
  if (typeof a === "number" && typeof b === "number") {
    const exact = a * b;
    if ((exact | 0) === exact) return exact | 0;
    if (exact <= 9007199254740991 && exact >= -9007199254740991) return exact;
  }
  return product(a, b, true);
}

export function div(a: number, b: number): number {
  if (typeof a === "number" && typeof b === "number" && (a | 0) === a && b > 0) return (a / b) | 0;
  return wideDiv(a, b);
}

function wideDiv(a: Integer, b: Integer): number {
  nonZero(b);
  // The quotient of safe integers never rounds up to the next integer.
  if (typeof a === "number" && typeof b === "number") return Math.trunc(a / b) + 0;
  const quotient = BigInt(a) / BigInt(b);
  return b < 0 ? wrap(quotient, true) : canonical(quotient);
}

export function rem(a: number, b: number): number {
  if (typeof a === "number" && typeof b === "number" && b > 0) {
    // V8 compiles % on anything but small integers to a slow library call.
    return (a & 0x7fffffff) === a && b <= 0x7fffffff ? (a | 0) % (b | 0) : safeRem(a, b);
  }
  return wideRem(a, b);
}

function safeRem(a: number, b: number): number {
  return a - Math.trunc(a / b) * b;
}

function wideRem(a: Integer, b: Integer): number {
  nonZero(b);
  if (typeof a === "number" && typeof b === "number") return safeRem(a, b);
  if (typeof a === "bigint" && typeof b === "number" && b > 0 && b <= smallDivisor)
    return a < 0n ? 0 - smallRemainder(-a, b) : smallRemainder(a, b);
  return canonical(BigInt(a) % BigInt(b));
}

/** `int(a % uint64(n))`, with no bigint for the divisor or the result. */
export function remToInt(a: bigint, n: number): number {
  return typeof n === "number" && n > 0 && n <= smallDivisor ? smallRemainder(a, n) : toInt(a % nonZero(toUint64(n)));
}

/** `a * b % m` for `int`, with no bigint for the product. */
export function mulRem(a: number, b: number, m: number): number {
  return mulAddRem(a, b, 0, m);
}

/** `(a * b + c) % m`, likewise. */
export function mulAddRem(a: number, b: number, c: number, m: number): number {
  if (typeof a === "number" && typeof b === "number" && typeof c === "number" && typeof m === "number") {
    const estimate = a * b + c;
    if (estimate < 9.2e18 && a >= 0 && b >= 0 && c >= 0 && m > 1024 && m < smallDivisor) {
      // The quotient's multiple of m is off by a few thousand at most, so the rest fits 32 bits, which are exact.
      const rest = (Math.imul(a, b) + (c | 0) - Math.imul(estimate * (1 / m), m)) | 0;
      return rest >= 0 && rest < m ? rest : (((rest % m) + m) % m) | 0;
    }
  }
  return wideMulAddRem(a, b, c, m);
}

const fits = (x: Integer, limit: number): boolean => x >= 0 && x < limit;

function wideMulAddRem(a: number, b: number, c: number, m: number): number {
  if (fits(a, 2 ** 36) && fits(b, 2 ** 32) && fits(c, 2 ** 36) && fits(m, 2 ** 36) && m > 0 && a * b < 9.2e18) {
    // In two steps of 16 bits, every intermediate value is safe.
    return rem(safeRem(safeRem(a * (b >>> 16), m) * 65536 + a * (b & 0xffff), m) + c, m);
  }
  return rem(add(mul(a, b), c), m);
}

export function neg(a: number): number {
  return typeof a === "number" ? 0 - a : difference(0, a, true);
}

export function not(a: number): number {
  return sub(-1, a);
}

export function and(a: number, b: number): number {
  // A small mask that is not negative looks at the low half alone.
  if (typeof a === "number" && typeof b === "number" && (b & 0x7fffffff) === b) return a & b;
  return typeof a === "number" && typeof b === "number" && (a | 0) === a && (b | 0) === b ? a & b : bitwise("&", a, b);
}

export function or(a: number, b: number): number {
  return typeof a === "number" && typeof b === "number" && (a | 0) === a && (b | 0) === b ? a | b : bitwise("|", a, b);
}

export function xor(a: number, b: number): number {
  return typeof a === "number" && typeof b === "number" && (a | 0) === a && (b | 0) === b ? a ^ b : bitwise("^", a, b);
}

export function andNot(a: number, b: number): number {
  return typeof a === "number" && typeof b === "number" && (a | 0) === a && (b | 0) === b
    ? a & ~b
    : bitwise("&^", a, b);
}

const powersOfTwo = /* @__PURE__ */ Array.from({ length: 65 }, (_, count) => 2 ** count);

export function shl(a: number, count: number): number {
  if (typeof a === "number" && count < 32 && (a << count) >> count === a) return a << count;
  return product(a, powersOfTwo[count], true);
}

export function shr(a: number, count: number): number {
  return typeof a === "number" && count < 32 && (a | 0) === a ? a >> count : wideShr(a, count);
}

function wideShr(a: Integer, count: number): number {
  return typeof a === "number" ? Math.floor(a / powersOfTwo[count]) : shiftedRight(a, count);
}

export function uadd(a: number, b: number): number {
  if (typeof a === "number" && typeof b === "number" && a + b <= 9007199254740991) return a + b;
  return sum(a, b, false);
}

export function usub(a: number, b: number): number {
  return typeof a === "number" && typeof b === "number" && a >= b ? a - b : difference(a, b, false);
}

export function umul(a: number, b: number): number {
  if (typeof a === "number" && typeof b === "number" && a * b <= 9007199254740991) return a * b;
  return product(a, b, false);
}

export function ushl(a: number, count: number): number {
  if (typeof a === "number" && count < 32 && (a << count) >> count === a) return a << count;
  return product(a, powersOfTwo[count], false);
}

export function unot(a: number): number {
  return difference(-1, a, false);
}

export function uneg(a: number): number {
  return usub(0, a);
}

/** Types a constant beyond the safe range as an `int`. */
export function big(x: bigint): number {
  return x as unknown as number;
}

/** Wraps to `uint64`. */
export function u64(x: bigint): bigint {
  return BigInt.asUintN(64, x);
}

/** Returns the divisor, or panics. */
export function nonZero<T extends Integer>(divisor: T): T {
  if (!divisor) throw runtimeError("integer divide by zero");
  return divisor;
}

/** A shift count as a number from 0 to 64. */
export function shiftCount(count: Integer): number {
  return typeof count === "number" && count >= 0 && count <= 64 ? count : wideShiftCount(count);
}

function wideShiftCount(count: Integer): number {
  if (count < 0) throw runtimeError("negative shift amount");
  return count < 64 ? Number(count) : 64;
}

export function shl32(a: number, count: number): number {
  return count < 32 ? a << count : 0;
}

export function shr32(a: number, count: number): number {
  return a >> (count < 32 ? count : 31);
}

export function ushr32(a: number, count: number): number {
  return count < 32 ? a >>> count : 0;
}

export function toInt(x: Integer): number {
  return typeof x === "number" ? x : wrap(x, true);
}

export function toUint(x: Integer): number {
  return typeof x === "number" && x >= 0 ? x : wrap(x, false);
}

export function toUint64(x: Integer): bigint {
  return BigInt.asUintN(64, BigInt(x));
}

export function toFloat32(x: Integer): number {
  if (x >= -maxSafe && x <= maxSafe) return Math.fround(Number(x));
  // Rounding twice could go the wrong way at a tie, so the bits that a double would drop become one sticky bit.
  const bits = BigInt(x);
  return Math.fround(Number(bits & 0xfffn ? (bits & ~0xfffn) | 0x800n : bits));
}

// Out of range, the conversions from a float give what the instructions of amd64 give.

export function floatToInt(x: number): number {
  if (x >= -9007199254740991 && x <= 9007199254740991) return Math.trunc(x) + 0;
  return big(Math.abs(x) < 2 ** 63 ? BigInt(x) : -0x8000000000000000n);
}

export function floatToUint(x: number): number {
  return x >= 0 && x <= maxSafe ? Math.trunc(x) + 0 : canonical(floatToUint64(x));
}

export function floatToUint64(x: number): bigint {
  return x >= 2 ** 63 && x < 2 ** 64 ? BigInt(x) : toUint64(floatToInt(x));
}

export function floatToInt32(x: number): number {
  return x > -2147483649 && x < 2147483648 ? x | 0 : -2147483648;
}

export function floatToUint32(x: number): number {
  return Math.abs(x) < 2 ** 63 ? x >>> 0 : 0;
}

export function min<T extends Integer | string>(a: T, b: T): T {
  return b < a ? b : a;
}

export function max<T extends Integer | string>(a: T, b: T): T {
  return b > a ? b : a;
}
