import * as go from "../../src/runtime/index.js";

export function typeName(x: go.any): string {
  return String(x.$type);
}

function comparable(type: go.Type): boolean {
  if (type.kind === go.Kind.Array) return comparable(type.elem);
  if (type.kind === go.Kind.Struct) return type.fields.every((field) => comparable(field.type));
  return type.kind !== go.Kind.Func && type.kind !== go.Kind.Map && type.kind !== go.Kind.Slice;
}

export function isComparable(x: go.any): boolean {
  return comparable(x.$type);
}
