import { int32Range, isSafe, rangeOfKind, within } from "../analysis/intervals.js";
import { basicKindOf, isInterface, isUntypedNil, pointee, shapeOf } from "../analysis/shapes.js";
import { identical } from "../checker/index.js";
import type { BasicKind, Type } from "../checker/types.js";
import { isWide, type Operand, wrapNarrow } from "./arithmetic.js";
import { after, callMethod, callRuntime, cast, type Code, fresh, invoke, primary } from "./code.js";
import type { Context } from "./context.js";
import { descriptor } from "./descriptors.js";
import { runtime, typed } from "./template.js";
import { typeArguments, typeText } from "./type-text.js";
import { assignable, owned } from "./values.js";

/** `to(x)`, for an operand that is not constant. */
export function conversion(cx: Context, x: Operand, to: Type): Code {
  const { code, type: from } = x;
  if (isUntypedNil(from) && !isInterface(to)) return cast(assignable(cx, code, from, to), typeText(cx, to));
  if (isUntypedNil(from) || (isInterface(to) && isInterface(from))) return cast(code, typeText(cx, to));
  if (isInterface(to) || identical(from, to)) return assignable(cx, code, from, to, true);
  const [source, target] = [shapeOf(from), shapeOf(to)];
  if (source.kind === "typeParam" || target.kind === "typeParam") {
    return fresh(callRuntime("convert", owned(cx, code, from), descriptor(cx, from), descriptor(cx, to)));
  }
  const [fromKind, toKind] = [basicKindOf(from), basicKindOf(to)];
  if (fromKind === "unsafe.Pointer" || toKind === "unsafe.Pointer") return unsafeConversion(cx, x, to);
  if (toKind === "string") return toText(x);
  if (fromKind && toKind) return numeric(x, fromKind, toKind);
  if (fromKind === "string") return callRuntime(holdsBytes(to) ? "stringToBytes" : "stringToRunes", code);
  if (source.kind === "slice" && target.kind !== "slice") return sliceToArray(cx, code, to);
  const [fromElem, toElem] = [pointee(from), pointee(to)];
  if (fromElem && toElem && shapeOf(toElem).kind === "struct" && !identical(fromElem, toElem)) {
    return callRuntime("view", descriptor(cx, toElem), code);
  }
  return assignable(cx, code, from, to);
}

function holdsBytes(type: Type): boolean {
  const shape = shapeOf(type);
  return shape.kind === "slice" && basicKindOf(shape.elem) === "uint8";
}

function toText({ code, type }: Operand): Code {
  const kind = basicKindOf(type);
  if (kind) return kind === "string" ? code : callRuntime("runeToString", code);
  return callRuntime(holdsBytes(type) ? "bytesToString" : "runesToString", code);
}

function sliceToArray(cx: Context, code: Code, to: Type): Code {
  const array = shapeOf(pointee(to) ?? to);
  const pointer = callRuntime("asArray", code, primary(String(array.kind === "array" ? array.length : 0)));
  if (pointee(to)) return pointer;
  // A nil slice gives a nil pointer, but an empty array.
  const isEmpty = array.kind === "array" && array.length === 0;
  return isEmpty ? fresh(after(code, callMethod(descriptor(cx, to), "zero"))) : owned(cx, pointer, to);
}

function unsafeConversion(cx: Context, { code, type: from }: Operand, to: Type): Code {
  if (pointee(from)) return callRuntime("toUnsafe", descriptor(cx, from), code);
  if (pointee(to)) return invoke(runtime("fromUnsafe") + typeArguments(cx, [to]), descriptor(cx, to), code);
  if (basicKindOf(from) === basicKindOf(to)) return code;
  return callRuntime(basicKindOf(to) === "unsafe.Pointer" ? "pointerAt" : "addressOf", code);
}

function numeric(x: Operand, from: BasicKind, to: BasicKind): Code {
  const { code } = x;
  if (from === to || to === "complex128") return code;
  if (to === "complex64") return callRuntime("toComplex64", code);
  if (from.startsWith("float")) return fromFloat(code, to);
  const isNumber = from !== "uint64" && isSafe(x.range);
  if (to === "float64")
    return isNumber ? code : invoke(from === "uint64" ? typed("Number", runtime("uint64ToFloat")) : "Number", code);
  if (to === "float32") return isNumber ? invoke("Math.fround", code) : callRuntime("toFloat32", code);
  if (to === "uint64") return x.range.low >= 0 ? invoke("BigInt", code) : callRuntime("toUint64", code);
  const fits = within(x.range, rangeOfKind(to)!);
  if (isSafe(x.range) && fits)
    return from === "uint64" ? callRuntime(within(x.range, int32Range) ? "low32" : "toInt", code) : code;
  if (isWide(to)) {
    const sameSign = from.startsWith("u") === to.startsWith("u");
    return from !== "uint64" && sameSign ? code : callRuntime(to.startsWith("u") ? "toUint" : "toInt", code);
  }
  const low = isNumber ? code : callRuntime("low32", code);
  return to === "int32" && (!isNumber || within(x.range, int32Range)) ? low : wrapNarrow(low, to);
}

function fromFloat(code: Code, to: BasicKind): Code {
  if (to.startsWith("float")) return to === "float32" ? invoke("Math.fround", code) : code;
  if (to === "uint64" || to === "uint32") return callRuntime(to === "uint64" ? "floatToUint64" : "floatToUint32", code);
  if (isWide(to)) return callRuntime(to.startsWith("u") ? "floatToUint" : "floatToInt", code);
  return to === "int32" ? callRuntime("floatToInt32", code) : wrapNarrow(callRuntime("floatToInt32", code), to);
}
