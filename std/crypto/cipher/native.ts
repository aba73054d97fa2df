import type * as go from "../../../src/runtime/index.js";

type Bytes = go.Slice<go.byte>;

function word(block: Bytes, at: number): number {
  return (block.at(at) << 24) | (block.at(at + 1) << 16) | (block.at(at + 2) << 8) | block.at(at + 3);
}

/** Algorithm 1 of NIST SP 800-38D, with masks in the place of branches. */
export function multiply(sum: Bytes, key: Bytes): void {
  let [v0, v1, v2, v3] = [word(key, 0), word(key, 4), word(key, 8), word(key, 12)];
  let [z0, z1, z2, z3] = [0, 0, 0, 0];
  for (let bit = 0; bit < 128; bit++) {
    const taken = (sum.at(bit >> 3) << (24 + (bit & 7))) >> 31;
    z0 ^= v0 & taken;
    z1 ^= v1 & taken;
    z2 ^= v2 & taken;
    z3 ^= v3 & taken;
    const reduction = ((v3 << 31) >> 31) & 0xe1000000;
    v3 = (v3 >>> 1) | (v2 << 31);
    v2 = (v2 >>> 1) | (v1 << 31);
    v1 = (v1 >>> 1) | (v0 << 31);
    v0 = (v0 >>> 1) ^ reduction;
  }
  const product = [z0, z1, z2, z3];
  for (let i = 0; i < 16; i++) sum.set(i, (product[i >> 2] >> (24 - 8 * (i & 3))) & 0xff);
}
