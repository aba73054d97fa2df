// Package unsafe, as far as it has a meaning without memory addresses.
import { addressOf, originOf, origins, samePointer, UnsafePointer } from "./addresses.js";
import { byte, predeclared } from "./basic.js";
import { bytesToString, stringToBytes } from "./bytes.js";
import { ElementCell, type Cell } from "./cells.js";
import { Fatal, runtimeError } from "./errors.js";
import { toInt, toUint, toUint64, type Integer } from "./integers.js";
import { offsetOf, sizeOf } from "./layout.js";
import { load, pointerTo, pointerToField, store, view } from "./pointers.js";
import type { Slice } from "./slice.js";
import { makeSlice, slice } from "./slices.js";
import { Kind, type Type } from "./type.js";
import { nilSlice } from "./typed-slices.js";

export const unsafePointer = /* @__PURE__ */ predeclared<UnsafePointer>("unsafe.Pointer", () => ({
  kind: Kind.UnsafePointer,
  traits: { equal: () => samePointer },
}));

export function toUnsafe(pointerType: Type, p: unknown): UnsafePointer {
  return p === null ? (null as never) : new UnsafePointer(pointerType, p as object);
}

/** The last address that reflection gave out. The checker lets no other become a pointer again. */
let reflected: { readonly address: number; readonly pointer: () => UnsafePointer } | undefined;

export function reflectAddress(address: number, pointer: () => UnsafePointer): number {
  reflected = { address, pointer };
  return address;
}

/** `unsafe.Pointer(address)`, for the address that reflection has just given, or that of a field there. */
export function pointerAt(address: number): UnsafePointer {
  const base = reflected!.pointer();
  const found = address === reflected!.address ? base : fieldAt(base, address - reflected!.address);
  if (found === undefined) throw new Fatal("goferry cannot make an unsafe.Pointer to what is not the start of a field");
  reflectAddress(addressOf(found), () => found);
  return found;
}

/** Of the fields at one offset, only the last can have a size. */
function fieldAt(u: UnsafePointer | null, offset: number): UnsafePointer | undefined {
  if (u?.type.kind !== Kind.Pointer || u.type.elem.kind !== Kind.Struct) return undefined;
  const owner = u.type.elem;
  const field = owner.fields.filter((_, index) => offsetOf(owner, index) === offset).at(-1);
  return field && toUnsafe(pointerTo(field.type), pointerToField(field.type, u.pointer, field.property));
}

/** The pointer as the given type. Where the types differ, only what needs no memory layout is supported. */
export function fromUnsafe<P>(pointerType: Type<P>, u: UnsafePointer | null): P {
  if (u === null) return null as P;
  const [from, to] = [u.type.elem, pointerType.elem];
  if (from === to) return u.pointer as P;
  if (from.structure === to.structure) return (to.kind === Kind.Struct ? view(to, u.pointer) : u.pointer) as P;
  if (sizeOf(to) === 0) return to.zero() as P;
  const firstField = fieldAt(u, 0);
  if (firstField && sizeOf(to) <= sizeOf(firstField.type.elem)) return fromUnsafe(pointerType, firstField);
  const [read, write] = [reinterpreter(from, to), reinterpreter(to, from)];
  if (!read || !write)
    throw new Fatal(`goferry cannot convert an unsafe.Pointer made from ${u.type} to ${pointerType}`);
  const result: Cell<unknown> = {
    get value() {
      return read(load(from, u.pointer));
    },
    set value(value) {
      store(from, u.pointer, write(value));
    },
  };
  origins.set(result, originOf(u.pointer));
  return result as P;
}

const isBytes = (type: Type): boolean => type.kind === Kind.Slice && type.elem.kind === Kind.Uint8;
const isReal = (type: Type): boolean => type.kind >= Kind.Int && type.kind <= Kind.Float64;

/** How to read a value of one type as another with the same bits. */
function reinterpreter(from: Type, to: Type): ((value: unknown) => unknown) | undefined {
  if (from.kind === Kind.Pointer && to.kind === Kind.UnsafePointer) return (p) => toUnsafe(from, p);
  if (from.kind === Kind.UnsafePointer && to.kind === Kind.Pointer) return (u) => fromUnsafe(to, u as UnsafePointer);
  if (isBytes(from) && to.kind === Kind.String) return (bytes) => bytesToString(bytes as Slice<number>);
  if (from.kind === Kind.String && isBytes(to)) return (text) => stringToBytes(text as string);
  if (!isReal(from) || !isReal(to) || sizeOf(from) !== sizeOf(to)) return undefined;
  return (value) => fromBits(to, toBits(from, value as Integer));
}

const scratch = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

function toBits(type: Type, value: Integer): bigint {
  if (type.kind < Kind.Float32) return toUint64(value);
  if (type.kind === Kind.Float32) scratch.setFloat32(4, value as number);
  else scratch.setFloat64(0, value as number);
  return scratch.getBigUint64(0);
}

function fromBits(type: Type, bits: bigint): Integer {
  const kind = type.kind;
  if (kind === Kind.Uint64) return bits;
  if (kind <= Kind.Int64) return toInt(BigInt.asIntN(8 * sizeOf(type), bits));
  if (kind <= Kind.Uintptr) return toUint(BigInt.asUintN(8 * sizeOf(type), bits));
  scratch.setBigUint64(0, bits);
  return kind === Kind.Float32 ? scratch.getFloat32(4) : scratch.getFloat64(0);
}

/** For an aggregate whose address `unsafe.SliceData` gave, the slice that it starts. */
const startedSlices = /* @__PURE__ */ new WeakMap<object, Slice<unknown>>();

export function unsafeSliceData<T, P = Cell<T>>(s: Slice<T>): P {
  if (s === nilSlice) return null as P;
  if (s.capacity === 0) return new ElementCell(s, 0) as P;
  const first = s.window(0, 1, s.capacity).pointer<object>(0);
  if (!(first instanceof ElementCell)) startedSlices.set(first, s);
  return first as P;
}

export function unsafeStringData(text: string): Cell<number> {
  return text === "" ? (null as never) : unsafeSliceData(stringToBytes(text));
}

function sliceFrom<T>(caller: string, elem: Type<T>, p: unknown, length: Integer): Slice<T> {
  if (length < 0 || length > 2 ** 48) throw runtimeError(`unsafe.${caller}: len out of range`);
  const count = Number(length);
  if (p === null) {
    if (count > 0) throw runtimeError(`unsafe.${caller}: ptr is nil and len is not zero`);
    return nilSlice;
  }
  const [whole, index] = p instanceof ElementCell ? [p.slice, p.index] : [startedSlices.get(p as object), 0];
  if (whole && whole.offset + index + count <= whole.array.length) return whole.window(index, count, count) as Slice<T>;
  if (count === 0) return makeSlice(elem, 0);
  if (count === 1 && elem.isAggregate) return slice(elem, [p as T]);
  throw new Fatal(`goferry supports unsafe.${caller} only within a slice, an array or a string`);
}

export function unsafeSlice<T>(elem: Type<T>, p: unknown, length: Integer): Slice<T> {
  return sliceFrom("Slice", elem, p, length);
}

export function unsafeString(p: Cell<number> | null, length: Integer): string {
  if (p !== null && Number(length) === 1) return String.fromCharCode(p.value);
  return bytesToString(sliceFrom("String", byte, p, length));
}
