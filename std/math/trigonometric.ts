// Circular functions by the methods and coefficients of Moshier's Cephes library, with which Go's results agree.
import { Signbit } from "./floats.js";
import { exactly, horner } from "./wide.js";

const sinTerms = [
  1.5896230157654656e-10, -2.5050747762857807e-8, 2.7557313621385722e-6, -1.984126982958954e-4, 0.008333333333322118,
  -0.1666666666666663,
];
const cosTerms = [
  -1.1358536521387682e-11, 2.087570084197473e-9, -2.755731417929674e-7, 2.4801587288851704e-5, -0.0013888888888873056,
  0.041666666666666595,
];
const tanAbove = [-13093.693918138379, 1153516.6483858742, -17956525.197648488];
const tanBelow = [1, 13681.296347069296, -1320892.3444021097, 25008380.18233579, -53869575.592945464];
const atanAbove = [
  -0.8750608600031904, -16.157537187333652, -75.00855792314705, -122.88666844901361, -64.85021904942025,
];
const atanBelow = [1, 24.858464901423062, 165.02700983169885, 432.88106049129027, 485.3903996359137, 194.5506571482614];

/** The quarter turns, modulo 4, that the last `reduce` removed. */
let quadrant = 0;

/** Takes the nearest multiple of π/2 from a finite `x` that is not negative. */
function reduce(x: number): number {
  if (x >= 2 ** 29) return reduceHuge(x);
  const eighths = (((x * 1.2732395447351628) | 0) + 1) & ~1;
  quadrant = (eighths >> 1) & 3;
  return x - eighths * 0.7853981256484985 - eighths * 3.774894707930798e-8 - eighths * 2.6951514290790595e-15;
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
  const halfPiError = 6.123233995736766e-17;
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
