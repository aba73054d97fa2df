// Slices of the integer types that have no typed array of their own. Nearly all their elements fit 32 bits, and an
// `Int32Array` takes half the memory of a plain array, needs no filling, and is not scanned by the collector.
import type { Integer } from "./integers.js";
import { isPlainRange, type Slice } from "./slice.js";
import { grow } from "./storage.js";
import type { Type } from "./type.js";
import { TypedSlice, TypedStorage } from "./typed-storage.js";

/** Stands in for an element that is in `wide`. Emitted code has the same number. */
const elsewhere = -0x80000000;

export class IntegerArray extends Int32Array {
  /** The elements that do not fit, at the same indices. */
  wide: number[] | undefined = undefined;

  writeWide(index: number, value: number): void {
    this[index] = elsewhere;
    (this.wide ??= new Array<number>(this.length))[index] = value;
  }
}

// These are no methods, since V8's optimiser does not look for those on the prototype of a typed array.

function read(array: IntegerArray, index: number): number {
  const value = array[index];
  return value !== elsewhere ? value : array.wide![index];
}

function write(array: IntegerArray, index: number, value: number): void {
  if (typeof value === "number" && (value | 0) === value && value !== elsewhere) array[index] = value;
  else array.writeWide(index, value);
}

class IntegerSlice extends TypedSlice<number, IntegerArray> {
  constructor(array: IntegerArray, offset: number, length: number, capacity: number) {
    super();
    this.array = array;
    this.offset = offset;
    this.length = length;
    this.capacity = capacity;
    this.owned = false;
  }

  at(i: Integer): number {
    return read(this.array, this.offset + (typeof i === "number" && i >= 0 && i < this.length ? i : this.check(i)));
  }

  set(i: Integer, value: number): void {
    write(this.array, this.offset + (typeof i === "number" && i >= 0 && i < this.length ? i : this.check(i)), value);
  }

  override swap(i: Integer, j: Integer): void {
    const first = this.at(i);
    this.set(i, this.at(j));
    this.set(j, first);
  }

  append(elem: Type, value: number): Slice<number> {
    const { array, offset, length, capacity } = this;
    if (length === capacity) return grow(elem, this, length + 1).append(elem, value);
    write(array, offset + length, value);
    return new IntegerSlice(array, offset, length + 1, capacity);
  }

  override slice(low: Integer, high: Integer = this.length, max?: Integer): Slice<number> {
    if (!isPlainRange(low, high, max, this.capacity)) return super.slice(low, high, max);
    return this.window(low, (high as number) - low, this.capacity - low);
  }

  window(skip: number, length: number, capacity: number): IntegerSlice {
    return new IntegerSlice(this.array, this.offset + skip, length, capacity);
  }

  override copyFrom(start: number, source: IntegerSlice, count: number): void {
    const { array, offset } = source;
    const target = this.array;
    const to = this.offset + start;
    if (array.wide === undefined) {
      if (count > 64) this.copyBlock(start, source, count);
      else if (to <= offset) for (let i = 0; i < count; i++) target[to + i] = array[offset + i];
      else for (let i = count - 1; i >= 0; i--) target[to + i] = array[offset + i];
    } else if (to <= offset) for (let i = 0; i < count; i++) write(target, to + i, read(array, offset + i));
    else for (let i = count - 1; i >= 0; i--) write(target, to + i, read(array, offset + i));
  }
}

export const integerStorage = /* @__PURE__ */ new TypedStorage<IntegerArray>(IntegerArray, IntegerSlice);

/** The elements as an array that shares their memory, if they are integers that are all kept in one. */
export function int32sOf(s: Slice<unknown>): Int32Array | undefined {
  if (!(s instanceof IntegerSlice) || !ArrayBuffer.isView(s.array)) return undefined;
  const view = new Int32Array(s.array.buffer, 4 * s.offset, s.length);
  return s.array.wide && view.includes(elsewhere) ? undefined : view;
}
