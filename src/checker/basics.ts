import type { Var } from "./objects.js";
import type { Basic, BasicKind, Interface, Signature, Type } from "./types.js";

/** Classes of basic types, as bits. */
export const Class = {
  boolean: 1,
  signed: 2,
  unsigned: 4,
  float: 8,
  complex: 16,
  string: 32,
  integer: 2 | 4,
  numeric: 2 | 4 | 8 | 16,
  ordered: 2 | 4 | 8 | 32,
  constant: 63,
} as const;

/** The class and the size in bytes on amd64; an untyped kind has no size. */
const facts: Record<BasicKind, readonly [classes: number, size: number]> = {
  invalid: [0, 1],
  bool: [Class.boolean, 1],
  int: [Class.signed, 8],
  int8: [Class.signed, 1],
  int16: [Class.signed, 2],
  int32: [Class.signed, 4],
  int64: [Class.signed, 8],
  uint: [Class.unsigned, 8],
  uint8: [Class.unsigned, 1],
  uint16: [Class.unsigned, 2],
  uint32: [Class.unsigned, 4],
  uint64: [Class.unsigned, 8],
  uintptr: [Class.unsigned, 8],
  float32: [Class.float, 4],
  float64: [Class.float, 8],
  complex64: [Class.complex, 8],
  complex128: [Class.complex, 16],
  string: [Class.string, 16],
  "unsafe.Pointer": [0, 8],
  "untyped bool": [Class.boolean, 0],
  "untyped int": [Class.signed, 0],
  "untyped rune": [Class.signed, 0],
  "untyped float": [Class.float, 0],
  "untyped complex": [Class.complex, 0],
  "untyped string": [Class.string, 0],
  "untyped nil": [0, 0],
};

export const basicTypes = Object.fromEntries(
  Object.keys(facts).map((basic) => [
    basic,
    { kind: "basic", basic, name: basic === "invalid" ? "invalid type" : basic },
  ]),
) as Readonly<Record<BasicKind, Basic>>;

/** The type of whatever has already been reported as wrong. It silences further errors. */
export const invalidType: Basic = basicTypes.invalid;
export const byteType: Basic = { kind: "basic", basic: "uint8", name: "byte" };
export const runeType: Basic = { kind: "basic", basic: "int32", name: "rune" };
export const anyType: Interface = { kind: "interface", methods: [], embedded: [] };
/** The underlying type of `comparable`, known by its identity. */
export const comparableInterface: Interface = { kind: "interface", methods: [], embedded: [] };

export function basicSize(type: Basic): number {
  return facts[type.basic][1];
}

/** A type parameter's is itself. */
export function underlying(type: Type): Type {
  return type.kind === "named" ? type.underlying : type;
}

/** Whether the underlying type is a basic type of one of the classes. False for a type parameter. */
export function isOfClass(type: Type, classes: number): boolean {
  const under = underlying(type);
  return under.kind === "basic" && (facts[under.basic][0] & classes) !== 0;
}

export function isBasic(type: Type, kind: BasicKind): boolean {
  const under = underlying(type);
  return under.kind === "basic" && under.basic === kind;
}

export function isUntyped(type: Type): type is Basic & { readonly basic: `untyped ${string}` } {
  return type.kind === "basic" && facts[type.basic][1] === 0;
}

export function isInvalid(type: Type): boolean {
  return underlying(type) === invalidType;
}

/** False for a type parameter. */
export function isInterface(type: Type): boolean {
  return underlying(type).kind === "interface";
}

/** The specification's "named type": predeclared, defined, or a type parameter. */
export function hasName(type: Type): boolean {
  return type.kind === "basic" || type.kind === "named" || type.kind === "typeParam";
}

const defaults: Partial<Record<BasicKind, Basic>> = {
  "untyped bool": basicTypes.bool,
  "untyped int": basicTypes.int,
  "untyped rune": runeType,
  "untyped float": basicTypes.float64,
  "untyped complex": basicTypes.complex128,
  "untyped string": basicTypes.string,
};

export function defaultType(type: Type): Type {
  return (type.kind === "basic" && defaults[type.basic]) || type;
}

const numericKinds: readonly Type[] = (["int", "rune", "float", "complex"] as const).map(
  (kind) => basicTypes[`untyped ${kind}`],
);

/** The untyped kind that holds both, if they can be mixed. */
export function widerUntyped(a: Type, b: Type): Type | undefined {
  if (a === b) return a;
  const [i, j] = [numericKinds.indexOf(a), numericKinds.indexOf(b)];
  return i < 0 || j < 0 ? undefined : numericKinds[Math.max(i, j)];
}

export function pointerTo(elem: Type): Type {
  return { kind: "pointer", elem };
}

export function signatureOf(params: readonly Var[], results: readonly Var[], variadic = false): Signature {
  return { kind: "signature", receiver: undefined, receiverTypeParams: [], typeParams: [], params, results, variadic };
}

/** The array that a pointer points to, or else the type itself. Takes an underlying type. */
export function throughArrayPointer(type: Type): Type {
  if (type.kind !== "pointer") return type;
  const base = underlying(type.elem);
  return base.kind === "array" || base === invalidType ? base : type;
}

export function isByteSlice(type: Type): boolean {
  const under = underlying(type);
  return under.kind === "slice" && under.elem.kind === "basic" && under.elem.basic === "uint8";
}
