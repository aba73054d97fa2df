// Slices kept in typed arrays.
import type { Integer } from "./integers.js";
import { isPlainRange, type Slice } from "./slice.js";
import { grow } from "./storage.js";
import type { Type } from "./type.js";
import { TypedSlice, TypedStorage } from "./typed-storage.js";

export class ByteSlice extends TypedSlice<number, Uint8Array> {
  constructor(array: Uint8Array, offset: number, length: number, capacity: number) {
    super();
    this.array = array;
    this.offset = offset;
    this.length = length;
    this.capacity = capacity;
    this.owned = false;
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
    this.owned = false;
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
    this.owned = false;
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
    this.owned = false;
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

class FloatSlice extends TypedSlice<number, Float64Array> {
  constructor(array: Float64Array, offset: number, length: number, capacity: number) {
    super();
    this.array = array;
    this.offset = offset;
    this.length = length;
    this.capacity = capacity;
    this.owned = false;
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

  override copyFrom(start: number, source: FloatSlice, count: number): void {
    if (!this.isShortCopy(start, source, count)) return this.copyBlock(start, source, count);
    for (let i = 0; i < count; i++) this.array[this.offset + start + i] = source.array[source.offset + i];
  }
}

export const byteStorage = /* @__PURE__ */ new TypedStorage<Uint8Array>(Uint8Array, ByteSlice);
export const boolStorage = /* @__PURE__ */ new TypedStorage<Uint8Array>(Uint8Array, BoolSlice);
export const uint32Storage = /* @__PURE__ */ new TypedStorage<Uint32Array>(Uint32Array, Uint32Slice);
export const uint64Storage = /* @__PURE__ */ new TypedStorage<BigUint64Array>(BigUint64Array, Uint64Slice);
export const floatStorage = /* @__PURE__ */ new TypedStorage<Float64Array>(Float64Array, FloatSlice);

/** The nil slice of every type. It has no elements, so its class does not matter; as bytes it has a real array. */
export const nilSlice = /* @__PURE__ */ new ByteSlice(
  /* @__PURE__ */ new Uint8Array(0),
  0,
  0,
  0,
) as unknown as Slice<never>;
