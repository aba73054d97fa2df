// Operations on a value of a type parameter whose types differ in representation.
import { bytesToString } from "./bytes.js";
import { printComplex, printFloat } from "./float-text.js";
import type { Complex } from "./complex.js";
import type { Integer } from "./integers.js";
import type { GoMap } from "./map.js";
import { printReference } from "./references.js";
import type { Slice } from "./slice.js";
import { clearSlice } from "./slices.js";
import { byteAt, substring } from "./text.js";
import { Kind, type Type } from "./type.js";

/** `x[index]` on a string or on bytes. */
export function byteOf(x: unknown, index: Integer): number {
  return typeof x === "string" ? byteAt(x, index) : (x as Slice<number>).at(index);
}

/** `x[low:high]` on a string or on bytes. */
export function partOf<T>(x: T, low: Integer, high?: Integer): T {
  return (typeof x === "string" ? substring(x, low, high) : (x as Slice<number>).slice(low, high)) as T;
}

export function textOf(x: unknown): string {
  return typeof x === "string" ? x : bytesToString(x as Slice<number>);
}

export function clearAny(type: Type, x: unknown): void {
  if (type.kind === Kind.Map) (x as GoMap<unknown, unknown>).clear();
  else clearSlice(type.elem, x as Slice<unknown>);
}

export function printAny(type: Type, x: unknown): string {
  const { kind } = type;
  if (kind === Kind.Float32 || kind === Kind.Float64) return printFloat(x as number, kind === Kind.Float32 ? 32 : 64);
  if (kind === Kind.Complex64 || kind === Kind.Complex128)
    return printComplex(x as Complex, kind === Kind.Complex64 ? 64 : 128);
  if (typeof x !== "object" && typeof x !== "function") return String(x);
  return printReference(type, x);
}
