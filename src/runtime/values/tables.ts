// Large literals of constants, which the compiler writes as JSON.
import type { Slice } from "./slice.js";
import { slice } from "./slices.js";
import { Kind, type Fields, type Type } from "./type.js";

/** `null` is a zero value, a list has the elements or the first fields, and a 64-bit integer may be text. */
function reviver(type: Type): (data: unknown) => unknown {
  const { kind } = type;
  if (kind === Kind.Struct) {
    // The type of a field may lead back to this one.
    const revivers: ReturnType<typeof reviver>[] = [];
    return (data) => {
      const struct = type.zero() as Fields;
      (data as unknown[] | null)?.forEach((part, index) => {
        const field = type.fields[index];
        if (part !== null) struct[field.property] = (revivers[index] ??= reviver(field.type))(part);
      });
      return struct;
    };
  }
  if (kind === Kind.Array || kind === Kind.Slice)
    return (data) => (data === null ? type.zero() : elements(type.elem, data as unknown[]));
  if (kind === Kind.String) return (data) => data ?? "";
  return (data) => (typeof data === "string" ? BigInt(data) : (data ?? type.zero()));
}

const elements = (elem: Type, items: unknown[]): Slice<unknown> => slice(elem, items.map(reviver(elem)));

/** A slice or array literal. */
export function table<T>(elem: Type<T>, json: string): Slice<T> {
  return elements(elem, JSON.parse(json) as unknown[]) as Slice<T>;
}
