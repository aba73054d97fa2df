// Slices kept in plain arrays, which are much cheaper to create than typed ones.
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

class IntegerSlice extends Slice<number> {
  declare array: number[];

  constructor(array: number[], offset: number, length: number, capacity: number) {
    super();
    this.array = array;
    this.offset = offset;
    this.length = length;
    this.capacity = capacity;
  }

  at(i: Integer): number {
    return this.array[this.offset + (typeof i === "number" && i >= 0 && i < this.length ? i : this.check(i))];
  }

  set(i: Integer, value: number): void {
    this.array[this.offset + (typeof i === "number" && i >= 0 && i < this.length ? i : this.check(i))] = value;
  }

  append(elem: Type, value: number): Slice<number> {
    const { array, offset, length, capacity } = this;
    if (length === capacity) return grow(elem, this, length + 1).append(elem, value);
    array[offset + length] = value;
    return new IntegerSlice(array, offset, length + 1, capacity);
  }

  override slice(low: Integer, high: Integer = this.length, max?: Integer): Slice<number> {
    if (!isPlainRange(low, high, max, this.capacity)) return super.slice(low, high, max);
    return this.window(low, (high as number) - low, this.capacity - low);
  }

  window(skip: number, length: number, capacity: number): IntegerSlice {
    return new IntegerSlice(this.array, this.offset + skip, length, capacity);
  }

  copyFrom(start: number, source: IntegerSlice, count: number): void {
    const target = this.array;
    const to = this.offset + start;
    const { array, offset } = source;
    if (to <= offset) for (let i = 0; i < count; i++) target[to + i] = array[offset + i];
    else for (let i = count - 1; i >= 0; i--) target[to + i] = array[offset + i];
  }

  clear(): void {
    for (let i = 0; i < this.length; i++) this.array[this.offset + i] = 0;
  }
}

class FloatSlice extends Slice<number> {
  declare array: number[];

  constructor(array: number[], offset: number, length: number, capacity: number) {
    super();
    this.array = array;
    this.offset = offset;
    this.length = length;
    this.capacity = capacity;
  }

  at(i: Integer): number {
    return this.array[this.offset + (typeof i === "number" && i >= 0 && i < this.length ? i : this.check(i))];
  }

  set(i: Integer, value: number): void {
    this.array[this.offset + (typeof i === "number" && i >= 0 && i < this.length ? i : this.check(i))] = value;
  }

  append(elem: Type, value: number): Slice<number> {
    const { array, offset, length, capacity } = this;
    if (length === capacity) return grow(elem, this, length + 1).append(elem, value);
    array[offset + length] = value;
    return new FloatSlice(array, offset, length + 1, capacity);
  }

  override slice(low: Integer, high: Integer = this.length, max?: Integer): Slice<number> {
    if (!isPlainRange(low, high, max, this.capacity)) return super.slice(low, high, max);
    return this.window(low, (high as number) - low, this.capacity - low);
  }

  window(skip: number, length: number, capacity: number): FloatSlice {
    return new FloatSlice(this.array, this.offset + skip, length, capacity);
  }

  copyFrom(start: number, source: FloatSlice, count: number): void {
    const target = this.array;
    const to = this.offset + start;
    const { array, offset } = source;
    if (to <= offset) for (let i = 0; i < count; i++) target[to + i] = array[offset + i];
    else for (let i = count - 1; i >= 0; i--) target[to + i] = array[offset + i];
  }

  clear(): void {
    for (let i = 0; i < this.length; i++) this.array[this.offset + i] = 0;
  }
}

/** Holds strings, pointers, interface values and whatever else is neither a number nor an aggregate. */
class ReferenceSlice extends Slice<unknown> {
  declare array: unknown[];

  constructor(array: unknown[], offset: number, length: number, capacity: number) {
    super();
    this.array = array;
    this.offset = offset;
    this.length = length;
    this.capacity = capacity;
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

function growByCopying(this: Storage, elem: Type, old: Slice<unknown>, capacity: number): Slice<unknown> {
  const result = this.make(elem, old.length, capacity);
  if (old.length > 0) result.copyFrom(0, old, old.length);
  return result;
}

/**
 * Copying zeros is faster than storing them. It also keeps V8 from making every new array ready for large integers once
 * one has held some.
 */
const copiedZeros = 2048;
let zeros: number[] | undefined;

const zeroed = (length: number): number[] => new Array<number>(length).fill(0);

export const integerStorage: Storage = {
  make(_elem, length, capacity) {
    if (capacity > longestDirect) return new IntegerSlice(longArray(capacity, 0), 0, length, capacity);
    const array = capacity <= copiedZeros ? (zeros ??= zeroed(copiedZeros)).slice(0, capacity) : zeroed(capacity);
    return new IntegerSlice(array, 0, length, capacity);
  },
  from(_elem, items) {
    // A literal's own array would be of another internal kind than those that `make` creates.
    const array = new Array<number>(items.length);
    for (let i = 0; i < items.length; i++) array[i] = items[i] as number;
    return new IntegerSlice(array, 0, items.length, items.length);
  },
  grow: growByCopying,
};

export const floatStorage: Storage = {
  make(_elem, length, capacity) {
    // Storing a fraction first makes V8 keep the elements as raw doubles.
    const array = capacity > longestDirect ? longArray(capacity, 0.5) : new Array<number>(capacity);
    array[0] = 0.5;
    for (let i = 0; i < capacity; i++) array[i] = 0;
    return new FloatSlice(array, 0, length, capacity);
  },
  from(elem, items) {
    const result = this.make(elem, items.length, items.length) as FloatSlice;
    for (let i = 0; i < items.length; i++) result.array[i] = items[i] as number;
    return result;
  },
  grow: growByCopying,
};

export const referenceStorage: Storage = {
  make(elem, length, capacity) {
    const zero = elem.zero();
    if (capacity > longestDirect) return new ReferenceSlice(longArray(capacity, zero), 0, length, capacity);
    const array = new Array<unknown>(capacity);
    for (let i = 0; i < capacity; i++) array[i] = zero;
    return new ReferenceSlice(array, 0, length, capacity);
  },
  from: (_elem, items) => new ReferenceSlice(items, 0, items.length, items.length),
  grow: growByCopying,
};
