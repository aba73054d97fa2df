import type * as ast from "../parser/ast.js";
import { assign, assignDefault } from "./assignability.js";
import { basicTypes, byteType, isBasic, pointerTo, underlying } from "./basics.js";
import { intConstant } from "./constant.js";
import type { Env, Place } from "./env.js";
import { unparen } from "./expr-string.js";
import { checkValue } from "./expressions.js";
import { identicalIgnoringTags } from "./identity.js";
import { checkIndexValue } from "./indexing.js";
import { say, type Message } from "./messages.js";
import { constantOf, valueOf, type Operand } from "./operand.js";
import { layoutOf } from "./sizes.js";
import { coreType } from "./type-set.js";
import type { Type } from "./types.js";

/** Refuses valid Go that has no meaning without addressable memory. The bundled library is trusted. */
function refuseUnsupported(env: Env, at: Place, what: Message): void {
  if (!env.checker.input.standard)
    env.checker.lateChecks.push(() => env.error(at, say`goferry does not support ${what}`));
}

/** Whether the expression selects this member, as in `Value.Pointer`, from a type of package reflect. */
function selectsFromReflect(env: Env, expr: ast.Expr, members: readonly string[]): boolean {
  if (expr.kind !== "Selector") return false;
  const owner = env.operandOf(expr.x)?.type;
  if (owner?.kind !== "named" || owner.object.pkg?.path !== "reflect") return false;
  return members.includes(`${owner.object.name}.${expr.name.name}`);
}

/**
 * Whether an address comes straight from reflection, perhaps plus the offset of a field. These are the forms that
 * package unsafe documents, and the only ones in which the runtime still knows what the number points to.
 */
function isReflectedAddress(env: Env, given: ast.Expr): boolean {
  const expr = unparen(given);
  if (expr.kind === "Binary") {
    const addsOffset = expr.op === "+" && selectsFromReflect(env, expr.y, ["StructField.Offset"]);
    return addsOffset && expr.y.kind === "Selector" && expr.y.x.kind === "Ident" && isReflectedAddress(env, expr.x);
  }
  if (expr.kind !== "Call") return false;
  const callee = env.operandOf(expr.fun);
  if (callee?.mode !== "type") return selectsFromReflect(env, expr.fun, ["Value.Pointer", "Value.UnsafeAddr"]);
  const keepsAddress = isBasic(callee.type, "uintptr") || isBasic(callee.type, "unsafe.Pointer");
  return keepsAddress && isReflectedAddress(env, expr.args[0]);
}

export function checkUnsafeConversion(env: Env, call: ast.Call, x: Operand, target: Type): void {
  if (isBasic(target, "unsafe.Pointer") && isBasic(x.type, "uintptr")) {
    if (isReflectedAddress(env, x.expr)) return;
    return refuseUnsupported(env, call, "unsafe pointer arithmetic: conversion of uintptr to unsafe.Pointer");
  }
  const inner = unparen(x.expr);
  if (!isBasic(x.type, "unsafe.Pointer") || inner.kind !== "Call" || env.operandOf(inner.fun)?.mode !== "type") return;
  const source = env.operandOf(inner.args[0])?.type;
  const [from, to] = [source && underlying(source), underlying(target)];
  if (
    from?.kind === "pointer" &&
    to.kind === "pointer" &&
    !identicalIgnoringTags(underlying(from.elem), underlying(to.elem))
  ) {
    refuseUnsupported(env, call, say`reinterpreting memory through unsafe.Pointer: ${from} as ${target}`);
  }
}

function sizeResult(env: Env, call: ast.Call, x: Operand, bytes: number | undefined): Operand | undefined {
  if (bytes === undefined) return valueOf(call, basicTypes.uintptr);
  return bytes < 2 ** 63
    ? constantOf(call, basicTypes.uintptr, intConstant(bytes))
    : env.error(x, say`${x} is too large`);
}

export function checkOffsetof(env: Env, call: ast.Call): Operand | undefined {
  const selector = unparen(call.args[0]);
  const x = checkValue(env, call.args[0]);
  if (!x) return undefined;
  const selection = selector.kind === "Selector" ? env.info.selections.get(selector) : undefined;
  if (!selection || selector.kind !== "Selector")
    return env.error(x, say`invalid argument: ${x.expr} is not a selector expression`);
  if (selection.kind !== "field") return env.error(x, say`invalid argument: ${x.expr} is a method value`);
  const receiver = underlying(selection.receiver);
  const base = receiver.kind === "pointer" ? receiver.elem : selection.receiver;
  let [holder, offset]: [Type, number] = [underlying(base), 0];
  for (const step of [...selection.path, undefined]) {
    if (holder.kind !== "struct") {
      return env.error(selector.x, say`invalid argument: field ${selector.name} is embedded via a pointer in ${base}`);
    }
    const index: number = step ?? holder.fields.findIndex((field) => field === selection.entity);
    offset += layoutOf(holder)?.offsets?.[index] ?? NaN;
    holder = underlying(holder.fields[index].type);
  }
  return sizeResult(env, call, x, Number.isNaN(offset) ? undefined : offset);
}

export function checkUnsafeCall(
  env: Env,
  call: ast.Call,
  name: string,
  [x, y]: readonly Operand[],
): Operand | undefined {
  const context = `argument to unsafe.${name}`;
  if (name === "Sizeof" || name === "Alignof") {
    if (!assignDefault(env, x, context)) return undefined;
    return sizeResult(env, call, x, layoutOf(x.type)?.[name === "Sizeof" ? "size" : "align"]);
  }
  env.requireVersion(call.fun, name === "Add" || name === "Slice" ? 17 : 20, `unsafe.${name}`);
  const core = coreType(x.type);
  switch (name) {
    case "Add":
      if (!assign(env, x, basicTypes["unsafe.Pointer"], context) || !checkIndexValue(env, y, "length", true))
        return undefined;
      refuseUnsupported(env, call, "unsafe pointer arithmetic: unsafe.Add");
      return valueOf(call, basicTypes["unsafe.Pointer"]);
    case "Slice":
      if (core?.kind !== "pointer") return env.error(x, say`invalid argument: ${x} is not a pointer`);
      return checkIndexValue(env, y, "length") ? valueOf(call, { kind: "slice", elem: core.elem }) : undefined;
    case "SliceData":
      return core?.kind === "slice"
        ? valueOf(call, pointerTo(core.elem))
        : env.error(x, say`invalid argument: ${x} is not a slice`);
    case "String":
      if (!assign(env, x, pointerTo(byteType), context) || !checkIndexValue(env, y, "length")) return undefined;
      return valueOf(call, basicTypes.string);
    default:
      return assign(env, x, basicTypes.string, context) ? valueOf(call, pointerTo(byteType)) : undefined;
  }
}
