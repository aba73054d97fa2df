import type * as go from "../../../src/runtime/index.js";

export function staggered(a: go.Slice<go.byte>, b: go.Slice<go.byte>, n: go.int): boolean {
  return a.array === b.array && a.offset !== b.offset && Math.abs(a.offset - b.offset) < n;
}
