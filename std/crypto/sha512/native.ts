// Each 64-bit word is two 32-bit halves, the upper one first.
import * as go from "../../../src/runtime/index.js";

/** From the cube roots of the first primes. */
const roundConstants = new Int32Array([
  0x428a2f98, 0xd728ae22, 0x71374491, 0x23ef65cd, 0xb5c0fbcf, 0xec4d3b2f, 0xe9b5dba5, 0x8189dbbc, 0x3956c25b,
  0xf348b538, 0x59f111f1, 0xb605d019, 0x923f82a4, 0xaf194f9b, 0xab1c5ed5, 0xda6d8118, 0xd807aa98, 0xa3030242,
  0x12835b01, 0x45706fbe, 0x243185be, 0x4ee4b28c, 0x550c7dc3, 0xd5ffb4e2, 0x72be5d74, 0xf27b896f, 0x80deb1fe,
  0x3b1696b1, 0x9bdc06a7, 0x25c71235, 0xc19bf174, 0xcf692694, 0xe49b69c1, 0x9ef14ad2, 0xefbe4786, 0x384f25e3,
  0x0fc19dc6, 0x8b8cd5b5, 0x240ca1cc, 0x77ac9c65, 0x2de92c6f, 0x592b0275, 0x4a7484aa, 0x6ea6e483, 0x5cb0a9dc,
  0xbd41fbd4, 0x76f988da, 0x831153b5, 0x983e5152, 0xee66dfab, 0xa831c66d, 0x2db43210, 0xb00327c8, 0x98fb213f,
  0xbf597fc7, 0xbeef0ee4, 0xc6e00bf3, 0x3da88fc2, 0xd5a79147, 0x930aa725, 0x06ca6351, 0xe003826f, 0x14292967,
  0x0a0e6e70, 0x27b70a85, 0x46d22ffc, 0x2e1b2138, 0x5c26c926, 0x4d2c6dfc, 0x5ac42aed, 0x53380d13, 0x9d95b3df,
  0x650a7354, 0x8baf63de, 0x766a0abb, 0x3c77b2a8, 0x81c2c92e, 0x47edaee6, 0x92722c85, 0x1482353b, 0xa2bfe8a1,
  0x4cf10364, 0xa81a664b, 0xbc423001, 0xc24b8b70, 0xd0f89791, 0xc76c51a3, 0x0654be30, 0xd192e819, 0xd6ef5218,
  0xd6990624, 0x5565a910, 0xf40e3585, 0x5771202a, 0x106aa070, 0x32bbd1b8, 0x19a4c116, 0xb8d2d0c8, 0x1e376c08,
  0x5141ab53, 0x2748774c, 0xdf8eeb99, 0x34b0bcb5, 0xe19b48a8, 0x391c0cb3, 0xc5c95a63, 0x4ed8aa4a, 0xe3418acb,
  0x5b9cca4f, 0x7763e373, 0x682e6ff3, 0xd6b2b8a3, 0x748f82ee, 0x5defb2fc, 0x78a5636f, 0x43172f60, 0x84c87814,
  0xa1f0ab72, 0x8cc70208, 0x1a6439ec, 0x90befffa, 0x23631e28, 0xa4506ceb, 0xde82bde9, 0xbef9a3f7, 0xb2c67915,
  0xc67178f2, 0xe372532b, 0xca273ece, 0xea26619c, 0xd186b8c7, 0x21c0c207, 0xeada7dd6, 0xcde0eb1e, 0xf57d4f7f,
  0xee6ed178, 0x06f067aa, 0x72176fba, 0x0a637dc5, 0xa2c898a6, 0x113f9804, 0xbef90dae, 0x1b710b35, 0x131c471b,
  0x28db77f5, 0x23047d84, 0x32caab7b, 0x40c72493, 0x3c9ebe0a, 0x15c9bebc, 0x431d67c4, 0x9c100d4c, 0x4cc5d4be,
  0xcb3e42b6, 0x597f299c, 0xfc657e2a, 0x5fcb6fab, 0x3ad6faec, 0x6c44198c, 0x4a475817,
]);
/** The first state, by the size of the checksum. */
const starts: Record<number, number[]> = {
  28: [
    0x8c3d37c8, 0x19544da2, 0x73e19966, 0x89dcd4d6, 0x1dfab7ae, 0x32ff9c82, 0x679dd514, 0x582f9fcf, 0x0f6d2b69,
    0x7bd44da8, 0x77e36f73, 0x04c48942, 0x3f9d85a8, 0x6a1d36c8, 0x1112e6ad, 0x91d692a1,
  ],
  32: [
    0x22312194, 0xfc2bf72c, 0x9f555fa3, 0xc84c64c2, 0x2393b86b, 0x6f53b151, 0x96387719, 0x5940eabd, 0x96283ee2,
    0xa88effe3, 0xbe5e1e25, 0x53863992, 0x2b0199fc, 0x2c85b8aa, 0x0eb72ddc, 0x81c52ca2,
  ],
  48: [
    0xcbbb9d5d, 0xc1059ed8, 0x629a292a, 0x367cd507, 0x9159015a, 0x3070dd17, 0x152fecd8, 0xf70e5939, 0x67332667,
    0xffc00b31, 0x8eb44a87, 0x68581511, 0xdb0c2e0d, 0x64f98fa7, 0x47b5481d, 0xbefa4fa4,
  ],
  64: [
    0x6a09e667, 0xf3bcc908, 0xbb67ae85, 0x84caa73b, 0x3c6ef372, 0xfe94f82b, 0xa54ff53a, 0x5f1d36f1, 0x510e527f,
    0xade682d1, 0x9b05688c, 0x2b3e6c1f, 0x1f83d9ab, 0xfb41bd6b, 0x5be0cd19, 0x137e2179,
  ],
};
const schedule = new Int32Array(160);
/** The working variables a to h are a window that slides down by one word each round. */
const work = new Int32Array(176);

