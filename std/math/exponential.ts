// Powers and logarithms. Programs print these in full, so each uses the published method that Go uses on amd64 and
// rounds at the same steps. The engine's own function serves where that is the same method (Sun's fdlibm).
import { exponentOf, Float64bits, Float64frombits, Frexp, Ldexp, RoundToEven, Signbit } from "./floats.js";
import { fused, horner } from "./wide.js";

/** ln 2 in two parts, the first of which can be multiplied by an exponent exactly (fdlibm). */
const ln2High = 0.6931471803691238;
const ln2Low = 1.9082149292705877e-10;

const inverseFactorials = [
  2.48015873015873e-5, 1.984126984126984e-4, 0.001388888888888889, 0.008333333333333333, 0.041666666666666664,
  0.16666666666666666, 0.5,
];

/** More than unfused steps can move the series by, for an argument of at most ln 2 / 32. */
const seriesDoubt = 2 ** -57;

/** (e^r - 1) / r, as fused steps round it. Those are slow, and only near a tie do they give another result. */
function expSeries(r: number): number {
  const rest = horner(r, inverseFactorials) * r;
  const series = 1 + (rest + seriesDoubt);
  if (series === 1 + (rest - seriesDoubt)) return series;
  let sum = inverseFactorials[0];
  for (let i = 1; i < inverseFactorials.length; i++) sum = fused(sum, r, inverseFactorials[i]);
  return fused(sum, r, 1);
}

/** Shibata's method (ISC 2010): a Taylor series on a sixteenth of the reduced argument, then four squarings. */
export function Exp(x: number): number {
  if (!(x <= 709.782712893384)) return x + Infinity;
  if (x < -746) return 0;
  const twos = RoundToEven(x * Math.LOG2E);
  const reduced = fused(-twos, 2.8235290563031577e-13, x - twos * 0.693147180559663) / 16;
  let excess = reduced * expSeries(reduced);
  for (let i = 0; i < 3; i++) excess *= excess + 2;
  return twos > 1023 ? Infinity : Ldexp(fused(excess, excess + 2, 1), twos | 0);
}

/** fdlibm's coefficients for r (e^r + 1) / (e^r - 1). */
const expRemez = [
  4.1381367970572385e-8, -1.6533902205465252e-6, 6.613756321437934e-5, -0.0027777777777015593, 0.16666666666666666,
];

export function Exp2(x: number): number {
  if (!(x < 1024)) return x + Infinity;
  if (x < -1074) return 0;
  const twos = Math.trunc(x < 0 ? x - 0.5 : x + 0.5) | 0;
  const high = (x - twos) * ln2High;
  const low = (twos - x) * ln2Low;
  const r = high - low;
  const bend = r - r * r * horner(r * r, expRemez);
  return Ldexp(1 - (low - (r * bend) / (2 - bend) - high), twos);
}

export function Expm1(x: number): number {
  return Math.expm1(x);
}

/** fdlibm's coefficients for the logarithm, the odd and the even ones apart. */
const logOdd = [0.14798198605116586, 0.1818357216161805, 0.2857142874366239, 0.6666666666666735];
const logEven = [0.15313837699209373, 0.22222198432149784, 0.3999999999940942];

export function Log(x: number): number {
  if (!(x > 0 && x < Infinity)) return Math.log(x);
  const exponent = exponentOf(x) + 1;
  const fraction = Ldexp(x, -exponent);
  const twos = fraction < Math.SQRT1_2 ? exponent - 1 : exponent;
  const f = (fraction < Math.SQRT1_2 ? 2 * fraction : fraction) - 1;
  const s = f / (2 + f);
  const fourth = s * s * (s * s);
  const tail = s * s * horner(fourth, logOdd) + fourth * horner(fourth, logEven);
  const halfSquare = 0.5 * f * f;
  return twos * ln2High - (halfSquare - (s * (halfSquare + tail) + twos * ln2Low) - f);
}

export function Log2(x: number): number {
  const [fraction, exponent] = Frexp(x);
  return fraction === 0.5 ? exponent - 1 : exponent + Log(fraction) * Math.LOG2E;
}

export function Log10(x: number): number {
  return Log(x) * 0.4342944819032518;
}

export function Log1p(x: number): number {
  return Math.log1p(x);
}

export function Pow10(n: number): number {
  if (n > 308 || n < -323) return n > 0 ? Infinity : 0;
  const fine = Math.abs(n) % 32;
  return n < 0 ? Number(`1e${n + fine}`) / Number(`1e${fine}`) : Number(`1e${n - fine}`) * Number(`1e${fine}`);
}

