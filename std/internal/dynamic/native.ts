import * as go from "../../../src/runtime/index.js";
import { compare } from "./order.js";

type Elements = go.Slice<unknown>;

function part(type: go.Type, value: unknown): go.any {
  return value === null && type.kind === go.Kind.Interface ? { $type: type, $value: null } : type.box(value);
}

export function KindOf(x: go.any): number {
  return x === null ? 0 : x.$type.kind;
}

export function ElemKind(x: go.any): number {
  return x.$type.elem.kind;
}

export function TypeName(x: go.any): string {
  return x.$type.toString();
}

export function HasMethods(x: go.any): boolean {
  return x.$type.methods.length > 0 && x.$type.kind !== go.Kind.Interface;
}

export function Comparable(x: go.any): boolean {
  return go.isComparable(x.$type);
}

export function BoolOf(x: go.any): boolean {
  return x.$value as boolean;
}

export function Digits(x: go.any, base: number): string {
  return base === 10 ? "" + (x.$value as go.Integer) : (x.$value as go.Integer).toString(base);
}

export function Bits(x: go.any): go.uint {
  return go.toUint(x.$value as go.Integer);
}

export function FloatOf(x: go.any): number {
  return x.$value as number;
}

export function ComplexOf(x: go.any): go.Complex {
  return x.$value as go.Complex;
}

export function StringOf(x: go.any): string {
  return typeof x.$value === "string" ? x.$value : go.bytesToString(x.$value as go.Slice<go.byte>);
}

export function Address(x: go.any): go.uintptr {
  return go.referenceAddress(x.$type, x.$value);
}

export function IsNil(x: go.any): boolean {
  return x.$value === x.$type.zero();
}

export function Len(x: go.any): number {
  return x.$type.kind === go.Kind.Struct ? x.$type.fields.length : (x.$value as Elements).length;
}

export function Index(x: go.any, i: number): go.any {
  return part(x.$type.elem, (x.$value as Elements).at(i));
}

export function Field(x: go.any, i: number): go.any {
  const { type, property } = x.$type.fields[i];
  return part(type, (x.$value as go.Fields)[property]);
}

export function FieldName(x: go.any, i: number): string {
  return x.$type.fields[i].name;
}

export function FieldAccess(x: go.any, i: number): number {
  const { pkgPath, embedded } = x.$type.fields[i];
  return pkgPath === "" ? 0 : embedded ? 1 : 2;
}

export function Elem(x: go.any): go.any {
  return part(x.$type.elem, go.load(x.$type.elem, x.$value));
}

export function SortedEntries(x: go.any): go.Slice<go.any> {
  const key = x.$type.structure.key as go.Type;
  const entries = [...(x.$value as go.Map<unknown, unknown>)].sort(([a], [b]) => compare(key, a, b));
  return go.slice(
    go.any,
    entries.flatMap(([k, v]) => [part(key, k), part(x.$type.elem, v)]),
  );
}

export function StoreConverted(pointer: go.any, value: go.any): void {
  const elem = pointer.$type.elem;
  go.store(elem, pointer.$value, go.convert(value.$value, value.$type, elem));
}

export function ElemImplements(pointer: go.any, iface: go.any): boolean {
  return iface.$type.elem.implementedBy(pointer.$type.elem);
}

export function StoreAsserted(pointer: go.any, value: go.any): boolean {
  const elem = pointer.$type.elem;
  if (!elem.holds(value)) return false;
  go.store(elem, pointer.$value, elem.unbox(value));
  return true;
}
