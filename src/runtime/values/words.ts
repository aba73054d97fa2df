// Arithmetic on all 64 bits. V8 calls its runtime for most operations on a bigint, and allocates each result, but it
// compiles those on elements of a typed array to single instructions. So operands go into two words of memory.

/** An integer in any form. */
export type Integer = number | bigint;

const twoTo32 = 4294967296;

const words = /* @__PURE__ */ new BigUint64Array(2);
const signedWords = /* @__PURE__ */ (() => new BigInt64Array(words.buffer))();
const halves = /* @__PURE__ */ (() => new Int32Array(words.buffer))();

const isNegative = (x: Integer): boolean => (typeof x === "number" ? x < 0 : x < 0n);

function load(word: 0 | 1, x: Integer): void {
  if (typeof x === "number") {
    halves[2 * word] = x;
    halves[2 * word + 1] = Math.floor(x / twoTo32);
  } else {
    words[word] = x;
  }
}

/** The first word as an `int` or a `uint`, in its one form. */
function result(signed: boolean): number {
  const low = halves[0];
  const high = halves[1];
  if (high === low >> 31 && (signed || high === 0)) return low;
  const value = (signed ? high : high >>> 0) * twoTo32 + (low >>> 0);
  if (value <= 9007199254740991 && value >= -9007199254740991) return value;
  return (signed ? signedWords[0] : words[0]) as unknown as number;
}

/** Wraps to `int` or `uint`. */
export function wrap(x: Integer, signed: boolean): number {
  load(0, x);
  return result(signed);
}

export function sum(a: Integer, b: Integer, signed: boolean): number {
  load(0, a);
  load(1, b);
  words[0] = BigInt.asUintN(64, words[0] + words[1]);
  return result(signed);
}

export function difference(a: Integer, b: Integer, signed: boolean): number {
  load(0, a);
  load(1, b);
  words[0] = BigInt.asUintN(64, words[0] - words[1]);
  return result(signed);
}

export function product(a: Integer, b: Integer, signed: boolean): number {
  load(0, a);
  load(1, b);
  words[0] = BigInt.asUintN(64, words[0] * words[1]);
  return result(signed);
}

/** `a * b + c` for `int`, where the product is all but sure to overflow. */
export function mulAdd(a: Integer, b: Integer, c: Integer): number {
  load(0, a);
  load(1, b);
  words[0] = BigInt.asUintN(64, words[0] * words[1]);
  load(1, c);
  words[0] = BigInt.asUintN(64, words[0] + words[1]);
  return result(true);
}

/** The top bit of a result can be set only by a negative `int`, or else by a large `uint`. */
export function bitwise(op: "&" | "|" | "^" | "&^", a: Integer, b: Integer): number {
  load(0, a);
  load(1, b);
  for (let i = 0; i < 2; i++) {
    const x = halves[i];
    const y = halves[i + 2];
    halves[i] = op === "&" ? x & y : op === "|" ? x | y : op === "^" ? x ^ y : x & ~y;
  }
  return result(isNegative(a) || isNegative(b));
}

export function shiftedRight(a: bigint, count: number): number {
  if (count < 12 || count > 63) return wrap(a >> BigInt(count), a < 0n);
  words[0] = a;
  if (count >= 32) return a < 0n ? halves[1] >> (count - 32) : halves[1] >>> (count - 32);
  return (a < 0n ? halves[1] : halves[1] >>> 0) * (1 << (32 - count)) + (halves[0] >>> count);
}

/** The largest divisor that `smallRemainder` takes. */
export const smallDivisor = 0x7fff0000;

/** `a % m` for an `a` that is not negative. */
export function smallRemainder(a: bigint, m: number): number {
  const estimate = uint64ToFloat(a);
  if (estimate <= 0x7fffffff) return halves[0] % m;
  // The quotient's multiple of m is off by a few thousand at most, so the rest fits 32 bits, which are exact.
  const quotient = estimate * (1 / m);
  // The sign of the rest would be a branch that no processor predicts.
  const bias = m < 8192 ? m << 13 : 0;
  const rest = ((halves[0] - Math.imul(quotient, m) + bias) | 0) % m;
  return (rest < 0 ? rest + m : rest) | 0;
}

/** `a % b` on `uint64`, for a divisor that is not zero. */
export function rem64(a: bigint, b: bigint): bigint {
  words[1] = b;
  const m = halves[2];
  return halves[3] === 0 && m > 0 && m <= smallDivisor ? BigInt(smallRemainder(a, m)) : a % b;
}

export function uint64ToFloat(x: bigint): number {
  words[0] = x;
  return (halves[1] >>> 0) * twoTo32 + (halves[0] >>> 0);
}

/** A `uint64` in the form of a `uint`, as an index. */
export function uint64ToUint(x: bigint): number {
  words[0] = x;
  return halves[1] === 0 && halves[0] >= 0 ? halves[0] : result(false);
}

export function lowHalf(x: bigint): number {
  words[0] = x;
  return halves[0];
}

export function highHalf(x: bigint): number {
  words[0] = x;
  return halves[1];
}

export function fromHalves(high: number, low: number): bigint {
  return BigInt.asUintN(64, BigInt.asUintN(64, BigInt(high) << 32n) | BigInt(low >>> 0));
}

const bits = /* @__PURE__ */ (() => BigUint64Array.from({ length: 65 }, (_, count) => 1n << BigInt(count)))();

/** Shifts of a `uint64` by a count from 0 to 64. V8 compiles its own only for a constant count. */
export function shl64(x: bigint, count: number): bigint {
  return BigInt.asUintN(64, x * bits[count]);
}

export function shr64(x: bigint, count: number): bigint {
  const high = highHalf(x);
  if (count >= 32) return fromHalves(0, count < 64 ? high >>> (count - 32) : 0);
  return fromHalves((high >>> count) | 0, (halves[0] >>> count) | ((high << 1) << (31 - count)));
}

/** The low 32 bits, as an `int32`. */
export function low32(x: Integer): number {
  return typeof x === "number" ? x | 0 : lowHalf(x);
}
