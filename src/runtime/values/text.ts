// Go strings, which hold one byte in each code unit.
import { checkIndex, checkSlice } from "./bounds.js";
import type { Integer } from "./integers.js";

const replacement = 0xfffd;
const nonAscii = /[^\0-\x7f]/;

// V8 has many internal kinds of string, and reading any property of one, even `length`, is several times slower at a
// place that has seen more than four. These functions see them all, so they call the methods without looking them up,
// and write `("" + s).length`, which tells V8 that it has a string.

/** For emitted code to call at an index that it has checked. */
export const charCodeAt = /* @__PURE__ */ (() => String.prototype.charCodeAt)();

/** The byte at an index that must be valid: V8 stops inlining this for every caller once one is not. */
export function codeAt(s: string, index: number): number {
  return String.prototype.charCodeAt.call(s, index);
}

const beyondAll = 0x3fffffff;

/**
 * The latest long text that a `strings.Builder` gave, and its end. Looking at any part of a concatenation makes the engine
 * copy all of it, so a loop that writes and then looks at the last bytes would take quadratic time.
 */
const built = { text: "", tail: "", start: beyondAll };

/** `head + tail`, where the head is long. */
export function joinBuilt(head: string, tail: string): string {
  built.start = head.length;
  built.tail = tail;
  return (built.text = head + tail);
}

/** Comparing two strings of one length reads them, unless they are the same object. So no two are compared twice. */
function isBuilt(s: string): boolean {
  const isSame = s === built.text;
  built.text = isSame ? s : "";
  if (!isSame) built.start = beyondAll;
  return isSame;
}

/** The text from `start` on, if that lies within the end of the latest built text. */
export function builtTail(s: string, start: number): string | undefined {
  return start >= built.start && isBuilt(s) ? built.tail.slice(start - built.start) : undefined;
}

export function byteAt(s: string, index: Integer): number {
  if (typeof index === "number") {
    if (index >= built.start && isBuilt(s) && index < s.length) return codeAt(built.tail, index - built.start);
    const byte = String.prototype.charCodeAt.call(s, index);
    if (byte >= 0) return byte;
  }
  return s.charCodeAt(checkIndex(index, s.length));
}

export function substring(s: string, low: Integer, high?: Integer): string {
  if (typeof low === "number" && typeof high === "number" && low >= 0 && low < high) {
    const part = builtTail(s, low)?.slice(0, high - low) ?? String.prototype.slice.call(s, low, high);
    if (("" + part).length === high - low) return part;
  }
  return checkedSubstring(s, low, high ?? ("" + s).length);
}

function checkedSubstring(s: string, low: Integer, high: Integer): string {
  const { length } = "" + s;
  if (low < 0 || low > high || high > length) checkSlice(low, high, undefined, length, "length");
  return (
    builtTail(s, Number(low))?.slice(0, Number(high) - Number(low)) ??
    String.prototype.slice.call(s, Number(low), Number(high))
  );
}

/** The rune that starts at a valid index; U+FFFD where the bytes are not UTF-8. */
export function runeAt(s: string, index: number): number {
  const first = codeAt(s, index);
  return first < 0x80 ? first : decode(s, index, first) >> 3;
}

/** The number of bytes that `runeAt` read. */
export function runeWidth(s: string, index: number): number {
  const first = codeAt(s, index);
  return first < 0x80 ? 1 : decode(s, index, first) & 7;
}

/** Decodes a sequence of several bytes, giving the rune times eight plus its width. */
function decode(s: string, index: number, first: number): number {
  const invalid = (replacement << 3) | 1;
  const width = first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
  if (first < 0xc2 || first > 0xf4 || index + width > s.length) return invalid;
  let rune = first & (0x7f >> width);
  for (let i = 1; i < width; i++) {
    const next = codeAt(s, index + i);
    if ((next & 0xc0) !== 0x80) return invalid;
    rune = (rune << 6) | (next & 0x3f);
  }
  const overlong = width === 3 ? rune < 0x800 : width === 4 && rune < 0x10000;
  return overlong || !isRune(rune) ? invalid : (rune << 3) | width;
}

function isRune(code: number): boolean {
  return code >= 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
}

export function runeToString(code: Integer): string {
  let rune = Number(code);
  if (!isRune(rune)) rune = replacement;
  if (rune < 0x80) return String.fromCharCode(rune);
  const last = 0x80 | (rune & 0x3f);
  if (rune < 0x800) return String.fromCharCode(0xc0 | (rune >> 6), last);
  const middle = 0x80 | ((rune >> 6) & 0x3f);
  if (rune < 0x10000) return String.fromCharCode(0xe0 | (rune >> 12), middle, last);
  return String.fromCharCode(0xf0 | (rune >> 18), 0x80 | ((rune >> 12) & 0x3f), middle, last);
}

/** JavaScript text as a Go string. A lone surrogate becomes U+FFFD. */
export function utf8(text: string): string {
  return nonAscii.test(text) ? text.replace(/[^\0-\x7f]/gu, (c) => runeToString(c.codePointAt(0) as number)) : text;
}

/** A Go string as JavaScript text. Each byte that is not UTF-8 becomes U+FFFD. */
export function fromUtf8(s: string): string {
  return s.replace(/[^\0-\x7f]+/g, (run) => {
    let text = "";
    for (let i = 0; i < run.length; i += runeWidth(run, i)) text += String.fromCodePoint(runeAt(run, i));
    return text;
  });
}
