import type * as ast from "../../parser/ast.js";
import { assignDefault } from "../type-system/assignability.js";
import { basicTypes, Class, isBasic, isOfClass, isUntyped } from "../basics.js";
import { compareConstants, complexConstant, floatConstant, imaginaryPart, realPart } from "../constant.js";
import type { Env } from "../env.js";
import { identical } from "../type-system/identity.js";
import { say } from "../messages.js";
import { constantOf, valueOf, type Operand } from "../operand.js";
import { canMix } from "./operators.js";
import { allOfClass } from "../type-system/type-set.js";
import { convertUntyped, matchUntyped, misfitOf, settle } from "./untyped.js";

export function checkComplex(env: Env, call: ast.Call, [x, y]: readonly Operand[]): Operand | undefined {
  const untypedFloat = basicTypes["untyped float"];
  if (!isUntyped(x.type) || !isUntyped(y.type)) {
    if (!matchUntyped(env, x, y)) return undefined;
  } else if (x.value && y.value) {
    for (const part of [x, y]) if (!misfitOf(part, untypedFloat)) settle(env, part, untypedFloat);
  } else if (!convertUntyped(env, x, basicTypes.float64) || !convertUntyped(env, y, basicTypes.float64)) {
    return undefined;
  }
  if (!identical(x.type, y.type))
    return env.error(x, say`invalid operation: ${call} (mismatched types ${x.type} and ${y.type})`);
  if (!isOfClass(x.type, Class.float)) {
    return env.error(x, say`invalid argument: arguments have type ${x.type}, expected floating-point`);
  }
  const type =
    basicTypes[isUntyped(x.type) ? "untyped complex" : isBasic(x.type, "float32") ? "complex64" : "complex128"];
  return x.value && y.value
    ? constantOf(call, type, complexConstant(realPart(x.value), realPart(y.value)))
    : valueOf(call, type);
}

export function checkComplexPart(env: Env, call: ast.Call, [x]: readonly Operand[], name: string): Operand | undefined {
  if (!x.value && !convertUntyped(env, x, basicTypes.complex128)) return undefined;
  if (!isOfClass(x.type, isUntyped(x.type) ? Class.numeric : Class.complex)) {
    return env.error(x, say`invalid argument: argument has type ${x.type}, expected complex type`);
  }
  const type = basicTypes[isUntyped(x.type) ? "untyped float" : isBasic(x.type, "complex64") ? "float32" : "float64"];
  if (!x.value) return valueOf(call, type);
  return constantOf(call, type, floatConstant(name === "real" ? realPart(x.value) : imaginaryPart(x.value)));
}

export function checkMinMax(env: Env, call: ast.Call, args: readonly Operand[], name: string): Operand | undefined {
  let best = args[0];
  for (const x of args) {
    if (!allOfClass(x.type, Class.ordered)) return env.error(x, say`invalid argument: ${x} cannot be ordered`);
    if (canMix(best, x) && !matchUntyped(env, best, x)) return undefined;
    if (!identical(best.type, x.type)) {
      return env.error(
        x,
        say`invalid argument: mismatched types ${best.type} (previous argument) and ${x.type} (type of ${x.expr})`,
      );
    }
    if (best.value && (!x.value || compareConstants(name === "min" ? "<" : ">", x.value, best.value))) best = x;
  }
  if (best.value) return constantOf(call, best.type, best.value);
  const { type } = assignDefault(env, best, `argument to built-in ${name}`) ? best : { type: undefined };
  return type && args.every((x) => settle(env, x, type)) ? valueOf(call, type) : undefined;
}
