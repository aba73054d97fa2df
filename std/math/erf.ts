// The error function, computed with extra precision and rounded once.
import { productError, Wide } from "./wide.js";

const twoOverRootPi = /* @__PURE__ */ new Wide(1.1283791670955126, 1.533545961316588e-17);

/** The Maclaurin series serves below this, the continued fraction from it on. */
const crossover = 3;

function series(x: number): Wide {
  const step = new Wide(x).times(-x);
  let sum = new Wide(x);
  for (let n = 1, power = sum; Math.abs(power.high) > 1e-25 * Math.abs(x); n++) {
    power = power.times(step).over(n);
    sum = sum.plus(power.over(2 * n + 1));
  }
  return sum.times(twoOverRootPi);
}

function continuedFraction(x: number): number {
  if (x > 28) return 0;
  let tail = x;
  for (let n = 48; n > 1; n--) tail = x + n / 2 / tail;
  const denominator = new Wide(x).plus(0.5 / tail).times(2);
  return Math.exp(-x * x) * twoOverRootPi.times(new Wide(1, -productError(x, x))).over(denominator).high;
}

export function Erf(x: number): number {
  if (Math.abs(x) < 1e-200) return x * twoOverRootPi.high;
  return Math.abs(x) < crossover ? series(x).high : Math.sign(x) * (1 - continuedFraction(Math.abs(x)));
}

export function Erfc(x: number): number {
  if (Math.abs(x) < crossover) return new Wide(1).minus(series(x)).high;
  return x > 0 ? continuedFraction(x) : 2 - continuedFraction(-x);
}

/** Winitzki's estimate, refined by Halley's method. */
export function Erfinv(x: number): number {
  if (x < 0) return -Erfinv(-x);
  if (!(x < 1)) return x === 1 ? Infinity : NaN;
  if (x < 1e-10) return x / twoOverRootPi.high;
  const log = Math.log1p(-x * x);
  const middle = 2 / (Math.PI * 0.147) + log / 2;
  let root = Math.sqrt(Math.sqrt(middle * middle - log / 0.147) - middle);
  for (let i = 0; i < 3; i++) {
    const miss = root < crossover ? series(root).minus(x).high : 1 - x - continuedFraction(root);
    root -= miss / (twoOverRootPi.high * Math.exp(-root * root) + root * miss);
  }
  return root;
}

export function Erfcinv(x: number): number {
  return Erfinv(1 - x);
}
