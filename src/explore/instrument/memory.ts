// What instrumented code calls to use memory. Each function reports the access and performs it.
import * as go from "../../runtime/index.js";
import { active } from "../../runtime/scheduler/instance.js";
import { ElementCell, FieldCell } from "../../runtime/values/cells.js";
import type { Fields } from "../../runtime/values/type.js";
import type { AccessKind } from "./history.js";
import { shadowOf, shadowOfArray, type Shadow } from "./shadow.js";
import type { Site } from "./site.js";
import type { Monitor } from "./monitor.js";

type Integer = number | bigint;
type Slice = go.Slice<unknown>;

/** The shadow that holds what a pointer to a variable, field or element points to, and the index in it. */
export function locate(pointer: object, run: number): [Shadow, number] {
  if (pointer instanceof ElementCell) {
    const shadow = shadowOf(pointer.slice.array, run);
    return [shadow, shadow.reach(pointer.slice.offset + pointer.index)];
  }
  const shadow = shadowOf(pointer instanceof FieldCell ? pointer.object : pointer, run);
  return [shadow, shadow.indexOf(pointer instanceof FieldCell ? pointer.property : "value")];
}

function field(object: object, property: string, kind: AccessKind, site: Site): void {
  const monitor = active as Monitor;
  if (!monitor.checking) return;
  const shadow = shadowOf(object, monitor.run);
  monitor.access(shadow, shadow.indexOf(property), kind, site);
}

function element(slice: Slice, index: number, kind: AccessKind, site: Site): void {
  const monitor = active as Monitor;
  if (!monitor.checking) return;
  const shadow = shadowOfArray(slice.array, monitor.run);
  monitor.access(shadow, shadow.reach(slice.offset + index), kind, site);
}

function cell(pointer: object, kind: AccessKind, site: Site): void {
  if (pointer instanceof ElementCell) element(pointer.slice, pointer.index, kind, site);
  else if (pointer instanceof FieldCell) field(pointer.object, pointer.property, kind, site);
  else field(pointer, "value", kind, site);
}

function elements(elem: go.Type, slice: Slice, from: number, to: number, kind: AccessKind, site: Site): void {
  if (!(active as Monitor).checking || (elem.isAggregate && go.sizeOf(elem) === 0)) return;
  for (let i = from; i < to; i++) {
    if (elem.isAggregate) whole(elem, slice.at(i) as object, kind, site);
    else element(slice, i, kind, site);
  }
}

/** Reports every part of a struct or array. */
function whole(type: go.Type, value: object, kind: AccessKind, site: Site): void {
  if (!(active as Monitor).checking) return;
  if (type.kind === go.Kind.Array) return elements(type.elem, value as Slice, 0, (value as Slice).length, kind, site);
  for (const { type: part, property } of type.fields) {
    if (part.isAggregate) whole(part, (value as Fields)[property] as object, kind, site);
    else field(value, property, kind, site);
  }
}

/** Gives the object, whose field the caller then reads. */
export function readField(object: object, property: string, site: Site): object {
  field(object, property, "read", site);
  return object;
}

export function writeField(object: Fields, property: string, value: unknown, site: Site): void {
  field(object, property, "write", site);
  object[property] = value;
}

export function readElement(slice: Slice, index: Integer, site: Site): unknown {
  const value = slice.at(index);
  element(slice, index as number, "read", site);
  return value;
}

export function writeElement(slice: Slice, index: Integer, value: unknown, site: Site): void {
  slice.set(index, value);
  element(slice, index as number, "write", site);
}

export function readCell(pointer: go.Cell<unknown>, site: Site): unknown {
  cell(pointer, "read", site);
  return pointer.value;
}

export function writeCell(pointer: go.Cell<unknown>, value: unknown, site: Site): void {
  cell(pointer, "write", site);
  pointer.value = value;
}

/** Gives a copy of what a pointer of any type points to. */
export function readWhole(type: go.Type, pointer: object, site: Site): unknown {
  if (!type.isAggregate) return readCell(pointer as go.Cell<unknown>, site);
  whole(type, go.nonNil(pointer), "read", site);
  return type.copy(pointer);
}

export function writeWhole(type: go.Type, pointer: object, value: unknown, site: Site): void {
  if (!type.isAggregate) return writeCell(pointer as go.Cell<unknown>, value, site);
  whole(type, go.nonNil(pointer), "write", site);
  type.assign(pointer, value);
}

/** A call of a method of a library type that is not safe for concurrent use. */
export function useObject(object: object | null, changes: boolean, site: Site): void {
  if (object !== null) field(object, "", changes ? "write" : "read", site);
}

/** Gives the slice, all of which is about to be written. */
export function rearrange(elem: go.Type, slice: Slice, site: Site): Slice {
  elements(elem, slice, 0, slice.length, "write", site);
  return slice;
}

function appended(elem: go.Type, before: Slice, after: Slice, site: Site): Slice {
  if (after.length > before.capacity) elements(elem, before, 0, before.length, "read", site);
  elements(elem, after, before.length, after.length, "write", site);
  return after;
}

export function appendValues(elem: go.Type, slice: Slice, values: unknown[], site: Site): Slice {
  return appended(elem, slice, go.appendAll(elem, slice, values), site);
}

/** `append(slice, more...)`, where `more` may also be a string or an untyped nil. */
export function appendElements(elem: go.Type, slice: Slice, more: Slice | string | null, site: Site): Slice {
  if (more === null) return slice;
  if (typeof more === "string") return appended(elem, slice, go.appendString(slice as go.Slice<number>, more), site);
  elements(elem, more, 0, more.length, "read", site);
  return appended(elem, slice, go.appendSlice(elem, slice, more), site);
}

export function copyElements(elem: go.Type, target: Slice, source: Slice | string, site: Site): number {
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
    private readonly site: Site,
  ) {}

  private used(kind: AccessKind): go.Map<unknown, unknown> {
    if (this.map !== go.nilMap) field(this.map, "", kind, this.site);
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

export function watchMap(map: go.Map<unknown, unknown>, site: Site): object {
  return new InstrumentedMap(map, site);
}
