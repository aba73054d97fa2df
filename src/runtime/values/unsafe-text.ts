// Addresses for strings, which JavaScript gives no identity. Equal strings may share their bytes in Go too.
import { byte } from "./basic.js";
import type { Integer } from "./integers.js";
import { substring } from "./text.js";
import { Address, type Root } from "./unsafe-pointer.js";

/** The latest substrings, each with the string and the place that it was cut from. */
const parts: string[] = [];
const wholes: string[] = [];
const starts: number[] = [];
const mostParts = 64;
/** Comparing these first spares most comparisons of text. */
const lengths = /* @__PURE__ */ new Int32Array(mostParts);
let newest = -1;

/** `s[low:high]` in a package that can ask for the address of the result. */
export function placedSubstring(s: string, low: Integer, high?: Integer): string {
  const part = substring(s, low, high);
  const { length } = "" + part;
  if (length > 0 && length < ("" + s).length) {
    newest = (newest + 1) & (mostParts - 1);
    lengths[newest] = length;
    parts[newest] = part;
    wholes[newest] = s;
    starts[newest] = Number(low);
  }
  return part;
}

type TextRoot = Root & { kind: "text" };

/** The latest strings whose address was asked for, and the latest that were made over bytes, newest first. */
const latestRoots: TextRoot[] = [];
const madeOverBytes: TextRoot[] = [];

function remember(roots: TextRoot[], root: TextRoot): TextRoot {
  if (roots.unshift(root) > 8) roots.pop();
  return root;
}

/**
 * Gives a string the address of the bytes that it was made over. Reads through that address still go to the string:
 * an equal one, which cannot be told from it, must not change when the bytes do.
 */
export function placeText(text: string, over: Address): string {
  return remember(madeOverBytes, { kind: "text", type: byte, text, over }).text;
}

export function textAddress(text: string): Address | null {
  if (text === "") return null;
  let whole = text;
  let { length } = "" + text;
  let offset = 0;
  const isWhole = (known: TextRoot): boolean => known.text === whole;
  let root = madeOverBytes.find(isWhole);
  for (let age = 0, first = newest; !root && age < mostParts; age++) {
    const index = (first - age) & (mostParts - 1);
    if (lengths[index] !== length || parts[index] !== whole) continue;
    whole = wholes[index];
    length = whole.length;
    offset += starts[index];
    root = madeOverBytes.find(isWhole);
  }
  root ??= latestRoots.find(isWhole);
  return new Address(root ?? remember(latestRoots, { kind: "text", type: byte, text: whole }), offset);
}
