import * as go from "../../../src/runtime/index.js";

export function fromInt(x: go.int64): bigint {
  return BigInt(x);
}

export function toInt(x: bigint): go.int64 {
  return go.toInt(BigInt.asIntN(64, x));
}

export function toUint64(x: bigint): bigint {
  return BigInt.asUintN(64, x);
}

export function sign(x: bigint): go.int {
  return compare(x, 0n);
}

export function compare(x: bigint, y: bigint): go.int {
  return x < y ? -1 : x > y ? 1 : 0;
}

export function negate(x: bigint): bigint {
  return -x;
}

export function abs(x: bigint): bigint {
  return x < 0n ? -x : x;
}

export function add(x: bigint, y: bigint): bigint {
  return x + y;
}

export function sub(x: bigint, y: bigint): bigint {
  return x - y;
}

export function mul(x: bigint, y: bigint): bigint {
  return x * y;
}

export function quo(x: bigint, y: bigint): bigint {
  return x / y;
}

export function rem(x: bigint, y: bigint): bigint {
  return x % y;
}

export function and(x: bigint, y: bigint): bigint {
  return x & y;
}

export function or(x: bigint, y: bigint): bigint {
  return x | y;
}

export function xor(x: bigint, y: bigint): bigint {
  return x ^ y;
}

export function power(x: bigint, y: bigint): bigint {
  return x ** y;
}

export function shift(x: bigint, left: go.int): bigint {
  return x << BigInt(left);
}

export function isOdd(x: bigint): boolean {
  return BigInt.asUintN(1, x) === 1n;
}

export function mod(x: bigint, y: bigint): bigint {
  const rest = x % y;
  return rest < 0n ? rest + abs(y) : rest;
}

export function bitLen(x: bigint): go.int {
  const rough = Math.abs(Number(x));
  if (rough < 2 ** 32) return 32 - Math.clz32(rough);
  if (rough < 2 ** 53) return 64 - Math.clz32(rough / 2 ** 32);
  const hex = abs(x).toString(16);
  return 4 * hex.length + 28 - Math.clz32(parseInt(hex[0], 16));
}

export function trailingZeros(x: bigint): go.int {
  return Math.max(0, bitLen(x & -x) - 1);
}

const alphabet = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

export function toDigits(x: bigint, base: go.int): string {
  x = abs(x);
  if (base <= 36) return x.toString(base);
  if (x < base) return alphabet[Number(x)];
  const half = Math.max(1, Math.floor(bitLen(x) / 12));
  const unit = BigInt(base) ** BigInt(half);
  return toDigits(x / unit, base) + toDigits(x % unit, base).padStart(half, "0");
}

export function fromDigits(values: go.Slice<go.byte>, base: go.int): bigint {
  // Six digits of a base up to 256 fit a number.
  if (values.length <= 6) return BigInt(go.bytesOf(values).reduce((sum, digit) => sum * base + digit, 0));
  const half = values.length >> 1;
  const upper = fromDigits(values.slice(0, half), base);
  return upper * BigInt(base) ** BigInt(values.length - half) + fromDigits(values.slice(half), base);
}

export function fromBytes(b: go.Slice<go.byte>): bigint {
  return BigInt(go.bytesOf(b).reduce((hex, byte) => hex + alphabet[byte >> 4] + alphabet[byte & 15], "0x0"));
}

export function toBytes(x: bigint): go.Slice<go.byte> {
  const bytes = go.makeSlice(go.byte, (bitLen(x) + 7) >> 3);
  const hex = toDigits(x, 16).padStart(2 * bytes.length, "0");
  for (let i = 0; i < bytes.length; i++) bytes.set(i, parseInt(hex.slice(2 * i, 2 * i + 2), 16));
  return bytes;
}
