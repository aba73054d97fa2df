// The bits of numbers, little-endian.
import { Complex } from "./complex.js";
import { toInt, toUint, toUint64, type Integer } from "./integers.js";
import { sizeOf } from "./layout.js";
import { Kind, type Type } from "./type.js";

export const isNumeric = (type: Type): boolean => type.kind <= Kind.Complex128;

const scratch = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(16));

export function toBits(type: Type, value: unknown): bigint {
  const [kind, size] = [type.kind, sizeOf(type)];
  if (kind === Kind.Bool) return value ? 1n : 0n;
  if (kind < Kind.Float32) return BigInt.asUintN(8 * size, toUint64(value as Integer));
  const parts = value instanceof Complex ? [value.re, value.im] : [value as number];
  const width = size / parts.length;
  parts.forEach((part, i) => scratch[width === 4 ? "setFloat32" : "setFloat64"](i * width, part, true));
  return BigInt.asUintN(8 * size, scratch.getBigUint64(0, true) | (scratch.getBigUint64(8, true) << 64n));
}

export function fromBits(type: Type, bits: bigint): unknown {
  const [kind, size] = [type.kind, sizeOf(type)];
  if (kind === Kind.Bool) return bits !== 0n;
  if (kind === Kind.Uint64) return bits;
  if (kind <= Kind.Int64) return toInt(BigInt.asIntN(8 * size, bits));
  if (kind <= Kind.Uintptr) return toUint(bits);
  scratch.setBigUint64(0, bits, true);
  scratch.setBigUint64(8, bits >> 64n, true);
  if (kind === Kind.Float32) return scratch.getFloat32(0, true);
  if (kind === Kind.Float64) return scratch.getFloat64(0, true);
  if (kind === Kind.Complex64) return new Complex(scratch.getFloat32(0, true), scratch.getFloat32(4, true));
  return new Complex(scratch.getFloat64(0, true), scratch.getFloat64(8, true));
}

const dataViews = /* @__PURE__ */ new WeakMap<Uint8Array, DataView>();

/** An unsigned integer from an array of bytes, as hashes and compressors load them. Undefined for other types. */
export function loadUnsigned(type: Type, bytes: Uint8Array, i: number): Integer | undefined {
  const kind = type.kind;
  if (kind === Kind.Uint16) return bytes[i] | (bytes[i + 1] << 8);
  if (kind === Kind.Uint32) return (bytes[i] | (bytes[i + 1] << 8) | (bytes[i + 2] << 16) | (bytes[i + 3] << 24)) >>> 0;
  if (kind !== Kind.Uint64) return undefined;
  let view = dataViews.get(bytes);
  if (!view) dataViews.set(bytes, (view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)));
  return view.getBigUint64(i, true);
}
