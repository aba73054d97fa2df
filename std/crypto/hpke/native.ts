import * as go from "../../../src/runtime/index.js";
import { open, seal } from "./chacha.vendor.js";

type Bytes = go.Slice<go.byte>;

export function sealChaCha(key: Bytes, nonce: Bytes, plaintext: Bytes, aad: Bytes): Bytes {
  return go.wrapBytes(seal(go.bytesOf(key), go.bytesOf(nonce), go.bytesOf(plaintext), go.bytesOf(aad)));
}

export function openChaCha(key: Bytes, nonce: Bytes, sealed: Bytes, aad: Bytes): [Bytes, boolean] {
  const plaintext = open(go.bytesOf(key), go.bytesOf(nonce), go.bytesOf(sealed), go.bytesOf(aad));
  return [go.wrapBytes(plaintext ?? new Uint8Array(0)), plaintext !== undefined];
}
