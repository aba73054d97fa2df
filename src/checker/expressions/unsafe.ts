import type * as ast from "../../parser/ast.js";
import { assign, assignDefault } from "../type-system/assignability.js";
import { basicTypes, byteType, pointerTo, underlying } from "../basics.js";
import { intConstant } from "../constant.js";
import type { Env } from "../env.js";
import { unparen } from "../expr-string.js";
import { checkValue } from "./expressions.js";
import { checkIndexValue } from "./indexing.js";
import { say } from "../messages.js";
import { constantOf, valueOf, type Operand } from "../operand.js";
import { layoutOf } from "../type-system/sizes.js";
import { coreType } from "../type-system/type-set.js";
import type { Type } from "../types.js";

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
