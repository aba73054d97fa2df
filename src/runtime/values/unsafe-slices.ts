// Slices, arrays and strings over the memory at an `unsafe.Pointer`.
import { byte } from "./basic.js";
import { bytesOf, bytesToString } from "./bytes.js";
import { Refusal } from "./errors.js";
import { sizeOf } from "./layout.js";
import { load, pointerTo, store } from "./pointers.js";
import type { Backing, Slice } from "./slice.js";
import { storageOf } from "./storage.js";
import { Kind, type Type } from "./type.js";
import { unresolved } from "./unsafe-memory.js";
import { type Address, elementsOf, extentOf, inner, outermost, placed } from "./unsafe-pointer.js";
import { placedSubstring, placeText } from "./unsafe-text.js";
import { fromUnsafe, keptAlike } from "./unsafe-views.js";

const sharesElements = (a: Type, b: Type): boolean => (a.kind === Kind.Struct ? a === b : keptAlike(a, b));

/** A header on an array of such elements that is already there, if one reaches far enough. */
function windowAt(elem: Type, at: Address, length: number, capacity: number): Slice<unknown> | undefined {
  const { root, offset } = at;
  const size = sizeOf(elem);
  if (offset < 0 || offset + capacity * size > extentOf(root)) return undefined;
  const elements = elementsOf(root);
  if (elements && sharesElements(root.type!, elem) && offset % size === 0)
    return elements.window(offset / size - (root.kind === "text" ? 0 : elements.offset), length, capacity);
  for (let part = outermost(at); part; part = inner(part)) {
    if (part.type.kind !== Kind.Array || !sharesElements(part.type.elem, elem) || part.offset % size !== 0) continue;
    if (part.offset + capacity * size <= sizeOf(part.type))
      return (part.pointer as Slice<unknown>).window(part.offset / size, length, capacity);
  }
  return undefined;
}

function headerOn(elem: Type, array: Backing, offset: number, length: number, capacity: number): Slice<unknown> {
  return Object.assign(storageOf(elem).make(elem, 0, 0), { array, offset, length, capacity });
}

const byteArrays = /* @__PURE__ */ new WeakMap<Backing, Uint8Array>();

/** The bytes of a typed array, where it holds exactly those that Go would. */
function bytesAt(at: Address, length: number, capacity: number): Slice<unknown> | undefined {
  const { root, offset } = at;
  if (root.kind !== "elements" || offset < 0 || offset + capacity > extentOf(root)) return undefined;
  const { array } = root.slice;
  const kind = root.type.kind;
  if (!ArrayBuffer.isView(array) || (kind !== Kind.Uint32 && kind !== Kind.Uint64 && kind !== Kind.Float64))
    return undefined;
  let bytes = byteArrays.get(array);
  if (!bytes) {
    byteArrays.set(array, (bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength)));
    placed.set(bytes, at.plus(-offset));
  }
  return headerOn(byte, bytes, offset, length, capacity);
}

/** Stands in for a backing array, with the methods that slices call, and converts each element as it is used. */
function convertingArray(elem: Type, at: Address, length: number): Backing {
  const [size, pointerType] = [sizeOf(elem), pointerTo(elem)];
  const pointer = (index: number): unknown => fromUnsafe(pointerType, at.plus(index * size));
  const isBool = elem.kind === Kind.Bool;
  const read = (index: number): unknown => (isBool ? Number(load(elem, pointer(index))) : load(elem, pointer(index)));
  const write = (index: number, value: unknown): void => store(elem, pointer(index), isBool ? !!value : value);
  const subarray = (start = 0, end = length): Backing => {
    const [from, count] = [at.plus(start * size), end - start];
    // A slice may be longer than its bytes, and those that exist need no converting.
    const real = elem.kind === Kind.Uint8 ? windowAt(elem, from, count, count) : undefined;
    return real ? bytesOf(real as Slice<number>) : convertingArray(elem, from, count);
  };
  const set = (source: Backing, start = 0): void => Array.from(source).forEach((value, i) => write(start + i, value));
  const members: Record<string | symbol, unknown> = {
    length,
    writeWide: write,
    subarray,
    set,
    copyWithin: (to: number, start: number, end: number) => set(subarray(start, end), to),
    fill: (value: unknown, start: number, end: number) => set(new Array(end - start).fill(value), start),
    [Symbol.iterator]: Array.prototype[Symbol.iterator],
  };
  const array = new Proxy(members, {
    get(_, key) {
      if (Object.hasOwn(members, key) || typeof key === "symbol") return members[key];
      if (key === "wide") return array;
      if (!Number.isNaN(Number(key))) return read(Number(key));
      throw new Refusal(`goferry cannot hand the host a []${elem} that unsafe.Pointer made from ${at.root.type}`);
    },
    set: (_, key, value) => (write(Number(key), value), true),
  }) as unknown as Backing;
  placed.set(array, at);
  return array;
}

export function sliceAt(elem: Type, at: Address, length: number, capacity: number): Slice<unknown> {
  if (sizeOf(elem) === 0 || capacity === 0) return storageOf(elem).make(elem, length, capacity);
  return (
    windowAt(elem, at, length, capacity) ??
    (elem.kind === Kind.Uint8 ? bytesAt(at, length, capacity) : undefined) ??
    headerOn(elem, convertingArray(elem, at, capacity), 0, length, capacity)
  );
}

export function arrayAt(type: Type, at: Address): Slice<unknown> {
  const { elem, length = 0 } = type.structure as { elem: Type; length?: number };
  // In `(*[1 << 30]T)(p)[:n]` the array is longer than its memory, and only its start is used.
  const room = Math.floor((extentOf(at.root) - at.offset) / sizeOf(elem));
  const start = room > 0 && room < length ? windowAt(elem, at, room, room) : undefined;
  const array = start ? Object.assign(start, { length, capacity: length }) : sliceAt(elem, at, length, length);
  placed.set(array, at);
  return array;
}

export function stringAt(at: Address, length: number): string {
  const { root, offset } = at;
  if (length === 0) return "";
  if (offset < 0 || offset + length > extentOf(root)) throw unresolved(at.plus(length - 1), byte);
  if (root.kind === "text") return placedSubstring(root.text, offset, offset + length);
  return placeText(bytesToString(sliceAt(byte, at, length, length) as Slice<number>), at);
}
