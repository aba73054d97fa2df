import { constantToNumber } from "../checker/constant.js";
import type { Var } from "../checker/objects.js";
import type * as ast from "../parser/ast.js";
import { basicKindOf, shapeOf } from "./shapes.js";
import { contains, inspect, type Syntax, unparen } from "./syntax.js";
import type { Variables } from "./variables.js";

/**
 * How a loop could keep other goroutines from running:
 * - `brief`: it cannot, being bounded by data in memory or waiting in each round;
 * - `counted`: it ends by itself, but perhaps not soon;
 * - `open`: it has no evident bound, and so may be polling;
 * - `spinning`: only another goroutine can end it, or nothing can.
 */
export type LoopKind = "brief" | "counted" | "open" | "spinning";

const briefCount = 10_000;
/** Counting this far takes minutes, and stands for "for ever". */
const endlessCount = 2 ** 38;

export function classifyLoop(syntax: Syntax, variables: Variables, loop: ast.For | ast.Range): LoopKind {
  if (loop.kind === "Range") {
    const type = syntax.typeOf(loop.x);
    const counts = shapeOf(type).kind === "basic" && basicKindOf(type) !== "string";
    return counts && !waitsEachRound(syntax, loop.body) ? countingTo(syntax, loop.x) : "brief";
  }
  if (waitsEachRound(syntax, loop.body)) return "brief";
  const { condition, post } = loop;
  if (!condition || syntax.isConstant(condition)) return canLeave(loop.body) ? "open" : "spinning";
  if (post && condition.kind === "Binary" && /^[<>]/.test(condition.op)) {
    return post.kind === "IncDec" ? countingTo(syntax, condition.y) : "brief";
  }
  return awaitsSharedVariable(syntax, variables, loop, condition) ? "spinning" : "open";
}

function countingTo(syntax: Syntax, bound: ast.Expr): LoopKind {
  const constant = syntax.info.types.get(bound)?.value;
  const count = constant && Math.abs(constantToNumber(constant));
  if (count !== undefined) return count <= briefCount ? "brief" : count < endlessCount ? "counted" : "spinning";
  return contains(bound, (node) => node.kind === "Call" && syntax.builtin(node) === "len") ? "brief" : "counted";
}

const canLeave = (body: ast.Block): boolean =>
  contains(body, (node) => node.kind === "Return" || (node.kind === "Branch" && node.keyword !== "continue"));

/** Whether every round passes through the scheduler. */
function waitsEachRound(syntax: Syntax, body: ast.Block): boolean {
  for (const statement of body.statements) {
    if (statement.kind === "Send") return true;
    if (statement.kind === "Select" && statement.clauses.every((clause) => clause.comm)) return true;
    const value =
      statement.kind === "ExprStmt" ? statement.x : statement.kind === "Assign" ? statement.rhs[0] : undefined;
    const operation = value && unparen(value);
    if (operation?.kind === "Unary" && operation.op === "<-") return true;
    const callee = operation?.kind === "Call" ? syntax.staticFunc(operation.fun) : undefined;
    if (callee?.name === "Sleep" && callee.pkg?.path === "time") return true;
    if (contains(statement, (node) => node.kind === "Branch" && node.keyword !== "break")) return false;
  }
  return false;
}

/** Whether the condition reads only memory that the loop itself leaves alone. */
function awaitsSharedVariable(syntax: Syntax, variables: Variables, loop: ast.For, condition: ast.Expr): boolean {
  if (contains(loop, (node) => node.kind === "Call" && !syntax.isConversion(node) && !syntax.builtin(node)))
    return false;
  const read = new Set<Var>();
  inspect(condition, (node) => {
    const variable = node.kind === "Ident" ? syntax.variable(node) : undefined;
    if (variable) read.add(variable);
  });
  const changes = (target: ast.Expr): boolean => {
    const variable = syntax.variable(target);
    return !variable || read.has(variable) || variables.usage(variable).addressed;
  };
  const changesMap = (node: ast.Node): boolean =>
    node.kind === "Call" && /^(delete|clear)$/.test(syntax.builtin(node) ?? "");
  return !contains(loop, (node) => changesMap(node) || syntax.assignedBy(node).some(changes));
}
