import { checkIndex, checkSlice } from "./bounds.js";
import { ElementCell, type Cell } from "./cells.js";
import { sub, toInt, type Integer } from "./integers.js";
import type { Type } from "./type.js";

/** A backing array, as far as its readers may rely on it. */
export interface Backing {
  readonly length: number;
  [index: number]: unknown;
}

/** One way of keeping elements. */
export interface Storage {
  /** A slice of zero values. */
  make(elem: Type, length: number, capacity: number): Slice<unknown>;
  /** The same with a backing array that no other slice shares, where `make` would share one. */
  makeAlone?(length: number, capacity: number): Slice<unknown>;
  /** A slice that owns the items, and perhaps their array. */
  from(elem: Type, items: unknown[]): Slice<unknown>;
  /** A new backing array that starts with a copy of `old`. The rest is zero, but not yet within the length. */
  grow(elem: Type, old: Slice<unknown>, capacity: number): Slice<unknown>;
  /** A quicker function than `general` to copy arrays of one type, if there is one. */
  copier?(elem: Type, length: number, general: Copier): Copier | undefined;
}

export type Copier = (array: Slice<unknown>) => Slice<unknown>;

/** Whether a slice expression is of the usual kind: two indices, in range, on a slice that is not nil. */
export function isPlainRange(low: Integer, high: Integer, max: Integer | undefined, capacity: number): low is number {
  if (max !== undefined || typeof low !== "number" || typeof high !== "number") return false;
  return low >= 0 && low <= high && high <= capacity && capacity > 0;
}

class Elements<T> implements Iterator<T> {
  private index = 0;

  constructor(private readonly slice: Slice<T>) {}

  next(): IteratorResult<T> {
    const done = this.index >= this.slice.length;
    return { done, value: done ? undefined : this.slice.at(this.index++) } as IteratorResult<T>;
  }
}

/**
 * A slice header, which never changes once it is shared; an array is a header whose length and capacity are the array's length.
 *
 * There is a subclass for each kind of storage, and each has its own copy of whatever touches the backing array.
 * V8 gathers feedback per function, and a shared one would see every kind of array and slow them all.
 */
export abstract class Slice<T> {
  declare array: Backing;
  declare offset: number;
  declare length: number;
  declare capacity: number;
  /** @internal Only one variable or field has this header, so a script may resize it in place. */
  declare owned: boolean;

  /** The element, borrowed. */
  abstract at(index: Integer): T;

  /** Assigns to an element, copying into it if it is an aggregate. */
  abstract set(index: Integer, value: T): void;

  /** `append(this, value)`, which owns the value. */
  abstract append(elem: Type, value: T): Slice<T>;

  /** Another header on the same backing array, starting `skip` elements later. Nothing is checked. */
  abstract window(skip: number, length: number, capacity: number): Slice<T>;

  /** Copies `count` elements, at least one, from the start of `source` to `start`. The two may overlap. */
  abstract copyFrom(start: number, source: Slice<T>, count: number): void;

  /** Sets every element to zero. */
  abstract clear(elem: Type): void;

  /** The slice expression `this[low:high:max]`. */
  slice(low: Integer, high: Integer = this.length, max?: Integer): Slice<T> {
    return this.checkedSlice(low, high, max, "capacity");
  }

  /** The same on an array, which differs in the wording of its panic. */
  sliceArray(low: Integer, high: Integer = this.length, max?: Integer): Slice<T> {
    return high <= this.length && max === undefined
      ? this.slice(low, high)
      : this.checkedSlice(low, high, max, "length");
  }

  private checkedSlice(low: Integer, high: Integer, max: Integer | undefined, limit: "length" | "capacity"): Slice<T> {
    checkSlice(low, high, max, this.capacity, limit);
    // A slice of nil is nil.
    if (this.capacity === 0) return this;
    // Only a slice of elements of size zero can be so long that these need a bigint.
    const skip = toInt(low);
    return this.window(skip, sub(toInt(high), skip), sub(toInt(max ?? this.capacity), skip));
  }

  /** The slow path of indexing: returns the index as a number, or panics. */
  protected check(index: Integer): number {
    return checkIndex(index, this.length);
  }

  /** `&this[index]`: the element itself if it is an aggregate, else a cell. */
  pointer<P = Cell<T>>(index: Integer): P {
    this.owned = false;
    return new ElementCell(this, this.check(index)) as P;
  }

  /** `this[i], this[j] = this[j], this[i]`. */
  swap(i: Integer, j: Integer): void {
    const first = this.at(i);
    const second = this.at(j);
    this.set(i, second);
    this.set(j, first);
  }

  /** The elements, borrowed, each read when its turn comes. */
  [Symbol.iterator](): Iterator<T> {
    return new Elements(this);
  }

  /** The elements, borrowed, in a new JavaScript array. */
  toArray(): T[] {
    const items: T[] = [];
    for (let i = 0; i < this.length; i++) items.push(this.at(i));
    return items;
  }
}
