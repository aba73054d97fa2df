// What the slices in typed arrays share. Creating a typed array is slow, so small slices are cut from a shared one.
import { type Copier, Slice, type Storage } from "./slice.js";
import { specialise } from "./specialise.js";
import type { Type } from "./type.js";

type TypedArray = Uint8Array | Int32Array | Uint32Array | Float64Array | BigUint64Array;

const slabLength = 2048;
const largestPooled = 256;
/** Up to this many elements, a loop beats a call of `set`. */
const shortCopy = 32;

export abstract class TypedSlice<T, A extends TypedArray> extends Slice<T> {
  declare array: A;

  protected copyBlock(start: number, source: TypedSlice<T, A>, count: number): void {
    const { array, offset } = source;
    if (array === this.array) array.copyWithin(this.offset + start, offset, offset + count);
    else if (count === array.length) this.array.set(array as never, this.offset + start);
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

/** Allocates slices of one class, cutting the small ones from a slab. */
export class TypedStorage<A extends TypedArray> implements Storage {
  private slab?: A;
  private used = slabLength;

  constructor(
    private readonly backing: new (length: number) => A,
    private readonly header: new (array: A, offset: number, length: number, capacity: number) => Slice<unknown>,
  ) {}

  make(_elem: Type | undefined, length: number, capacity: number): Slice<unknown> {
    if (capacity > largestPooled) return this.makeAlone(length, capacity);
    if (this.used + capacity >= slabLength) {
      this.slab = new this.backing(slabLength);
      this.used = 0;
    }
    const offset = this.used;
    this.used += capacity;
    return new this.header(this.slab as A, offset, length, capacity);
  }

  makeAlone(length: number, capacity: number): Slice<unknown> {
    return new this.header(new this.backing(capacity), 0, length, capacity);
  }

  copier(_elem: Type, length: number, general: Copier): Copier | undefined {
    const steps = `const r=$0.make(undefined,${length},${length}),t=r.array,o=r.offset,p=v.offset;for(let i=0;i<${length};i++)t[o+i]=a[p+i]`;
    return specialise(`v=>{const a=v.array;if(a.wide!==undefined)return $1(v);${steps};return r}`, [this, general]);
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
