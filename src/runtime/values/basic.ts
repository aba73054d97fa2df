import { Complex, complexEqual } from "./complex.js";
import { runtimeErrorType } from "./error-types.js";
import { describeErrorsWith } from "./errors.js";
import { Kind, Type, type Structure, type Traits } from "./type.js";

/** A predeclared type. */
export function predeclared<T>(name: string, structure: () => Structure): Type<T> {
  describeErrorsWith(runtimeErrorType);
  return new Type<T>({ structure, text: () => name });
}

function basic<T>(name: string, kind: () => Kind, zero: T): Type<T> {
  return predeclared(name, () => ({ kind: kind(), traits: { zero: () => () => zero } }));
}

const complexTraits: Traits = {
  zero: () => {
    const zero = new Complex(0, 0);
    return () => zero;
  },
  equal: () => complexEqual,
};

export type bool = boolean;
export type int = number;
export type int8 = number;
export type int16 = number;
export type int32 = number;
export type int64 = number;
export type uint = number;
export type uint8 = number;
export type uint16 = number;
export type uint32 = number;
export type uint64 = bigint;
export type uintptr = number;
export type byte = number;
export type rune = number;
export type float32 = number;
export type float64 = number;
export type complex64 = Complex;
export type complex128 = Complex;

// A bundler keeps a call whose arguments read a property, so each kind is behind a function.
export const bool = /* @__PURE__ */ basic<boolean>("bool", () => Kind.Bool, false);
export const int = /* @__PURE__ */ basic<int>("int", () => Kind.Int, 0);
export const int8 = /* @__PURE__ */ basic<int8>("int8", () => Kind.Int8, 0);
export const int16 = /* @__PURE__ */ basic<int16>("int16", () => Kind.Int16, 0);
export const int32 = /* @__PURE__ */ basic<int32>("int32", () => Kind.Int32, 0);
export const int64 = /* @__PURE__ */ basic<int64>("int64", () => Kind.Int64, 0);
export const uint = /* @__PURE__ */ basic<uint>("uint", () => Kind.Uint, 0);
export const uint8 = /* @__PURE__ */ basic<uint8>("uint8", () => Kind.Uint8, 0);
export const uint16 = /* @__PURE__ */ basic<uint16>("uint16", () => Kind.Uint16, 0);
export const uint32 = /* @__PURE__ */ basic<uint32>("uint32", () => Kind.Uint32, 0);
export const uint64 = /* @__PURE__ */ basic<uint64>("uint64", () => Kind.Uint64, 0n);
export const uintptr = /* @__PURE__ */ basic<uintptr>("uintptr", () => Kind.Uintptr, 0);
export const float32 = /* @__PURE__ */ basic<float32>("float32", () => Kind.Float32, 0);
export const float64 = /* @__PURE__ */ basic<float64>("float64", () => Kind.Float64, 0);
export const string = /* @__PURE__ */ basic<string>("string", () => Kind.String, "");
export const byte = uint8;
export const rune = int32;

export const complex64 = /* @__PURE__ */ predeclared<Complex>("complex64", () => ({
  kind: Kind.Complex64,
  traits: complexTraits,
}));

export const complex128 = /* @__PURE__ */ predeclared<Complex>("complex128", () => ({
  kind: Kind.Complex128,
  traits: complexTraits,
}));

/** The nil pointer, function or interface value. */
export const nil = null as never;
