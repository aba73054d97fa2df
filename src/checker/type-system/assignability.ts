import { defaultType, hasName, isInterface, isInvalid, isUntyped, pointerTo, underlying } from "../basics.js";
import type { Env } from "../env.js";
import { identical } from "./identity.js";
import { interfacePointerCause, isInterfacePointer, whyNotImplements } from "./implements.js";
import { say, type Message } from "../messages.js";
import type { Operand } from "../operand.js";
import { constraintSet, everyType } from "./type-set.js";
import type { Type } from "../types.js";
import { misfitOf, settle } from "../expressions/untyped.js";

/** Whether a value of one type is assignable to a variable of another. */
export function isAssignableType(source: Type, target: Type): boolean {
  if (identical(source, target)) return true;
  const [from, to] = [underlying(source), underlying(target)];
  if (isInvalid(from) || isInvalid(to)) return true;
  if (to.kind === "interface") return !whyNotImplements(source, target, "implement");
  if (hasName(source) && hasName(target)) return false;
  if (to.kind === "typeParam") return everyType(to, (member) => isAssignableType(source, member));
  if (from.kind === "typeParam") return everyType(from, (member) => isAssignableType(member, target));
  if (from.kind === "chan" && to.kind === "chan" && from.direction === "both") return identical(from.elem, to.elem);
  return identical(from, to);
}

export function isAssignable(x: Operand, target: Type): boolean {
  return isUntyped(x.type) ? !misfitOf(x, target) : isAssignableType(x.type, target);
}

/** What there is to say, beyond the two types, about a value that is not assignable. */
export function assignmentCause(source: Type, target: Type): Message | undefined {
  if (isInterface(target)) return whyNotImplements(source, target, "implement");
  if (isInterfacePointer(target)) return say`${source} does not implement ${target} (${interfacePointerCause(target)})`;
  if (isInterface(source) && !whyNotImplements(target, source, "implement")) return "need type assertion";
  if (target.kind === "typeParam" && !hasName(source)) {
    const term = constraintSet(target).terms?.find(({ type }) => !isAssignableType(source, type));
    return term && say`cannot assign ${source} to ${term.type} (in ${target})`;
  }
  if (source.kind === "typeParam" && !hasName(target)) {
    const term = constraintSet(source).terms?.find(({ type }) => !isAssignableType(type, target));
    return term && say`cannot assign ${term.type} (in ${source}) to ${target}`;
  }
  return undefined;
}

/** Checks that an operand may be assigned to a type, and gives it that type if it is untyped. */
export function assign(env: Env, x: Operand | undefined, target: Type, context: Message): boolean {
  if (!x) return false;
  if (x.type === target) return true;
  if (isInvalid(target)) return false;
  if (isUntyped(x.type)) {
    const type = x.mode !== "nil" && isInterface(target) ? defaultType(x.type) : target;
    const misfit = misfitOf(x, type);
    if (misfit) {
      env.error(x, say`cannot use ${x} as ${type} value in ${context}${misfit === "mismatch" ? "" : ` (${misfit})`}`);
      return false;
    }
    if (!settle(env, x, type)) return false;
    if (type === target) return true;
  }
  if (isAssignableType(x.type, target)) return true;
  const cause = assignmentCause(x.type, target);
  env.error(
    x,
    say`cannot use ${x} as ${target} value in ${context}${cause ? say`: ${cause}` : ""}`,
    assignmentHint(env, x, target),
  );
  return false;
}

/** For a context that takes any type: gives an untyped operand its default type. */
export function assignDefault(env: Env, x: Operand | undefined, context: Message): boolean {
  if (x?.mode !== "nil") return !!x && assign(env, x, defaultType(x.type), context);
  env.error(x, say`use of untyped nil in ${context}`);
  return false;
}

function assignmentHint(env: Env, x: Operand, target: Type): string | undefined {
  if (isInterface(target) && !isInterface(x.type) && isAssignableType(pointerTo(x.type), target)) {
    const fix = x.mode === "variable" || x.expr.kind === "CompositeLit" ? say`: use &${x.expr}` : "";
    return env.checker.render(say`the pointer type *${x.type} implements ${target}${fix}`);
  }
  const [from, to] = [underlying(x.type), underlying(target)];
  if (from.kind === "chan" && to.kind === "chan" && from.direction !== to.direction && identical(from.elem, to.elem)) {
    return from.direction === "both" ? undefined : `a ${from.direction}-only channel never regains its other direction`;
  }
  return undefined;
}
