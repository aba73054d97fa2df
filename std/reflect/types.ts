import * as go from "../../src/runtime/index.js";
import { typeOf, type Handle } from "./handles.js";

type Handles = go.Slice<Handle>;

const directions = [undefined, "receive", "send", "both"] as const;
const list = (types: readonly go.Type[] = []): Handles => go.slice<Handle>(go.any, [...types]);
const typesOf = (handles: Handles): go.Type[] => handles.toArray().map(typeOf);

export const dynamicType = (x: go.any): Handle => x.$type;
export const kindOf = (d: Handle): number => typeOf(d).kind;
export const textOf = (d: Handle): string => typeOf(d).toString();
export const elemOf = (d: Handle): Handle => typeOf(d).elem;
export const keyOf = (d: Handle): Handle => typeOf(d).structure.key as go.Type;
export const arrayLength = (d: Handle): number => typeOf(d).structure.length as number;
export const directionOf = (d: Handle): number => directions.indexOf(typeOf(d).structure.direction);
export const isVariadic = (d: Handle): boolean => typeOf(d).structure.variadic === true;
export const paramsOf = (d: Handle): Handles => list(typeOf(d).structure.params);
export const resultsOf = (d: Handle): Handles => list(typeOf(d).structure.results);
export const fieldCount = (d: Handle): number => typeOf(d).fields.length;
export const sizeOf = (d: Handle): number => go.sizeOf(typeOf(d));
export const alignOf = (d: Handle): number => go.alignOf(typeOf(d));
export const isComparable = (d: Handle): boolean => go.isComparable(typeOf(d));
export const sameUnderlying = (a: Handle, b: Handle): boolean => typeOf(a).structure === typeOf(b).structure;

export function isImplementation(d: Handle, iface: Handle): boolean {
  return typeOf(iface).implementedBy(typeOf(d));
}

export function nameOf(d: Handle): [string, string] {
  const text = textOf(d);
  const dot = text.indexOf(".");
  const declaration = typeOf(d).definition.declaration;
  if (declaration) return [declaration.pkgPath, text.slice(dot + 1)];
  // The predeclared types, and those that the runtime makes itself, are known by their text alone.
  return /^[\w.]+$/.test(text) ? [text.slice(0, Math.max(dot, 0)), text.slice(dot + 1)] : ["", ""];
}

export function fieldOf(d: Handle, i: number): [string, string, string, Handle, boolean, number] {
  const { name, pkgPath, tag, type, embedded } = typeOf(d).fields[i];
  return [name, pkgPath, tag, type, embedded, go.offsetOf(typeOf(d), i)];
}

export function methodCount(d: Handle): number {
  const { kind, methods } = typeOf(d);
  const unexported = kind === go.Kind.Interface ? -1 : methods.findIndex((method) => method.pkgPath !== "");
  return unexported < 0 ? methods.length : unexported;
}

export function methodOf(d: Handle, i: number): [string, string, Handle] {
  const { name, pkgPath, type } = typeOf(d).methods[i];
  return [name, pkgPath, type];
}

export const pointerType = (elem: Handle): Handle => go.pointerTo(typeOf(elem));
export const sliceType = (elem: Handle): Handle => go.sliceOf(typeOf(elem));
export const arrayType = (elem: Handle, length: number): Handle => go.arrayOf(typeOf(elem), length);
export const mapType = (key: Handle, elem: Handle): Handle => go.mapOf(typeOf(key), typeOf(elem));
export const chanType = (elem: Handle, direction: number): Handle => go.chanOf(typeOf(elem), directions[direction]);

export function funcType(params: Handles, results: Handles, variadic: boolean): Handle {
  return go.funcOf(typesOf(params), typesOf(results), variadic);
}

export function structType(
  names: go.Slice<string>,
  pkgPaths: go.Slice<string>,
  tags: go.Slice<string>,
  types: Handles,
  embedded: go.Slice<boolean>,
): Handle {
  const field = (type: go.Type, i: number): go.FieldSpec => {
    return [go.fromUtf8(names.at(i)), type, tags.at(i), embedded.at(i), pkgPaths.at(i)];
  };
  return go.structOf("", typesOf(types).map(field));
}
