// Slices of structs and arrays. An element is an object that keeps its identity, since `&s[i]` is that object.
import { longerBy } from "./growth.js";
import { max, type Integer } from "./integers.js";
import { longArray } from "./plain-slices.js";
import { isPlainRange, Slice, type Storage } from "./slice.js";
import { specialise } from "./specialise.js";
import { grow } from "./storage.js";
import type { Type } from "./type.js";

/** An element is created when a header first has it within its length; spare capacity is `undefined` until then. */
class AggregateSlice extends Slice<unknown> {
  declare array: unknown[];
  declare private readonly elem: Type;

  constructor(array: unknown[], offset: number, length: number, capacity: number, elem: Type) {
    super();
    this.array = array;
    this.offset = offset;
    this.length = length;
    this.capacity = capacity;
    this.owned = false;
    this.elem = elem;
  }

  at(i: Integer): unknown {
    return this.array[this.offset + (typeof i === "number" && i >= 0 && i < this.length ? i : this.check(i))];
  }

  set(i: Integer, value: unknown): void {
    this.elem.assign(this.at(i), value);
  }

  override swap(i: Integer, j: Integer): void {
    const { elem } = this;
    const first = this.at(i);
    const second = this.at(j);
    const kept = elem.copy(first);
    elem.assign(first, second);
    elem.assign(second, kept);
  }

  override pointer<P>(i: Integer): P {
    return this.at(i) as P;
  }

  append(elem: Type, value: unknown): Slice<unknown> {
    const { array, offset, length, capacity } = this;
    if (length === capacity) return grow(elem, this, length + 1).append(elem, value);
    const existing = array[offset + length];
    if (existing === undefined) array[offset + length] = value;
    else elem.assign(existing, value);
    return new AggregateSlice(array, offset, length + 1, capacity, elem);
  }

  override slice(low: Integer, high: Integer = this.length, max?: Integer): Slice<unknown> {
    if (!isPlainRange(low, high, max, this.capacity)) return super.slice(low, high, max);
    return this.window(low, (high as number) - low, this.capacity - low);
  }

  window(skip: number, length: number, capacity: number): AggregateSlice {
    const { array, offset, elem } = this;
    // The elements that exist are a prefix of the array.
    for (let i = offset + skip + length - 1; i >= offset + this.length && array[i] === undefined; i--) {
      array[i] = elem.zero();
    }
    return new AggregateSlice(array, offset + skip, length, capacity, elem);
  }

  copyFrom(start: number, source: AggregateSlice, count: number): void {
    const assign = this.elem.assign;
    const target = this.array;
    const to = this.offset + start;
    const { array, offset } = source;
    if (to <= offset) for (let i = 0; i < count; i++) assign(target[to + i], array[offset + i]);
    else for (let i = count - 1; i >= 0; i--) assign(target[to + i], array[offset + i]);
  }

  clear(elem: Type): void {
    const zero = elem.zero();
    for (let i = 0; i < this.length; i++) elem.assign(this.array[this.offset + i], zero);
  }
}

function emptySlots(capacity: number): unknown[] {
  return capacity > 2 ** 25 ? longArray(capacity, undefined) : new Array<unknown>(capacity);
}

export const aggregateStorage: Storage = {
  make(elem, length, capacity) {
    const array = emptySlots(capacity);
    const zero = elem.zero;
    for (let i = 0; i < length; i++) array[i] = zero();
    return new AggregateSlice(array, 0, length, capacity, elem);
  },
  from: (elem, items) => new AggregateSlice(items, 0, items.length, items.length, elem),
  copier(elem, length) {
    const items = Array.from({ length }, (_, i) => `$2(v.array[v.offset+${i}])`).join();
    return specialise(`v=>new $0([${items}],0,${length},${length},$1)`, [AggregateSlice, elem, elem.copy]);
  },
  grow(elem, old, capacity) {
    const array = emptySlots(capacity);
    const copy = elem.copy;
    for (let i = 0; i < old.length; i++) array[i] = copy(old.array[old.offset + i]);
    return new AggregateSlice(array, 0, old.length, capacity, elem);
  },
};

/** Elements of size zero take no memory, however many there are: all are the one object in the array. */
class SizelessSlice extends Slice<unknown> {
  declare array: unknown[];

  constructor(array: unknown[], length: number, capacity: number) {
    super();
    this.array = array;
    this.offset = 0;
    this.length = length;
    this.capacity = capacity;
    this.owned = false;
  }

  at(i: Integer): unknown {
    this.check(i);
    return this.array[0];
  }

  set(i: Integer): void {
    this.check(i);
  }

  override pointer<P>(i: Integer): P {
    return this.at(i) as P;
  }

  append(): Slice<unknown> {
    const length = longerBy(this.length, 1);
    return new SizelessSlice(this.array, length, max(this.capacity, length));
  }

  window(_skip: number, length: number, capacity: number): SizelessSlice {
    return new SizelessSlice(this.array, length, capacity);
  }

  copyFrom(): void {}

  clear(): void {}
}

export const sizelessStorage: Storage = {
  make: (elem, length, capacity) => new SizelessSlice([elem.zero()], length, capacity),
  from: (elem, items) => new SizelessSlice([elem.zero()], items.length, items.length),
  grow: (elem, old, capacity) => new SizelessSlice([elem.zero()], old.length, capacity),
};
