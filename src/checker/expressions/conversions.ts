import type * as ast from "../../parser/ast.js";
import { assignmentCause, isAssignableType } from "../type-system/assignability.js";
import { Class, defaultType, isBasic, isInterface, isOfClass, isUntyped, underlying } from "../basics.js";
import { constantString, utf8Bytes } from "../constant-text.js";
import type { Constant } from "../constant.js";
import type { Env } from "../env.js";
import { checkValue, useAll } from "./expressions.js";
import { identical, identicalIgnoringTags } from "../type-system/identity.js";
import { say, type Message } from "../messages.js";
import { constantOf, valueOf, type Operand } from "../operand.js";
import { allOfClass, constraintSet, everyType, hasNil, typeSet } from "../type-system/type-set.js";
import type { Type } from "../types.js";
import { convertUntyped, misfitOf, represent, settle } from "./untyped.js";

export function checkConversion(env: Env, call: ast.Call, target: Type): Operand | undefined {
  const { args } = call;
  if (args.length !== 1) {
    useAll(env, args);
    if (args.length === 0) return env.error(call, say`missing argument in conversion to ${target}`);
    return env.error(args[args.length - 1], say`too many arguments in conversion to ${target}`);
  }
  const x = checkValue(env, args[0]);
  if (!x) return undefined;
  const under = underlying(target);
  if (under.kind === "interface" && (typeSet(under).terms || typeSet(under).comparable)) {
    const why = "contains specific type constraints or is comparable";
    return env.error(call, say`cannot use interface ${target} in conversion (${why})`);
  }
  if (call.spread) return env.error(args[0], say`invalid use of ... in conversion to ${target}`);
  if (x.value && isOfClass(target, Class.constant)) return convertToConstant(env, call, x, x.value, target);
  const cause = whyNotConvertible(x, target);
  if (cause !== undefined) return refuse(env, x, target, cause);
  if (isUntyped(x.type) && !convertUntyped(env, x, typeOfUntypedSource(x, target))) return undefined;
  checkSliceToArrayVersion(env, x, target);
  return valueOf(call, target);
}

function refuse(env: Env, x: Operand, target: Type, cause: Message): undefined {
  return env.error(x, say`cannot convert ${x} to type ${target}${cause && say`: ${cause}`}`);
}

function convertedConstant(x: Operand, value: Constant, target: Type): Constant | undefined {
  const basic = underlying(target);
  if (basic.kind !== "basic") return undefined;
  if (value.kind === "int" && isOfClass(x.type, Class.integer) && isOfClass(basic, Class.string)) {
    return { kind: "string", value: utf8Bytes(value.value) };
  }
  return represent(value, basic);
}

function convertToConstant(env: Env, call: ast.Call, x: Operand, value: Constant, target: Type): Operand | undefined {
  const converted = convertedConstant(x, value, target);
  if (converted) {
    if (isUntyped(x.type) && !misfitOf(x, target)) settle(env, x, target);
    return constantOf(call, target, converted);
  }
  if (isOfClass(x.type, Class.integer) && isOfClass(target, Class.integer)) {
    return env.error(x, say`constant ${constantString(value)} overflows ${target}`);
  }
  return refuse(env, x, target, "");
}

/** The type that an untyped operand has before a conversion whose result is not constant. */
function typeOfUntypedSource(x: Operand, target: Type): Type {
  if (x.mode === "nil") return target;
  if (x.value) return target.kind === "typeParam" && !misfitOf(x, target) ? target : defaultType(x.type);
  return isInterface(target) || !allOfClass(target, Class.constant) ? defaultType(x.type) : target;
}

/** Undefined if the conversion is allowed; otherwise a cause, which may be empty. */
function whyNotConvertible(x: Operand, target: Type): Message | undefined {
  if (x.mode === "nil") return hasNil(target) ? undefined : "";
  const { value } = x;
  if (value && target.kind === "typeParam") {
    const fits = (type: Type): boolean =>
      !!convertedConstant(x, value, type) || (value.kind === "string" && isBytesOrRunes(type));
    if (everyType(target, fits)) return undefined;
    const term = constraintSet(target).terms?.find(({ type }) => !fits(type));
    if (!term) return say`${target} does not contain specific types`;
    if (isOfClass(x.type, Class.integer) && isOfClass(term.type, Class.integer)) {
      return say`constant ${constantString(value)} overflows ${term.type} (in ${target})`;
    }
    return say`cannot convert ${x} to type ${term.type} (in ${target})`;
  }
  if (isUntyped(x.type) && !misfitOf(x, target)) return undefined;
  const source = defaultType(x.type);
  if (isConvertible(source, target)) return undefined;
  if (source.kind !== "typeParam" && target.kind !== "typeParam") return assignmentCause(source, target) ?? "";
  for (const [from, fromText] of specificTypes(source)) {
    for (const [to, toText] of specificTypes(target)) {
      if (!isConvertible(from, to)) return say`cannot convert ${fromText} to type ${toText}`;
    }
  }
  return assignmentCause(source, target) ?? "";
}

function specificTypes(type: Type): [Type, Message][] {
  if (type.kind !== "typeParam") return [[type, say`${type}`]];
  return (constraintSet(type).terms ?? []).map((term) => [term.type, say`${term.type} (in ${type})`]);
}

function isBytesOrRunes(type: Type): boolean {
  const under = underlying(type);
  return under.kind === "slice" && (isBasic(under.elem, "uint8") || isBasic(under.elem, "int32"));
}

function isConvertible(source: Type, target: Type): boolean {
  if (isAssignableType(source, target)) return true;
  if (source.kind === "typeParam" || target.kind === "typeParam") {
    return everyType(source, (from) => everyType(target, (to) => isConvertible(from, to)));
  }
  const [from, to] = [underlying(source), underlying(target)];
  if (identicalIgnoringTags(from, to)) return true;
  if (source.kind === "pointer" && target.kind === "pointer") {
    return identicalIgnoringTags(underlying(source.elem), underlying(target.elem));
  }
  if (isOfClass(from, Class.integer | Class.float) && isOfClass(to, Class.integer | Class.float)) return true;
  if (isOfClass(from, Class.complex)) return isOfClass(to, Class.complex);
  if (isOfClass(to, Class.string)) return isOfClass(from, Class.integer) || isBytesOrRunes(from);
  if (isOfClass(from, Class.string)) return isBytesOrRunes(to);
  if (isBasic(to, "unsafe.Pointer")) return from.kind === "pointer" || isBasic(from, "uintptr");
  if (isBasic(from, "unsafe.Pointer")) return to.kind === "pointer" || isBasic(to, "uintptr");
  const array = to.kind === "pointer" ? underlying(to.elem) : to;
  return from.kind === "slice" && array.kind === "array" && identical(from.elem, array.elem);
}

function checkSliceToArrayVersion(env: Env, x: Operand, target: Type): void {
  if (underlying(x.type).kind !== "slice") return;
  const [to, refusal] = [underlying(target), say`cannot convert ${x} to type ${target}`];
  if (to.kind === "array") env.requireVersion(x, 20, say`${refusal}: conversion of slice to array`);
  if (to.kind === "pointer") env.requireVersion(x, 17, say`${refusal}: conversion of slice to array pointer`);
}