/** The fraction of the exponent goes through `Exp` and `Log`, its whole part through repeated squaring. */
export function Pow(x: number, y: number): number {
  if (y === 2 && Math.abs(x) > 1e-150) return x * x;
  if (x === 1 || (x === -1 && Math.abs(y) === Infinity)) return 1;
  if (x === 0 || y === 0 || y === 1 || !Number.isFinite(x) || !(Math.abs(y) < 2 ** 63)) return x ** y;
  if (Math.abs(y) === 0.5) return y > 0 ? Math.sqrt(x) : 1 / Math.sqrt(x);
  let whole = Math.trunc(Math.abs(y));
  let part = Math.abs(y) - whole;
  if (part > 0.5) [whole, part] = [whole + 1, part - 1];
  let product = part === 0 ? 1 : Exp(part * Log(x));
  // Where nothing can leave the normal range, scaling apart changes no digit.
  if (whole > 16 || Math.abs(x) > 1e9 || Math.abs(x) < 1e-9) return scaledPower(product, x, whole, y < 0);
  for (let rest = whole | 0, square = x; rest > 0; rest >>= 1, square *= square) if (rest & 1) product *= square;
  return y < 0 ? 1 / product : product;
}

/** `product * x^count` or its inverse, with the binary exponents kept apart so that no step overflows. */
function scaledPower(product: number, x: number, count: number, invert: boolean): number {
  let [square, squareScale] = Frexp(x);
  let scale = 0;
  for (; count > 0; count = Math.floor(count / 2)) {
    if (count % 2 === 1) {
      product *= square;
      scale += squareScale;
    }
    square *= square;
    squareScale *= 2;
    if (square < 0.5) {
      square *= 2;
      squareScale--;
    }
  }
  return invert ? Ldexp(1 / product, -scale) : Ldexp(product, scale);
}

/** Kahan's method as in fdlibm: five bits from the exponent, a rational step to 23, and Newton's to 53. */
export function Cbrt(x: number): number {
  if (x === 0 || !Number.isFinite(x)) return x;
  if (x < 0) return -Cbrt(-x);
  const tiny = x < 2.2250738585072014e-308;
  const bias = tiny ? 696219795n : 715094163n;
  let root = Float64frombits(Float64bits(tiny ? x * 2 ** 54 : x) / 3n + (bias << 32n));
  const s = 19 / 35 + ((root * root) / x) * root;
  root *= 5 / 14 + 45 / 28 / (s + 99 / 70 + -864 / 1225 / s);
  root = Float64frombits(((Float64bits(root) >> 30n) + 1n) << 30n);
  const quotient = x / (root * root);
  return root + root * ((quotient - root) / (root + root + quotient));
}

export function Hypot(p: number, q: number): number {
  if (Math.abs(p) === Infinity || Math.abs(q) === Infinity) return Infinity;
  const long = Math.max(Math.abs(p), Math.abs(q));
  const slope = Math.min(Math.abs(p), Math.abs(q)) / long;
  return long === 0 ? 0 : long * Math.sqrt(1 + slope * slope);
}

/** Hart and Cheney's approximation 2029. */
const sinhAbove = [-26.30563213397497, -2894.211355989564, -89912.72022039509, -630767.3640497717];
const sinhBelow = [1, -173.6789535582337, 15215.17378790019, -630767.3640497717];

export function Sinh(x: number): number {
  const size = Math.abs(x);
  if (size <= 0.5) return (horner(x * x, sinhAbove) * x) / horner(x * x, sinhBelow);
  const rising = Exp(size);
  return Math.sign(x) * (size > 21 ? rising : rising - 1 / rising) * 0.5;
}

export function Cosh(x: number): number {
  const rising = Exp(Math.abs(x));
  return (Math.abs(x) > 21 ? rising : rising + 1 / rising) * 0.5;
}

/** Moshier's coefficients (Cephes). */
const tanhAbove = [-0.9643991794250523, -99.28772310019185, -1614.6876844170845];
const tanhBelow = [1, 112.81167849163293, 2235.4883906010045, 4844.063053251255];

export function Tanh(x: number): number {
  if (Math.abs(x) >= 0.625) return Math.sign(x) * (1 - 2 / (Exp(2 * Math.abs(x)) + 1));
  return x === 0 ? x : x + (x * (x * x) * horner(x * x, tanhAbove)) / horner(x * x, tanhBelow);
}

export function Asinh(x: number): number {
  if (Signbit(x) && x === x) return -Asinh(-x);
  if (x > 2 ** 28) return Log(x) + Math.LN2;
  return x > 2 ? Log(2 * x + 1 / (Math.sqrt(x * x + 1) + x)) : Math.asinh(x);
}

export function Acosh(x: number): number {
  if (x >= 2 ** 28) return Log(x) + Math.LN2;
  return x > 2 ? Log(2 * x - 1 / (x + Math.sqrt(x * x - 1))) : Math.acosh(x);
}

export function Atanh(x: number): number {
  return Math.atanh(x);
}
