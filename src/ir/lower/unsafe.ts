// Conversions through unsafe.Pointer.
import { basicKindOf, pointee, shapeOf } from "../../analysis/shapes.js";
import { unparen } from "../../analysis/syntax.js";
import { basicTypes } from "../../checker/basics.js";
import type { Info } from "../../checker/info.js";
import type { Type } from "../../checker/types.js";
import { descriptor, literal, runtime } from "../build.js";
import type { Expr } from "../tree.js";
import type { Context } from "./context.js";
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

/** The named structs that a package makes an `unsafe.Pointer` to, from a pointer that was taken somewhere else. */
export function structsPassedAsUnsafe({ types }: Info): Set<Type> {
  const found = new Set<Type>();
  for (const [expr, { type }] of types) {
    if (expr.kind !== "Call" || basicKindOf(type) !== "unsafe.Pointer" || types.get(expr.fun)?.mode !== "type")
      continue;
    const operand = unparen(expr.args[0]);
    const struct = operand.kind === "Unary" ? undefined : pointee(types.get(operand)!.type);
    if (struct?.kind === "named" && shapeOf(struct).kind === "struct") found.add(struct.origin);
  }
  return found;
}

/** `&x.f` or `&s[i]`. A struct does not know what it lies in, so one that arithmetic may start from is told. */
export function placedPointer(cx: Context, pointer: Expr): Expr {
  const place = pointer.kind === "address" ? pointer.operands[0] : undefined;
  if (place?.kind !== "field" && place?.kind !== "element") return pointer;
  const isWanted = place.type.kind === "named" && cx.pkg.unsafeStructs.has(place.type.origin);
  return isWanted ? unsafeConversion(toUnsafe(pointer), pointer.type) : pointer;
}
