import type * as ast from "../../parser/ast.js";
import { isInvalid, underlying } from "../basics.js";
import { isExported, VarEntity } from "../entities.js";
import type { Env } from "../env.js";
import { evaluate, requireInstantiated, requireValue } from "./expressions.js";
import { missingImportHint, nearNameHint } from "../hints.js";
import { noteReference, operandFor } from "./identifiers.js";
import { interfacePointerCause, isInterfacePointer } from "../type-system/implements.js";
import { reportIfLacked, reportLack } from "../lacks.js";
import {
  allMembers,
  embeddedTypes,
  embedsInvalid,
  findMember,
  findSimilarMember,
  needsAddress,
  type Member,
} from "../type-system/members.js";
import { say, type Message } from "../messages.js";
import type { Func, PackageName, Var } from "../objects.js";
import { Operand, valueOf } from "../operand.js";
import type { Type } from "../types.js";

export function checkSelector(env: Env, expr: ast.Selector, wantType: boolean): Operand | undefined {
  const { name } = expr.name;
  if (expr.x.kind === "Ident") {
    const entity = env.scope.lookup(expr.x.name);
    if (entity?.kind === "packageName") {
      env.info.uses.set(expr.x, entity);
      return checkQualified(env, expr, entity);
    }
    if (!entity && reportIfLacked(env, expr.x, env.pkg.path, expr.x.name)) return undefined;
    const hint = entity || env.file.incomplete ? undefined : missingImportHint(env, expr.x.name, name);
    if (hint) return env.error(expr.x, `undefined: ${expr.x.name}`, hint);
  }
  const operand = evaluate(env, expr.x);
  if (operand?.mode === "builtin") return env.error(expr, say`invalid use of ${operand} in selector expression`);
  if (operand?.mode === "void") return env.error(operand, say`${operand} used as value or type`);
  const x = operand?.mode === "type" ? requireInstantiated(env, operand) : requireValue(env, operand);
  if (!x) return undefined;
  if (wantType && x.mode === "type")
    return isInvalid(x.type) ? undefined : env.error(expr.name, say`${expr} is not a type`);
  const member = findMember(x.type, name, env.pkg);
  if (member === "ambiguous") return env.error(expr.name, say`ambiguous selector ${expr}`);
  if (!member) return reportUnknownMember(env, expr, x.type);
  if (member.entity.kind === "func") noteReference(env, member.entity.origin);
  env.info.uses.set(expr.name, member.entity);
  return x.mode === "type" ? methodExpression(env, expr, x.type, member) : memberOfValue(env, expr, x, member);
}

function checkQualified(env: Env, expr: ast.Selector, packageName: PackageName): Operand | undefined {
  const { name } = expr.name;
  const { imported } = packageName;
  env.checker.used.add(packageName);
  const lacked = env.checker.lackedImports.get(imported);
  if (lacked) return reportLack(env, expr, lacked);
  if (env.checker.failedImports.has(imported)) return undefined;
  const entity = imported.lookup(name);
  if (entity && isExported(name)) return operandFor(env, expr, expr.name, entity);
  if (reportIfLacked(env, expr.name, imported.path, name)) return undefined;
  const exported = imported.names().filter(isExported);
  const hint = nearNameHint(env, name, () => exported);
  const otherCase = exported.find((other) => other.toLowerCase() === name.toLowerCase());
  // The private names of the bundled library, which has no positions, are not Go's.
  if (entity?.pos) return env.error(expr.name, `name ${name} not exported by package ${imported.name}`, hint);
  return env.error(expr.name, say`undefined: ${expr}${otherCase ? ` (but have ${otherCase})` : ""}`, hint);
}

function memberOfValue(env: Env, expr: ast.Selector, x: Operand, member: Member): Operand | undefined {
  const { entity, path } = member;
  if (entity.kind === "var") {
    env.info.selections.set(expr, { kind: "field", receiver: x.type, entity, path });
    return new Operand(expr, x.mode === "variable" || member.indirect ? "variable" : "value", entity.type);
  }
  if (x.mode !== "variable" && needsAddress(member)) {
    return env.error(expr.name, say`cannot call pointer method ${entity.name} on ${x.type}`);
  }
  env.info.selections.set(expr, { kind: "methodValue", receiver: x.type, entity, path });
  return valueOf(expr, { ...entity.type, receiver: undefined, receiverTypeParams: [] });
}

function methodExpression(env: Env, expr: ast.Selector, type: Type, member: Member): Operand | undefined {
  const { entity, path } = member;
  if (entity.kind === "var")
    return env.error(expr.name, say`${expr} undefined (type ${type} has no method ${entity.name})`);
  if (needsAddress(member)) {
    return env.error(
      expr.name,
      say`invalid method expression ${type}.${entity.name} (needs pointer receiver (*${type}).${entity.name})`,
    );
  }
  env.info.selections.set(expr, { kind: "methodExpr", receiver: type, entity, path });
  const { params, receiver } = entity.type;
  const name = params[0]?.name ? receiver?.name || "_" : "";
  const first = new VarEntity("param", name, entity.pos, entity.pkg, type);
  return valueOf(expr, { ...entity.type, receiver: undefined, receiverTypeParams: [], params: [first, ...params] });
}

/** Reports a member that Go's own library has and the bundled one lacks. */
export function reportLackedMember(env: Env, type: Type, name: ast.Ident): boolean {
  for (const holder of embeddedTypes(type)) {
    const { pkg, name: typeName } = holder.kind === "named" ? holder.object : { pkg: undefined, name: "" };
    if (pkg && reportIfLacked(env, name, pkg.path, `${typeName}.${name.name}`)) return true;
  }
  return false;
}

export function memberNameHint(env: Env, type: Type, name: string): string | undefined {
  const visible = (member: Var | Func): boolean => isExported(member.name) || member.pkg === env.pkg;
  return nearNameHint(env, name, () =>
    allMembers(type)
      .filter(visible)
      .map((member) => member.name),
  );
}

function reportUnknownMember(env: Env, expr: ast.Selector, type: Type): undefined {
  const { name } = expr.name;
  const under = underlying(type);
  if (embedsInvalid(type) || (under.kind === "typeParam" && isInvalid(under.constraint))) return undefined;
  if (reportLackedMember(env, type, expr.name)) return undefined;
  return env.error(expr.name, say`${expr} undefined (${whyUnknown(env, type, name)})`, memberNameHint(env, type, name));
}

function whyUnknown(env: Env, type: Type, name: string): Message {
  if (isInterfacePointer(type)) return interfacePointerCause(type);
  const absent = say`type ${type} has no field or method ${name}`;
  const similar = findSimilarMember(type, name);
  if (!similar) return absent;
  const what = `${similar.kind === "var" ? "field" : "method"} ${similar.name}`;
  if (similar.name === name) return `cannot refer to unexported ${what}`;
  if (similar.pkg === env.pkg || isExported(similar.name)) return say`${absent}, but does have ${what}`;
  return isExported(name) ? say`${absent}, but does have unexported ${what}` : absent;
}
