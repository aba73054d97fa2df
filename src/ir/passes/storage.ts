// How the runtime keeps the elements of a slice, as far as that is known before the program runs.
import { basicKindOf, isAggregate, pointee, shapeOf } from "../../analysis/shapes.js";
import { layoutOf } from "../../checker/index.js";
import type { Type } from "../../checker/types.js";
import type { Expr } from "../tree.js";

/** Empty where the backing array holds the values as they are. */
export type Storage = "" | "Bool" | "Integer" | "Aggregate";

/** Undefined where it is not known, or where the index is not of a basic type. */
export function storageOf(elem: Type, index: Type, frozen?: ReadonlySet<Type>): Storage | undefined {
  if (!basicKindOf(index) || shapeOf(elem).kind === "typeParam") return undefined;
  const kind = basicKindOf(elem);
  if (kind === "bool") return "Bool";
  if (kind && /^(int\d*|uint(16|ptr)?)$/.test(kind)) return "Integer";
  if (!isAggregate(elem)) return "";
  if (!layoutOf(elem)?.size || elem.kind === "typeParam") return undefined;
  return frozen?.has(elem) ? "" : "Aggregate";
}

export const hidesGeneric = (x: Expr): boolean => x.kind === "cast" && x.operands[0].type.kind === "typeParam";

/** The same for a slice or an array and its indices. */
export function storageAt([items, ...indices]: readonly Expr[], frozen: ReadonlySet<Type>): Storage | undefined {
  const shape = shapeOf(pointee(items.type) ?? items.type);
  return "elem" in shape && ![items, ...indices].some(hidesGeneric)
    ? storageOf(shape.elem, indices[0].type, frozen)
    : undefined;
}
