import { Kind, type Type } from "./type.js";

/** Whether the type has `==`. Comparing may still panic on the dynamic type in an interface. */
export function isComparable(type: Type): boolean {
  const kind = type.kind;
  if (kind === Kind.Array) return isComparable(type.elem);
  if (kind === Kind.Struct) return type.fields.every((field) => isComparable(field.type));
  return kind !== Kind.Func && kind !== Kind.Map && kind !== Kind.Slice;
}
