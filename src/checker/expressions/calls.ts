import type * as ast from "../../parser/ast.js";
import { assign } from "../type-system/assignability.js";
import { Class, invalidType, isInvalid, isOfClass, isUntyped } from "../basics.js";
import { checkBuiltinCall } from "./builtins.js";
import { checkConversion } from "./conversions.js";
import type { Env } from "../env.js";
import { evaluate, isGenericFunction, requireInstantiated, requireValue, spreadValues, useAll } from "./expressions.js";
import { instantiateCall } from "./instantiation.js";
import { joined, say, whyNoCoreType, type Message } from "../messages.js";
import { allValid, valueOf, voidOf, type Operand } from "../operand.js";
import { coreType } from "../type-system/type-set.js";
import type { Signature, Type } from "../types.js";

export function checkCall(env: Env, call: ast.Call): Operand | undefined {
  const operand = requireInstantiated(env, evaluate(env, call.fun));
  if (operand?.mode === "builtin") return checkBuiltinCall(env, call);
  if (operand?.mode === "type" && !isInvalid(operand.type)) return checkConversion(env, call, operand.type);
  const callee =
    operand?.mode === "type" ? undefined : operand && isGenericFunction(operand) ? operand : requireValue(env, operand);
  const core = callee && coreType(callee.type);
  if (!callee || core?.kind !== "signature") {
    if (callee) {
      const why = core ? say`${callee.type} is not a function` : whyNoCoreType(callee.type);
      env.error(callee, say`invalid operation: cannot call ${callee}: ${why}`);
    }
    return void useAll(env, call.args);
  }
  const signature = checkArguments(env, call, callee, core, evaluateArguments(env, call));
  if (!signature) return undefined;
  const { results } = signature;
  if (results.length === 0) return voidOf(call);
  return valueOf(call, results.length === 1 ? results[0].type : { kind: "tuple", vars: results });
}

/** Generic functions among the arguments stay uninstantiated. */
function evaluateArguments(env: Env, call: ast.Call): (Operand | undefined)[] {
  const operands = call.args.map((arg) => evaluate(env, arg));
  if (operands.length === 1 && operands[0]?.type.kind === "tuple") return spreadValues(env, operands[0]);
  return operands.map((x) => (x && isGenericFunction(x) ? x : requireValue(env, x)));
}

/** Gives the signature that is called, if it is known: after an error, that of a generic function is not. */
export function checkArguments(
  env: Env,
  call: ast.Call,
  callee: Operand | undefined,
  declared: Signature,
  args: readonly (Operand | undefined)[],
): Signature | undefined {
  const afterError = declared.typeParams.length > 0 ? undefined : declared;
  if (!allValid(args) || !checkArgumentCount(env, call, declared, args)) return afterError;
  const needsInference = !afterError || args.some(isGenericFunction);
  const signature = needsInference ? instantiateCall(env, call, callee, declared, args) : declared;
  if (!signature) return afterError;
  const context = say`argument to ${call.fun}`;
  args.forEach((arg, i) => assign(env, arg, parameterType(signature, i, call.spread), context));
  return signature;
}

/** The type that the argument at a position must have. */
export function parameterType({ params, variadic }: Signature, position: number, spread: boolean): Type {
  if (!variadic || spread || position < params.length - 1) return params[position].type;
  const last = params[params.length - 1].type;
  return last.kind === "slice" ? last.elem : invalidType;
}

function checkArgumentCount(env: Env, call: ast.Call, signature: Signature, args: readonly Operand[]): boolean {
  const { params, variadic } = signature;
  if (call.spread && !variadic) return !!env.error(call, say`cannot use ... in call to non-variadic ${call.fun}`);
  if (call.spread && args.length > call.args.length) {
    return !!env.error(call, say`cannot use ... with ${args.length}-valued ${call.args[0]}`);
  }
  if (variadic && !call.spread ? args.length >= params.length - 1 : args.length === params.length) return true;
  const tooMany = args.length > params.length;
  const have = typeList(
    args.map((arg) => arg.type),
    call.spread ? "spread" : undefined,
  );
  const want = typeList(
    params.map((param) => param.type),
    variadic ? "variadic" : undefined,
  );
  const at = tooMany ? args[params.length] : (args.at(-1) ?? call);
  return !!env.error(
    at,
    say`${tooMany ? "too many" : "not enough"} arguments in call to ${call.fun}\n\thave ${have}\n\twant ${want}`,
  );
}

/** For the "have" and "want" lines of a wrong count. */
export function typeList(types: readonly Type[], last?: "spread" | "variadic"): Message {
  const parts = types.map((type, i) => {
    if (type === invalidType) return "unknown type";
    const text = !isUntyped(type)
      ? type
      : isOfClass(type, Class.numeric)
        ? "number"
        : type.name.replace("untyped ", "");
    if (!last || i < types.length - 1) return text;
    return last === "variadic" && type.kind === "slice" ? say`...${type.elem}` : say`${text}...`;
  });
  return say`(${joined(parts, ", ")})`;
}
