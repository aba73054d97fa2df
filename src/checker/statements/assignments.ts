import type * as ast from "../../parser/ast.js";
import { assign, assignDefault } from "../type-system/assignability.js";
import { basicTypes, Class, invalidType } from "../basics.js";

import { typeList } from "../expressions/calls.js";
import { VarEntity } from "../entities.js";
import type { Env } from "../env.js";
import { exprString, isBlank, unparen } from "../expr-string.js";
import { checkValue, evaluate, spreadValues, useAll } from "../expressions/expressions.js";
import { counted, say, type Message } from "../messages.js";
import type { Var } from "../objects.js";
import { allValid, valueOf, type Operand } from "../operand.js";
import { applyBinary } from "../expressions/operators.js";
import { allOfClass } from "../type-system/type-set.js";
import type { Type } from "../types.js";

/** A place that receives a value. One without a type takes the value's. */
export interface Destination {
  readonly type: Type | undefined;
  readonly name: Message;
  readonly context: Message;
}

/** Assigns values to destinations, and gives the type that each received: undefined where its value was wrong. */
export function assignValues(env: Env, to: readonly Destination[], rhs: readonly ast.Expr[]): (Type | undefined)[] {
  const values = valuesFor(env, to, rhs, true);
  if (values.length === to.length) return to.map((destination, i) => receive(env, destination, values[i]));
  if (allValid(values)) {
    const call = rhs.length === 1 ? unparen(rhs[0]) : undefined;
    const source = call?.kind === "Call" ? `${exprString(call.fun)} returns ` : "";
    env.error(
      rhs[0],
      `assignment mismatch: ${counted(to.length, "variable")} but ${source}${counted(values.length, "value")}`,
    );
  }
  return to.map(() => undefined);
}

export function assignValue(env: Env, to: Destination, expr: ast.Expr): Type | undefined {
  return receive(env, to, valueFor(env, to, expr));
}

function valueFor(env: Env, to: Destination | undefined, expr: ast.Expr): Operand | undefined {
  return checkValue(env, expr, to?.type && { type: to.type, name: to.name });
}

function valuesFor(
  env: Env,
  to: readonly Destination[],
  rhs: readonly ast.Expr[],
  allowCommaOk: boolean,
): (Operand | undefined)[] {
  if (rhs.length === 1 && (to.length !== 1 || unparen(rhs[0]).kind === "Call")) {
    const x = evaluate(env, rhs[0]);
    // The second value has no expression of its own, so giving it a type must not touch the first.
    if (x?.commaOk && allowCommaOk && to.length === 2) return [x, valueOf(x.expr, basicTypes["untyped bool"])];
    return spreadValues(env, x);
  }
  return rhs.map((expr, i) => valueFor(env, to.at(i), expr));
}

function receive(env: Env, { type, context }: Destination, x: Operand | undefined): Type | undefined {
  if (!type) return assignDefault(env, x, context) ? x?.type : undefined;
  assign(env, x, type, context);
  return x && type;
}

export function checkAssignment(env: Env, statement: ast.Assign): void {
  const { lhs, op, opPos, rhs } = statement;
  if (op === ":=") return checkShortDeclaration(env, statement);
  if (op === "=") {
    const received = assignValues(
      env,
      lhs.map((expr) => destinationOf(env, expr)),
      rhs,
    );
    // One error is enough for a variable whose value is wrong.
    if (received.includes(undefined)) markUsed(env, lhs);
    return;
  }
  if (lhs.length !== 1 || rhs.length !== 1)
    return env.error(opPos, `assignment operation ${op} requires single-valued expressions`);
  const [x, y] = [checkValue(env, lhs[0]), checkValue(env, rhs[0])];
  if (!x || !y) return;
  const operation: ast.Binary = {
    kind: "Binary",
    op,
    opPos,
    x: x.expr,
    y: y.expr,
    pos: statement.pos,
    end: statement.end,
  };
  const result = applyBinary(env, operation, x, y, say`${x.expr} ${op}= ${y.expr}`);
  if (result && isAssignableOperand(env, x)) assign(env, result, x.type, "assignment operation");
}

function markUsed(env: Env, lhs: readonly ast.Expr[]): void {
  for (const expr of lhs) {
    const entity = expr.kind === "Ident" && env.info.uses.get(expr);
    if (entity) env.checker.used.add(entity);
  }
}

export function checkIncDec(env: Env, statement: ast.IncDec): void {
  const x = checkValue(env, statement.x);
  if (!x) return;
  if (allOfClass(x.type, Class.numeric)) isAssignableOperand(env, x);
  else env.error(x, say`invalid operation: ${x.expr}${statement.op} (non-numeric type ${x.type})`);
}

