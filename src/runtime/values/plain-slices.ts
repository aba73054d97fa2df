// Slices of strings, pointers, interface values and whatever else is neither a number nor an aggregate.
import { Fatal } from "./errors.js";
import type { Integer } from "./integers.js";
import { isPlainRange, Slice, type Storage } from "./slice.js";
import { grow } from "./storage.js";
import type { Type } from "./type.js";

/** Past this length, `new Array(n)` gives a dictionary. */
const longestDirect = 33_554_432;
/** V8 has no fast arrays beyond this length. */
const longestPossible = 134_217_712;

/** A very long array full of one value, joined from parts so that it stays fast. */
export function longArray<T>(length: number, value: T): T[] {
  if (length > longestPossible) throw new Fatal("runtime: out of memory");
  const part = new Array<T>(2 ** 20).fill(value);
  const parts = new Array<T[]>(length >> 20).fill(part);
  return part.slice(0, length % part.length).concat(...parts);
}

class ReferenceSlice extends Slice<unknown> {
  declare array: unknown[];

  constructor(array: unknown[], offset: number, length: number, capacity: number) {
    super();
    this.array = array;
    this.offset = offset;
    this.length = length;
    this.capacity = capacity;
    this.owned = false;
  }

  at(i: Integer): unknown {
    return this.array[this.offset + (typeof i === "number" && i >= 0 && i < this.length ? i : this.check(i))];
  }

  set(i: Integer, value: unknown): void {
    this.array[this.offset + (typeof i === "number" && i >= 0 && i < this.length ? i : this.check(i))] = value;
  }

  append(elem: Type, value: unknown): Slice<unknown> {
    const { array, offset, length, capacity } = this;
    if (length === capacity) return grow(elem, this, length + 1).append(elem, value);
    array[offset + length] = value;
    return new ReferenceSlice(array, offset, length + 1, capacity);
  }

  override slice(low: Integer, high: Integer = this.length, max?: Integer): Slice<unknown> {
    if (!isPlainRange(low, high, max, this.capacity)) return super.slice(low, high, max);
    return this.window(low, (high as number) - low, this.capacity - low);
  }

  window(skip: number, length: number, capacity: number): ReferenceSlice {
    return new ReferenceSlice(this.array, this.offset + skip, length, capacity);
  }

  copyFrom(start: number, source: ReferenceSlice, count: number): void {
    const target = this.array;
    const to = this.offset + start;
    const { array, offset } = source;
    if (to <= offset) for (let i = 0; i < count; i++) target[to + i] = array[offset + i];
    else for (let i = count - 1; i >= 0; i--) target[to + i] = array[offset + i];
  }

  clear(elem: Type): void {
    this.array.fill(elem.zero(), this.offset, this.offset + this.length);
  }
}

export const referenceStorage: Storage = {
  make(elem, length, capacity) {
    const zero = elem.zero();
    if (capacity > longestDirect) return new ReferenceSlice(longArray(capacity, zero), 0, length, capacity);
    const array = new Array<unknown>(capacity);
    for (let i = 0; i < capacity; i++) array[i] = zero;
    return new ReferenceSlice(array, 0, length, capacity);
  },
  from: (_elem, items) => new ReferenceSlice(items, 0, items.length, items.length),
  grow(elem, old, capacity) {
    const result = this.make(elem, old.length, capacity);
    if (old.length > 0) result.copyFrom(0, old, old.length);
    return result;
  },
};
