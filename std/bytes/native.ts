import * as go from "../../src/runtime/index.js";

type Bytes = go.Slice<go.byte>;

/** A loop beats making a view for the engine's own search over this many bytes. */
const nearby = 96;

function find(s: Bytes, c: go.byte, from: number, to: number): go.int {
  const array = s.array as Uint8Array;
  const offset = s.offset;
  const stop = Math.min(to, from + nearby);
  for (let i = from; i < stop; i++) if (array[offset + i] === c) return i;
  if (stop >= to) return -1;
  const at = array.subarray(offset + stop, offset + to).indexOf(c);
  return at < 0 ? -1 : stop + at;
}

/** The number of bytes, up to `limit`, in which `a` from `start` on agrees with `b`. */
function agreement(a: Bytes, start: number, b: Bytes, limit: number): number {
  const left = a.array as Uint8Array;
  const right = b.array as Uint8Array;
  let n = 0;
  while (n < limit && left[a.offset + start + n] === right[b.offset + n]) n++;
  return n;
}

export function matchesAt(s: Bytes, start: go.int, sep: Bytes): boolean {
  return start >= 0 && start + sep.length <= s.length && agreement(s, start, sep, sep.length) === sep.length;
}

export function IndexByte(s: Bytes, c: go.byte): go.int {
  return find(s, c, 0, s.length);
}

export function Index(s: Bytes, sep: Bytes): go.int {
  if (sep.length === 0) return 0;
  const initial = sep.at(0);
  const end = s.length - sep.length + 1;
  let wasted = 0;
  for (let at = find(s, initial, 0, end); at >= 0; at = find(s, initial, at + 1, end)) {
    const agreed = agreement(s, at, sep, sep.length);
    if (agreed === sep.length) return at;
    // Once near misses have cost as much as converting would, the engine's string search takes over.
    wasted += agreed;
    if (wasted > 4 * s.length) return go.bytesToString(s).indexOf(go.bytesToString(sep), at);
  }
  return -1;
}

export function Compare(a: Bytes, b: Bytes): go.int {
  const shared = Math.min(a.length, b.length);
  const n = agreement(a, 0, b, shared);
  return Math.sign(n < shared ? a.at(n) - b.at(n) : a.length - b.length);
}

export function allocate(n: go.int): Bytes {
  return go.makeSlice(go.byte, go.grownCapacity(go.byte, 0, n));
}
