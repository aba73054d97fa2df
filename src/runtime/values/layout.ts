// The sizes that values have in Go on amd64. They decide how slices grow, and package unsafe reports them.
import { Kind, type Type } from "./type.js";

/** By kind; arrays and structs are computed. */
const sizes = [0, 1, 8, 1, 2, 4, 8, 8, 1, 2, 4, 8, 8, 4, 8, 8, 16, 0, 8, 8, 16, 8, 8, 24, 16, 0, 8];

const roundUp = (n: number, unit: number): number => Math.ceil(n / unit) * unit;

export function sizeOf(type: Type): number {
  return (type.byteSize ??= measure(type));
}

function measure(type: Type): number {
  const { kind, length = 0, fields = [] } = type.structure;
  if (kind === Kind.Array) return length * sizeOf(type.elem);
  if (fields.length === 0) return sizes[kind];
  const lastSize = sizeOf(fields[fields.length - 1].type);
  const end = offsetOf(type, fields.length - 1) + lastSize;
  // A last field of size zero is padded, so that its address stays inside the struct.
  return roundUp(end > 0 && lastSize === 0 ? end + 1 : end, alignOf(type));
}

export function alignOf(type: Type): number {
  const kind = type.kind;
  if (kind === Kind.Array) return alignOf(type.elem);
  if (kind === Kind.Struct) return Math.max(1, ...type.fields.map((field) => alignOf(field.type)));
  return kind === Kind.Complex64 ? 4 : Math.min(sizes[kind], 8);
}

export function offsetOf(type: Type, index: number): number {
  let offset = 0;
  for (let i = 0; ; i++) {
    const field = type.fields[i].type;
    offset = roundUp(offset, alignOf(field));
    if (i === index) return offset;
    offset += sizeOf(field);
  }
}

export function hasPointers(type: Type): boolean {
  const kind = type.kind;
  if (kind === Kind.Array) return type.structure.length !== 0 && hasPointers(type.elem);
  return kind === Kind.Struct ? type.fields.some((field) => hasPointers(field.type)) : kind > Kind.Complex128;
}
