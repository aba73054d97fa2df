import * as go from "../../../../src/runtime/index.js";

function stir(x: Int32Array, target: number, addend: number, mixed: number, rotation: number): void {
  x[target] += x[addend];
  const word = x[mixed] ^ x[target];
  x[mixed] = (word << rotation) | (word >>> (32 - rotation));
}

function quarterRound(x: Int32Array, a: number, b: number, c: number, d: number): void {
  stir(x, a, b, d, 16);
  stir(x, c, d, b, 12);
  stir(x, a, b, d, 8);
  stir(x, c, d, b, 7);
}

function viewOf(s: go.Slice<go.byte>): DataView {
  const bytes = go.bytesOf(s);
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function expand(output: go.Slice<go.byte>, key: go.Slice<go.byte>): void {
  const [out, keyBytes] = [viewOf(output), viewOf(key)];
  const start = new Int32Array(16);
  start.set([0x61707865, 0x3320646e, 0x79622d32, 0x6b206574]);
  for (let i = 0; i < 8; i++) start[4 + i] = keyBytes.getInt32(4 * i, true);
  for (let block = 0; block < 16; block++) {
    const x = start.slice();
    x[12] = block;
    for (let round = 0; round < 8; round++) {
      const slant = round & 1;
      for (let i = 0; i < 4; i++) {
        quarterRound(x, i, 4 + ((i + slant) & 3), 8 + ((i + 2 * slant) & 3), 12 + ((i + 3 * slant) & 3));
      }
    }
    // Only the key is added back, and each four blocks are interleaved word by word.
    for (let i = 0; i < 16; i++) {
      out.setInt32(256 * (block >> 2) + 16 * i + 4 * (block & 3), i < 4 ? x[i] : x[i] + start[i], true);
    }
  }
}
