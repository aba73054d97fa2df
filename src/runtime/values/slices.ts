// The built-in functions on slices.
import { boundsError, runtimeError } from "./errors.js";
import { longerBy, maxAllocation } from "./growth.js";
import { toInt, type Integer } from "./integers.js";
import { sizeOf } from "./layout.js";
import type { Slice } from "./slice.js";
import { grow, storageOf } from "./storage.js";
import type { Type } from "./type.js";
import { nilSlice } from "./typed-slices.js";

/** A slice or array literal, which owns the items. */
export function slice<T>(elem: Type<T>, items: NoInfer<T>[]): Slice<T> {
  return storageOf(elem).from(elem, items) as Slice<T>;
}

/** A literal with indices. */
export function sparse<T>(elem: Type<T>, length: number, items: readonly (readonly [number, NoInfer<T>])[]): Slice<T> {
  const result = makeSlice(elem, length);
  for (const [index, value] of items) result.set(index, value);
  return result;
}

export function makeSlice<T>(elem: Type<T>, length: Integer, capacity: Integer = length): Slice<T> {
  if (typeof length === "number" && typeof capacity === "number") {
    if (length >= 0 && length <= capacity && capacity < 2 ** 20) {
      return storageOf(elem).make(elem, length, capacity) as Slice<T>;
    }
  }
  const outOfRange = (n: Integer): boolean => n < 0 || n >= 2 ** 63 || Number(n) * sizeOf(elem) > maxAllocation;
  if (outOfRange(length)) throw runtimeError("makeslice: len out of range");
  if (outOfRange(capacity) || capacity < length) throw runtimeError("makeslice: cap out of range");
  return storageOf(elem).make(elem, toInt(length), toInt(capacity)) as Slice<T>;
}

/** The same for a small slice that may outlive those that are made around it. */
export function makeLoneSlice<T>(elem: Type<T>, length: Integer, capacity: Integer = length): Slice<T> {
  const isSmall = length >= 0 && length <= capacity && capacity <= 256;
  const alone = isSmall ? storageOf(elem).makeAlone?.(Number(length), Number(capacity)) : undefined;
  return (alone as Slice<T> | undefined) ?? makeSlice(elem, length, capacity);
}

/** `append(s, value)`, which owns the value. */
export function append<T>(elem: Type, s: Slice<T>, value: NoInfer<T>): Slice<T> {
  return s.append(elem, value);
}

/** The slice with room for `count` more elements, copied to a larger array if need be. */
export function reserve<T>(elem: Type, s: Slice<T>, count: number): Slice<T> {
  const needed = longerBy(s.length, count);
  return needed <= s.capacity ? s : grow(elem, s, needed);
}

/** An empty slice that lacks room for `count` elements, as the buffer that Go would give it on the stack. */
export function onStack<T>(elem: Type, s: Slice<T>, count: number, capacity: number): Slice<T> {
  return s.length === 0 && s.capacity < count ? makeSlice(elem as Type<T>, 0, capacity) : s;
}

/** `append(s, a, b)`, which owns the values. */
export function appendAll<T>(elem: Type, s: Slice<T>, values: readonly NoInfer<T>[]): Slice<T> {
  s = reserve(elem, s, values.length);
  for (let i = 0; i < values.length; i++) s = s.append(elem, values[i]);
  return s;
}

/** `append(s, more...)`. */
export function appendSlice<T>(elem: Type, s: Slice<T>, more: Slice<T>): Slice<T> {
  const count = more.length;
  if (count === 0) return s;
  const roomy = reserve(elem, s, count);
  const result = roomy.window(0, longerBy(s.length, count), roomy.capacity);
  result.copyFrom(s.length, more, count);
  return result;
}

export function copy<T>(target: Slice<T>, source: Slice<T>): number {
  const count = target.length < source.length ? target.length : source.length;
  if (count > 0) target.copyFrom(0, source, count);
  return count;
}

export function clearSlice(elem: Type, s: Slice<unknown>): void {
  s.clear(elem);
}

/** A slice as a pointer to an array; nil stays nil. */
export function asArray<T>(s: Slice<T>, length: number): Slice<T> {
  if (s.length < length) {
    throw boundsError(
      `cannot convert slice with length ${s.length} to array or pointer to array with length ${length}`,
    );
  }
  return s === nilSlice ? (null as never) : s.window(0, length, length);
}

class Spread {
  constructor(readonly slice: Slice<unknown>) {}
}

/** Passes a whole slice as the rest parameters of a variadic function. */
export function spread<T>(s: Slice<T>): T {
  return new Spread(s) as T;
}

/** The slice that the rest parameters of a variadic function stand for. */
export function variadic<T>(elem: Type, rest: T[]): Slice<T> {
  if (rest.length === 0) return nilSlice;
  const first = rest[0];
  return (first instanceof Spread ? first.slice : storageOf(elem).from(elem, rest)) as Slice<T>;
}
