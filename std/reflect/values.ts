import * as go from "../../src/runtime/index.js";
import { handle, typeOf, type Handle } from "./handles.js";

const sliceOf = (s: Handle): go.Slice<unknown> => s as go.Slice<unknown>;
const mapOf = (m: Handle): go.Map<unknown, unknown> => m as go.Map<unknown, unknown>;

export const hold = (x: Handle): go.Cell<go.byte> => x as go.Cell<go.byte>;
export const held = (r: go.Cell<go.byte>): Handle => r;
export const dynamicValue = (x: go.any): Handle => handle(x.$value);
export const box = (d: Handle, x: Handle): go.any => typeOf(d).box(x);
export const zeroOf = (d: Handle): Handle => handle(typeOf(d).zero());
export const areEqual = (d: Handle, x: Handle, y: Handle): boolean => typeOf(d).equal(x, y);

const smallValues = /* @__PURE__ */ new Map<unknown, Handle>();

export function dynamicPointer(x: go.any): Handle {
  const value = x.$value;
  if (value !== true && value !== false && (typeof value !== "number" || !Object.is(value & 255, value)))
    return go.fieldPointer(x, "$value");
  // Go keeps each value that fits in a byte in one place.
  if (!smallValues.has(value)) smallValues.set(value, go.cell(value));
  return smallValues.get(value) as Handle;
}

export function isZero(d: Handle, x: unknown): boolean {
  const type = typeOf(d);
  if (type.kind === go.Kind.Struct) {
    return type.fields.every((field) => field.name === "_" || isZero(field.type, (x as go.Fields)[field.property]));
  }
  if (type.kind === go.Kind.Array) {
    const array = x as go.Slice<unknown>;
    for (let i = 0; i < array.length; i++) if (!isZero(type.elem, array.at(i))) return false;
    return true;
  }
  return x instanceof go.Complex ? x.re === 0 && x.im === 0 : x === type.zero();
}

export function converted(x: Handle, from: Handle, to: Handle): Handle {
  return handle(go.convert(typeOf(from).copy(x), typeOf(from), typeOf(to)));
}

export const newPointer = (d: Handle, x: Handle): Handle => go.newPointer(typeOf(d), x);
export const load = (d: Handle, pointer: Handle): Handle => handle(go.load(typeOf(d), pointer));
export const store = (d: Handle, pointer: Handle, x: Handle): void => go.store(typeOf(d), pointer, x);
export const fromUnsafe = (d: Handle, p: go.UnsafePointer): Handle => handle(go.fromUnsafe(typeOf(d), p));

/** A function value stands for its code. */
function pointee(x: unknown): unknown {
  return typeof x === "function" ? go.codeOf(x as go.Func, go.capability<go.Positions>("positions")) : x;
}

export const addressOf = (x: Handle): number => go.addressOf(x);

export function standForTypes(d: Handle, objectOf: (d: Handle) => Handle): void {
  go.typeObjects.set(typeOf(d), { objectOf, typeOf: (object) => typeOf((object as { desc: Handle }).desc) });
}

export function toUnsafe(d: Handle, x: unknown): go.UnsafePointer {
  const type = typeOf(d);
  if (type.kind === go.Kind.UnsafePointer) return x as go.UnsafePointer;
  if (type.kind === go.Kind.String) return go.toUnsafe(go.pointerTo(go.byte), go.unsafeStringData(x as string));
  if (type.kind === go.Kind.Slice)
    return go.toUnsafe(go.pointerTo(type.elem), go.unsafeSliceData(type.elem, sliceOf(handle(x))));
  return go.toUnsafe(type, x === type.zero() ? null : pointee(x));
}

export function unsafeSlice(d: Handle, p: go.UnsafePointer, length: number): Handle {
  return go.unsafeSlice(typeOf(d), p, length);
}

export const asBool = (x: unknown): boolean => x as boolean;
export const asInt = (x: unknown): go.int64 => x as go.int64;
export const asUint = (x: unknown): go.uint64 => go.toUint64(x as go.Integer);
export const asFloat = (x: unknown): number => x as number;
export const asComplex = (x: unknown): go.Complex => x as go.Complex;
export const asString = (x: unknown): string => x as string;
export const asBytes = (x: unknown): go.Slice<go.byte> => x as go.Slice<go.byte>;
export const asInterface = (x: unknown): go.any => x as go.any;

export function storeBasic(d: Handle, pointer: Handle, x: go.any): void {
  (pointer as go.Cell<unknown>).value = go.convert(x.$value, x.$type, typeOf(d));
}

export function fieldPointer(d: Handle, x: Handle, i: number): Handle {
  const { type, property } = typeOf(d).fields[i];
  return go.pointerToField(type, x, property);
}

export const lengthOf = (x: Handle): number => sliceOf(x).length;
export const capacityOf = (x: Handle): number => sliceOf(x).capacity;
export const elementPointer = (s: Handle, i: number): Handle => sliceOf(s).pointer(i);
export const reslice = (s: Handle, low: number, high: number, max: number): Handle => sliceOf(s).slice(low, high, max);
export const reserve = (elem: Handle, s: Handle, count: number): Handle => go.reserve(typeOf(elem), sliceOf(s), count);
export const appendOne = (elem: Handle, s: Handle, x: Handle): Handle => sliceOf(s).append(typeOf(elem), x);
export const copySlice = (target: Handle, source: Handle): number => go.copy(sliceOf(target), sliceOf(source));
export const clearSlice = (elem: Handle, s: Handle): void => go.clearSlice(typeOf(elem), sliceOf(s));

export function makeSlice(elem: Handle, length: number, capacity: number): Handle {
  return go.makeSlice(typeOf(elem), length, capacity);
}

export function appendSlice(elem: Handle, s: Handle, more: Handle): Handle {
  return go.appendSlice(typeOf(elem), sliceOf(s), sliceOf(more));
}

export function swapElements(elem: Handle, s: Handle, i: number, j: number): void {
  const slice = sliceOf(s);
  const first = typeOf(elem).copy(slice.at(i));
  slice.set(i, slice.at(j));
  slice.set(j, first);
}

export const makeMap = (key: Handle): Handle => go.makeMap(typeOf(key));
export const mapLookup = (m: Handle, key: Handle): [Handle, boolean] => mapOf(m).lookup(key, null) as [Handle, boolean];
export const mapSet = (m: Handle, key: Handle, value: Handle): void => mapOf(m).set(key, value);
export const mapDelete = (m: Handle, key: Handle): void => mapOf(m).delete(key);
export const mapClear = (m: Handle): void => mapOf(m).clear();
export const mapIterate = (m: Handle): Handle => mapOf(m)[Symbol.iterator]();

export function mapNext(iterator: Handle): [Handle, Handle, boolean] {
  const next = (iterator as Iterator<[Handle, Handle]>).next();
  return next.done ? [go.nil, go.nil, false] : [next.value[0], next.value[1], true];
}
