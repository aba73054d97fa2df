import type * as ast from "../../parser/ast.js";
import { assign } from "../type-system/assignability.js";
import { assignValue, assignValues, declareLocal } from "../statements/assignments.js";
import { Class, invalidType, isInvalid, isOfClass, underlying } from "../basics.js";
import { intConstant, unknown } from "../constant.js";
import { checkContainment, guardCycle } from "./cycles.js";
import { ConstEntity, TypeNameEntity, type TypedConstant } from "../entities.js";
import type { Env } from "../env.js";
import { checkValue, useAll } from "../expressions/expressions.js";
import { say } from "../messages.js";
import { defineType } from "../type-system/named.js";
import type { TypeName } from "../objects.js";
import { declareTypeParams } from "./signatures.js";
import { resolveType, resolveValueType } from "./type-expressions.js";
import type { Type } from "../types.js";

export const invalidConstant: TypedConstant = { type: invalidType, value: unknown };

/** A constant as declared, with the expressions that an earlier line may lend it. */
export interface ConstantSource {
  readonly name: ast.Ident;
  readonly type: ast.Expr | undefined;
  readonly value: ast.Expr | undefined;
  readonly iota: number;
  readonly inherited: boolean;
}

/** One list for each line of a `const` declaration. */
export function constantSources(env: Env, decl: ast.GenDecl): ConstantSource[][] {
  let lender: ast.ValueSpec | undefined;
  return decl.specs.map((spec, iota) => {
    if (spec.kind !== "ValueSpec") return [];
    if (spec.type || spec.values.length > 0 || !lender) lender = spec;
    const { type, values } = lender;
    const inherited = lender !== spec;
    const [extra, lacking] = [values.at(spec.names.length), spec.names.at(values.length)];
    if (lacking) env.error(lacking, `missing init expr for ${lacking.name}`);
    else if (extra && inherited) env.error(spec, `extra init expr at ${env.checker.where(extra.pos)}`);
    else if (extra) env.error(extra, say`extra init expr ${extra}`);
    return spec.names.map((name, i) => ({ name, type, value: values.at(i), iota, inherited }));
  });
}

export function evaluateConstant(env: Env, source: ConstantSource): TypedConstant {
  const { diagnostics } = env.checker;
  const before = diagnostics.length;
  const result = constantValue(env.with({ iota: intConstant(source.iota) }), source);
  // The fault in a repeated expression lies with the line that repeats it.
  for (let i = before; source.inherited && source.value && i < diagnostics.length; i++) {
    const { pos } = diagnostics[i];
    if (pos >= (source.type ?? source.value).pos && pos < source.value.end) {
      diagnostics[i] = { ...diagnostics[i], pos: source.name.pos, end: source.name.end };
    }
  }
  return result ?? invalidConstant;
}

function constantValue(env: Env, source: ConstantSource): TypedConstant | undefined {
  const type = source.type && resolveType(env, source.type);
  if (source.type && type && !isOfClass(type, Class.constant)) {
    return isInvalid(type) ? undefined : env.error(source.type, say`invalid constant type ${type}`);
  }
  const x = source.value && checkValue(env, source.value);
  if (!x) return undefined;
  if (!x.value) return env.error(x, say`${x} is not constant`);
  return !type || assign(env, x, type, "constant declaration") ? { type: type ?? x.type, value: x.value } : undefined;
}

/** Checks the values of variables, whose declared type may be absent, and gives the type that each received. */
export function initializeVariables(
  env: Env,
  names: readonly ast.Ident[],
  type: Type | undefined,
  values: readonly ast.Expr[],
): (Type | undefined)[] {
  const destinations = names.map(({ name }) => ({ type, name, context: "variable declaration" }));
  if (names.length === values.length)
    return destinations.map((destination, i) => assignValue(env, destination, values[i]));
  if (values.length === 1) return assignValues(env, destinations, values);
  useAll(env, values);
  if (names.length < values.length) env.error(values[names.length], say`extra init expr ${values[names.length]}`);
  else env.error(names[values.length], `missing init expr for ${names[values.length].name}`);
  return [];
}

/** Makes the entity for a type declaration. What it stands for is resolved on demand. */
export function createType(outer: Env, spec: ast.TypeSpec): TypeName {
  const { name, pos } = spec.name;
  const env = spec.typeParams.length > 0 ? outer.block() : outer;
  const typeParams = declareTypeParams(env, spec.typeParams);
  if (spec.alias) {
    env.requireVersion(
      spec.name,
      typeParams.length > 0 ? 23 : 9,
      typeParams.length > 0 ? "generic type alias" : "type alias",
    );
    const resolve = (): Type => {
      const type = resolveType(env, spec.type);
      if (type.kind !== "typeParam" || !typeParams.includes(type)) return type;
      return env.error(spec.type, "cannot use type parameter declared in alias declaration as RHS") ?? invalidType;
    };
    const alias: TypeNameEntity = new TypeNameEntity(name, pos, env.pkg, () =>
      guardCycle(env, alias, resolve, invalidType),
    );
    return Object.assign(alias, { alias: true, aliasParams: typeParams });
  }
  const resolve = (): Type => {
    const type = resolveType(env, spec.type);
    if (type.kind === "typeParam")
      return env.error(spec.type, "cannot use a type parameter as RHS in type declaration") ?? invalidType;
    named.definition = type;
    return underlying(type);
  };
  const named = defineType(name, pos, env.pkg);
  named.typeParams = typeParams;
  named.underlyingSource = (): Type => guardCycle(env, named.object, resolve, invalidType);
  if (env.func?.typeParams.length) env.checker.ambientParams.set(named, env.func.typeParams);
  return named.object;
}

/** Resolves all that a type declaration mentions, and refuses a type that contains itself. */
export function completeType(env: Env, entity: TypeName): void {
  const { type } = entity;
  underlying(type);
  for (const param of entity.alias || type.kind !== "named" ? entity.aliasParams : type.typeParams)
    underlying(param.constraint);
  checkContainment(env.checker, type);
}

export function checkLocalDeclaration(env: Env, decl: ast.GenDecl): void {
  if (decl.keyword === "const") {
    for (const line of constantSources(env, decl)) {
      const entities = line.map(
        (source) => new ConstEntity(source.name.name, source.name.pos, env.pkg, evaluateConstant(env, source)),
      );
      line.forEach(({ name }, i) => env.declare(name, entities[i]));
    }
    return;
  }
  for (const spec of decl.specs) {
    if (spec.kind === "TypeSpec") {
      const entity = createType(env, spec);
      env.declare(spec.name, entity);
      completeType(env, entity);
    } else if (spec.kind === "ValueSpec") {
      const declared = spec.type && resolveValueType(env, spec.type);
      const types =
        spec.values.length > 0
          ? initializeVariables(env, spec.names, declared, spec.values)
          : spec.names.map(() => declared);
      spec.names.forEach((name, i) =>
        declareLocal(
          env,
          name,
          declared ?? types[i],
          !types[i] || (spec.values.length > 0 && declared === invalidType),
        ),
      );
    }
  }
}
