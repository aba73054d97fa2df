// Reports accesses to the monitor, for each form that memory takes. Without a site, it is the library that makes them.
import * as go from "../../runtime/index.js";
import { active } from "../../runtime/scheduler/instance.js";
import { ElementCell, FieldCell } from "../../runtime/values/cells.js";
import type { Fields } from "../../runtime/values/type.js";
import type { AccessKind } from "./history.js";
import { pageLength, shadowOf, shadowOfArray, type Shadow } from "./shadow.js";
import type { Site } from "./site.js";
import type { Monitor } from "./monitor.js";

type Slice = go.Slice<unknown>;

/** The shadow that holds what a pointer to a variable, field or element points to, and the index in it. */
export function locate(pointer: object, run: number): [Shadow, number] {
  if (pointer instanceof ElementCell) {
    const at = pointer.slice.offset + pointer.index;
    const page = shadowOf(pointer.slice.array, run).pageOf(at);
    return [page, page.reach(at % pageLength)];
  }
  const shadow = shadowOf(pointer instanceof FieldCell ? pointer.object : pointer, run);
  return [shadow, shadow.indexOf(pointer instanceof FieldCell ? pointer.property : "value")];
}

export function field(object: object, property: string, kind: AccessKind, site?: Site): void {
  const monitor = active as Monitor;
  if (!monitor.checking) return;
  // The library's own goroutines are not Go's, and may look at a setting of a client or server when Go's would not.
  if (site === undefined && kind === "read" && property !== "" && monitor.actor.frame.isBackground) return;
  const shadow = shadowOf(object, monitor.run);
  monitor.access(shadow, shadow.indexOf(property), kind, site);
}

export function element(slice: Slice, index: number, kind: AccessKind, site?: Site): void {
  const monitor = active as Monitor;
  if (!monitor.checking) return;
  const at = slice.offset + index;
  const page = shadowOfArray(slice.array, monitor.run).pageOf(at);
  monitor.access(page, page.reach(at % pageLength), kind, site);
}

export function cell(pointer: object, kind: AccessKind, site?: Site): void {
  if (pointer instanceof ElementCell) element(pointer.slice, pointer.index, kind, site);
  else if (pointer instanceof FieldCell) field(pointer.object, pointer.property, kind, site);
  else field(pointer, "value", kind, site);
}

/** Elements that are neither structs nor arrays. */
export function span({ array, offset }: Slice, from: number, to: number, kind: AccessKind, site?: Site): void {
  const monitor = active as Monitor;
  if (monitor.checking && from < to)
    monitor.accessRange(shadowOfArray(array, monitor.run), offset + from, offset + to, kind, site);
}

export function elements(elem: go.Type, slice: Slice, from: number, to: number, kind: AccessKind, site?: Site): void {
  if (!elem.isAggregate) return span(slice, from, to, kind, site);
  if (!(active as Monitor).checking || go.sizeOf(elem) === 0) return;
  for (let i = from; i < to; i++) whole(elem, slice.at(i) as object, kind, site);
}

/** Reports every part of a struct or array. */
export function whole(type: go.Type, value: object, kind: AccessKind, site?: Site): void {
  if (!(active as Monitor).checking) return;
  if (type.kind === go.Kind.Array) return elements(type.elem, value as Slice, 0, (value as Slice).length, kind, site);
  for (const { type: part, property } of type.fields) {
    if (part.isAggregate) whole(part, (value as Fields)[property] as object, kind, site);
    else field(value, property, kind, site);
  }
}

/** What a pointer of any type points to. */
export function pointee(type: go.Type, pointer: object, kind: AccessKind): void {
  if (type.isAggregate) whole(type, pointer, kind);
  else cell(pointer, kind);
}

export function entries(map: object, kind: AccessKind, site?: Site): void {
  if (map !== go.nilMap) field(map, "", kind, site);
}
