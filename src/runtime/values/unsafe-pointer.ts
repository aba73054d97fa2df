// An `unsafe.Pointer` is a root and an offset in bytes, in the layout that Go has on amd64.
import { addressOf, originOf, reserve, typedAddress, typeObjects, UnsafePointer } from "./addresses.js";
import { stringToBytes } from "./bytes.js";
import { ElementCell } from "./cells.js";
import type { Integer } from "./integers.js";
import { offsetOf, sizeOf } from "./layout.js";
import { pointerToField } from "./pointers.js";
import type { Backing, Slice } from "./slice.js";
import { Kind, type Structure, type Type } from "./type.js";

/** The largest piece of memory that a pointer is known to lie in. */
export type Root =
  | { readonly kind: "variable"; readonly type: Type; readonly pointer: object }
  /** A whole backing array, with the type of its elements and any slice of it. */
  | { readonly kind: "elements"; readonly type: Type; readonly slice: Slice<unknown> }
  /** A string. One that was made over bytes has their address, though it reads as it did then. */
  | {
      readonly kind: "text";
      readonly type: Type;
      readonly text: string;
      readonly over?: Address;
      slice?: Slice<unknown>;
    }
  /** A map, a channel, a function or a type, whose insides are not Go's. */
  | { readonly kind: "opaque"; readonly type: Type; readonly value: object }
  /** An integer that is the address of nothing. */
  | { readonly kind: "number"; readonly type?: undefined };

/** A variable, field or element, and how far into it a pointer lies. */
export interface Part {
  readonly type: Type;
  readonly pointer: object;
  readonly offset: number;
}

export class Address extends UnsafePointer {
  constructor(
    readonly root: Root,
    readonly offset: number,
  ) {
    super();
  }

  plus(bytes: number): Address {
    return new Address(this.root, this.offset + bytes);
  }

  get address(): number {
    return baseOf(this.root) + this.offset;
  }

  /** Two roots may hold the same byte, when one does not know that it is part of the other. Their leaves agree. */
  get key(): number {
    if (this.root.kind === "text") return this.root.over?.plus(this.offset).key ?? -this.address;
    const leaf = leafAt(this);
    return leaf ? addressOf(leaf.pointer) + leaf.offset / (sizeOf(leaf.type) + 1) : -this.address;
  }
}

/** The object that stands for a root, however it was reached. */
export function identityOf(root: Root): object {
  if (root.kind === "variable") return originOf(root.pointer);
  return root.kind === "elements" ? root.slice.array : root.kind === "opaque" ? root.value : root;
}

export function extentOf(root: Root): number {
  if (root.kind === "variable") return sizeOf(root.type);
  if (root.kind === "elements") return root.slice.array.length * sizeOf(root.type);
  return root.kind === "text" ? root.text.length : 0;
}

function baseOf(root: Root): number {
  if (root.kind === "number") return 0;
  if (root.kind === "opaque") return addressOf(root.value);
  if (root.kind === "text" && root.over) return root.over.address;
  return root.kind === "variable" ? typedAddress(root.type, root.pointer) : reserve(identityOf(root), extentOf(root));
}

/** The elements of a root that is an array. */
export function elementsOf(root: Root): Slice<unknown> | undefined {
  if (root.kind === "text") return (root.slice ??= stringToBytes(root.text));
  return root.kind === "elements" ? root.slice : undefined;
}

/** The variable or element of the root that holds the byte. */
export function outermost({ root, offset }: Address): Part | undefined {
  if (offset < 0 || offset >= extentOf(root)) return undefined;
  if (root.kind === "variable") return { type: root.type, pointer: root.pointer, offset };
  const [slice, size] = [elementsOf(root)!, sizeOf(root.type!)];
  const skip = Math.floor(offset / size) - (root.kind === "text" ? 0 : slice.offset);
  return { type: root.type!, pointer: slice.window(skip, 1, 1).pointer(0), offset: offset % size };
}

const fieldOffsets = /* @__PURE__ */ new WeakMap<Structure, readonly number[]>();

export function offsetsOf(type: Type): readonly number[] {
  let offsets = fieldOffsets.get(type.structure);
  if (!offsets) fieldOffsets.set(type.structure, (offsets = type.fields.map((_, index) => offsetOf(type, index))));
  return offsets;
}

