import * as go from "../../src/runtime/index.js";
import { printableRuns } from "./printable.js";

export { floatText } from "./format-float.js";
export { floatPrefix, floatValue, wellSeparated } from "./parse-float.js";

export function Itoa(i: go.int): string {
  return "" + i;
}

export function signedDigits(i: go.int64, base: number): string {
  return base === 10 ? "" + i : i.toString(base);
}

export function unsignedDigits(i: go.uint64, base: number): string {
  return i.toString(base);
}

const notShort = 2 ** 52;

export function shortDecimal(s: string): go.int {
  const length = s.length;
  const start = length > 1 && go.codeAt(s, 0) === 0x2d ? 1 : 0;
  if (length === 0 || length > 15) return notShort;
  let n = 0;
  for (let i = start; i < length; i++) {
    const digit = go.codeAt(s, i) - 0x30;
    if (digit < 0 || digit > 9) return notShort;
    n = n * 10 + digit;
  }
  return start === 0 ? n : 0 - n;
}

/** The runes at which printability changes, starting from not printable. */
let edges: number[] | undefined;

export function IsPrint(r: go.rune): boolean {
  if (r < 0x80) return r >= 0x20 && r < 0x7f;
  let edge = 0;
  edges ??= printableRuns.split(/(?<=[0-Z])/).map((run) => (edge += runLength(run)));
  let [low, high] = [0, edges.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (edges[middle] <= r) low = middle + 1;
    else high = middle;
  }
  return low % 2 === 1;
}

/** A run's length is written in base 26 with lower-case letters, then a last digit in base 43 that counts from "0". */
function runLength(run: string): number {
  let high = 0;
  for (let i = 0; i < run.length - 1; i++) high = high * 26 + run.charCodeAt(i) - 0x61;
  return high * 43 + run.charCodeAt(run.length - 1) - 0x30;
}
