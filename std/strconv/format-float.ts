// JavaScript's own conversions give the digits, except at a tie, which they round up and Go rounds to even.
import { nearestFloat32 } from "./parse-float.js";

/** The number 0.digits × 10^point. The digits have no zero at either end, so zero has none. */
interface Decimal {
  readonly digits: string;
  readonly point: number;
}

/** A positive float as mantissa × 2^exponent, with the mantissa that its format stores. */
function decompose(x: number, bits: number): [mantissa: bigint, exponent: number] {
  const view = new DataView(new ArrayBuffer(8));
  const [width, bias] = bits === 32 ? [23n, 150] : [52n, 1075];
  if (bits === 32) view.setFloat32(4, x);
  else view.setFloat64(0, x);
  const word = view.getBigUint64(0);
  const field = Number(word >> width);
  const fraction = word & ((1n << width) - 1n);
  return field === 0 ? [fraction, 1 - bias] : [fraction | (1n << width), field - bias];
}

function trimmed(digits: string, point: number): Decimal {
  let end = digits.length;
  while (end > 0 && digits[end - 1] === "0") end--;
  return { digits: digits.slice(0, end), point: end === 0 ? 1 : point };
}

function fromExponential(text: string): Decimal {
  const e = text.indexOf("e");
  return trimmed(text[0] + text.slice(2, e), Number(text.slice(e + 1)) + 1);
}

function exact(x: number): Decimal {
  const [mantissa, exponent] = decompose(x, 64);
  const digits = String(exponent >= 0 ? mantissa << BigInt(exponent) : mantissa * 5n ** BigInt(-exponent));
  return trimmed(digits, digits.length + Math.min(exponent, 0));
}

/** Keeps `count` digits, rounding half to even. */
function rounded(decimal: Decimal, count: number): Decimal {
  const { digits, point } = decimal;
  if (count >= digits.length) return decimal;
  if (count < 0) return trimmed("", 0);
  const [kept, dropped] = [digits.slice(0, count), digits.slice(count)];
  if (dropped < "5" || (dropped === "5" && !/[13579]$/.test(kept))) return trimmed(kept, point);
  const raised = String(BigInt(kept) + 1n);
  return trimmed(raised, point + raised.length - count);
}

/** Whether x may lie just between two numbers with so many digits after the point. */
function mayTie(x: number, decimals: number): boolean {
  if (decimals < 0) return Number.isInteger(x);
  const scaled = x * (decimals < 30 ? 2 << decimals : 2 ** (decimals + 1));
  return Number.isInteger(scaled) && scaled % 2 === 1;
}

function significant(x: number, count: number): Decimal {
  if (count <= 100) {
    const quick = fromExponential(x.toExponential(count - 1));
    if (!mayTie(x, count - quick.point)) return quick;
  }
  return rounded(exact(x), count);
}

function shortest(x: number, bits: number): Decimal {
  if (bits === 64 || x === 0) return fromExponential(x.toExponential());
  const readsBack = ({ digits, point }: Decimal): boolean => nearestFloat32(`.${digits}e${point}`) === x;
  // Any six digits survive a normal float32, so a shorter text shows as trailing zeros.
  for (let count = x < 2 ** -126 ? 1 : 6; ; count++) {
    // At a power of two, Go breaks a tie upwards, as JavaScript does.
    const nearest = Number.isInteger(Math.log2(x))
      ? fromExponential(x.toExponential(count - 1))
      : significant(x, count);
    if (readsBack(nearest)) return nearest;
    // Above a power of two the floats are twice as far apart, so the farther neighbour may do.
    const above = trimmed(String(Number(nearest.digits.padEnd(count, "0")) + 1), nearest.point);
    if (readsBack(above)) return above;
  }
}

function exponentText(exponent: number): string {
  return (exponent < 0 ? "-" : "+") + String(Math.abs(exponent)).padStart(2, "0");
}

function scientific({ digits, point }: Decimal, decimals: number, letter: string): string {
  const fraction = decimals > 0 ? "." + digits.slice(1).padEnd(decimals, "0") : "";
  return (digits[0] ?? "0") + fraction + letter + exponentText(point - 1);
}

function positional({ digits, point }: Decimal, decimals: number): string {
  const whole = point > 0 ? digits.slice(0, point).padEnd(point, "0") : "0";
  if (decimals <= 0) return whole;
  return whole + "." + (point < 0 ? "0".repeat(-point) + digits : digits.slice(point)).padEnd(decimals, "0");
}

function fixed(x: number, decimals: number): string {
  if (x < 1e21 && decimals <= 100 && !mayTie(x, decimals)) return x.toFixed(decimals);
  const all = exact(x);
  return positional(rounded(all, all.point + decimals), decimals);
}

function general(x: number, precision: number, bits: number, letter: string): string {
  if (precision < 0 && bits === 64 && x >= 1e-4 && x < 1e6) return "" + x;
  const count = Math.max(precision, 1);
  const decimal = precision < 0 ? shortest(x, bits) : significant(x, count);
  const { digits, point } = decimal;
  const isExtreme = point < -3 || point > (precision < 0 ? 6 : count);
  return isExtreme ? scientific(decimal, digits.length - 1, letter) : positional(decimal, digits.length - point);
}

function hexadecimal(x: number, precision: number): string {
  let [mantissa, exponent] = decompose(x, 64);
  const shift = 53 - mantissa.toString(2).length;
  mantissa <<= BigInt(shift);
  exponent = x === 0 ? 0 : exponent + 52 - shift;
  if (precision >= 0 && precision < 13) {
    const dropped = BigInt(52 - 4 * precision);
    const lastKept = (mantissa >> dropped) & 1n;
    mantissa = ((mantissa + (1n << (dropped - 1n)) - 1n + lastKept) >> dropped) << dropped;
    if (mantissa >> 53n) [mantissa, exponent] = [mantissa >> 1n, exponent + 1];
  }
  const digits = mantissa.toString(16);
  const fraction = digits.slice(1).replace(/0+$/, "").padEnd(precision, "0");
  return `0x${digits[0]}${fraction && "." + fraction}p${exponentText(exponent)}`;
}

function magnitudeText(x: number, format: string, precision: number, bits: number): string | undefined {
  switch (format) {
    case "g":
    case "G":
      return general(x, precision, bits, format === "g" ? "e" : "E");
    case "f": {
      if (precision >= 0) return fixed(x, precision);
      const decimal = shortest(x, bits);
      return positional(decimal, decimal.digits.length - decimal.point);
    }
    case "e":
    case "E": {
      const decimal = precision < 0 ? shortest(x, bits) : significant(x, precision + 1);
      return scientific(decimal, precision < 0 ? decimal.digits.length - 1 : precision, format);
    }
    case "b": {
      const [mantissa, exponent] = decompose(x, bits);
      return `${mantissa}p${exponent < 0 ? "" : "+"}${exponent}`;
    }
    case "x":
      return hexadecimal(x, precision);
    case "X":
      return hexadecimal(x, precision).toUpperCase();
  }
  return undefined;
}

export function floatText(x: number, formatCode: number, precision: number, bits: number): string {
  if (bits === 32) x = Math.fround(x);
  if (!Number.isFinite(x)) return x !== x ? "NaN" : x > 0 ? "+Inf" : "-Inf";
  const format = String.fromCharCode(formatCode);
  const text = magnitudeText(Math.abs(x), format, precision < 0 ? -1 : precision, bits);
  if (text === undefined) return "%" + format;
  return x < 0 || Object.is(x, -0) ? "-" + text : text;
}