/** The field or element of a part that holds the byte. Padding belongs to none. */
export function inner({ type, pointer, offset }: Part): Part | undefined {
  if (!type.isAggregate) return undefined;
  if (type.kind === Kind.Array) {
    const size = sizeOf(type.elem);
    const element = (pointer as Slice<unknown>).pointer<object>(Math.floor(offset / size));
    return { type: type.elem, pointer: element, offset: offset % size };
  }
  const offsets = offsetsOf(type);
  let index = offsets.length - 1;
  while (offsets[index] > offset) index--;
  const field = type.fields[index];
  if (offset - offsets[index] >= sizeOf(field.type)) return undefined;
  const fieldPointer = pointerToField(field.type, pointer, field.property) as object;
  return { type: field.type, pointer: fieldPointer, offset: offset - offsets[index] };
}

/** The smallest part that holds the byte. It is a struct only if the byte is padding. */
export function leafAt(at: Address): Part | undefined {
  let leaf: Part | undefined;
  for (let part = outermost(at); part; part = inner(part)) leaf = part;
  return leaf;
}

/** Where the structs, arrays and backing arrays that were made from an `unsafe.Pointer` lie. */
export const placed = /* @__PURE__ */ new WeakMap<object, Address>();

/** A cell that was made from an `unsafe.Pointer`. Cells are made anew each time, so a property is cheaper. */
export interface PlacedCell {
  at?: Address;
}

/** The address of `slice[index]`, which is not checked. */
export function elementAddress(type: Type, slice: Slice<unknown>, index: number): Address {
  const offset = (slice.offset + index) * sizeOf(type);
  slice.owned = false;
  return placed.get(slice.array as Backing)?.plus(offset) ?? new Address({ kind: "elements", type, slice }, offset);
}

/** `unsafe.Pointer(p)`. The type may also be that of a map, a channel or a function. */
export function toUnsafe(pointerType: Type, p: unknown): UnsafePointer {
  if (p === null || p instanceof Address) return p as never;
  const pointer = p as object;
  if (pointerType.kind !== Kind.Pointer) return new Address({ kind: "opaque", type: pointerType, value: pointer }, 0);
  const type = pointerType.elem;
  const known = type.isAggregate ? placed.get(originOf(pointer)) : (pointer as PlacedCell).at;
  if (known) return known;
  const described = typeObjects.get(type)?.typeOf(pointer);
  if (described) return typeAddress(described);
  if (pointer instanceof ElementCell) return elementAddress(type, pointer.slice, pointer.index);
  if (type.kind === Kind.Array) return elementAddress(type.elem, pointer as Slice<unknown>, 0);
  return new Address({ kind: "variable", type, pointer }, 0);
}

/** Where a type's descriptor lies. */
export function typeAddress(type: Type): Address {
  return new Address({ kind: "opaque", type, value: type }, 0);
}

/** The type whose descriptor lies there, if one does. */
export function typeAt({ root, offset }: Address): Type | undefined {
  return root.kind === "opaque" && offset === 0 && root.value === root.type ? root.type : undefined;
}

const nowhere: Root = { kind: "number" };

export function unsafeAdd(p: UnsafePointer | null, bytes: Integer): UnsafePointer {
  return p === null ? pointerAt(bytes) : (p as Address).plus(Number(bytes));
}

/**
 * The roots whose addresses were last made integers. Go promises a way back only within one expression, and addresses
 * are never reused, so one that has left this ring leads to an error and never to other memory.
 */
const exposed: { readonly base: number; readonly root: Root }[] = [];
const mostExposed = 1024;
let newest = -1;

/** `uintptr(p)`. */
export function uintptrOf(p: UnsafePointer | null): number {
  if (p === null) return 0;
  const { root, offset } = p as Address;
  const base = baseOf(root);
  if (root.kind !== "number" && exposed[newest]?.root !== root)
    exposed[(newest = (newest + 1) % mostExposed)] = { base, root };
  return base + offset;
}

/** `unsafe.Pointer(address)`. */
export function pointerAt(integer: Integer): UnsafePointer {
  const address = Number(integer);
  if (address === 0) return null as never;
  let found: Address | undefined;
  for (let age = 0; age < exposed.length; age++) {
    const { base, root } = exposed[(newest - age + mostExposed) % mostExposed];
    const [offset, extent] = [address - base, extentOf(root)];
    if (offset < 0 || offset > extent) continue;
    if (offset < extent || extent === 0) return new Address(root, offset);
    found ??= new Address(root, offset);
  }
  return found ?? new Address(nowhere, address);
}
