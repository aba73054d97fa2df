import * as go from "../../../../src/runtime/index.js";
import * as kem from "./kem.vendor.js";

type Bytes = go.Slice<go.byte>;

function wrapBoth([first, second]: [Uint8Array, Uint8Array]): [Bytes, Bytes] {
  return [go.wrapBytes(first), go.wrapBytes(second)];
}

export function Expand(rank: go.int, seed: Bytes): [Bytes, Bytes] {
  return wrapBoth(kem.expand(rank, go.bytesOf(seed)));
}

export function Encapsulate(rank: go.int, publicKey: Bytes, random: Bytes): [Bytes, Bytes] {
  return wrapBoth(kem.encapsulate(rank, go.bytesOf(publicKey), go.bytesOf(random)));
}

export function Decapsulate(rank: go.int, expanded: Bytes, ciphertext: Bytes): Bytes {
  return go.wrapBytes(kem.decapsulate(rank, go.bytesOf(expanded), go.bytesOf(ciphertext)));
}
