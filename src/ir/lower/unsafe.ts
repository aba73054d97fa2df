// Conversions through unsafe.Pointer.
import { basicKindOf, pointee, shapeOf } from "../../analysis/shapes.js";
import { basicTypes } from "../../checker/basics.js";
import type { Type } from "../../checker/types.js";
import { descriptor, literal, runtime } from "../build.js";
import type { Expr } from "../tree.js";
import { addressOfPlace } from "./places.js";

const unsafePointer = basicTypes["unsafe.Pointer"];

/** `unsafe.Pointer(pointer)`. The address of a field or an element keeps what it lies in, for arithmetic to reach. */
export function toUnsafe(pointer: Expr, to: Type = unsafePointer): Expr {
  const place = pointer.kind === "address" ? pointer.operands[0] : undefined;
  if (place?.kind === "field" || place?.kind === "element") {
    const holder: Expr = place.operands[0];
    const type = pointee(holder.type) ?? holder.type;
    const shape = shapeOf(type);
    const outer = (): Expr => toUnsafe(pointee(holder.type) ? holder : addressOfPlace(holder));
    if (place.kind === "field" && shape.kind === "struct")
      return runtime("unsafeField", to, outer(), descriptor(type), literal(place.property, basicTypes.string));
    if (place.kind === "element" && shape.kind === "array")
      return runtime("unsafeIndex", to, outer(), descriptor(type), place.operands[1]);
    if (place.kind === "element" && shape.kind === "slice")
      return runtime("unsafeElement", to, descriptor(shape.elem), holder, place.operands[1]);
  }
  return runtime("toUnsafe", to, descriptor(pointer.type), pointer);
}

export function unsafeConversion(x: Expr, to: Type): Expr {
  if (pointee(x.type)) return toUnsafe(x, to);
  if (pointee(to)) return { ...runtime("fromUnsafe", to, descriptor(to), x), typeArgs: [to] };
  return runtime(basicKindOf(to) === "unsafe.Pointer" ? "pointerAt" : "uintptrOf", to, x);
}
