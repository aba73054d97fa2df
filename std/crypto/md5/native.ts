import * as go from "../../../src/runtime/index.js";

/** The integer parts of 2^32 |sin i|. */
const sines = new Int32Array([
  0xd76aa478, 0xe8c7b756, 0x242070db, 0xc1bdceee, 0xf57c0faf, 0x4787c62a, 0xa8304613, 0xfd469501, 0x698098d8,
  0x8b44f7af, 0xffff5bb1, 0x895cd7be, 0x6b901122, 0xfd987193, 0xa679438e, 0x49b40821, 0xf61e2562, 0xc040b340,
  0x265e5a51, 0xe9b6c7aa, 0xd62f105d, 0x02441453, 0xd8a1e681, 0xe7d3fbc8, 0x21e1cde6, 0xc33707d6, 0xf4d50d87,
  0x455a14ed, 0xa9e3e905, 0xfcefa3f8, 0x676f02d9, 0x8d2a4c8a, 0xfffa3942, 0x8771f681, 0x6d9d6122, 0xfde5380c,
  0xa4beea44, 0x4bdecfa9, 0xf6bb4b60, 0xbebfbc70, 0x289b7ec6, 0xeaa127fa, 0xd4ef3085, 0x04881d05, 0xd9d4d039,
  0xe6db99e5, 0x1fa27cf8, 0xc4ac5665, 0xf4292244, 0x432aff97, 0xab9423a7, 0xfc93a039, 0x655b59c3, 0x8f0ccc92,
  0xffeff47d, 0x85845dd1, 0x6fa87e4f, 0xfe2ce6e0, 0xa3014314, 0x4e0811a1, 0xf7537e82, 0xbd3af235, 0x2ad7d2bb,
  0xeb86d391,
]);
const rotations = [7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21];
const schedule = new Int32Array(16);

export function start(): go.Slice<go.int32> {
  return go.slice(
    go.int32,
    [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476].map((word) => word | 0),
  );
}

function rotateLeft(x: number, n: number): number {
  return (x << n) | (x >>> (32 - n));
}

export function compress(state: go.Slice<go.int32>, data: go.Slice<go.byte>): void {
  const bytes = data.array as Uint8Array;
  for (let at = data.offset; at < data.offset + data.length;) {
    for (let i = 0; i < 16; i++, at += 4) {
      schedule[i] = bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
    }
    mix(state);
  }
}

function mix(state: go.Slice<go.int32>): void {
  let a = state.at(0) | 0;
  let b = state.at(1) | 0;
  let c = state.at(2) | 0;
  let d = state.at(3) | 0;
  for (let i = 0; i < 64; i++) {
    let sum: number;
    if (i < 16) sum = ((b & c) | (~b & d)) + schedule[i];
    else if (i < 32) sum = ((b & d) | (c & ~d)) + schedule[(5 * i + 1) & 15];
    else if (i < 48) sum = (b ^ c ^ d) + schedule[(3 * i + 5) & 15];
    else sum = (c ^ (b | ~d)) + schedule[(7 * i) & 15];
    const turned = rotateLeft((a + sum + sines[i]) | 0, rotations[((i >> 4) << 2) | (i & 3)]);
    a = d;
    d = c;
    c = b;
    b = (b + turned) | 0;
  }
  [a, b, c, d].forEach((word, i) => state.set(i, (state.at(i) + word) | 0));
}
