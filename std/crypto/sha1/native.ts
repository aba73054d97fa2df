import * as go from "../../../src/runtime/index.js";

const schedule = new Int32Array(80);

export function start(): go.Slice<go.int32> {
  return go.slice(
    go.int32,
    [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0].map((word) => word | 0),
  );
}

function rotateLeft(x: number, n: number): number {
  return (x << n) | (x >>> (32 - n));
}

export function compress(state: go.Slice<go.int32>, data: go.Slice<go.byte>): void {
  const bytes = data.array as Uint8Array;
  for (let at = data.offset; at < data.offset + data.length;) {
    for (let i = 0; i < 16; i++, at += 4) {
      schedule[i] = (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
    }
    mix(state);
  }
}

function mix(state: go.Slice<go.int32>): void {
  let a = state.at(0) | 0;
  let b = state.at(1) | 0;
  let c = state.at(2) | 0;
  let d = state.at(3) | 0;
  let e = state.at(4) | 0;
  for (let i = 0; i < 80; i++) {
    if (i >= 16) schedule[i] = rotateLeft(schedule[i - 3] ^ schedule[i - 8] ^ schedule[i - 14] ^ schedule[i - 16], 1);
    let sum = rotateLeft(a, 5) + e + schedule[i];
    if (i < 20) sum += ((b & c) | (~b & d)) + 0x5a827999;
    else if (i < 40) sum += (b ^ c ^ d) + 0x6ed9eba1;
    else if (i < 60) sum += ((b & c) | (b & d) | (c & d)) + (0x8f1bbcdc | 0);
    else sum += (b ^ c ^ d) + (0xca62c1d6 | 0);
    e = d;
    d = c;
    c = rotateLeft(b, 30);
    b = a;
    a = sum | 0;
  }
  [a, b, c, d, e].forEach((word, i) => state.set(i, (state.at(i) + word) | 0));
}
