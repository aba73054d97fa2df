import { basicKindOf, isInterface, isUntypedNil, needsCopy, shapeOf } from "../../analysis/shapes.js";
import { basicTypes, identical } from "../../checker/index.js";
import type { Type } from "../../checker/types.js";
import { cast, descriptor, fresh, literal, method, operation, pointerTo, runtimeValue } from "../build.js";
import type { Expr } from "../tree.js";

const nilValues: Partial<Record<Type["kind"], string>> = { slice: "nilSlice", map: "nilMap", chan: "nilChan" };

export function complex(re: number, im: number, type: Type): Expr {
  return operation("new", "Complex", type, [literal(re, basicTypes.float64), literal(im, basicTypes.float64)]);
}

export function zeroValue(type: Type): Expr {
  const shape = shapeOf(type);
  if (shape.kind === "struct" && (type.kind === "named" || (type === shape && shape.fields.length === 0)))
    return { kind: "struct", type, operands: [], properties: [], fresh: true };
  if (needsCopy(type) || shape.kind === "typeParam") return fresh(method(descriptor(type), "zero", type));
  const kind = basicKindOf(type);
  if (kind === "bool" || kind === "string") return literal(kind === "bool" ? false : "", type);
  if (kind?.startsWith("complex")) return complex(0, 0, type);
  if (kind && kind !== "unsafe.Pointer" && kind !== "untyped nil") return literal(kind === "uint64" ? 0n : 0, type);
  const singleton = nilValues[shape.kind];
  return singleton ? runtimeValue(singleton, type) : literal(null, type);
}

/** The value as one that nothing else refers to: a copy, unless it is that already. */
export function owned(x: Expr): Expr {
  return x.fresh || !needsCopy(x.type) ? x : { kind: "copy", type: x.type, operands: [x], fresh: true };
}

export const isBoxed = (from: Type, to: Type): boolean => isInterface(to) && !isInterface(from) && !isUntypedNil(from);

/** Applies what assignability implies: `nil` gets its type, a value its interface, an unnamed struct its class. */
export function assignable(x: Expr, to: Type, explicit = false): Expr {
  const from = x.type;
  if (from === to) return x;
  if (isUntypedNil(from)) return zeroValue(to);
  if (isBoxed(from, to)) return { kind: "box", type: to, operands: [owned(x)], of: from, explicit };
  if (shapeOf(to).kind !== "struct" || identical(from, to)) return x;
  // TypeScript sees that the source lacks the methods of the target's class.
  const isClass = to.kind === "typeParam" || (to.kind === "named" && to.methods.length > 0);
  return { kind: "copy", type: to, operands: [isClass ? cast(x, to) : x], converts: true, fresh: true };
}

/** The same value, as one of a type that has the same representation. */
export const retyped = (x: Expr, type: Type): Expr => (x.type === type ? x : { ...x, type });

/** A pointer to a new variable that holds the value. */
export function pointerToNew(x: Expr, elem: Type, type: Type = pointerTo(elem)): Expr {
  return { kind: "allocate", type, operands: [owned(retyped(x, elem))] };
}

/** `*pointer`, borrowed. */
export function dereference(pointer: Expr, elem: Type, checked = true): Expr {
  return { kind: "deref", type: elem, operands: [pointer], checked };
}
