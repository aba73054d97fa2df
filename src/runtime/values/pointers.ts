import { originOf, origins, samePointer } from "./addresses.js";
import { cell, fieldPointer, SliceFieldCell, type Cell } from "./cells.js";
import { nonNil } from "./errors.js";
import { boxerOf, methodSetOf } from "./methods.js";
import { Kind, Type, type Fields, type Traits } from "./type.js";

/** A pointer to a type parameter: the value itself if it is an aggregate, else a cell. */
export type Pointer<T> = T | Cell<T>;

const pointerTraits: Traits = {
  equal: (type) => (type.pointsToObject ? (a, b) => a === b : samePointer),
};

export function pointerTo<T>(elem: Type): Type<T> {
  return (elem.pointerType ??= new Type({
    owner: elem.definition.owner,
    structure: () => ({ kind: Kind.Pointer, traits: pointerTraits, elem }),
    text: (byPath) => "*" + elem.definition.text(byPath),
    methodSet: methodSetOf,
    boxer: boxerOf,
  })) as Type<T>;
}

/** A pointer to a new variable, which owns the value. */
export function newPointer<T, P = Pointer<T>>(type: Type<T>, value: T): P {
  return (type.isAggregate ? value : cell(value)) as P;
}

/** `*p`, borrowed. */
export function load<T>(type: Type<T>, p: unknown): T {
  return type.isAggregate ? (nonNil(p) as T) : (p as Cell<T>).value;
}

/** `*p = value`. */
export function store<T>(type: Type<T>, p: unknown, value: T): void {
  if (type.isAggregate) type.assign(nonNil(p) as T, value);
  else (p as Cell<T>).value = value;
}

/** `&object.property`, for a field of the given type. */
export function pointerToField<T, P = Pointer<T>>(type: Type<T>, object: object, property: string): P {
  if (type.kind === Kind.Slice) return new SliceFieldCell(nonNil(object) as Fields, property) as P;
  return (type.isAggregate ? (object as Fields)[property] : fieldPointer(object as Fields, property)) as P;
}

const views = /* @__PURE__ */ new WeakMap<object, Map<Type, object>>();

/** A pointer to a struct, as a pointer to another struct type with the same fields. */
export function view<T>(type: Type<T>, p: unknown): T {
  if (p === null) return p as T;
  const origin = originOf(p as object) as Fields;
  const known = views.get(origin)?.get(type);
  if (known) return known as T;

  // Beside its fields, a struct has its class and perhaps its type arguments, which a zero value shows.
  const result = type.zero() as Fields;
  const sameClass = Object.getPrototypeOf(result) === Object.getPrototypeOf(origin);
  if (sameClass && Object.keys(result).every((key) => !key.startsWith("$") || result[key] === origin[key])) {
    return origin as T;
  }
  for (const { property } of type.fields) {
    Object.defineProperty(result, property, {
      get: () => origin[property],
      set: (value) => void (origin[property] = value),
    });
  }
  origins.set(result, origin);
  views.set(origin, (views.get(origin) ?? new Map<Type, object>()).set(type, result));
  return result as T;
}
