import type { Complex } from "./complex.js";

/** The fewest digits that tell a finite float of this size from its neighbours, in the form of `toExponential`. */
export function shortestExponential(x: number, bits: number): string {
  if (bits === 64) return x.toExponential();
  for (let precision = 0; ; precision++) {
    const text = x.toExponential(precision);
    if (Math.fround(Number(text)) === x) return text;
  }
}

/** A float as the built-in `print` shows it. */
export function printFloat(x: number, bits: number): string {
  if (!Number.isFinite(x)) return x !== x ? "NaN" : x > 0 ? "+Inf" : "-Inf";
  if (x === 0) return Object.is(x, -0) ? "-0" : "0";
  const text = shortestExponential(x, bits);
  const exponent = Number(text.slice(text.indexOf("e") + 1));
  return exponent < -4 || exponent >= 6
    ? text.replace(/(e.)(\d)$/, (_, sign: string, digit: string) => sign + "0" + digit)
    : String(Number(text));
}

export function printComplex(z: Complex, bits: number): string {
  const im = printFloat(z.im, bits / 2);
  return `(${printFloat(z.re, bits / 2)}${/^[+-]/.test(im) ? "" : "+"}${im}i)`;
}
