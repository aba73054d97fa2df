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
let newest = -1;

/** `s[low:high]` in a package that can ask for the address of the result. */
export function placedSubstring(s: string, low: Integer, high?: Integer): string {
  const part = substring(s, low, high);
  if (part.length > 0 && part.length < s.length) {
    newest = (newest + 1) % mostParts;
    parts[newest] = part;
    wholes[newest] = s;
    starts[newest] = Number(low);
  }
  return part;
}

const latestRoots: (Root & { kind: "text" })[] = [];

export function textAddress(text: string): Address | null {
  if (text === "") return null;
  let [whole, offset] = [text, 0];
  for (let age = 0; age < parts.length; age++) {
    const index = (newest - age + mostParts) % mostParts;
    if (parts[index] === whole) [whole, offset] = [wholes[index], offset + starts[index]];
  }
  let root = latestRoots.find((known) => known.text === whole);
  if (!root && latestRoots.unshift((root = { kind: "text", type: byte, text: whole })) > 8) latestRoots.pop();
  return new Address(root, offset);
}
