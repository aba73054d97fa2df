import type * as ast from "../../parser/ast.js";
import { assign } from "../type-system/assignability.js";
import {
  basicTypes,
  byteType,
  Class,
  defaultType,
  invalidType,
  isByteSlice,
  isOfClass,
  throughArrayPointer,
  underlying,
} from "../basics.js";
import { constantString } from "../constant-text.js";
import type { Env } from "../env.js";
import { checkValue, evaluate, isGenericFunction, requireValue, useAll } from "./expressions.js";
import { identical } from "../type-system/identity.js";
import { applyTypeArguments, instantiateType } from "./instantiation.js";
import { say, whyNoCoreType } from "../messages.js";
import { Operand, valueOf } from "../operand.js";
import { allOfClass, constraintSet, coreType, everyType } from "../type-system/type-set.js";
import type { Type } from "../types.js";
import { convertUntyped, misfitMessage, misfitOf, settle } from "./untyped.js";

/** What indexing a value of some type means. */
interface Indexable {
  readonly mode: "variable" | "value" | "mapIndex";
  readonly elem: Type;
  readonly key?: Type;
  readonly length?: number;
}

export function checkIndex(env: Env, expr: ast.Index): Operand | undefined {
  const operand = evaluate(env, expr.x);
  if (operand?.mode === "type") return new Operand(expr, "type", instantiateType(env, expr, operand.type));
  if (operand && isGenericFunction(operand) && !operand.typeArgs) return applyTypeArguments(env, expr, operand.type);
  const x = requireValue(env, operand);
  const indexable = x && indexableOf(x, x.type);
  if (!x || !indexable) {
    if (x && throughArrayPointer(underlying(x.type)) !== invalidType) env.error(expr.x.end, say`cannot index ${x}`);
    return void useAll(env, expr.indices);
  }
  if (expr.indices.length > 1) env.error(expr.indices[1], "invalid operation: more than one index");
  if (indexable.key) assign(env, checkValue(env, expr.indices[0]), indexable.key, "map index");
  else checkBoundedIndex(env, expr.indices[0], indexable.length);
  settle(env, x, defaultType(x.type));
  const result = new Operand(expr, indexable.mode, indexable.elem);
  result.commaOk = indexable.mode === "mapIndex";
  return result;
}

function indexableOf(x: Operand, type: Type): Indexable | undefined {
  const direct = underlying(type);
  const under = throughArrayPointer(direct);
  switch (under.kind) {
    case "slice":
      return { mode: "variable", elem: under.elem };
    case "array":
      return {
        mode: x.mode === "variable" || under !== direct ? "variable" : "value",
        elem: under.elem,
        length: under.length,
      };
    case "map":
      return { mode: "mapIndex", elem: under.elem, key: under.key };
    case "typeParam": {
      const each = (constraintSet(under).terms ?? []).map((term) => indexableOf(x, term.type));
      return each.length > 0 ? each.reduce((a, b) => a && b && commonIndexable(a, b)) : undefined;
    }
    default:
      if (!isOfClass(under, Class.string)) return undefined;
      return { mode: "value", elem: byteType, length: x.value?.kind === "string" ? x.value.value.length : undefined };
  }
}

function commonIndexable(a: Indexable, b: Indexable): Indexable | undefined {
  if (!identical(a.elem, b.elem) || (a.key && b.key ? !identical(a.key, b.key) : a.key !== b.key)) return undefined;
  const length =
    a.length === undefined || b.length === undefined ? (a.length ?? b.length) : Math.min(a.length, b.length);
  return { ...a, mode: a.mode === b.mode ? a.mode : "value", length };
}

/** An index or size is an integer; a constant one fits an `int` and is not negative. */
export function checkIndexValue(env: Env, x: Operand | undefined, what: string, allowNegative = false): x is Operand {
  if (!x || !convertUntyped(env, x, basicTypes.int)) return false;
  if (!allOfClass(x.type, Class.integer)) return !!env.error(x, say`invalid argument: ${what} ${x} must be integer`);
  if (x.value?.kind !== "int") return true;
  if (x.value.value < 0n && !allowNegative)
    return !!env.error(x, say`invalid argument: ${what} ${x} must not be negative`);
  if (!misfitOf(x, basicTypes.int)) return true;
  return !!env.error(x, say`invalid argument: ${what} ${misfitMessage(x, basicTypes.int, "overflows")}`);
}

/** Gives a constant index's value, "variable" for another valid one, and undefined after an error. */
export function checkBoundedIndex(
  env: Env,
  expr: ast.Expr,
  limit: number | undefined,
): bigint | "variable" | undefined {
  const x = checkValue(env, expr);
  if (!checkIndexValue(env, x, "index")) return undefined;
  if (x.value?.kind !== "int") return "variable";
  if (limit === undefined || x.value.value < limit) return x.value.value;
  return env.error(x, `invalid argument: index ${constantString(x.value)} out of bounds [0:${limit}]`);
}

export function isBytesOrString(type: Type): boolean {
  return everyType(type, (member) => isByteSlice(member) || isOfClass(member, Class.string));
}

export function checkSliceExpr(env: Env, expr: ast.SliceExpr): Operand | undefined {
  const x = checkValue(env, expr.x);
  const bounds = [expr.low, expr.high, expr.max];
  const sliced = x && slicedType(env, expr, x);
  if (!sliced) return void useAll(env, bounds);
  let previous: bigint | undefined;
  for (const bound of bounds) {
    const value = bound && checkBoundedIndex(env, bound, sliced.length === undefined ? undefined : sliced.length + 1);
    if (!bound || typeof value !== "bigint") continue;
    if (previous !== undefined && value < previous) env.error(bound, `invalid slice indices: ${value} < ${previous}`);
    else previous = value;
  }
  settle(env, x, defaultType(x.type));
  return valueOf(expr, sliced.type);
}

function slicedType(env: Env, expr: ast.SliceExpr, x: Operand): { type: Type; length?: number } | undefined {
  const core = coreType(x.type) ?? (isBytesOrString(x.type) ? basicTypes.string : undefined);
  if (!core) return env.error(x, say`cannot slice ${x}: ${whyNoCoreType(x.type)}`);
  if (core.kind === "slice") return { type: x.type };
  if (isOfClass(core, Class.string)) {
    if (expr.max) return env.error(expr.max, "invalid operation: 3-index slice of string");
    return { type: defaultType(x.type), length: x.value?.kind === "string" ? x.value.value.length : undefined };
  }
  const array = throughArrayPointer(core);
  if (array.kind !== "array") return env.error(x, say`cannot slice ${x}`);
  if (array === core && x.mode !== "variable") return env.error(x, say`cannot slice unaddressable value ${x}`);
  return { type: { kind: "slice", elem: array.elem }, length: array.length };
}
