import { basicKindOf, isInterface, isUntypedNil, pointee, shapeOf } from "../../analysis/shapes.js";
import { identical } from "../../checker/index.js";
import type { Type } from "../../checker/types.js";
import type * as ast from "../../parser/ast.js";
import { cast, descriptor, evaluate, fresh, integer, pointerTo, runtime, sequence } from "../build.js";
import type { Expr } from "../tree.js";
import type { Context } from "./context.js";
import { expression, valueAs } from "./expressions.js";
import { unsafeConversion } from "./unsafe.js";
import { assignable, dereference, isBoxed, owned, retyped, zeroValue } from "./values.js";

/** `to(operand)`, for an operand that is not constant. */
export function conversion(cx: Context, operand: ast.Expr, to: Type): Expr {
  if (isBoxed(cx.typeOf(operand), to)) return valueAs(cx, operand, to, true);
  const x = expression(cx, operand);
  const from = x.type;
  if (isUntypedNil(from)) return cast(zeroValue(to), to);
  if (isInterface(to)) return cast(x, to);
  if (identical(from, to)) return x;
  const [source, target] = [shapeOf(from), shapeOf(to)];
  if (source.kind === "typeParam" || target.kind === "typeParam")
    return fresh(runtime("convert", to, owned(x), descriptor(from), descriptor(to)));
  const [fromKind, toKind] = [basicKindOf(from), basicKindOf(to)];
  if (fromKind === toKind && fromKind) return retyped(x, to);
  if (fromKind === "unsafe.Pointer" || toKind === "unsafe.Pointer") return unsafeConversion(x, to);
  if (toKind === "string")
    return runtime(fromKind ? "runeToString" : holdsBytes(from) ? "bytesToString" : "runesToString", to, x);
  if (fromKind && toKind) return { kind: "numeric", type: to, operands: [x] };
  if (fromKind === "string") return runtime(holdsBytes(to) ? "stringToBytes" : "stringToRunes", to, x);
  if (source.kind === "slice" && target.kind !== "slice") return sliceToArray(x, to);
  const [fromElem, toElem] = [pointee(from), pointee(to)];
  if (fromElem && toElem && shapeOf(toElem).kind === "struct" && !identical(fromElem, toElem))
    return runtime("view", to, descriptor(toElem), x);
  return retyped(assignable(x, to), to);
}

function holdsBytes(type: Type): boolean {
  const shape = shapeOf(type);
  return shape.kind === "slice" && basicKindOf(shape.elem) === "uint8";
}

function sliceToArray(x: Expr, to: Type): Expr {
  const array = shapeOf(pointee(to) ?? to);
  const length = array.kind === "array" ? array.length : 0;
  if (pointee(to)) return runtime("asArray", to, x, integer(length));
  // A nil slice gives a nil pointer, but an empty array.
  if (length === 0) return sequence([evaluate(x)], zeroValue(to));
  return owned(dereference(runtime("asArray", pointerTo(to), x, integer(length)), to, false));
}
