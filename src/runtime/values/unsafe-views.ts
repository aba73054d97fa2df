// Converts an `unsafe.Pointer` to a pointer: to what lies there if it has the type, or else to a view of the memory.
import { originOf, typeObjects, type UnsafePointer } from "./addresses.js";
import { sizeOf } from "./layout.js";
import { load, pointerTo, store, view } from "./pointers.js";
import { Kind, type Type } from "./type.js";
import { isNumeric } from "./unsafe-bits.js";
import { ViewCell } from "./unsafe-memory.js";
import { Address, identityOf, inner, offsetsOf, outermost, placed, type PlacedCell, typeAt } from "./unsafe-pointer.js";
import { arrayAt } from "./unsafe-slices.js";

/** `int` is kept as `int64` is, and `uint` as `uintptr`. */
const keptAs = (kind: Kind): Kind => (kind === Kind.Int64 ? Kind.Int : kind === Kind.Uintptr ? Kind.Uint : kind);

/** Whether the same JavaScript values stand for the same bytes in both types. */
export function keptAlike(a: Type, b: Type): boolean {
  return a.structure === b.structure || (isNumeric(a) && keptAs(a.kind) === keptAs(b.kind));
}

export function fromUnsafe<P>(pointerType: Type<P>, u: UnsafePointer | null): P {
  if (u === null) return null as P;
  const [at, type] = [u as Address, pointerType.elem];
  const { root } = at;
  const described = typeAt(at);
  if (described && typeObjects.has(type)) return typeObjects.get(type)!.objectOf(described) as P;
  // Nothing is gained by searching in what is smaller than the type.
  if (root.kind === "variable" || (root.kind === "elements" && sizeOf(root.type) >= sizeOf(type))) {
    if (root.kind === "variable" && at.offset === 0 && root.type === type) return root.pointer as P;
    for (let part = outermost(at); part; part = inner(part)) {
      if (part.offset !== 0 || !keptAlike(part.type, type)) continue;
      const { pointer } = part;
      if (root.kind !== "variable" || root.pointer !== pointer) {
        if (type.isAggregate) placed.set(originOf(pointer), at);
        else (pointer as PlacedCell).at = at;
      }
      return (pointerType.pointsToObject && part.type !== type ? view(type, pointer) : pointer) as P;
    }
  }
  if (type.kind === Kind.Array) return arrayAt(type, at) as P;
  return (type.isAggregate ? structAt(type, at) : new ViewCell(at, type)) as P;
}

const prototypes = /* @__PURE__ */ new WeakMap<Type, object>();

/** A zero value, which has the type's class and type arguments, with fields that read and write elsewhere. */
function prototypeOf(type: Type): object {
  let prototype = prototypes.get(type);
  if (prototype) return prototype;
  prototypes.set(type, (prototype = type.zero() as object));
  type.fields.forEach((field, index) => {
    const [pointerType, offset] = [pointerTo(field.type), offsetsOf(type)[index]];
    const pointerIn = (struct: object): unknown => fromUnsafe(pointerType, placed.get(struct)!.plus(offset));
    Object.defineProperty(prototype, field.property, {
      get(this: object) {
        return load(field.type, pointerIn(this));
      },
      set(this: object, value: unknown) {
        store(field.type, pointerIn(this), value);
      },
    });
  });
  return prototype;
}

/** Pointers to structs are compared by identity, so each view is made once. */
const structViews = /* @__PURE__ */ new WeakMap<object, Map<string, object>>();

function structAt(type: Type, at: Address): object {
  const [owner, key] = [identityOf(at.root), `${type.id}+${at.offset}`];
  let known = structViews.get(owner);
  if (!known) structViews.set(owner, (known = new Map()));
  let struct = known.get(key);
  if (!struct) {
    known.set(key, (struct = Object.create(prototypeOf(type)) as object));
    placed.set(struct, at);
  }
  return struct;
}
