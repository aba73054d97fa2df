// Arithmetic beyond the precision of a double.
import { Frexp, Ldexp } from "./floats.js";

/** What rounding took from `a + b` (Knuth). */
function sumError(a: number, b: number): number {
  const sum = a + b;
  const share = sum - a;
  return a - (sum - share) + (b - share);
}

/** What rounding took from `a * b`, barring overflow and underflow (Dekker). */
export function productError(a: number, b: number): number {
  const spreadA = a * 134217729;
  const spreadB = b * 134217729;
  const highA = spreadA - (spreadA - a);
  const highB = spreadB - (spreadB - b);
  return highA * highB - a * b + highA * (b - highB) + (a - highA) * highB + (a - highA) * (b - highB);
}

/** `x * y + z` of moderate operands, rounded once but for a rare near tie. */
export function fused(x: number, y: number, z: number): number {
  const product = x * y;
  return product + z + (sumError(product, z) + productError(x, y));
}

/** A finite number as an integer and a binary exponent. */
export function exactly(x: number): [bigint, number] {
  const [fraction, exponent] = Frexp(x);
  return [BigInt(fraction * 2 ** 53), exponent - 53];
}

/** The double nearest to `n * 2^exponent`. */
export function nearest(n: bigint, exponent: number): number {
  if (n < 0n) return -nearest(-n, exponent);
  const excess = Math.max(n.toString(2).length - 53, -1074 - exponent);
  if (excess <= 0) return Ldexp(Number(n), exponent);
  const shift = BigInt(excess);
  const kept = (n + (1n << (shift - 1n)) - 1n + ((n >> shift) & 1n)) >> shift;
  return Ldexp(Number(kept), exponent + excess);
}

export function FMA(x: number, y: number, z: number): number {
  if (!Number.isFinite(x) || !Number.isFinite(y) || x === 0 || y === 0) return x * y + z;
  if (!Number.isFinite(z)) return z;
  if (z === 0) return x * y;
  const product = x * y;
  if (Math.abs(product) > 1e-200) {
    // If the two errors add up exactly, only the last addition rounds. Overflow gives NaN here.
    if (sumError(sumError(product, z), productError(x, y)) === 0) return fused(x, y, z);
  }
  const [[a, scaleA], [b, scaleB], [c, scaleC]] = [exactly(x), exactly(y), exactly(z)];
  const scale = Math.min(scaleA + scaleB, scaleC);
  return nearest(((a * b) << BigInt(scaleA + scaleB - scale)) + (c << BigInt(scaleC - scale)), scale);
}

/** The unrounded sum of two doubles, good to about 31 digits. */
export class Wide {
  constructor(
    readonly high: number,
    readonly low = 0,
  ) {}

  private static of(a: number, b: number): Wide {
    return new Wide(a + b, sumError(a, b));
  }

  plus(other: Wide | number): Wide {
    const { high, low } = widen(other);
    return Wide.of(this.high + high, sumError(this.high, high) + this.low + low);
  }

  minus(other: Wide | number): Wide {
    const { high, low } = widen(other);
    return this.plus(new Wide(-high, -low));
  }

  times(other: Wide | number): Wide {
    const { high, low } = widen(other);
    return Wide.of(this.high * high, productError(this.high, high) + this.high * low + this.low * high);
  }

  over(other: Wide | number): Wide {
    const divisor = widen(other);
    const guess = this.high / divisor.high;
    return Wide.of(guess, this.minus(divisor.times(guess)).high / divisor.high);
  }

  /** The natural logarithm, by the series of the inverse hyperbolic tangent. */
  log(): Wide {
    const exponent = Math.round(Math.log2(this.high));
    const scaled = new Wide(Ldexp(this.high, -exponent), Ldexp(this.low, -exponent));
    const ratio = scaled.minus(1).over(scaled.plus(1));
    const square = ratio.times(ratio);
    let sum = new Wide(0);
    for (let odd = 39; odd > 0; odd -= 2) sum = sum.times(square).plus(new Wide(2).over(odd));
    return sum.times(ratio).plus(new Wide(Math.LN2, 2.3190468138462996e-17).times(exponent));
  }
}

function widen(x: Wide | number): Wide {
  return typeof x === "number" ? new Wide(x) : x;
}

export const widePi = /* @__PURE__ */ new Wide(3.141592653589793, 1.2246467991473532e-16);

/** Evaluates a polynomial whose coefficients start with the highest power. */
export function horner(x: number, coefficients: readonly number[]): number {
  let sum = coefficients[0];
  for (let i = 1; i < coefficients.length; i++) sum = sum * x + coefficients[i];
  return sum;
}
