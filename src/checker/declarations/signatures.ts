import type * as ast from "../../parser/ast.js";
import { invalidType, isBasic, pointerTo, signatureOf, underlying } from "../basics.js";
import { VarEntity } from "../entities.js";
import type { Env } from "../env.js";
import { unparen } from "../expr-string.js";
import { nameOf } from "../expressions/expressions.js";
import { resolveConstraint } from "./interfaces.js";
import { counted, say } from "../messages.js";
import { TypeParameter, typeParamsOf } from "../type-system/named.js";
import type { Var } from "../objects.js";
import { Operand } from "../operand.js";
import { instantiate, substitute } from "../substitute.js";
import { resolvePossiblyGeneric, resolveType, resolveValueType } from "./type-expressions.js";
import type { Signature, Type, TypeParam } from "../types.js";

/** Declares type parameters in the innermost scope. Their constraints, which may mention them, are resolved on demand. */
export function declareTypeParams(env: Env, fields: readonly ast.Field[]): TypeParam[] {
  const params: TypeParam[] = [];
  if (fields.length > 0) env.requireVersion(fields[0], 18, "type parameter");
  for (const field of fields) {
    let constraint: Type | undefined;
    const resolve = (): Type => {
      if (constraint) return constraint;
      constraint = invalidType;
      return (constraint = resolveConstraint(env, field.type));
    };
    env.later(resolve);
    for (const name of field.names) {
      const param = new TypeParameter(name.name, name.pos, env.pkg, params.length);
      param.constraintSource = resolve;
      env.declare(name, param.object);
      params.push(param);
    }
  }
  return params;
}

/** `env` is the function's own block, which receives its type parameters, receiver, parameters and results. */
export function resolveSignature(env: Env, expr: ast.FuncType, decl?: ast.FuncDecl): Signature {
  const names: [ast.Ident, Var][] = [];
  const receiverTypeParams: TypeParam[] = [];
  const variables = (field: ast.Field, role: Var["role"], type: Type): Var[] => {
    if (field.names.length === 0) return [new VarEntity(role, "", field.pos, env.pkg, type)];
    return field.names.map((name) => {
      const variable = new VarEntity(role, name.name, name.pos, env.pkg, type);
      names.push([name, variable]);
      return variable;
    });
  };
  const receiver =
    decl?.receiver &&
    variables(decl.receiver, "receiver", resolveReceiver(env, decl.receiver.type, receiverTypeParams))[0];
  const typeParams = declareTypeParams(env, decl?.typeParams ?? []);
  const last = expr.params.at(-1);
  const variadic = last?.type.kind === "Ellipsis" && last.names.length <= 1;
  const params = expr.params.flatMap((field) =>
    variables(field, "param", parameterType(env, field, variadic && field === last)),
  );
  const results = expr.results.flatMap((field) => variables(field, "result", resolveValueType(env, field.type)));
  // The scope of these names is the body, so they hide nothing from the types and constraints of the signature.
  for (const param of typeParams) underlying(param.constraint);
  for (const [name, variable] of names) env.declare(name, variable);
  return { ...signatureOf(params, results, variadic), receiver, receiverTypeParams, typeParams };
}

function parameterType(env: Env, { type }: ast.Field, variadic: boolean): Type {
  if (type.kind !== "Ellipsis" || !type.elem) return resolveValueType(env, type);
  const elem = resolveValueType(env, type.elem);
  if (variadic) return env.record(new Operand(type, "type", { kind: "slice", elem })).type;
  env.error(type, "can only use ... with final parameter");
  return elem;
}

/** The `T` or `T[P]` of a receiver type. */
export function receiverBase(expr: ast.Expr): ast.Expr {
  const inner = unparen(expr);
  return inner.kind === "Star" ? unparen(inner.x) : inner;
}

function resolveReceiver(env: Env, expr: ast.Expr, typeParams: TypeParam[]): Type {
  const base = receiverBase(expr);
  let type: Type;
  if (base.kind === "Index") {
    const instance = resolveGenericReceiver(env, base, typeParams);
    type = unparen(expr).kind === "Star" && instance !== invalidType ? pointerTo(instance) : instance;
    env.record(new Operand(base, "type", instance));
    env.record(new Operand(expr, "type", type));
  } else {
    type = resolveType(env, expr);
    const named = type.kind === "pointer" ? type.elem : type;
    if (named.kind === "named" && named.typeArgs.length > 0) {
      env.error(base, say`cannot define new methods on instantiated type ${named}`);
    }
  }
  env.later(() => checkReceiverBase(env, base, type.kind === "pointer" ? type.elem : type));
  return type;
}

function resolveGenericReceiver(env: Env, expr: ast.Index, params: TypeParam[]): Type {
  const generic = resolvePossiblyGeneric(env, expr.x)?.type ?? invalidType;
  const name = nameOf(expr.x);
  const entity = name && env.info.uses.get(name);
  const own = expr.indices.map((index, i) => {
    const param = new TypeParameter(index.kind === "Ident" ? index.name : "_", index.pos, env.pkg, i);
    if (index.kind === "Ident") env.declare(index, param.object);
    else env.error(index, say`receiver type parameter ${index} must be an identifier`);
    param.constraintSource = invalidType;
    return param;
  });
  params.push(...own);
  if (!name || entity?.kind !== "typeName" || generic === invalidType) return invalidType;
  const declared = typeParamsOf(entity);
  if (declared.length === 0) return env.error(expr.x, say`${expr.x} is not a generic type`) ?? invalidType;
  if (entity.alias || generic.kind !== "named") {
    return env.error(expr.x, say`cannot define new methods on generic alias type ${expr.x}`) ?? invalidType;
  }
  if (declared.length !== own.length) {
    env.error(
      expr.x,
      `receiver declares ${counted(own.length, "type parameter")}, but receiver base type declares ${declared.length}`,
    );
    return invalidType;
  }
  own.forEach((param, i) => {
    param.constraintSource = (): Type => substitute(declared[i].constraint, declared, own);
    env.checker.declaredParams.set(param, declared[i]);
  });
  const instance = instantiate(generic, own);
  env.info.instances.set(name, { typeArgs: own, type: instance });
  return instance;
}

function checkReceiverBase(env: Env, at: ast.Expr, base: Type): void {
  const under = underlying(base);
  if (under === invalidType) return;
  if (base.kind === "basic" || (base.kind === "named" && base.object.pkg !== env.pkg)) {
    env.error(at, say`cannot define new methods on non-local type ${base}`);
  } else if (base.kind !== "named") {
    env.error(at, say`invalid receiver type ${base}`);
  } else if (under.kind === "pointer" || under.kind === "interface") {
    env.error(at, say`invalid receiver type ${base} (pointer or interface type)`);
  } else if (isBasic(under, "unsafe.Pointer")) {
    env.error(at, say`invalid receiver type ${base} (unsafe.Pointer)`);
  }
}
