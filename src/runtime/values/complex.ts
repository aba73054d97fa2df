/** A complex number. It never changes, so it is shared rather than copied. */
export class Complex {
  declare readonly re: number;
  declare readonly im: number;

  constructor(re: number, im: number) {
    this.re = re;
    this.im = im;
  }
}

export function complexAdd(a: Complex, b: Complex): Complex {
  return new Complex(a.re + b.re, a.im + b.im);
}

export function complexSub(a: Complex, b: Complex): Complex {
  return new Complex(a.re - b.re, a.im - b.im);
}

export function complexMul(a: Complex, b: Complex): Complex {
  return new Complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
}

/** Divides by Smith's method, which scales by the larger part of the divisor to avoid overflow. */
export function complexDiv(a: Complex, b: Complex): Complex {
  const realLarger = Math.abs(b.re) >= Math.abs(b.im);
  const ratio = realLarger ? b.im / b.re : b.re / b.im;
  const scale = realLarger ? b.re + ratio * b.im : b.im + ratio * b.re;
  const re = (realLarger ? a.re + a.im * ratio : a.re * ratio + a.im) / scale;
  const im = (realLarger ? a.im - a.re * ratio : a.im * ratio - a.re) / scale;
  return (re !== re && im !== im && limitOfQuotient(a, b)) || new Complex(re, im);
}

const isInfinite = (x: number): boolean => Math.abs(x) === Infinity;
const sign = (x: number): number => (x < 0 || Object.is(x, -0) ? -1 : 1);

/** The quotients involving zero or infinity that annex G of C99 defines, and Go with it. */
function limitOfQuotient(a: Complex, b: Complex): Complex | undefined {
  const infinite = (z: Complex): boolean => isInfinite(z.re) || isInfinite(z.im);
  const finite = (z: Complex): boolean => Number.isFinite(z.re) && Number.isFinite(z.im);
  const direction = (z: Complex): Complex =>
    new Complex(sign(z.re) * Number(isInfinite(z.re)), sign(z.im) * Number(isInfinite(z.im)));
  const scaled = (factor: number, x: Complex, y: Complex): Complex =>
    new Complex(factor * (x.re * y.re + x.im * y.im), factor * (x.im * y.re - x.re * y.im));

  if (b.re === 0 && b.im === 0 && (a.re === a.re || a.im === a.im)) {
    return new Complex(sign(b.re) * Infinity * a.re, sign(b.re) * Infinity * a.im);
  }
  if (infinite(a) && finite(b)) return scaled(Infinity, direction(a), b);
  if (infinite(b) && finite(a)) return scaled(0, a, direction(b));
  return undefined;
}

export function complexNeg(a: Complex): Complex {
  return new Complex(-a.re, -a.im);
}

export function complexEqual(a: Complex, b: Complex): boolean {
  return a.re === b.re && a.im === b.im;
}

export function toComplex64(a: Complex): Complex {
  return new Complex(Math.fround(a.re), Math.fround(a.im));
}
