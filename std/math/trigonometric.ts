// Circular functions by the methods and coefficients of Moshier's Cephes library, with which Go's results agree.
import { Signbit } from "./floats.js";
import { exactly, horner } from "./wide.js";

const sinTerms = [
  1.5896230157654656806e-10, -2.50507477628578072866e-8, 2.75573136213857245213e-6, -1.98412698295895385996e-4,
  8.33333333332211858878e-3, -1.66666666666666307295e-1,
];
const cosTerms = [
  -1.135853652138768173e-11, 2.08757008419747316778e-9, -2.75573141792967388112e-7, 2.48015872888517045348e-5,
  -1.38888888888730564116e-3, 4.16666666666665929218e-2,
];
const tanAbove = [-1.30936939181383777646e4, 1.1535166483858741614e6, -1.79565251976484877988e7];
const tanBelow = [
  1, 1.36812963470692954678e4, -1.32089234440210967447e6, 2.50083801823357915839e7, -5.38695755929454629881e7,
];
const atanAbove = [
  -8.750608600031904122785e-1, -1.615753718733365076637e1, -7.50085579231470466734e1, -1.22886668449013617341e2,
  -6.485021904942025371773e1,
];
const atanBelow = [
  1, 2.485846490142306297962e1, 1.650270098316988542046e2, 4.328810604912902668951e2, 4.853903996359136964868e2,
  1.945506571482613964425e2,
];

/** The quarter turns, modulo 4, that the last `reduce` removed. */
let quadrant = 0;

/** Takes the nearest multiple of π/2 from a finite `x` that is not negative. */
function reduce(x: number): number {
  if (x >= 2 ** 29) return reduceHuge(x);
  const eighths = (((x * 1.2732395447351628) | 0) + 1) & ~1;
  quadrant = (eighths >> 1) & 3;
  return (
    x - eighths * 7.85398125648498535156e-1 - eighths * 3.77489470793079817668e-8 - eighths * 2.69515142907905952645e-15
  );
}

const piBits = 1280n;
let fourOverPi: bigint | undefined;

/** The arctangent of 1/n, with `piBits` binary places. */
function arccot(n: bigint): bigint {
  let sum = 0n;
  for (let odd = 1n, power = (1n << piBits) / n; power !== 0n; odd += 2n, power /= -n * n) sum += power / odd;
  return sum;
}

function reduceHuge(x: number): number {
  fourOverPi ??= (1n << (2n * piBits)) / (4n * arccot(5n) - arccot(239n));
  const [digits, exponent] = exactly(x);
  const eighths = (digits * fourOverPi) >> (piBits - BigInt(exponent) - 125n);
  const octant = Number((eighths >> 125n) & 7n);
  const fraction = BigInt.asUintN(125, eighths);
  // Go truncates the fraction to a double.
  const excess = BigInt(Math.max(0, fraction.toString(2).length - 53));
  quadrant = ((octant + 1) >> 1) & 3;
  return (Number((fraction >> excess) << excess) / 2 ** 125 - (octant & 1)) * (Math.PI / 4);
}

/** The sine of `z` plus some quarter turns. */
function sineAfter(quarters: number, z: number): number {
  const square = z * z;
  const value =
    quarters & 1
      ? 1 - 0.5 * square + square * square * horner(square, cosTerms)
      : z + z * square * horner(square, sinTerms);
  return quarters & 2 ? -value : value;
}

export function Sin(x: number): number {
  if (x === 0 || !Number.isFinite(x)) return x * 0;
  const z = reduce(Math.abs(x));
  return sineAfter(x < 0 ? quadrant + 2 : quadrant, z);
}

export function Cos(x: number): number {
  if (!Number.isFinite(x)) return NaN;
  const z = reduce(Math.abs(x));
  return sineAfter(quadrant + 1, z);
}

export function Sincos(x: number): [number, number] {
  return [Sin(x), Cos(x)];
}

export function Tan(x: number): number {
  if (x === 0 || !Number.isFinite(x)) return x * 0;
  const z = reduce(Math.abs(x));
  const square = z * z;
  const value = square > 1e-14 ? z + z * ((square * horner(square, tanAbove)) / horner(square, tanBelow)) : z;
  return Math.sign(x) * (quadrant & 1 ? -1 / value : value);
}

function smallArctangent(x: number): number {
  return x * ((x * x * horner(x * x, atanAbove)) / horner(x * x, atanBelow)) + x;
}

export function Atan(x: number): number {
  const halfPiError = 6.12323399573676588613e-17;
  if (x < 0) return -Atan(-x);
  if (x <= 0.66) return x === 0 ? x : smallArctangent(x);
  if (x > 2.414213562373095) return Math.PI / 2 - smallArctangent(1 / x) + halfPiError;
  return Math.PI / 4 + smallArctangent((x - 1) / (x + 1)) + halfPiError / 2;
}

export function Asin(x: number): number {
  if (x < 0) return -Asin(-x);
  const cosine = Math.sqrt(1 - x * x);
  return x > 0.7 ? Math.PI / 2 - Atan(cosine / x) : Atan(x / cosine);
}

export function Acos(x: number): number {
  return Math.PI / 2 - Asin(x);
}

export function Atan2(y: number, x: number): number {
  if (x === 0 || y === 0 || !Number.isFinite(x) || !Number.isFinite(y)) return Math.atan2(y, x);
  const angle = Atan(y / x);
  return Signbit(x) ? (angle <= 0 ? angle + Math.PI : angle - Math.PI) : angle;
}
