// Short accounts of values, for a timeline. They run no Go code and draw no random number, so they change no schedule.
import type { Cell } from "../../runtime/values/cells.js";
import type { Complex } from "../../runtime/values/complex.js";
import { printComplex, printFloat } from "../../runtime/values/float-text.js";
import type { GoMap } from "../../runtime/values/map.js";
import type { Slice } from "../../runtime/values/slice.js";
import { fromUtf8 } from "../../runtime/values/text.js";
import { type Box, type Fields, Kind, type Type } from "../../runtime/values/type.js";
import { formatTime } from "../report/timeline.js";

const [maxLength, maxMembers, maxDepth] = [80, 8, 3];

/** The first `limit` characters of a Go string or of bytes, as JavaScript text, with `…` if there are more. */
export function excerpt(data: string | Uint8Array, limit: number): string {
  const enough = 4 * (limit + 1);
  const start = typeof data === "string" ? data.slice(0, enough) : String.fromCharCode(...data.subarray(0, enough));
  return clip(fromUtf8(start), limit);
}

function clip(text: string, limit: number): string {
  return text.length > limit ? `${text.slice(0, limit).replace(/[\ud800-\udbff]$/, "")}…` : text;
}

function members(count: number, depth: number, member: (index: number) => string): string {
  const shown = Array.from({ length: depth < maxDepth ? Math.min(count, maxMembers) : 0 }, (_, index) => member(index));
  return [...shown, ...(shown.length < count ? ["…"] : [])].join(" ");
}

function describe(type: Type, value: unknown, depth: number): string {
  if (value === null) return "nil";
  switch (type.kind) {
    case Kind.String:
      return JSON.stringify(excerpt(value as string, maxLength / 2));
    case Kind.Float32:
    case Kind.Float64:
      return printFloat(value as number, type.kind === Kind.Float32 ? 32 : 64);
    case Kind.Complex64:
    case Kind.Complex128:
      return printComplex(value as Complex, type.kind === Kind.Complex64 ? 64 : 128);
    case Kind.Interface:
      return describe((value as Box).$type, (value as Box).$value, depth);
    case Kind.Array:
    case Kind.Slice: {
      const slice = value as Slice<unknown>;
      return `[${members(slice.length, depth, (index) => describe(type.elem, slice.at(index), depth + 1))}]`;
    }
    case Kind.Struct: {
      if (String(type) === "time.Time") return "time.Time{…}";
      const field = (index: number): string => {
        const { name, property, type: fieldType } = type.fields[index];
        return `${name}:${describe(fieldType, (value as Fields)[property], depth + 1)}`;
      };
      return `{${members(type.fields.length, depth, field)}}`;
    }
    case Kind.Pointer:
      if (depth >= maxDepth) return "&…";
      return `&${describe(type.elem, type.elem.isAggregate ? value : (value as Cell<unknown>).value, depth + 1)}`;
    case Kind.Map:
      // To iterate would draw a random number.
      return (value as GoMap<unknown, unknown>).length > 0 ? "map[…]" : "map[]";
    case Kind.Chan:
    case Kind.Func:
    case Kind.UnsafePointer:
      return value === type.zero() ? "nil" : fromUtf8(String(type));
    default:
      return String(type) === "time.Duration" && Number(value) > 0 ? formatTime(Number(value)) : String(value);
  }
}

/** A value much as `%+v` prints it, but with strings quoted, pointers followed, and no method called. */
export function sketch(type: Type, value: unknown): string {
  try {
    return clip(describe(type, value, 0), maxLength);
  } catch {
    // A pointer made with `unsafe` may be one that cannot be followed.
    return fromUtf8(String(type));
  }
}
