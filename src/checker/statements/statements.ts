import type * as ast from "../../parser/ast.js";
import { assign } from "../type-system/assignability.js";
import { checkAssignment, checkIncDec, checkReturn } from "./assignments.js";
import { Class } from "../basics.js";
import { builtinName, isStatementBuiltin } from "../expressions/builtins.js";
import { channelElement } from "../expressions/channels.js";
import { checkLocalDeclaration } from "../declarations/declarations.js";
import type { Env } from "../env.js";
import { unparen } from "../expr-string.js";
import {
  checkValue,
  evaluate,
  isGenericFunction,
  requireValue,
  requireValues,
  useAll,
} from "../expressions/expressions.js";
import { say } from "../messages.js";
import { checkRange } from "./ranges.js";
import { checkSelect, checkSwitch, checkTypeSwitch } from "./switches.js";
import { allOfClass } from "../type-system/type-set.js";

export function checkStatements(env: Env, statements: readonly ast.Stmt[]): void {
  for (const statement of statements) checkStatement(env, statement);
}

export function checkStatement(env: Env, statement: ast.Stmt | undefined): void {
  if (!statement) return;
  env.checker.progress = statement.pos;
  switch (statement.kind) {
    case "Assign":
      return checkAssignment(env, statement);
    case "ExprStmt":
      return checkExpressionStatement(env, statement.x);
    case "Return":
      return checkReturn(env, statement);
    case "If":
      return checkIf(env, statement);
    case "For":
      return checkFor(env.block(), statement);
    case "Range":
      return checkRange(env.block(), statement);
    case "IncDec":
      return checkIncDec(env, statement);
    case "DeclStmt":
      return checkLocalDeclaration(env, statement.decl);
    case "Block":
      return checkStatements(env.block(), statement.statements);
    case "Switch":
      return checkSwitch(env.block(), statement);
    case "TypeSwitch":
      return checkTypeSwitch(env.block(), statement);
    case "Select":
      return checkSelect(env, statement);
    case "Send":
      return checkSend(env, statement);
    case "Go":
    case "Defer":
      return checkSuspendedCall(env, statement.kind.toLowerCase(), statement.call);
    case "Labeled":
      return checkStatement(env, statement.body);
    case "Branch":
    case "Empty":
    case "Unsupported":
      return;
  }
}

/** Whether a checked call may have its results thrown away. */
function canDiscardResults(env: Env, call: ast.Call): boolean {
  const builtin = builtinName(env, call);
  return builtin ? isStatementBuiltin(builtin) : env.operandOf(call.fun)?.mode !== "type";
}

function checkExpressionStatement(env: Env, expr: ast.Expr): void {
  const x = evaluate(env, expr);
  const inner = unparen(expr);
  if (!x || (inner.kind === "Call" ? canDiscardResults(env, inner) : inner.kind === "Unary" && inner.op === "<-"))
    return;
  if (isGenericFunction(x) ? requireValue(env, x) : requireValues(env, x)) env.error(x, say`${x} is not used`);
}

function checkSuspendedCall(env: Env, keyword: string, expr: ast.Expr): void {
  const call = unparen(expr);
  if (call.kind !== "Call") {
    env.error(expr, `expression in ${keyword} must be function call`);
    return useAll(env, [expr]);
  }
  const x = evaluate(env, expr);
  if (!x || canDiscardResults(env, call)) return;
  env.error(
    x,
    say`${keyword} ${builtinName(env, call) ? "discards result of" : "requires function call, not conversion"} ${x}`,
  );
}

function checkSend(env: Env, statement: ast.Send): void {
  const [channel, value] = [checkValue(env, statement.channel), checkValue(env, statement.value)];
  const elem = channel && value && channelElement(env, channel, statement, "send");
  if (elem) assign(env, value, elem, "send");
}

function checkCondition(env: Env, expr: ast.Expr | undefined, keyword: string): void {
  const x = expr && checkValue(env, expr);
  if (x && !allOfClass(x.type, Class.boolean)) env.error(x, `non-boolean condition in ${keyword} statement`);
}

function checkIf(env: Env, statement: ast.If): void {
  let branch: ast.Stmt | undefined = statement;
  for (; branch?.kind === "If"; branch = branch.else) {
    if (branch.init) checkStatement((env = env.block()), branch.init);
    checkCondition(env, branch.condition, "if");
    checkStatement(env, branch.then);
  }
  checkStatement(env, branch);
}

function checkFor(env: Env, { init, condition, post, body }: ast.For): void {
  checkStatement(env, init);
  checkCondition(env, condition, "for");
  checkStatement(env, post);
  checkStatement(env, body);
}
