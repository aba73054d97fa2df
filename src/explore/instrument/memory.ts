// What instrumented code calls to use memory. Each function reports the access and performs it.
// The library gives no site.
import * as go from "../../runtime/index.js";
import type { Fields } from "../../runtime/values/type.js";
import type { AccessKind } from "./history.js";
import { cell, element, elements, entries, field, span, whole } from "./marks.js";
import type { Site } from "./site.js";

type Integer = number | bigint;
type Slice = go.Slice<unknown>;

/** Gives the object, whose field the caller then reads. */
export function readField(object: object, property: string, site?: Site): object {
  field(object, property, "read", site);
  return object;
}

export function writeField(object: Fields, property: string, value: unknown, site?: Site): void {
  field(object, property, "write", site);
  object[property] = value;
}

export function readElement(slice: Slice, index: Integer, site?: Site): unknown {
  const value = slice.at(index);
  element(slice, index as number, "read", site);
  return value;
}

export function writeElement(slice: Slice, index: Integer, value: unknown, site?: Site): void {
  slice.set(index, value);
  element(slice, index as number, "write", site);
}

export function readCell(pointer: go.Cell<unknown>, site?: Site): unknown {
  cell(pointer, "read", site);
  return pointer.value;
}

export function writeCell(pointer: go.Cell<unknown>, value: unknown, site?: Site): void {
  cell(pointer, "write", site);
  pointer.value = value;
}

/** Gives a copy of what a pointer of any type points to. */
export function readWhole(type: go.Type, pointer: object, site?: Site): unknown {
  if (!type.isAggregate) return readCell(pointer as go.Cell<unknown>, site);
  whole(type, go.nonNil(pointer), "read", site);
  return type.copy(pointer);
}

export function writeWhole(type: go.Type, pointer: object, value: unknown, site?: Site): void {
  if (!type.isAggregate) return writeCell(pointer as go.Cell<unknown>, value, site);
  whole(type, go.nonNil(pointer), "write", site);
  type.assign(pointer, value);
}

/** Gives the slice of numbers, all of which is about to be read. */
export function readElements(slice: Slice, site?: Site): Slice {
  span(slice, 0, slice.length, "read", site);
  return slice;
}

/** Gives the slice, all of which is about to be written. */
export function rearrange(elem: go.Type, slice: Slice, site?: Site): Slice {
  elements(elem, slice, 0, slice.length, "write", site);
  return slice;
}

function appended(elem: go.Type, before: Slice, after: Slice, site?: Site): Slice {
  if (after.length > before.capacity) elements(elem, before, 0, before.length, "read", site);
  elements(elem, after, before.length, after.length, "write", site);
  return after;
}

export function appendValues(elem: go.Type, slice: Slice, values: unknown[], site?: Site): Slice {
  return appended(elem, slice, go.appendAll(elem, slice, values), site);
}

/** `append(slice, more...)`, where `more` may also be a string or an untyped nil. */
export function appendElements(elem: go.Type, slice: Slice, more: Slice | string | null, site?: Site): Slice {
  if (more === null) return slice;
  if (typeof more === "string") return appended(elem, slice, go.appendString(slice as go.Slice<number>, more), site);
  elements(elem, more, 0, more.length, "read", site);
  return appended(elem, slice, go.appendSlice(elem, slice, more), site);
}

export function copyElements(elem: go.Type, target: Slice, source: Slice | string, site?: Site): number {
  const count =
    typeof source === "string" ? go.copyString(target as go.Slice<number>, source) : go.copy(target, source);
  if (typeof source !== "string") elements(elem, source, 0, count, "read", site);
  elements(elem, target, 0, count, "write", site);
  return count;
}

/** Stands in for a map in one operation, which it reports once the other operands have been evaluated. */
class InstrumentedMap {
  constructor(
    private readonly map: go.Map<unknown, unknown>,
    private readonly site: Site | undefined,
  ) {}

  private used(kind: AccessKind): go.Map<unknown, unknown> {
    entries(this.map, kind, this.site);
    return this.map;
  }

  get length(): number {
    return this.used("read").length;
  }

  get(key: unknown): unknown {
    return this.used("read").get(key);
  }

  lookup(key: unknown, zero: unknown): [unknown, boolean] {
    return this.used("read").lookup(key, zero);
  }

  has(key: unknown): boolean {
    return this.used("read").has(key);
  }

  set(key: unknown, value: unknown): void {
    this.used("write").set(key, value);
  }

  delete(key: unknown): void {
    this.used("write").delete(key);
  }

  clear(): void {
    this.used("write").clear();
  }

  *keys(): Generator<unknown> {
    for (const [key] of this) yield key;
  }

  *[Symbol.iterator](): Generator<[unknown, unknown]> {
    for (const entry of this.used("read")) {
      yield entry;
      this.used("read");
    }
  }
}

export function watchMap(map: go.Map<unknown, unknown>, site?: Site): object {
  return new InstrumentedMap(map, site);
}
