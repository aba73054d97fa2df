// The addresses that a program is shown, and how the built-in `print` formats references.
import { addressOf, typedAddress, UnsafePointer } from "./addresses.js";
import { codeOf } from "./code.js";
import type { Slice } from "./slice.js";
import { type Box, type Func, Kind, type Type } from "./type.js";

const hex = (address: number): string => "0x" + address.toString(16);

/** What `print` and `%p` show for a pointer, slice, map, channel or function, which is 0 for nil. */
export function referenceAddress(type: Type, x: unknown): number {
  const { kind, elem } = type;
  if (x === type.zero()) return 0;
  if (x instanceof UnsafePointer) return x.address;
  if (kind === Kind.Slice) return typedAddress(elem, x as object);
  if (kind === Kind.Pointer) return typedAddress(elem.kind === Kind.Array ? elem.elem : elem, x as object);
  return addressOf(kind === Kind.Func ? codeOf(x as Func) : x);
}

export function printReference(type: Type, x: unknown): string {
  if (type.kind === Kind.Interface) return `(${hex(addressOf((x as Box | null)?.$type ?? null))},${hex(addressOf(x))})`;
  const slice = x as Slice<unknown>;
  return (type.kind === Kind.Slice ? `[${slice.length}/${slice.capacity}]` : "") + hex(referenceAddress(type, x));
}
