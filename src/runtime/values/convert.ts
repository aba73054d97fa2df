// Conversions between types known only at run time.
import { narrowing } from "./arithmetic.js";
import { bytesToString, runesToString, stringToBytes, stringToRunes } from "./bytes.js";
import { Complex, toComplex64 } from "./complex.js";
import * as wide from "./integers.js";
import { sizeOf } from "./layout.js";
import { view } from "./pointers.js";
import type { Slice } from "./slice.js";
import { asArray } from "./slices.js";
import { runeToString } from "./text.js";
import { Kind, type Type } from "./type.js";

function fromInteger(x: wide.Integer, to: Type): unknown {
  switch (to.kind) {
    case Kind.Int:
    case Kind.Int64:
      return wide.toInt(x);
    case Kind.Uint:
    case Kind.Uintptr:
      return wide.toUint(x);
    case Kind.Uint64:
      return wide.toUint64(x);
    case Kind.Float32:
      return wide.toFloat32(x);
    case Kind.Float64:
      return Number(x);
    case Kind.String:
      return runeToString(x);
    default:
      return narrowing(to)(wide.low32(x));
  }
}

function fromFloat(x: number, to: Type): unknown {
  const kind = to.kind;
  if (kind >= Kind.Float32) return kind === Kind.Float32 ? Math.fround(x) : x;
  if (kind === Kind.Uint32) return wide.floatToUint32(x);
  if (sizeOf(to) < 8) return narrowing(to)(wide.floatToInt32(x));
  return kind <= Kind.Int64 ? wide.floatToInt(x) : fromInteger(wide.floatToUint64(x), to);
}

/** A numeric constant as a value of the type. */
export function constant<T>(type: Type<T>, value: number | bigint | Complex): T {
  const kind = type.kind;
  if (kind === Kind.Complex64 || kind === Kind.Complex128) {
    const z = value instanceof Complex ? value : new Complex(Number(value), 0);
    return (kind === Kind.Complex64 ? toComplex64(z) : z) as T;
  }
  const real = value instanceof Complex ? value.re : value;
  if (typeof real === "bigint") return fromInteger(real, type) as T;
  if (kind === Kind.Float32) return Math.fround(real) as T;
  // The checker has seen to it that the constant fits, so a safe integer is right as it is.
  if (kind === Kind.Float64 || (kind < Kind.Uint64 && Number.isSafeInteger(real))) return real as T;
  return fromInteger(BigInt(real), type) as T;
}

function fromSlice(s: Slice<number>, from: Type, to: Type): unknown {
  if (to.kind === Kind.String) return from.elem.kind === Kind.Uint8 ? bytesToString(s) : runesToString(s);
  if (to.kind === Kind.Array) return to.copy(asArray(s, to.structure.length as number));
  return to.kind === Kind.Pointer ? asArray(s, to.elem.structure.length as number) : s;
}

/** Any conversion that Go allows. It owns the value. */
export function convert<T>(value: unknown, from: Type, to: Type<T>): T {
  return (from === to ? value : converted(value, from, to)) as T;
}

function converted(value: unknown, from: Type, to: Type): unknown {
  const kind = from.kind;
  if (to.kind === Kind.Interface) return from.box(value);
  const own = from.structure.convert ?? to.structure.convert;
  if (own) return own(value, from, to);
  if (kind >= Kind.Int && kind <= Kind.Uintptr) return fromInteger(value as wide.Integer, to);
  switch (kind) {
    case Kind.Float32:
    case Kind.Float64:
      return fromFloat(value as number, to);
    case Kind.Complex128:
      return to.kind === Kind.Complex64 ? toComplex64(value as Complex) : value;
    case Kind.String:
      if (to.kind === Kind.String) return value;
      return (to.elem.kind === Kind.Uint8 ? stringToBytes : stringToRunes)(value as string);
    case Kind.Slice:
      return fromSlice(value as Slice<number>, from, to);
    case Kind.Struct:
      return to.copy(value);
    case Kind.Pointer:
      return to.pointsToObject && to.elem !== from.elem ? view(to.elem, value) : value;
    default:
      return value;
  }
}