export function start(size: go.int): go.Slice<go.int32> {
  return go.slice(
    go.int32,
    starts[size].map((word) => word | 0),
  );
}

/** One half of a word rotated right by less than 32 bits; swapping the halves rotates by 32 more. */
function rotate(half: number, other: number, n: number): number {
  return (half >>> n) | (other << (32 - n));
}

/** Stores a word whose lower half is an unsigned sum that may carry. */
function put(words: Int32Array, at: number, upper: number, lower: number): void {
  words[at] = upper + Math.floor(lower / 2 ** 32);
  words[at + 1] = lower;
}

function extendSchedule(i: number): void {
  const farUp = schedule[i - 30];
  const farLow = schedule[i - 29];
  const nearUp = schedule[i - 4];
  const nearLow = schedule[i - 3];
  put(
    schedule,
    i,
    schedule[i - 32] +
      schedule[i - 14] +
      (rotate(farUp, farLow, 1) ^ rotate(farUp, farLow, 8) ^ (farUp >>> 7)) +
      (rotate(nearUp, nearLow, 19) ^ rotate(nearLow, nearUp, 29) ^ (nearUp >>> 6)),
    (schedule[i - 31] >>> 0) +
      (schedule[i - 13] >>> 0) +
      ((rotate(farLow, farUp, 1) ^ rotate(farLow, farUp, 8) ^ rotate(farLow, farUp, 7)) >>> 0) +
      ((rotate(nearLow, nearUp, 19) ^ rotate(nearUp, nearLow, 29) ^ rotate(nearLow, nearUp, 6)) >>> 0),
  );
}

/** One half of the standard's T1, unsigned and without carry; `a` is the position of that half of a. */
function firstTerm(a: number, i: number): number {
  const e = work[a + 8];
  const other = work[(a + 8) ^ 1];
  const sigma = rotate(e, other, 14) ^ rotate(e, other, 18) ^ rotate(other, e, 9);
  const choice = (e & work[a + 10]) ^ (~e & work[a + 12]);
  return (work[a + 14] >>> 0) + (sigma >>> 0) + (choice >>> 0) + (roundConstants[i] >>> 0) + (schedule[i] >>> 0);
}

/** The same for T2. */
function secondTerm(a: number): number {
  const half = work[a];
  const other = work[a ^ 1];
  const sigma = rotate(half, other, 28) ^ rotate(other, half, 2) ^ rotate(other, half, 7);
  return (sigma >>> 0) + (((half & work[a + 2]) ^ (half & work[a + 4]) ^ (work[a + 2] & work[a + 4])) >>> 0);
}

export function compress(state: go.Slice<go.int32>, data: go.Slice<go.byte>): void {
  const bytes = data.array as Uint8Array;
  for (let at = data.offset; at < data.offset + data.length;) {
    for (let i = 0; i < 32; i++, at += 4) {
      schedule[i] = (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
    }
    mix(state);
  }
}

function mix(state: go.Slice<go.int32>): void {
  for (let i = 0; i < 16; i++) work[160 + i] = state.at(i);
  for (let i = 0, a = 160; i < 160; i += 2, a -= 2) {
    if (i >= 32) extendSchedule(i);
    const upper = firstTerm(a, i);
    const lower = firstTerm(a + 1, i + 1);
    put(work, a - 2, upper + secondTerm(a), lower + secondTerm(a + 1));
    put(work, a + 6, upper + work[a + 6], lower + (work[a + 7] >>> 0));
  }
  for (let i = 0; i < 16; i += 2) {
    put(work, i, work[i] + state.at(i), (work[i + 1] >>> 0) + (state.at(i + 1) >>> 0));
    state.set(i, work[i]);
    state.set(i + 1, work[i + 1]);
  }
}