function isAssignableOperand(env: Env, x: Operand): boolean {
  if (x.mode === "variable" || x.mode === "mapIndex") return true;
  const inMap = x.expr.kind === "Selector" && env.operandOf(x.expr.x)?.mode === "mapIndex";
  if (inMap)
    env.error(
      x,
      say`cannot assign to struct field ${x.expr} in map`,
      "assign a changed copy of the struct, or keep pointers in the map",
    );
  else env.error(x, say`cannot assign to ${x.expr} (neither addressable nor a map index expression)`);
  return false;
}

/** Checks the left side of an assignment. Being assigned to does not make a variable used. */
export function destinationOf(env: Env, expr: ast.Expr): Destination {
  if (isBlank(expr)) return { type: undefined, name: "_", context: "assignment to _ identifier" };
  const inner = unparen(expr);
  const variable = inner.kind === "Ident" ? env.scope.lookup(inner.name) : undefined;
  const unused = variable?.kind === "var" && !env.checker.used.has(variable);
  const x = checkValue(env, expr);
  if (unused) env.checker.used.delete(variable);
  return { type: x && isAssignableOperand(env, x) ? x.type : invalidType, name: say`${expr}`, context: "assignment" };
}

/** Declares a variable of a function. One whose value was wrong gets no further error for being unused. */
export function declareLocal(env: Env, name: ast.Ident, type: Type | undefined, failed = !type): Var {
  const variable = new VarEntity("local", name.name, name.pos, env.pkg, type ?? invalidType);
  env.declare(name, variable);
  if (!failed) env.func?.locals.push(variable);
  return variable;
}

function checkShortDeclaration(env: Env, statement: ast.Assign): void {
  const fresh = new Map<number, ast.Ident>();
  const seen = new Set<string>();
  const errors = env.checker.diagnostics.length;
  const destinations = statement.lhs.map((expr, i): Destination => {
    let type: Type | undefined;
    if (expr.kind !== "Ident") {
      useAll(env, [expr]);
      env.error(expr, say`non-name ${expr} on left side of :=`);
    } else if (expr.name !== "_" && seen.has(expr.name)) {
      env.error(expr, `${expr.name} repeated on left side of :=`);
    } else {
      seen.add(expr.name);
      if (env.scope.own(expr.name)) type = destinationOf(env, expr).type;
      else fresh.set(i, expr);
    }
    return { type, name: say`${expr}`, context: "assignment" };
  });
  if (env.checker.diagnostics.length === errors && ![...fresh.values()].some(({ name }) => name !== "_")) {
    env.error(statement.opPos, "no new variables on left side of :=");
  }
  const types = assignValues(env, destinations, statement.rhs);
  if (types.includes(undefined)) markUsed(env, statement.lhs);
  for (const [i, name] of fresh) declareLocal(env, name, types[i]);
}

export function checkReturn(env: Env, statement: ast.Return): void {
  const { results } = env.func!.signature;
  const exprs = statement.results;
  if (exprs.length === 0 && results[0]?.name !== "") return checkBareReturn(env, statement, results);
  if (results.length === 0) {
    useAll(env, exprs);
    const types = exprs.map((expr) => env.operandOf(expr)?.type ?? invalidType);
    return env.error(exprs[0], say`too many return values\n\thave ${typeList(types)}\n\twant ()`);
  }
  const to = results.map(({ type, name }) => ({ type, name: name || "result variable", context: "return statement" }));
  const values = valuesFor(env, to, exprs, false);
  if (values.length === to.length) return to.forEach((destination, i) => receive(env, destination, values[i]));
  if (!allValid(values)) return;
  const tooMany = values.length > to.length;
  const [have, want] = [typeList(values.map((x) => x?.type ?? invalidType)), typeList(to.map(({ type }) => type))];
  const at = tooMany ? values[to.length] : (values.at(-1) ?? statement);
  env.error(at, say`${tooMany ? "too many" : "not enough"} return values\n\thave ${have}\n\twant ${want}`);
}

function checkBareReturn(env: Env, statement: ast.Return, results: readonly Var[]): void {
  for (const result of results) {
    const inner = env.scope.lookup(result.name);
    if (!inner || inner === result || (inner.kind === "var" && inner.role !== "local")) continue;
    const what = inner.kind === "var" ? env.checker.render(say`var ${inner.name} ${inner.type}`) : inner.name;
    env.error(
      statement,
      `result parameter ${result.name} not in scope at return${env.checker.note(inner.pos, `inner declaration of ${what}`)}`,
    );
  }
}
