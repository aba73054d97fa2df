// The identity of what a pointer points to, and made-up addresses that stand for it.
import { ElementCell, FieldCell } from "./cells.js";
import { Slice } from "./slice.js";
import type { Type } from "./type.js";

/** An `unsafe.Pointer` that is not nil: the pointer it was made from, with that pointer's type. */
export class UnsafePointer {
  constructor(
    readonly type: Type,
    readonly pointer: object,
  ) {}
}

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
  const p = originOf(pointer instanceof UnsafePointer ? pointer.pointer : pointer);
  if (p instanceof FieldCell) return [originOf(p.object), p.property];
  if (p instanceof ElementCell) return [p.slice.array, p.slice.offset + p.index];
  return p instanceof Slice ? [p.array, p.offset] : [p, 0];
}

/** `==` on cells, on pointers to arrays and on unsafe pointers. */
export function samePointer(p: unknown, q: unknown): boolean {
  if (p === q) return true;
  if (p === null || q === null) return false;
  // Go keeps all empty arrays at one address.
  if (p instanceof Slice && q instanceof Slice && p.length === 0) return true;
  const [a, i] = targetOf(p as object);
  const [b, j] = targetOf(q as object);
  return a === b && i === j;
}

const bases = /* @__PURE__ */ new WeakMap<object, number>();
let nextBase = 0xc000010000;

/**
 * A number that looks like an address in Go's heap, and is the same for equal pointers. It also serves maps,
 * channels, functions and slices. Neighbouring elements are `stride` bytes apart.
 */
export function addressOf(pointer: unknown, stride = 8): number {
  if (pointer === null) return 0;
  const [object, place] = targetOf(pointer as object);
  let base = bases.get(object);
  if (base === undefined) {
    bases.set(object, (base = nextBase));
    const isArray = Array.isArray(object) || ArrayBuffer.isView(object);
    nextBase += 16 * ((isArray ? (object as unknown[]).length : Object.keys(object).length) + 1);
  }
  return base + (typeof place === "number" ? place * Math.min(stride, 16) : 8 * fieldIndex(object, place));
}

export function pinAddress(object: object, address: number): void {
  bases.set(object, address);
}

function fieldIndex(object: object, property: string): number {
  return Object.keys(object).findIndex((key) => key === property || key === `${property}$low`);
}
