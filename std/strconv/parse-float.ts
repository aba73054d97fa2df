const special = /^(?:[+-]?inf(?:inity)?|nan)/i;
const hexNumber = /^[+-]?0x([\da-f_]*)\.?([\da-f_]*)(p[+-]?(?:\d[\d_]*)?)?/i;
const decimalNumber = /^[+-]?([\d_]*)\.?([\d_]*)(e[+-]?(?:\d[\d_]*)?)?/i;
const everyday = /^-?\d+(?:\.\d+)?$/;

export function wellSeparated(s: string): boolean {
  if (!s.includes("_")) return true;
  const digits = s.replace(/^[+-]?0[box]/i, "0");
  return !(/^[+-]?0x/i.test(s) ? /(?<![\da-f])_|_(?![\da-f])/i : /(?<!\d)_|_(?!\d)/).test(digits);
}

export function floatPrefix(s: string): number {
  if (everyday.test(s)) return s.length;
  const word = special.exec(s);
  if (word) return word[0].length;
  const hex = hexNumber.exec(s);
  const [text, whole, fraction, exponent] = hex ?? (decimalNumber.exec(s) as RegExpExecArray);
  const exponentIsRight = exponent === undefined ? !hex : /\d/.test(exponent);
  return exponentIsRight && /[^_]/.test(whole + fraction) && wellSeparated(text) ? text.length : 0;
}

/** The float nearest to numerator / denominator × 2^scale, ties going to even. */
function nearest(numerator: bigint, denominator: bigint, scale: number, bits: number): number {
  if (numerator === 0n) return 0;
  const length = (n: bigint): number => n.toString(2).length;
  // A quotient of at least 64 bits, whose last bit says whether anything was left over.
  const extra = Math.max(0, 65 + length(denominator) - length(numerator));
  const scaled = numerator << BigInt(extra);
  const quotient = (scaled / denominator) | (scaled % denominator ? 1n : 0n);
  const [precision, leastExponent] = bits === 32 ? [24, -149] : [53, -1074];
  const unit = Math.max(length(quotient) + scale - extra - precision, leastExponent);
  const dropped = unit - (scale - extra);
  if (dropped > length(quotient)) return 0;
  const shift = BigInt(dropped);
  const mantissa = (quotient + (1n << (shift - 1n)) - 1n + ((quotient >> shift) & 1n)) >> shift;
  const value =
    Number(mantissa) * Number(unit < 0 ? `${5n ** BigInt(-unit)}e${unit}` : 1n << BigInt(Math.min(unit, 1024)));
  return bits === 32 ? Math.fround(value) : value;
}

function exponentOf(text = "e0"): number {
  return Math.max(-1e9, Math.min(1e9, Number(text.slice(1))));
}

function magnitude(s: string, bits: number): number {
  const hex = hexNumber.exec(s);
  if (hex) return nearest(BigInt("0x" + hex[1] + hex[2]), 1n, exponentOf(hex[3]) - 4 * hex[2].length, bits);
  return bits === 32 ? nearestFloat32(s) : Number(s);
}

/** Reads a decimal number that has no sign. */
export function nearestFloat32(s: string): number {
  const double = Number(s);
  // Rounding twice is wrong only where the double lies just between two float32s.
  const single = Math.fround(double);
  if (single === double || Math.fround(double * (1 + 2 ** -50)) === Math.fround(double * (1 - 2 ** -50))) return single;
  const [, whole, fraction, exponent] = decimalNumber.exec(s) as RegExpExecArray;
  const power = BigInt(exponentOf(exponent) - fraction.length);
  const digits = BigInt(whole + fraction);
  return power < 0 ? nearest(digits, 10n ** -power, 0, 32) : nearest(digits * 10n ** power, 1n, 0, 32);
}

export function floatValue(s: string, bits: number): [number, boolean] {
  if (bits !== 32 && s.length < 300 && everyday.test(s)) return [Number(s), true];
  const sign = s[0] === "-" ? -1 : 1;
  if (special.test(s)) return [/^n/i.test(s) ? NaN : sign * Infinity, true];
  const value = magnitude(s.replace(/^[+-]|_/g, ""), bits);
  return [sign * value, value !== Infinity];
}
