import type * as ast from "../../parser/ast.js";
import { basicTypes, invalidType } from "../basics.js";
import type { Env } from "../env.js";
import { undefinedNameHint } from "../hints.js";
import { reportIfLacked } from "../lacks.js";
import type { Entity } from "../objects.js";
import { constantOf, Operand, valueOf } from "../operand.js";
import { comparableType, iota } from "../universe.js";

export function checkIdent(env: Env, ident: ast.Ident, wantType: boolean): Operand | undefined {
  const { name } = ident;
  const entity = env.scope.lookup(name);
  if (!entity) {
    if (name === "_") return env.error(ident, "cannot use _ as value or type");
    if (reportIfLacked(env, ident, env.pkg.path, name)) return undefined;
    return env.file.incomplete ? undefined : env.error(ident, `undefined: ${name}`, undefinedNameHint(env, name));
  }
  const dotImport = env.file.dotImports.get(entity);
  if (dotImport) env.checker.used.add(dotImport);
  if (wantType && entity.kind !== "typeName") {
    env.checker.used.add(entity);
    return env.error(ident, `${name} (${entityKind(entity)}) is not a type`);
  }
  if (!entity.pkg && (name === "any" || entity === comparableType.object)) {
    if (!env.requireVersion(ident, 18, `predeclared ${name}`)) return undefined;
  }
  return operandFor(env, ident, ident, entity);
}

const kindNames = {
  package: "package-level variable",
  local: "local variable",
  receiver: "receiver",
  param: "parameter",
  result: "result variable",
  field: "field",
  const: "constant",
  typeName: "type",
  func: "function",
  packageName: "package name",
  label: "label",
  builtin: "built-in function",
  nil: "untyped nil",
};

function entityKind(entity: Entity): string {
  return kindNames[entity.kind === "var" ? entity.role : entity.kind];
}

/** Records the use of an entity by an identifier, which is the expression or its last part. */
export function operandFor(env: Env, expr: ast.Expr, ident: ast.Ident, entity: Entity): Operand | undefined {
  env.info.uses.set(ident, entity);
  noteReference(env, entity);
  switch (entity.kind) {
    case "var":
      if (entity.role === "local") env.checker.used.add(entity);
      return new Operand(expr, "variable", entity.type);
    case "const":
      if (entity !== iota) return constantOf(expr, entity.type, entity.value);
      return env.iota
        ? constantOf(expr, entity.type, env.iota)
        : env.error(expr, "cannot use iota outside constant declaration");
    case "typeName":
      return new Operand(expr, "type", entity.type);
    case "func":
      return valueOf(expr, entity.type);
    case "builtin":
      return new Operand(expr, "builtin", invalidType);
    case "nil":
      return new Operand(expr, "nil", basicTypes["untyped nil"]);
    default:
      return env.error(expr, `use of package ${entity.name} not in selector`);
  }
}

/** Feeds the order of initialisation. */
export function noteReference(env: Env, entity: Entity): void {
  if (entity.kind === "var" && entity.role !== "package") return;
  if (env.checker.declarations.has(entity)) env.declaration?.references.add(entity);
}
