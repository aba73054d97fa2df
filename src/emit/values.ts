import {
  basicKindOf,
  isAggregate,
  isInterface,
  isOpaque,
  isUntypedNil,
  needsCopy,
  shapeOf,
} from "../analysis/shapes.js";
import { identical } from "../checker/index.js";
import type { Named, Type } from "../checker/types.js";
import { callMethod, callRuntime, cast, type Code, fresh, invoke, member, nil, primary, stable } from "./code.js";
import type { Context } from "./context.js";
import { boxedDescriptor, descriptor } from "./descriptors.js";
import { ref, runtime } from "./template.js";
import { typeArguments, typeText } from "./type-text.js";

const nilValues: Partial<Record<Type["kind"], string>> = { slice: "nilSlice", map: "nilMap", chan: "nilChan" };

export function zeroValue(cx: Context, type: Type): Code {
  const shape = shapeOf(type);
  if (type.kind === "named" && shape.kind === "struct") return instantiate(cx, type, []);
  if (shape.kind === "struct" && shape.fields.length === 0 && type === shape) return fresh(primary("{}"));
  if (needsCopy(type) || shape.kind === "typeParam") return fresh(callMethod(descriptor(cx, type), "zero"));
  const kind = basicKindOf(type);
  if (kind === "bool" || kind === "string") return stable(kind === "bool" ? "false" : '""');
  if (kind?.startsWith("complex")) return stable(`new ${runtime("Complex")}(0, 0)`);
  if (kind && kind !== "unsafe.Pointer" && kind !== "untyped nil") return stable(kind === "uint64" ? "0n" : "0");
  const singleton = nilValues[shape.kind];
  return singleton ? { ...stable(runtime(singleton)), loose: true } : nil;
}

/** A new instance of a struct's class. The fields left out are zero. */
export function instantiate(
  cx: Context,
  type: Named,
  fields: readonly Code[],
  join = (args: Code[]): Code[] => args,
): Code {
  const args = cx.pkg.typeArgsOf(type);
  const constructor = `new ${ref(cx.pkg.symbolOf(type.origin.object))}`;
  return fresh(invoke(constructor, ...join([...args.map((arg) => boxedDescriptor(cx, arg)), ...fields])));
}

/** The value as one that nothing else refers to: a copy, unless it is that already. */
export function owned(cx: Context, code: Code, type: Type): Code {
  return code.fresh || !needsCopy(type) ? code : fresh(callMethod(descriptor(cx, type), "copy", code));
}

/** Applies what assignability implies: `nil` gets its type, a value its interface, an unnamed struct its class. */
export function assignable(cx: Context, code: Code, from: Type, to: Type, explicit = false): Code {
  if (isUntypedNil(from)) return zeroValue(cx, to);
  if (isInterface(to) && !isInterface(from)) {
    const method = "box" + (explicit ? typeArguments(cx, [to]) : "");
    const boxed = callMethod(boxedDescriptor(cx, from), method, code.immutable ? code : owned(cx, code, from));
    return { ...boxed, loose: !explicit };
  }
  if (shapeOf(to).kind === "struct" && !identical(from, to)) {
    // TypeScript sees that the source lacks the methods of the target's class.
    const isClass = to.kind === "typeParam" || (to.kind === "named" && to.methods.length > 0);
    return fresh(callMethod(descriptor(cx, to), "copy", isClass ? cast(code, typeText(cx, to)) : code));
  }
  return code;
}

/** A pointer to a new variable that holds the value. */
export function pointerToNew(cx: Context, code: Code, type: Type): Code {
  const value = owned(cx, code, type);
  if (isAggregate(type)) return { ...value, fresh: false, stable: false };
  if (isOpaque(type)) return callRuntime("newPointer", descriptor(cx, type), value);
  return invoke(runtime("cell") + (value.loose ? typeArguments(cx, [type]) : ""), value);
}

/** `*pointer`, borrowed. */
export function dereference(cx: Context, pointer: Code, elem: Type): Code {
  if (isAggregate(elem)) return pointer.text === "this" ? primary("this") : callRuntime("nonNil", pointer);
  return isOpaque(elem) ? callRuntime("load", descriptor(cx, elem), pointer) : member(pointer, "value");
}
