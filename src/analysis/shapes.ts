import { coreType, defaultType, typeSet, underlying } from "../checker/index.js";
import type { Func } from "../checker/objects.js";
import type { BasicKind, Named, Signature, Struct, Type, TypeParam } from "../checker/types.js";

/** The type that decides a value's representation: the underlying type, or the one that a type set shares. */
export function shapeOf(type: Type): Type {
  return type.kind === "typeParam" ? (coreType(type) ?? type) : underlying(type);
}

/** The shape of a type that the checker has proved to be of this kind. */
export function shapeAs<K extends Type["kind"]>(kind: K, type: Type): Extract<Type, { kind: K }> {
  const shape = shapeOf(type);
  if (shape.kind !== kind) throw new Error(`expected a ${kind} type, found ${shape.kind}`);
  return shape as Extract<Type, { kind: K }>;
}

export function basicKindOf(type: Type): BasicKind | undefined {
  const shape = shapeOf(defaultType(type));
  return shape.kind === "basic" ? shape.basic : undefined;
}

export const isInterface = (type: Type): boolean => underlying(type).kind === "interface";

export const isUntypedNil = (type: Type): boolean => type.kind === "basic" && type.basic === "untyped nil";

/** Structs and arrays: the values that have identity in JavaScript, and so need copying. */
export function isAggregate(type: Type): boolean {
  const { kind } = underlying(type);
  return kind === "array" || kind === "struct";
}

export function termsOf(param: TypeParam): readonly Type[] | undefined {
  const constraint = underlying(param.constraint);
  return constraint.kind === "interface" ? typeSet(constraint).terms?.map((term) => term.type) : [constraint];
}

/** A type parameter of which only the descriptor knows whether it is an aggregate. */
export function isOpaque(type: Type): boolean {
  return type.kind === "typeParam" && (termsOf(type)?.some(isAggregate) ?? true);
}

export const needsCopy = (type: Type): boolean => isAggregate(type) || isOpaque(type);

export function pointee(type: Type): Type | undefined {
  const shape = shapeOf(type);
  return shape.kind === "pointer" ? shape.elem : undefined;
}

/** The struct whose fields a selector on this type reaches. */
export const structBehind = (type: Type): Struct => shapeAs("struct", pointee(type) ?? type);

export function receiverBase(signature: Signature): Named | undefined {
  const type = signature.receiver?.type;
  const base = type?.kind === "pointer" ? type.elem : type;
  return base?.kind === "named" ? base : undefined;
}

/** The types that a type literal is written with. A named type has only its type arguments. */
export function componentsOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case "array":
    case "slice":
    case "pointer":
    case "chan":
      return [type.elem];
    case "map":
      return [type.key, type.elem];
    case "struct":
      return type.fields.map((field) => field.type);
    case "signature":
      return [...type.params, ...type.results].map((param) => param.type);
    case "interface":
      return typeSet(type).methods.map((method) => method.type);
    case "named":
      return type.typeArgs;
    default:
      return [];
  }
}

/** Library packages whose functions of plain values change nothing that the caller can see. */
const purePackages = new Set(["math", "math/bits", "math/cmplx", "strconv", "strings", "unicode", "unicode/utf8"]);

export function isPureLibraryFunc(func: Func): boolean {
  const { receiver, params } = func.type;
  return purePackages.has(func.pkg?.path ?? "") && !receiver && params.every((param) => param.type.kind === "basic");
}
