import type * as ast from "../../parser/ast.js";
import { assignDefault } from "../type-system/assignability.js";
import { basicTypes, invalidType, isInterface } from "../basics.js";
import { isComparable } from "../type-system/comparability.js";
import { checkComparison } from "../expressions/comparisons.js";
import { ConstantSet } from "./constant-set.js";
import { VarEntity } from "../entities.js";
import type { Env } from "../env.js";
import { unparen } from "../expr-string.js";
import { checkValue } from "../expressions/expressions.js";
import { identical } from "../type-system/identity.js";
import { whyImpossible } from "../type-system/implements.js";
import { say, type Message } from "../messages.js";
import { valueOf, type Operand } from "../operand.js";

import { checkStatement, checkStatements } from "./statements.js";
import { resolveValueType } from "../declarations/type-expressions.js";
import { hasNil } from "../type-system/type-set.js";
import type { Type } from "../types.js";
import { convertUntyped } from "../expressions/untyped.js";

function checkSingleDefault(env: Env, defaults: readonly ast.Span[]): void {
  for (const clause of defaults.slice(1)) {
    env.error(clause.pos, `multiple defaults (first at ${env.checker.where(defaults[0].pos)})`);
  }
}

export function checkSwitch(env: Env, statement: ast.Switch): void {
  checkStatement(env, statement.init);
  const implicit: ast.Ident = { kind: "Ident", name: "true", pos: statement.pos, end: statement.pos };
  const tag = statement.tag ? checkTag(env, statement.tag) : valueOf(implicit, basicTypes.bool);
  checkSingleDefault(
    env,
    statement.clauses.filter(({ list }) => !list),
  );
  const seen = new ConstantSet();
  for (const clause of statement.clauses) {
    for (const expr of clause.list ?? []) {
      const x = checkValue(env, expr);
      if (!x || !tag || !checkCase(env, x, tag, statement.tag ? say` on ${statement.tag}` : "")) continue;
      const earlier = x.value && x.value.kind !== "bool" && x.value.kind !== "complex" && seen.add(x, true);
      if (earlier)
        env.error(
          x,
          say`duplicate case ${x} in expression switch${env.checker.note(earlier.expr.pos, "previous case")}`,
        );
    }
    checkStatements(env.block(), clause.statements);
  }
}

function checkTag(env: Env, expr: ast.Expr): Operand | undefined {
  const tag = checkValue(env, expr);
  if (!tag || !assignDefault(env, tag, "switch expression")) return undefined;
  return isComparable(tag.type) || hasNil(tag.type)
    ? tag
    : env.error(tag, say`cannot switch on ${tag} (${tag.type} is not comparable)`);
}

function checkCase(env: Env, x: Operand, tag: Operand, subject: Message): boolean {
  const frame = (cause: Message): Message => say`invalid case ${x.expr} in switch${subject} (${cause})`;
  if (!convertUntyped(env, x, tag.type)) return false;
  const { pos, end } = x.expr;
  // A stand-in for the tag, so that errors point at the case.
  const other = valueOf(x.expr, tag.type);
  return !!checkComparison(
    env,
    { kind: "Binary", op: "==", opPos: pos, x: x.expr, y: tag.expr, pos, end },
    x,
    other,
    frame,
  );
}

export function checkTypeSwitch(env: Env, statement: ast.TypeSwitch): void {
  checkStatement(env, statement.init);
  const { binding, clauses } = statement;
  if (binding?.name === "_") env.error(binding, "no new variable on left side of :=");
  const x = checkGuard(env, statement.x);
  checkSingleDefault(
    env,
    clauses.filter(({ list }) => !list),
  );
  const seen = new Map<string, [Type, ast.Expr][]>();
  let used = false;
  for (const clause of clauses) {
    const types = (clause.list ?? []).map((expr) => checkTypeCase(env, expr, x, seen));
    const inner = env.block();
    const type = types.length === 1 && types[0] !== basicTypes["untyped nil"] ? types[0] : (x?.type ?? invalidType);
    const variable = binding && new VarEntity("local", binding.name, binding.pos, env.pkg, type);
    if (variable) {
      if (variable.name !== "_") inner.scope.insert(variable.name, variable);
      env.info.clauseVars.set(clause, variable);
    }
    checkStatements(inner, clause.statements);
    used ||= !!variable && env.checker.used.has(variable);
  }
  if (binding && binding.name !== "_" && !used) env.error(binding, `${binding.name} declared and not used`);
}

function checkGuard(env: Env, expr: ast.Expr): Operand | undefined {
  const x = checkValue(env, expr);
  if (!x || isInterface(x.type)) return x;
  return env.error(
    x,
    x.type.kind === "typeParam"
      ? say`cannot use type switch on type parameter value ${x}`
      : say`${x} is not an interface`,
  );
}

function checkTypeCase(env: Env, expr: ast.Expr, x: Operand | undefined, seen: Map<string, [Type, ast.Expr][]>): Type {
  const inner = unparen(expr);
  const isNil = inner.kind === "Ident" && env.scope.lookup(inner.name)?.kind === "nil";
  const type = isNil ? checkValue(env, expr)!.type : resolveValueType(env, expr);
  if (type === invalidType) return type;
  const key = outline(type);
  const similar = seen.get(key) ?? [];
  const earlier = similar.find(([other]) => identical(other, type));
  if (!earlier) similar.push([type, expr]);
  seen.set(key, similar);
  if (earlier) {
    env.error(
      expr,
      say`duplicate case ${isNil ? "nil" : type} in type switch${env.checker.note(earlier[1].pos, "previous case")}`,
    );
  } else if (x && !isNil) {
    const cause = whyImpossible(x.type, type);
    if (cause)
      env.error(expr, say`impossible type switch case: ${expr}\n\t${x} cannot have dynamic type ${type} ${cause}`);
  }
  return type;
}

/** Equal for identical types and seldom for others, which keeps a long switch linear. */
function outline(type: Type): string {
  if (type.kind === "named") return type.object.name;
  return "elem" in type ? `${type.kind === "array" ? type.length : type.kind} ${outline(type.elem)}` : type.kind;
}

export function checkSelect(env: Env, statement: ast.Select): void {
  checkSingleDefault(
    env,
    statement.clauses.filter(({ comm }) => !comm),
  );
  for (const { comm, statements } of statement.clauses) {
    if (comm && !isCommunication(comm)) {
      env.error(comm, "select case must be send or receive (possibly with assignment)");
      continue;
    }
    const inner = env.block();
    checkStatement(inner, comm);
    checkStatements(inner, statements);
  }
}

function isCommunication(comm: ast.Stmt): boolean {
  const assigns = comm.kind === "Assign" && (comm.op === "=" || comm.op === ":=") && comm.rhs.length === 1;
  const source = comm.kind === "ExprStmt" ? unparen(comm.x) : assigns ? unparen(comm.rhs[0]) : undefined;
  return comm.kind === "Send" || (source?.kind === "Unary" && source.op === "<-");
}
