// The identity of what a pointer points to, and made-up addresses that stand for it.
import { ElementCell, FieldCell } from "./cells.js";
import { sizeOf } from "./layout.js";
import { Slice } from "./slice.js";
import { type Fields, Kind, type Type } from "./type.js";

/** An `unsafe.Pointer` that is not nil, or a pointer that sees memory as another type. */
export abstract class UnsafePointer {
  /** What `uintptr` and `%p` show. */
  abstract readonly address: number;
  /** Equal for equal pointers. */
  abstract readonly key: number;
}

/** Leads between a type's descriptor and the struct by which package reflect knows it. In Go the two are one. */
export interface TypeObjects {
  objectOf(type: Type): object;
  typeOf(object: object): Type;
}

/** By the type of those structs. */
export const typeObjects = /* @__PURE__ */ new WeakMap<Type, TypeObjects>();

/** For a pointer that was converted to another pointer type, the one that it came from. */
export const origins = /* @__PURE__ */ new WeakMap<object, object>();

export function originOf(pointer: object): object {
  return origins.get(pointer) ?? pointer;
}

/** Makes `object` equal to `pointer`, where pointers are compared by what they point to. */
export function alias<T extends object>(object: T, pointer: object): T {
  origins.set(object, originOf(pointer));
  return object;
}

/** What a pointer points to: an object, and the index or property within it. */
function targetOf(pointer: object): [object, number | string] {
  const p = originOf(pointer);
  if (p instanceof FieldCell) return [originOf(p.object), p.property];
  if (p instanceof ElementCell) return [p.slice.array, p.slice.offset + p.index];
  return p instanceof Slice ? [p.array, p.offset] : [p, 0];
}

/** `==` on cells, on pointers to arrays and on unsafe pointers. */
export function samePointer(p: unknown, q: unknown): boolean {
  if (p === q) return true;
  if (p === null || q === null) return false;
  if (p instanceof UnsafePointer || q instanceof UnsafePointer) return addressOf(p) === addressOf(q);
  // Go keeps all empty arrays at one address.
  if (p instanceof Slice && q instanceof Slice && p.length === 0) return true;
  const [a, i] = targetOf(p as object);
  const [b, j] = targetOf(q as object);
  return a === b && i === j;
}

const bases = /* @__PURE__ */ new WeakMap<object, number>();
let nextBase = 0xc000010000;

/**
 * A number that is the same for equal pointers, by which maps know them. For a map, a channel or a function it is also
 * the address that a program sees.
 */
export function addressOf(pointer: unknown): number {
  if (pointer === null) return 0;
  if (pointer instanceof UnsafePointer) return pointer.key;
  const [object, place] = targetOf(pointer as object);
  const base = bases.get(object) ?? allocate(object, spanOf(object));
  return base + 8 * (typeof place === "number" ? place : fieldIndex(object, place));
}

const isArray = (object: object): object is unknown[] => Array.isArray(object) || ArrayBuffer.isView(object);

function spanOf(object: object): number {
  return 16 * ((isArray(object) ? object : Object.keys(object)).length + 1);
}

function allocate(object: object, span: number): number {
  const base = nextBase;
  if (!bases.has(object)) bases.set(object, base);
  nextBase += span;
  return base;
}

const reserved = /* @__PURE__ */ new WeakMap<object, (readonly [base: number, span: number])[]>();

/** An address for the object that no other has within `size` bytes: the one that it has, if there is room after it. */
export function reserve(object: object, size: number): number {
  const known = reserved.get(object) ?? [];
  for (const [base, span] of known) if (span > size) return base;
  const least = spanOf(object);
  const span = Math.max(least, size + 16 - (size % 16));
  const base = (span === least && bases.get(object)) || allocate(object, span);
  reserved.set(object, [...known, [base, span]]);
  return base;
}

/** The address that a program sees, in Go's layout, for a pointer to `elem`, or to an array or slice of it. */
export function typedAddress(elem: Type, pointer: object, size = sizeOf(elem)): number {
  if (pointer instanceof UnsafePointer) return pointer.address;
  if (pointer instanceof FieldCell) return addressOf(pointer);
  const first = elem.fields[0];
  // A struct has the address of the struct that it starts with.
  if (first?.type.kind === Kind.Struct && elem.isAggregate && first.type.isAggregate && !(pointer instanceof Slice))
    return typedAddress(first.type, (pointer as Fields)[first.property] as object, size);
  const [object, index] = targetOf(pointer);
  return reserve(object, size * (isArray(object) ? object.length : 1)) + size * Number(index);
}

export function pinAddress(object: object, address: number): void {
  bases.set(object, address);
}

function fieldIndex(object: object, property: string): number {
  return Object.keys(object).findIndex((key) => key === property || key === `${property}$low`);
}
