import type * as ast from "../../parser/ast.js";
import { basicTypes, Class, isOfClass, isUntyped } from "../basics.js";
import { exactInteger, intConstant } from "../constant.js";
import type { Env } from "../env.js";
import { say } from "../messages.js";
import { constantOf, valueOf, type Operand } from "../operand.js";
import { withinLimits } from "./operators.js";
import { allOfClass } from "../type-system/type-set.js";
import { convertUntyped, misfitMessage, misfitOf } from "./untyped.js";

/** Enough to write the smallest float64 as a shift. */
const maxConstantShift = 1074n;

export function checkShift(env: Env, expr: ast.Binary, x: Operand, y: Operand): Operand | undefined {
  const shifted = x.value && exactInteger(x.value);
  if (!allOfClass(x.type, Class.integer) && !(isUntyped(x.type) && shifted !== undefined)) {
    return env.error(x, say`invalid operation: shifted operand ${x} must be integer`);
  }
  if (!checkCount(env, y)) return undefined;
  const count = y.value && exactInteger(y.value);
  // An untyped left operand of a shift that is not constant takes its type from the context, later.
  if (shifted === undefined || count === undefined) return valueOf(expr, x.type);
  if (count > maxConstantShift) return env.error(y, say`invalid operation: invalid shift count ${y}`);
  const type = isOfClass(x.type, Class.integer) ? x.type : basicTypes["untyped int"];
  const value = intConstant(expr.op === "<<" ? shifted << count : shifted >> count);
  return withinLimits(env, constantOf(expr, type, value), expr.opPos, expr.op === "<<" ? "shift " : "");
}

function checkCount(env: Env, y: Operand): boolean {
  if (((y.value && exactInteger(y.value)) ?? 0n) < 0n)
    return !!env.error(y, say`invalid operation: negative shift count ${y}`);
  if (isUntyped(y.type)) {
    if (!y.value) return convertUntyped(env, y, basicTypes.uint);
    const misfit = misfitOf(y, basicTypes.uint);
    if (misfit) env.error(y, misfitMessage(y, basicTypes.uint, misfit));
    return !misfit;
  }
  if (y.value && exactInteger(y.value) !== undefined) return true;
  if (!allOfClass(y.type, Class.integer))
    return !!env.error(y, say`invalid operation: shift count ${y} must be integer`);
  return (
    env.file.version >= 13 ||
    allOfClass(y.type, Class.unsigned) ||
    env.requireVersion(y, 13, say`invalid operation: signed shift count ${y}`)
  );
}
