// The functions of package unsafe, and the addresses that keep what they lie in.
import type { UnsafePointer } from "./addresses.js";
import { byte } from "./basic.js";
import { checkIndex } from "./bounds.js";
import { ElementCell, type Cell } from "./cells.js";
import { nonNil, runtimeError } from "./errors.js";
import type { Integer } from "./integers.js";
import { sizeOf } from "./layout.js";
import { pointerTo } from "./pointers.js";
import type { Slice } from "./slice.js";
import type { Type } from "./type.js";
import { nilSlice } from "./typed-slices.js";
import { type Address, elementAddress, offsetsOf, toUnsafe } from "./unsafe-pointer.js";
import { sliceAt, stringAt } from "./unsafe-slices.js";
import { textAddress } from "./unsafe-text.js";
import { fromUnsafe } from "./unsafe-views.js";

export { type Address, pointerAt, toUnsafe, typeAt, uintptrOf, unsafeAdd } from "./unsafe-pointer.js";
export { placedSubstring } from "./unsafe-text.js";
export { fromUnsafe } from "./unsafe-views.js";
export { peekHeader } from "./unsafe-words.js";
export { unsafePointer } from "./unsafe-words.js";

/** `unsafe.Pointer(&x.f)`, given the address of `x`. */
export function unsafeField(struct: UnsafePointer | null, type: Type, property: string): UnsafePointer {
  return (nonNil(struct) as Address).plus(offsetsOf(type)[type.fields.findIndex((it) => it.property === property)]);
}

/** `unsafe.Pointer(&a[index])`, given the address of the array `a`. */
export function unsafeIndex(array: UnsafePointer | null, type: Type, index: Integer): UnsafePointer {
  return (nonNil(array) as Address).plus(checkIndex(index, type.structure.length!) * sizeOf(type.elem));
}

/** `unsafe.Pointer(&s[index])`. */
export function unsafeElement<T>(elem: Type, s: Slice<T>, index: Integer): UnsafePointer {
  return elementAddress(elem, s, checkIndex(index, s.length));
}

export function unsafeSliceData<T, P = Cell<T>>(elem: Type<T>, s: Slice<T>): P {
  if (s === nilSlice) return null as P;
  if (elem.isAggregate) return fromUnsafe(pointerTo<P>(elem), elementAddress(elem, s, 0));
  return new ElementCell(s.window(0, Math.min(1, s.capacity), s.capacity), 0) as P;
}

export function unsafeStringData(text: string): Cell<number> {
  return fromUnsafe(pointerTo<Cell<number>>(byte), textAddress(text));
}

function checkedLength(caller: string, p: unknown, length: Integer): number {
  if (length < 0 || length > 2 ** 48) throw runtimeError(`unsafe.${caller}: len out of range`);
  if (p === null && length > 0) throw runtimeError(`unsafe.${caller}: ptr is nil and len is not zero`);
  return Number(length);
}

export function unsafeSlice<T>(elem: Type<T>, p: UnsafePointer | null, length: Integer): Slice<T> {
  const count = checkedLength("Slice", p, length);
  return p === null ? nilSlice : (sliceAt(elem, p as Address, count, count) as Slice<T>);
}

export function unsafeString(p: Cell<number> | null, length: Integer): string {
  const count = checkedLength("String", p, length);
  return p === null ? "" : stringAt(toUnsafe(pointerTo(byte), p) as Address, count);
}
