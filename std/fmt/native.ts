import * as go from "../../src/runtime/index.js";

export { plainFloat } from "./plain-float.js";

export function find(s: string, c: go.byte, from: number): number {
  for (const end = s.length; from < end && go.codeAt(s, from) !== c;) from++;
  return from;
}

export function fit(s: string, width: number, filler: string): string {
  let missing = Math.abs(width);
  for (let i = 0, end = s.length; i < end && missing > 0; i += go.runeWidth(s, i)) missing--;
  if (missing === 0) return s;
  return width < 0 ? s + " ".repeat(missing) : filler.repeat(missing) + s;
}

export function firstRunes(s: string, n: number): string {
  let end = 0;
  for (; n > 0 && end < s.length; n--) end += go.runeWidth(s, end);
  return s.slice(0, end);
}

export function upper(s: string): string {
  return s.toUpperCase();
}

export function hexBytes(s: string, separator: string): string {
  const digits = "0123456789abcdef";
  let text = "";
  for (let i = 0; i < s.length; i++) {
    const byte = s.charCodeAt(i);
    text += (i > 0 ? separator : "") + digits[byte >> 4] + digits[byte & 15];
  }
  return text;
}

export function withPoint(number: string, digits: number): string {
  const end = number.search(/^0x/i.test(number) ? /p/i : /e|$/i);
  const mantissa = number.slice(0, end);
  // Go counts the x of a hexadecimal number as a digit, and a lone zero too.
  const significant = mantissa === "0" ? 1 : mantissa.replace(".", "").replace(/^0+/, "").length;
  const point = mantissa.includes(".") ? "" : ".";
  return mantissa + point + "0".repeat(Math.max(digits - significant, 0)) + number.slice(end);
}

export function timesPowerOfTwo(f: number, exponent: number): number {
  // In thirds, since the whole power may not be a float although the product is.
  const third = Math.trunc(exponent / 3);
  return f * 2 ** third * 2 ** third * 2 ** (exponent - 2 * third);
}
