// Text as it crosses between Go and JavaScript. It can be of any length, so long text goes through the host's codecs.
import { fromUtf8, runeAt, runeWidth, utf8 } from "./values/text.js";

const nonAscii = /[^\0-\x7f]/;
/** From this length a call of the host's codecs pays. */
const codecLength = 48;
/** How many bytes are passed as the arguments of one call. */
const chunkLength = 8192;

interface Bytes extends Uint8Array {
  toString(encoding?: "latin1"): string;
}

const node = globalThis as { Buffer?: { from(text: string, encoding: "utf8" | "latin1"): Bytes } };
let decoder: { decode(bytes: Uint8Array): string } | undefined;

/** Bytes as a string with one in each code unit. */
export function byteText(bytes: Uint8Array): string {
  let text = "";
  for (let start = 0; start < bytes.length; start += chunkLength)
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(start, start + chunkLength));
  return text;
}

/** The reverse of `byteText`. */
export function textBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** `utf8`, for text of any length. */
export function importText(text: string): string {
  if (text.length < codecLength || !nonAscii.test(text)) return utf8(text);
  return node.Buffer?.from(text, "utf8").toString("latin1") ?? byteText(new TextEncoder().encode(text));
}

/** `fromUtf8`, for text of any length. */
export function exportText(s: string): string {
  if (!nonAscii.test(s)) return s;
  if (s.length < codecLength) {
    let text = "";
    for (let i = 0; i < s.length; i += runeWidth(s, i)) text += String.fromCodePoint(runeAt(s, i));
    return text;
  }
  decoder ??= new TextDecoder("utf-8", { ignoreBOM: true, fatal: true });
  try {
    return decoder.decode(node.Buffer?.from(s, "latin1") ?? textBytes(s));
  } catch {
    // The host would replace a whole faulty sequence by one character, and Go replaces each of its bytes.
    return fromUtf8(s);
  }
}
