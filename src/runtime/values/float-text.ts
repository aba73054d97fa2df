import type { Complex } from "./complex.js";

/** Whether digits × 10^scale, whose nearest float64 is `near`, has x as its nearest float32. */
function readsBack(digits: number, scale: number, near: number, x: number): boolean {
  const rounded = Math.fround(near);
  const mirrored = 2 * near - x;
  const halfway = near !== x && Math.fround(mirrored) === mirrored && (rounded === x || rounded === mirrored);
  // Rounding twice can go wrong only halfway between two floats, where exact arithmetic decides.
  const excess = halfway
    ? ((BigInt(digits) * 10n ** BigInt(scale + 60)) << 150n) - BigInt(near * 2 ** 150) * 10n ** 60n
    : 0;
  return excess ? excess < 0 === x < near : rounded === x;
}

/** The number with the fewest digits that reads back as the positive float32 x. */
function shortened(x: number): number {
  // Any six digits survive a normal float32, so a shorter text shows as trailing zeros.
  for (let precision = x < 2 ** -126 ? 0 : 5; ; precision++) {
    const text = x.toExponential(precision);
    const e = text.indexOf("e");
    const scale = Number(text.slice(e + 1)) - precision;
    let digits = Number(text[0] + text.slice(2, e));
    // JavaScript breaks a tie upwards. Go does so at a power of two, and otherwise to even.
    if (scale <= 0 && (x * 2 ** (1 - scale)) % 2 === 1 && !Number.isInteger(Math.log2(x))) digits -= digits % 2;
    // Above a power of two the floats are twice as far apart, so the farther neighbour may do.
    for (const last = digits + 1; digits <= last; digits++) {
      const near = Number(`${digits}e${scale}`);
      if (readsBack(digits, scale, near, x)) return near;
    }
  }
}

/** The fewest digits that tell a finite float of this size from its neighbours, in the form of `toExponential`. */
export function shortestExponential(x: number, bits: number): string {
  return (bits === 64 || x === 0 ? x : Math.sign(x) * shortened(Math.abs(x))).toExponential();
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
