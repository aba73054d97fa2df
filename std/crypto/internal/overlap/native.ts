import type * as go from "../../../../src/runtime/index.js";

type Bytes = go.Slice<go.byte>;

export function Any(a: Bytes, b: Bytes): boolean {
  return a.array === b.array && Math.max(a.offset, b.offset) < Math.min(a.offset + a.length, b.offset + b.length);
}

export function Staggered(a: Bytes, b: Bytes): boolean {
  return a.offset !== b.offset && Any(a, b);
}
