// Conversions between strings and slices.
import { byte, rune } from "./basic.js";
import { Refusal } from "./errors.js";
import type { Slice } from "./slice.js";
import { makeSlice, reserve } from "./slices.js";
import { codeAt, runeAt, runeToString, runeWidth } from "./text.js";
import { ByteSlice, byteStorage } from "./typed-slices.js";

/** The elements of a `[]byte`, sharing its memory. The view may be part of a larger buffer. */
export function bytesOf(s: Slice<number>): Uint8Array {
  const bytes = (s as ByteSlice).array.subarray(s.offset, s.offset + s.length);
  if (!ArrayBuffer.isView(bytes))
    throw new Refusal("goferry cannot hand the host bytes that are a view of other types");
  return bytes;
}

/** A `[]byte` that shares the array's memory. */
export function wrapBytes(array: Uint8Array): Slice<number> {
  return new ByteSlice(array, 0, array.length, array.length);
}

/** What Node and its kin have for one byte in each code unit. Both work on any `Uint8Array`. */
interface Latin1 {
  latin1Slice?(this: Uint8Array, start: number, end: number): string;
  latin1Write?(this: Uint8Array, text: string, offset: number, length: number): number;
}

const latin1: Latin1 = /* @__PURE__ */ (() =>
  (globalThis as { Buffer?: { prototype: Latin1 } }).Buffer?.prototype ?? {})();

/** From these lengths the host's codecs repay their call. Those for UTF-8 are right for ASCII, where no length changes. */
const latin1Length = 32;
const utf8Length = 256;
const encoder = /* @__PURE__ */ new TextEncoder();
const decoder = /* @__PURE__ */ new TextDecoder("utf-8", { ignoreBOM: true });

function store(target: Slice<number>, start: number, text: string, count: number): void {
  const array = (target as ByteSlice).array;
  const offset = target.offset + start;
  if (count >= latin1Length && ArrayBuffer.isView(array) && storeAtOnce(array, offset, text, count)) return;
  for (let i = 0; i < count; i++) array[offset + i] = codeAt(text, i);
}

function storeAtOnce(array: Uint8Array, offset: number, text: string, count: number): boolean {
  if (latin1.latin1Write) return latin1.latin1Write.call(array, text, offset, count) === count;
  if (count < utf8Length || count !== text.length) return false;
  return encoder.encodeInto(text, array.subarray(offset, offset + count)).read === count;
}

export function stringToBytes(text: string): Slice<number> {
  const { length } = "" + text;
  const result = byteStorage.make(undefined, length, length) as Slice<number>;
  store(result, 0, text, length);
  return result;
}

export function appendString(s: Slice<number>, text: string): Slice<number> {
  const { length } = "" + text;
  if (length === 0) return s;
  const roomy = (length <= s.capacity - s.length ? s : reserve(byte, s, length)) as ByteSlice;
  store(roomy, s.length, text, length);
  return roomy.window(0, s.length + length, roomy.capacity);
}

export function copyString(target: Slice<number>, text: string): number {
  const count = Math.min(target.length, ("" + text).length);
  store(target, 0, text, count);
  return count;
}

/** How many bytes are passed as the arguments of one call. */
const chunkLength = 4096;

export function bytesToString(s: Slice<number>): string {
  const { array, offset, length } = s as ByteSlice;
  if (length === 1) return String.fromCharCode(array[offset]);
  if (length >= latin1Length && latin1.latin1Slice && ArrayBuffer.isView(array))
    return latin1.latin1Slice.call(array, offset, offset + length);
  if (length <= 64) {
    const codes = new Array<number>(length);
    for (let i = 0; i < length; i++) codes[i] = array[offset + i];
    return String.fromCharCode(...codes);
  }
  if (length >= utf8Length && ArrayBuffer.isView(array)) {
    const decoded = decoder.decode(bytesOf(s));
    if (decoded.length === length && !decoded.includes("\ufffd")) return decoded;
  }
  let text = "";
  for (let start = offset, end = offset + length; start < end; start += chunkLength) {
    text += Reflect.apply(String.fromCharCode, null, array.subarray(start, Math.min(start + chunkLength, end)));
  }
  return text;
}

export function stringToRunes(text: string): Slice<number> {
  let count = 0;
  for (let i = 0; i < text.length; i += runeWidth(text, i)) count++;
  const result = makeSlice(rune, count);
  for (let i = 0, n = 0; n < count; i += runeWidth(text, i)) result.set(n++, runeAt(text, i));
  return result;
}

export function runesToString(s: Slice<number>): string {
  let text = "";
  for (let i = 0; i < s.length; i++) text += runeToString(s.at(i));
  return text;
}
