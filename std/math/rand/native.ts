import type * as go from "../../../src/runtime/index.js";

interface Fibonacci {
  readonly high: go.Slice<go.int32>;
  readonly low: go.Slice<go.int32>;
  newest: go.int;
}

export function fibonacci_advance(f: Fibonacci): go.int {
  const at = f.newest === 606 ? 0 : f.newest + 1;
  const other = at < 273 ? at + 334 : at - 273;
  const { high, low } = f;
  const sum = (low.at(at) >>> 0) + (low.at(other) >>> 0);
  low.set(at, sum | 0);
  high.set(at, (high.at(at) + high.at(other) + (sum > 0xffffffff ? 1 : 0)) | 0);
  return (f.newest = at);
}
