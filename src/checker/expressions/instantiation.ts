import type * as ast from "../../parser/ast.js";
import { invalidType, underlying } from "../basics.js";
import { parameterType } from "./calls.js";
import type { Env, Place } from "../env.js";
import { unparen } from "../expr-string.js";
import { isGenericFunction, nameOf, type Target } from "./expressions.js";
import { whyNotImplements } from "../type-system/implements.js";
import { infer, type Equation } from "./inference.js";
import { say } from "../messages.js";
import { typeParamsOf } from "../type-system/named.js";
import { valueOf, type Operand } from "../operand.js";
import { instantiate, instantiateSignature, mentions, substitute, withFreshTypeParams } from "../substitute.js";
import { resolveValueType } from "../declarations/type-expressions.js";
import type { Signature, Type, TypeParam } from "../types.js";

type GenericFunction = Operand & { type: Signature };

function resolveTypeArguments(env: Env, expr: ast.Index): Type[] | undefined {
  const args = expr.indices.map((index) => resolveValueType(env, index));
  return args.includes(invalidType) ? undefined : args;
}

/** Records an instance and, once all types are complete, checks its arguments against their constraints. */
function noteInstance(
  env: Env,
  expr: ast.Expr,
  params: readonly TypeParam[],
  args: readonly Type[],
  type: Type,
  at: Place,
): void {
  const name = nameOf(expr);
  if (name) env.info.instances.set(name, { typeArgs: args, type });
  const inner = unparen(expr);
  const placeOf = (i: number): Place => (inner.kind === "Index" && inner.indices[i]) || at;
  env.later(() => {
    for (const [i, param] of params.entries()) {
      const constraint = substitute(param.constraint, params, args);
      const cause = whyNotImplements(args[i], constraint, "satisfy");
      if (cause) return env.error(placeOf(i), cause);
      if (env.file.version < 20 && whyNotImplements(args[i], constraint, "implement")) {
        env.requireVersion(placeOf(i), 20, say`${args[i]} to satisfy comparable`);
      }
      if (param.object.pkg === env.pkg) env.checker.typeArgumentUses.push({ param, arg: args[i], at: placeOf(i) });
    }
  });
}

/** `generic` is the type that `expr.x` denotes. */
export function instantiateType(env: Env, expr: ast.Index, generic: Type): Type {
  env.requireVersion(expr, 18, "type instantiation");
  const args = resolveTypeArguments(env, expr);
  const name = unparen(expr.x).kind === "Index" ? undefined : nameOf(expr.x);
  const entity = name && env.info.uses.get(name);
  const params = entity?.kind === "typeName" ? typeParamsOf(entity) : [];
  if (generic === invalidType) return invalidType;
  if (entity?.kind !== "typeName" || params.length === 0) {
    return env.error(expr.x, say`invalid operation: ${expr} (${expr.x} is not a generic type)`) ?? invalidType;
  }
  if (!args) return invalidType;
  if (args.length !== params.length) {
    const problem = args.length < params.length ? "not enough" : "too many";
    env.error(expr.x, `${problem} type arguments for type ${entity.name}: have ${args.length}, want ${params.length}`);
    return invalidType;
  }
  const type =
    !entity.alias && generic.kind === "named" ? instantiate(generic, args) : substitute(generic, params, args);
  noteInstance(env, expr, params, args, type, expr);
  return type;
}

/** `f[A, B]`. With too few arguments the function stays generic, and inference supplies the rest. */
export function applyTypeArguments(env: Env, expr: ast.Index, generic: Signature): Operand | undefined {
  env.requireVersion(expr, 18, "function instantiation");
  const args = resolveTypeArguments(env, expr);
  if (!args) return undefined;
  const wanted = generic.typeParams.length;
  if (args.length > wanted)
    return env.error(
      expr.indices[wanted],
      say`got ${args.length} type arguments but ${expr.x} has ${wanted} type parameters`,
    );
  const x = Object.assign(valueOf(expr, generic), { typeArgs: args });
  if (args.length === wanted) complete(env, x as GenericFunction, args, expr);
  return x;
}

/** Turns a generic function operand, and the expressions inside it that name the function, into an instance. */
function complete(env: Env, x: GenericFunction, args: readonly Type[], at: Place): Signature {
  const signature = instantiateSignature(x.type, args);
  noteInstance(env, x.expr, x.type.typeParams, args, signature, at);
  for (let part: Operand | undefined = x; part;) {
    part.type = signature;
    part.typeArgs = undefined;
    part = part.expr.kind === "Paren" || part.expr.kind === "Index" ? env.operandOf(part.expr.x) : undefined;
  }
  return signature;
}

function knownArguments(x: GenericFunction): (Type | undefined)[] {
  return x.type.typeParams.map((_, i) => x.typeArgs?.[i]);
}

/** A generic function that is used as a value, perhaps assigned to a variable of function type. */
export function instantiateFunctionValue(
  env: Env,
  x: GenericFunction,
  target: Target | undefined,
): Operand | undefined {
  if (target)
    env.requireVersion(x, 21, `${x.typeArgs ? "partially" : "implicitly"} instantiated function in assignment`);
  const fresh = withFreshTypeParams(x.type);
  const wanted = { ...fresh, typeParams: [] };
  const equations = target ? [{ wanted, given: underlying(target.type), name: target.name, at: x }] : [];
  const args = infer(env, { params: fresh.typeParams, known: knownArguments(x), equations, at: x, prefix: "" });
  if (args) complete(env, x, args, x);
  return args && x;
}

/** Infers, in one go, the type arguments of the function called and of the generic functions passed to it. */
export function instantiateCall(
  env: Env,
  call: ast.Call,
  callee: Operand | undefined,
  declared: Signature,
  args: readonly Operand[],
): Signature | undefined {
  const generic = callee && isGenericFunction(callee) ? callee : undefined;
  if (generic && !generic.typeArgs) env.requireVersion(call.lparen, 18, "implicit function instantiation");
  // In a recursive call, the type parameters to solve for are also types of the caller.
  const givens = [...args.map((arg) => arg.type), ...[generic, ...args].flatMap((x) => x?.typeArgs ?? [])];
  const signature =
    generic && givens.some((type) => mentions(type, declared.typeParams)) ? withFreshTypeParams(declared) : declared;
  const params = [...signature.typeParams];
  const known = generic ? knownArguments(generic) : [];
  const equations = args.map((arg, i): Equation => {
    let given = arg.type;
    if (isGenericFunction(arg)) {
      env.requireVersion(arg, 21, "implicitly instantiated function as argument");
      const fresh = withFreshTypeParams(arg.type);
      params.push(...fresh.typeParams);
      known.push(...knownArguments(arg));
      given = { ...fresh, typeParams: [] };
    }
    return { wanted: parameterType(signature, i, call.spread), given, name: say`${arg.expr}`, at: arg };
  });
  const inferred = infer(env, { params, known, equations, at: call.lparen, prefix: say`in call to ${call.fun}, ` });
  if (!inferred) return undefined;
  const result = generic
    ? complete(env, generic, inferred.splice(0, declared.typeParams.length), call.lparen)
    : declared;
  for (const arg of args)
    if (isGenericFunction(arg)) complete(env, arg, inferred.splice(0, arg.type.typeParams.length), arg);
  return result;
}
