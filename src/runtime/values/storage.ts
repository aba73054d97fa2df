// Chooses how the elements of each type are kept.
import { aggregateStorage, sizelessStorage } from "./aggregate-slices.js";
import { grownCapacity } from "./growth.js";
import { integerStorage } from "./integer-slices.js";
import { sizeOf } from "./layout.js";
import { referenceStorage } from "./plain-slices.js";
import type { Slice, Storage } from "./slice.js";
import { Kind, type Type } from "./type.js";
import { boolStorage, byteStorage, floatStorage, uint32Storage, uint64Storage } from "./typed-slices.js";

export function storageOf(elem: Type): Storage {
  return (elem.storage ??= chooseStorage(elem));
}

function chooseStorage(elem: Type): Storage {
  const kind = elem.kind;
  if (kind === Kind.Bool) return boolStorage;
  if (kind === Kind.Uint8) return byteStorage;
  if (kind === Kind.Uint32) return uint32Storage;
  if (kind === Kind.Uint64) return uint64Storage;
  if (kind <= Kind.Uintptr) return integerStorage;
  if (kind <= Kind.Float64) return floatStorage;
  if (!elem.isAggregate) return referenceStorage;
  return sizeOf(elem) === 0 ? sizelessStorage : aggregateStorage;
}

/** A copy of the slice, of the same length, with room for `needed` elements. */
export function grow<T>(elem: Type, old: Slice<T>, needed: number): Slice<T> {
  return storageOf(elem).grow(elem, old, grownCapacity(elem, old.capacity, needed)) as Slice<T>;
}
