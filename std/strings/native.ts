import * as go from "../../src/runtime/index.js";

const nonAscii = /[^\0-\x7f]/;

export function Index(s: string, substr: string): go.int {
  return s.indexOf(substr);
}

export function LastIndex(s: string, substr: string): go.int {
  return s.lastIndexOf(substr);
}

export function HasPrefix(s: string, prefix: string): boolean {
  return s.startsWith(prefix);
}

export function HasSuffix(s: string, suffix: string): boolean {
  return (go.builtTail(s, s.length - suffix.length) ?? s).endsWith(suffix);
}

export const join = (head: string, tail: string): string => go.joinBuilt(head, tail);

export function byteString(c: go.byte): string {
  return String.fromCharCode(c);
}

export function isASCII(s: string): boolean {
  return !nonAscii.test(s);
}

export function upperASCII(s: string): string {
  return s.toUpperCase();
}

export function lowerASCII(s: string): string {
  return s.toLowerCase();
}

export function repeat(s: string, count: go.int): string {
  // Beyond what Go would try to allocate, it panics; below, the engine's limit on a string is running out of memory.
  if (Number(count) * s.length > 2 ** 48) throw go.runtimeError("makeslice: len out of range");
  return s.repeat(count);
}

export function Join(elems: go.Slice<string>, sep: string): string {
  if (elems.length > 8) return (elems.array as string[]).slice(elems.offset, elems.offset + elems.length).join(sep);
  let joined = "";
  for (let i = 0; i < elems.length; i++) joined += i > 0 ? sep + elems.at(i) : elems.at(i);
  return joined;
}

export function splitAll(s: string, sep: string): go.Slice<string> {
  // The engine's own split is slow to start.
  if (sep === "" || s.length > 200) return go.slice(go.string, s.split(sep));
  const pieces: string[] = [];
  let start = 0;
  for (let end; (end = s.indexOf(sep, start)) >= 0; start = end + sep.length) pieces.push(s.slice(start, end));
  pieces.push(s.slice(start));
  return go.slice(go.string, pieces);
}

export function asciiFields(s: string): go.Slice<string> {
  const fields: string[] = [];
  let start = 0;
  for (let i = 0; i <= s.length; i++) {
    const c = i < s.length ? s.charCodeAt(i) : 32;
    if (c > 32 || (c !== 32 && (c < 9 || c > 13))) continue;
    if (i > start) fields.push(s.slice(start, i));
    start = i + 1;
  }
  return go.slice(go.string, fields);
}

export function flatten(s: string): string {
  // Reading a code unit makes the engine join the pieces of a concatenation.
  return s.charCodeAt(0) >= 0 ? s : "";
}

export function grownCapacity(capacity: go.int, needed: go.int): go.int {
  return go.grownCapacity(go.byte, capacity, needed);
}

export function indexFrom(s: string, substr: string, start: go.int): go.int {
  return s.indexOf(substr, start);
}
