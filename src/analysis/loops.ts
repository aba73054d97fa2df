import { constantToNumber } from "../checker/constant.js";
import type { Var } from "../checker/objects.js";
import type * as ast from "../parser/ast.js";
import { basicKindOf, shapeOf } from "./shapes.js";
import { contains, inspect, type Syntax, unparen } from "./syntax.js";
import type { Variables } from "./variables.js";

/**
 * How a loop seems able to keep other goroutines from running. Replay tokens and the signatures of bindings rest on it.
 * - `brief`: it looks bounded by data in memory, or waits in each round;
 * - `counted`: it ends by itself, but perhaps not soon;
 * - `open`: it has no evident bound, and so may be polling;
 * - `spinning`: only another goroutine can end it, or nothing can.
 */
export type LoopKind = "brief" | "counted" | "open" | "spinning";

export interface Pace {
  readonly kind: LoopKind;
  /** It is proved to end soon, if its body does. */
  readonly bounded: boolean;
  /** Each round has an operation that lets other goroutines run when their turn has come. */
  readonly waits?: boolean;
  /** It receives from a channel, so what its body does is not nested in a computation. */
  readonly receives?: boolean;
  /** It is made of `goto`. */
  readonly jumps?: boolean;
}

export function paceOf(syntax: Syntax, variables: Variables, loop: ast.For | ast.Range): Pace {
  const kind = classifyLoop(syntax, variables, loop);
  const receives = loop.kind === "Range" && shapeOf(syntax.typeOf(loop.x)).kind === "chan";
  return {
    kind,
    receives,
    waits: receives || waitsEachRound(syntax, loop.body),
    bounded: loop.kind === "For" ? countsBriefly(syntax, variables, loop) : isBounded(syntax, loop),
  };
}

function isBounded(syntax: Syntax, { x }: ast.Range): boolean {
  const type = syntax.typeOf(x);
  const { kind } = shapeOf(type);
  if (kind === "chan") return false;
  return (kind !== "basic" && kind !== "typeParam") || basicKindOf(type) === "string" || isSmall(syntax, x);
}

/** A small constant, a length, or a sum or difference of those. */
function isSmall(syntax: Syntax, given: ast.Expr): boolean {
  const expr = unparen(given);
  const constant = syntax.info.types.get(expr)?.value;
  if (constant) return Math.abs(constantToNumber(constant)) <= briefCount;
  if (expr.kind === "Call") return syntax.builtin(expr) === "len";
  return expr.kind === "Binary" && /^[-+]$/.test(expr.op) && isSmall(syntax, expr.x) && isSmall(syntax, expr.y);
}

/** `for i := a; i < b; i++`, or the same downwards, where both ends are small and nothing else changes `i`. */
function countsBriefly(syntax: Syntax, variables: Variables, { init, condition, post }: ast.For): boolean {
  if (init?.kind !== "Assign" || init.op !== ":=" || condition?.kind !== "Binary" || post?.kind !== "IncDec")
    return false;
  const counter = syntax.variable(post.x);
  const start = init.rhs[init.lhs.findIndex((name) => syntax.variable(name) === counter)] as ast.Expr | undefined;
  if (!counter || !start || syntax.variable(condition.x) !== counter || basicKindOf(counter.type) !== "int")
    return false;
  const { assignments, addressed } = variables.usage(counter);
  const approaches = condition.op.startsWith(post.op === "++" ? "<" : ">");
  return approaches && assignments === 1 && !addressed && isSmall(syntax, start) && isSmall(syntax, condition.y);
}

const briefCount = 10_000;
/** Counting this far takes minutes, and stands for "for ever". */
const endlessCount = 2 ** 38;

function classifyLoop(syntax: Syntax, variables: Variables, loop: ast.For | ast.Range): LoopKind {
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
