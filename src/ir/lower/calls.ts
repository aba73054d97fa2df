import { isOpaque, shapeAs } from "../../analysis/shapes.js";
import { unparen } from "../../analysis/syntax.js";
import type { Signature, Type } from "../../checker/types.js";
import type * as ast from "../../parser/ast.js";
import { at, cast, runtime } from "../build.js";
import type { Expr, Note } from "../tree.js";
import { unpacked } from "./assignments.js";
import { builtinCall } from "./builtins.js";
import { callOf, resolveCallee, type Resolved } from "./callees.js";
import type { Context } from "./context.js";
import { conversion } from "./conversions.js";
import { multipleValues, valueAs } from "./expressions.js";
import { failsLate } from "./order.js";
import { assignable, owned } from "./values.js";

export function callExpression(cx: Context, source: ast.Call, type: Type): Expr {
  if (cx.syntax.isConversion(source)) return conversion(cx, source.args[0], type);
  const builtin = cx.syntax.builtin(source);
  if (builtin) return builtinCall(cx, source, builtin);
  const signature = shapeAs("signature", cx.typeOf(source.fun));
  const resolved = resolveCallee(cx, source.fun);
  let { subject } = resolved;
  const { values, notes } = callArguments(cx, source, signature);
  let args = values;
  // JavaScript would find that the receiver is nil before it evaluates the arguments.
  if ((resolved.form === "dynamic" || resolved.form === "own") && args.some(failsLate)) {
    if (failsLate(subject!) || subject!.kind === "deref") subject = cx.hold(subject!, "receiver");
    args = args.map((arg) => (failsLate(arg) ? cx.hold(arg, "arg") : arg));
  }
  const call = at(source, callOf(resolved, subject, spreadLast(source, args), type));
  call.notes = notes && [...Array<undefined>(call.leading), ...notes];
  return hidesPointerForm(resolved, signature) ? cast(call, type) : call;
}

/** `f(s...)` passes the slice itself. */
export function spreadLast(source: ast.Call, args: readonly Expr[]): readonly Expr[] {
  return source.spread ? [...args.slice(0, -1), runtime("spread", args.at(-1)!.type, args.at(-1)!)] : args;
}

/** TypeScript cannot tell which form a generic `*T` takes once `T` is known. */
export function hidesPointerForm({ func }: Resolved, instance: Signature): boolean {
  const declared = func?.origin.type.results ?? [];
  return declared.some(({ type }, index) => hasOpaquePointer(type) && !hasOpaquePointer(instance.results[index].type));
}

function hasOpaquePointer(type: Type): boolean {
  if (type.kind === "pointer" && isOpaque(type.elem)) return true;
  return "elem" in type && hasOpaquePointer(type.elem);
}

/** In `f(g())`, the results of `g`; otherwise undefined. */
export function spreadResults(cx: Context, { args }: ast.Call): Expr[] | undefined {
  const tuple = args.length === 1 ? cx.info.types.get(args[0])?.type : undefined;
  if (tuple?.kind !== "tuple") return undefined;
  const { results, types } = multipleValues(cx, unparen(args[0]));
  return unpacked(
    cx,
    results,
    types,
    tuple.vars.map(({ name }) => (name && name !== "_" ? name : "result")),
  );
}

/** The arguments, which are borrowed, but for those that become the elements of a variadic parameter. */
export function callArguments(
  cx: Context,
  source: ast.Call,
  signature: Signature,
): { values: Expr[]; notes?: (Note | undefined)[] } {
  const last = signature.params.length - 1;
  const argument = (index: number, as: (type: Type) => Expr): Expr =>
    signature.variadic && !source.spread && index >= last
      ? owned(as(shapeAs("slice", signature.params[last].type).elem))
      : as(signature.params[index].type);
  const results = spreadResults(cx, source);
  if (results) return { values: results.map((result, index) => argument(index, (type) => assignable(result, type))) };
  const lower = (index: number): Expr => argument(index, (type) => valueAs(cx, source.args[index], type));
  return cx.comments.layOut(source.lparen, source.args, lower);
}
