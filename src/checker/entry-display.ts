import type * as ast from "../parser/ast.js";
import { defaultType, underlying } from "./basics.js";
import type { Env } from "./env.js";
import { unparen } from "./expr-string.js";
import { evaluate, nameOf, spreadValues } from "./expressions/expressions.js";
import { say } from "./messages.js";
import { allValid } from "./operand.js";
import type { Type } from "./types.js";

/** The name under which an entry finds the function that prints a value. */
export const showName = "$show";

/** What these return would only clutter what they print. */
function isPrinting(env: Env, expr: ast.Expr): boolean {
  const call = unparen(expr);
  const name = call.kind === "Call" ? nameOf(call.fun) : undefined;
  const callee = name && env.info.uses.get(name);
  return callee?.pkg?.path === "fmt" && /^F?print/i.test(callee.name);
}

/** The statement that prints the values of an entry's last expression. There is none if the expression is wrong. */
export function displayOf(env: Env, statement: ast.ExprStmt): ast.Stmt | undefined {
  const x = evaluate(env, statement.x);
  if (!x) return undefined;
  if (x.mode === "void" || isPrinting(env, statement.x)) return statement;
  if (x.mode === "nil") return env.error(x, "use of untyped nil");
  const values = spreadValues(env, x);
  if (!allValid(values)) return undefined;
  const { pos, end } = statement;
  const span = { pos: end, end };
  const ident = (name: string): ast.Ident => ({ kind: "Ident", ...span, name });
  const show = (value: ast.Expr, type: Type): ast.Stmt => {
    const text = JSON.stringify(env.checker.render(say`${defaultType(type)}`));
    const zero: ast.Expr = { kind: "BasicLit", ...span, literal: "int", text: "0" };
    // The entry may have hidden `true` and `false`.
    const op = underlying(type).kind === "interface" ? "==" : "!=";
    const args: ast.Expr[] = [
      value,
      { kind: "BasicLit", ...span, literal: "string", text },
      { kind: "Binary", ...span, op, opPos: end, x: zero, y: { ...zero } },
    ];
    const call: ast.Call = { kind: "Call", ...span, fun: ident(showName), lparen: end, args, spread: false };
    return { kind: "ExprStmt", ...span, x: call };
  };
  const lhs = values.map((_, index) => ident(`$value${index}`));
  const statements: ast.Stmt[] = [
    { kind: "Assign", pos, end, lhs, op: ":=", opPos: pos, rhs: [statement.x] },
    ...values.map((value, index) => show(ident(lhs[index].name), value!.type)),
  ];
  return { kind: "Block", pos, end, statements };
}
