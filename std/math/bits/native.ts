/** A `uint` in either of its forms, or a `uint64`. */
type Word = number | bigint;

// Storing a bigint splits it without allocating. Every engine in use is little-endian.
const whole = new BigUint64Array(1);
const halves = new Int32Array(whole.buffer);

function half(x: bigint, index: number): number {
  whole[0] = x;
  return halves[index];
}

function low(x: Word): number {
  return typeof x === "number" ? x | 0 : half(x, 0);
}

function high(x: Word): number {
  return typeof x === "number" ? (x / 2 ** 32) | 0 : half(x, 1);
}

export function Len32(x: number): number {
  return 32 - Math.clz32(x);
}

export function Len(x: Word): number {
  const upper = high(x);
  return upper === 0 ? Len32(low(x)) : 32 + Len32(upper);
}

export function TrailingZeros32(x: number): number {
  return Len32(~x & (x - 1));
}

export function TrailingZeros(x: Word): number {
  const lower = low(x);
  return lower === 0 ? 32 + TrailingZeros32(high(x)) : TrailingZeros32(lower);
}

export function OnesCount32(x: number): number {
  const pairs = (x - ((x >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function OnesCount(x: Word): number {
  return OnesCount32(low(x)) + OnesCount32(high(x));
}

export const Len64 = Len;
export const TrailingZeros64 = TrailingZeros;
export const OnesCount64 = OnesCount;

export function RotateLeft32(x: number, k: Word): number {
  const count = low(k);
  return ((x << count) | (x >>> -count)) >>> 0;
}

export function ReverseBytes32(x: number): number {
  return ((x << 24) | ((x & 0xff00) << 8) | ((x >>> 8) & 0xff00) | (x >>> 24)) >>> 0;
}

export function Reverse32(x: number): number {
  x = ((x >>> 1) & 0x55555555) | ((x & 0x55555555) << 1);
  x = ((x >>> 2) & 0x33333333) | ((x & 0x33333333) << 2);
  return ReverseBytes32(((x >>> 4) & 0x0f0f0f0f) | ((x & 0x0f0f0f0f) << 4));
}

export function Add64(x: bigint, y: bigint, carry: bigint): [bigint, bigint] {
  const total = x + y + carry;
  return [BigInt.asUintN(64, total), total >> 64n];
}

export function Sub64(x: bigint, y: bigint, borrow: bigint): [bigint, bigint] {
  const total = x - y - borrow;
  return [BigInt.asUintN(64, total), total < 0n ? 1n : 0n];
}

function lowerProduct(x: number, y: number): number {
  return Math.imul(x, y) >>> 0;
}

/** The rounded product is off by far less than 2^31, so rounding recovers the upper half. */
function upperProduct(x: number, y: number): number {
  return ((x * y - lowerProduct(x, y)) / 2 ** 32 + 0.5) >>> 0;
}

export function Mul32(x: number, y: number): [number, number] {
  return [upperProduct(x, y), lowerProduct(x, y)];
}

function joined(upper: number, lower: number): bigint {
  halves[0] = lower;
  halves[1] = upper;
  return whole[0];
}

export function Mul64(x: bigint, y: bigint): [bigint, bigint] {
  const xLow = half(x, 0) >>> 0;
  const xHigh = halves[1] >>> 0;
  const yLow = half(y, 0) >>> 0;
  const yHigh = halves[1] >>> 0;
  // Long multiplication in base 2^32; each column's sum fits a number.
  const second = upperProduct(xLow, yLow) + lowerProduct(xLow, yHigh) + lowerProduct(xHigh, yLow);
  const third =
    upperProduct(xLow, yHigh) + upperProduct(xHigh, yLow) + lowerProduct(xHigh, yHigh) + Math.floor(second / 2 ** 32);
  const fourth = upperProduct(xHigh, yHigh) + Math.floor(third / 2 ** 32);
  return [joined(fourth, third), joined(second, lowerProduct(xLow, yLow))];
}

export function divideWide(hi: bigint, lo: bigint, y: bigint): [bigint, bigint] {
  const dividend = (hi << 64n) | lo;
  return [dividend / y, dividend % y];
}
