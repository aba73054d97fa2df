import type * as ast from "../../parser/ast.js";
import { basicTypes, Class, invalidType, isBasic, isOfClass, isUntyped, pointerTo, underlying } from "../basics.js";
import { isComparable } from "../type-system/comparability.js";
import { stringValue } from "../../parser/literals.js";
import { constantToNumber, realPart } from "../constant.js";
import { VarEntity } from "../entities.js";
import type { Env } from "../env.js";
import { checkValue, nameOf, requireInstantiated, useAll } from "../expressions/expressions.js";
import { checkIdent } from "../expressions/identifiers.js";
import { instantiateType } from "../expressions/instantiation.js";
import { resolveInterface } from "./interfaces.js";
import { say } from "../messages.js";
import type { Var } from "../objects.js";
import { Operand } from "../operand.js";
import { checkSelector } from "../expressions/selectors.js";
import { resolveSignature } from "./signatures.js";
import { checkSizeLater } from "./size-limits.js";
import { typeSet } from "../type-system/type-set.js";
import type { Type } from "../types.js";
import { misfitOf, settle } from "../expressions/untyped.js";

/** The type that an expression denotes; the invalid type after an error. It never looks inside a defined type. */
export function resolveType(env: Env, expr: ast.Expr): Type {
  return requireInstantiated(env, resolvePossiblyGeneric(env, expr))?.type ?? invalidType;
}

/** The type of a variable, field or element, which cannot be a constraint. */
export function resolveValueType(env: Env, expr: ast.Expr): Type {
  return requireValueType(env, expr, resolveType(env, expr));
}

export function requireValueType(env: Env, expr: ast.Expr, type: Type): Type {
  if (type.kind !== "named" && type.kind !== "interface") return type;
  env.later(() => {
    const under = underlying(type);
    if (under.kind !== "interface") return;
    const { terms, comparable } = typeSet(under);
    const why = comparable ? "is (or embeds) comparable" : "contains type constraints";
    if (terms || comparable) env.error(expr, say`cannot use type ${type} outside a type constraint: interface ${why}`);
  });
  return type;
}

export function resolvePossiblyGeneric(env: Env, expr: ast.Expr): Operand | undefined {
  if (expr.kind === "Ident") return env.record(checkIdent(env, expr, true));
  if (expr.kind !== "Selector")
    return env.record(new Operand(expr, "type", resolveComposite(env, expr) ?? invalidType));
  const x = checkSelector(env, expr, true);
  return !x || x.mode === "type" ? env.record(x) : env.error(x, say`${x} is not a type`);
}

function resolveComposite(env: Env, expr: ast.Expr): Type | undefined {
  switch (expr.kind) {
    case "Paren":
      return resolvePossiblyGeneric(env, expr.x)?.type;
    case "Index":
      return instantiateType(env, expr, resolvePossiblyGeneric(env, expr.x)?.type ?? invalidType);
    case "Star": {
      const elem = resolveValueType(env, expr.x);
      return elem === invalidType ? elem : pointerTo(elem);
    }
    case "SliceType":
      return { kind: "slice", elem: resolveValueType(env, expr.elem) };
    case "ArrayType": {
      const [length, elem] = [arrayLength(env, expr), resolveValueType(env, expr.elem)];
      return length === undefined ? undefined : checkSizeLater(env, expr, { kind: "array", length, elem });
    }
    case "MapType":
      return resolveMap(env, expr);
    case "ChanType":
      return checkSizeLater(env, expr, {
        kind: "chan",
        direction: expr.direction,
        elem: resolveValueType(env, expr.elem),
      });
    case "StructType":
      return checkSizeLater(env, expr, resolveStruct(env, expr));
    case "FuncType":
      return resolveSignature(env.block(), expr);
    case "InterfaceType":
      return resolveInterface(env, expr);
    case "Ellipsis":
      return env.error(expr, "invalid use of ...");
    case "BadExpr":
      return undefined;
    default:
      useAll(env, [expr]);
      return env.error(expr, say`${expr} is not a type`);
  }
}

function arrayLength(env: Env, array: ast.ArrayType): number | undefined {
  const expr = array.length;
  if (expr.kind === "Ellipsis") return env.error(array, "invalid use of [...] array (outside a composite literal)");
  if (expr.kind === "Ident") {
    const entity = env.scope.lookup(expr.name);
    if (!entity) return env.error(expr, `undefined array length ${expr.name} or missing type constraint`);
    env.checker.used.add(entity);
    if (entity.kind !== "const") return env.error(expr, `invalid array length ${expr.name}`);
  }
  const x = checkValue(env, expr);
  if (!x) return undefined;
  if (!x.value) return env.error(x, say`array length ${x} must be constant`);
  const integer = isOfClass(x.type, Class.integer);
  if ((integer || isUntyped(x.type)) && !misfitOf(x, basicTypes.int) && !(realPart(x.value).num < 0n)) {
    settle(env, x, basicTypes.int);
    return constantToNumber(x.value);
  }
  return env.error(x, integer ? say`invalid array length ${x}` : say`array length ${x} must be integer`);
}

function resolveMap(env: Env, expr: ast.MapType): Type {
  const [key, elem] = [resolveValueType(env, expr.key), resolveValueType(env, expr.elem)];
  env.later(() => {
    if (isComparable(key)) return;
    env.error(
      expr.key,
      say`invalid map key type ${key}${key.kind === "typeParam" ? " (missing comparable constraint)" : ""}`,
    );
  });
  return { kind: "map", key, elem };
}

function resolveStruct(env: Env, expr: ast.StructType): Type {
  const fields: Var[] = [];
  const tags: string[] = [];
  const seen = new Map<string, ast.Ident>();
  for (const { names, type: typeExpr, tag } of expr.fields) {
    const type = resolveValueType(env, typeExpr);
    const embeddedName = names.length === 0 ? nameOf(typeExpr.kind === "Star" ? typeExpr.x : typeExpr) : undefined;
    if (embeddedName) env.later(() => checkEmbeddedField(env, typeExpr, type));
    for (const name of embeddedName ? [embeddedName] : names) {
      const other = seen.get(name.name);
      if (other) {
        env.error(name, `${name.name} redeclared${env.checker.note(other.pos, `other declaration of ${name.name}`)}`);
        continue;
      }
      if (name.name !== "_") seen.set(name.name, name);
      const field = new VarEntity("field", name.name, name.pos, env.pkg, type);
      field.embedded = !!embeddedName;
      env.info.defs.set(name, field);
      fields.push(field);
      tags.push(tag?.literal === "string" ? stringValue(tag.text) : "");
    }
  }
  return { kind: "struct", fields, tags };
}

function checkEmbeddedField(env: Env, expr: ast.Expr, type: Type): void {
  const base = underlying(type.kind === "pointer" ? type.elem : type);
  const refuse = (what: string): void => env.error(expr, `embedded field type cannot be ${what}`);
  if (isBasic(base, "unsafe.Pointer")) refuse("unsafe.Pointer");
  else if (base.kind === "pointer") refuse("a pointer");
  else if (base.kind === "typeParam") refuse("a (pointer to a) type parameter");
  else if (base.kind === "interface" && type.kind === "pointer") refuse("a pointer to an interface");
}
