// Slices kept in typed arrays. Creating a typed array is slow, so small slices are cut from a shared one.
import type { Integer } from "./integers.js";
import { isPlainRange, Slice, type Storage } from "./slice.js";
import { grow } from "./storage.js";
import type { Type } from "./type.js";

type TypedArray = Uint8Array | Uint32Array | BigUint64Array;

const slabLength = 2048;
const largestPooled = 128;
/** Up to this many elements, a loop beats a call of `set`. */
const shortCopy = 32;

abstract class TypedSlice<T, A extends TypedArray> extends Slice<T> {
  declare array: A;

  protected copyBlock(start: number, source: TypedSlice<T, A>, count: number): void {
    const { array, offset } = source;
    if (array === this.array) array.copyWithin(this.offset + start, offset, offset + count);
    else this.array.set(array.subarray(offset, offset + count) as never, this.offset + start);
  }

  /** Whether a forward loop is both quick and right for this copy. */
  protected isShortCopy(start: number, source: TypedSlice<T, A>, count: number): boolean {
    const distance = this.offset + start - source.offset;
    return count <= shortCopy && (distance <= 0 || distance >= count || source.array !== this.array);
  }

  copyFrom(start: number, source: TypedSlice<T, A>, count: number): void {
    this.copyBlock(start, source, count);
  }

  clear(): void {
    const zero = this.array instanceof BigUint64Array ? 0n : 0;
    this.array.fill(zero as never, this.offset, this.offset + this.length);
  }
}

export class ByteSlice extends TypedSlice<number, Uint8Array> {
  constructor(array: Uint8Array, offset: number, length: number, capacity: number) {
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
    return new ByteSlice(array, offset, length + 1, capacity);
  }

  override slice(low: Integer, high: Integer = this.length, max?: Integer): Slice<number> {
    if (!isPlainRange(low, high, max, this.capacity)) return super.slice(low, high, max);
    return this.window(low, (high as number) - low, this.capacity - low);
  }

  window(skip: number, length: number, capacity: number): ByteSlice {
    return new ByteSlice(this.array, this.offset + skip, length, capacity);
  }

  override copyFrom(start: number, source: ByteSlice, count: number): void {
    if (!this.isShortCopy(start, source, count)) return this.copyBlock(start, source, count);
    for (let i = 0; i < count; i++) this.array[this.offset + start + i] = source.array[source.offset + i];
  }
}

class BoolSlice extends TypedSlice<boolean, Uint8Array> {
  constructor(array: Uint8Array, offset: number, length: number, capacity: number) {
    super();
    this.array = array;
    this.offset = offset;
    this.length = length;
    this.capacity = capacity;
  }

  at(i: Integer): boolean {
    return this.array[this.offset + (typeof i === "number" && i >= 0 && i < this.length ? i : this.check(i))] !== 0;
  }

  set(i: Integer, value: boolean): void {
    this.array[this.offset + (typeof i === "number" && i >= 0 && i < this.length ? i : this.check(i))] = value ? 1 : 0;
  }

  append(elem: Type, value: boolean): Slice<boolean> {
    const { array, offset, length, capacity } = this;
    if (length === capacity) return grow(elem, this, length + 1).append(elem, value);
    array[offset + length] = value ? 1 : 0;
    return new BoolSlice(array, offset, length + 1, capacity);
  }

  override slice(low: Integer, high: Integer = this.length, max?: Integer): Slice<boolean> {
    if (!isPlainRange(low, high, max, this.capacity)) return super.slice(low, high, max);
    return this.window(low, (high as number) - low, this.capacity - low);
  }

  window(skip: number, length: number, capacity: number): BoolSlice {
    return new BoolSlice(this.array, this.offset + skip, length, capacity);
  }
}

class Uint32Slice extends TypedSlice<number, Uint32Array> {
  constructor(array: Uint32Array, offset: number, length: number, capacity: number) {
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
    return new Uint32Slice(array, offset, length + 1, capacity);
  }

  override slice(low: Integer, high: Integer = this.length, max?: Integer): Slice<number> {
    if (!isPlainRange(low, high, max, this.capacity)) return super.slice(low, high, max);
    return this.window(low, (high as number) - low, this.capacity - low);
  }

  window(skip: number, length: number, capacity: number): Uint32Slice {
    return new Uint32Slice(this.array, this.offset + skip, length, capacity);
  }
}

class Uint64Slice extends TypedSlice<bigint, BigUint64Array> {
  constructor(array: BigUint64Array, offset: number, length: number, capacity: number) {
    super();
    this.array = array;
    this.offset = offset;
    this.length = length;
    this.capacity = capacity;
  }

  at(i: Integer): bigint {
    return this.array[this.offset + (typeof i === "number" && i >= 0 && i < this.length ? i : this.check(i))];
  }

  set(i: Integer, value: bigint): void {
    this.array[this.offset + (typeof i === "number" && i >= 0 && i < this.length ? i : this.check(i))] = value;
  }

  append(elem: Type, value: bigint): Slice<bigint> {
    const { array, offset, length, capacity } = this;
    if (length === capacity) return grow(elem, this, length + 1).append(elem, value);
    array[offset + length] = value;
    return new Uint64Slice(array, offset, length + 1, capacity);
  }

  override slice(low: Integer, high: Integer = this.length, max?: Integer): Slice<bigint> {
    if (!isPlainRange(low, high, max, this.capacity)) return super.slice(low, high, max);
    return this.window(low, (high as number) - low, this.capacity - low);
  }

  window(skip: number, length: number, capacity: number): Uint64Slice {
    return new Uint64Slice(this.array, this.offset + skip, length, capacity);
  }
}

/** Allocates slices of one class, cutting the small ones from a slab. */
class TypedStorage<A extends TypedArray> implements Storage {
  private slab?: A;
  private used = slabLength;

  constructor(
    private readonly backing: new (length: number) => A,
    private readonly header: new (array: A, offset: number, length: number, capacity: number) => Slice<unknown>,
  ) {}

  make(_elem: Type | undefined, length: number, capacity: number): Slice<unknown> {
    if (capacity > largestPooled) return new this.header(new this.backing(capacity), 0, length, capacity);
    if (this.used + capacity >= slabLength) {
      this.slab = new this.backing(slabLength);
      this.used = 0;
    }
    const offset = this.used;
    this.used += capacity;
    return new this.header(this.slab as A, offset, length, capacity);
  }

  from(elem: Type, items: unknown[]): Slice<unknown> {
    const result = this.make(elem, items.length, items.length);
    for (let i = 0; i < items.length; i++) result.set(i, items[i]);
    return result;
  }

  grow(elem: Type, old: Slice<unknown>, capacity: number): Slice<unknown> {
    const result = this.make(elem, old.length, capacity);
    if (old.length > 0) result.copyFrom(0, old, old.length);
    return result;
  }
}

export const byteStorage = /* @__PURE__ */ new TypedStorage<Uint8Array>(Uint8Array, ByteSlice);
export const boolStorage = /* @__PURE__ */ new TypedStorage<Uint8Array>(Uint8Array, BoolSlice);
export const uint32Storage = /* @__PURE__ */ new TypedStorage<Uint32Array>(Uint32Array, Uint32Slice);
export const uint64Storage = /* @__PURE__ */ new TypedStorage<BigUint64Array>(BigUint64Array, Uint64Slice);

/** The nil slice of every type. It has no elements, so its class does not matter; as bytes it has a real array. */
export const nilSlice = /* @__PURE__ */ new ByteSlice(
  /* @__PURE__ */ new Uint8Array(0),
  0,
  0,
  0,
) as unknown as Slice<never>;
