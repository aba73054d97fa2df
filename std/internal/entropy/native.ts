import * as go from "../../../src/runtime/index.js";

/** The most that Web Crypto hands out at once. */
const quota = 65536;

export function fill(b: go.Slice<go.byte>): void {
  const bytes = go.bytesOf(b) as Uint8Array<ArrayBuffer>;
  for (let at = 0; at < bytes.length; at += quota) crypto.getRandomValues(bytes.subarray(at, at + quota));
}
