// Ways through the tree. Those that say "deep" also enter closures.
import type { Declaration } from "./declarations.js";
import type { Expr, Fn, Stmt } from "./tree.js";

export interface Visitor {
  /** Called before a node's parts. Returning false skips them. */
  expr?(x: Expr): boolean | void;
  stmt?(s: Stmt): boolean | void;
}

export function visitExpr(x: Expr, visitor: Visitor): void {
  if (visitor.expr?.(x) === false) return;
  if (x.kind === "closure") visitAll(x.fn.body, visitor);
  else if (x.kind === "sequence") visitAll(x.statements, visitor);
  const { operands } = x;
  for (let index = 0; index < operands.length; index++) visitExpr(operands[index], visitor);
}

/** Visits statements and all within them, closures included. */
export function visitAll(statements: readonly Stmt[], visitor: Visitor): void {
  for (const s of statements) {
    if (visitor.stmt?.(s) === false) continue;
    const first = s.kind === "loop" ? 1 : 0;
    if (first) visitAll(s.blocks[0]!, visitor);
    for (const operand of s.operands) visitExpr(operand, visitor);
    for (let index = first; index < s.blocks.length; index++) visitAll(s.blocks[index]!, visitor);
  }
}

/** Whether the expression or a part of it passes the test, the bodies of closures aside. */
export function someExpr(x: Expr, test: (part: Expr) => boolean): boolean {
  let found = false;
  visitExpr(x, { expr: (part) => !(found ||= test(part)) && part.kind !== "closure" });
  return found;
}

export interface Rewriter {
  /** Called after a node's parts, and gives what stands in its place. */
  expr?(x: Expr): Expr;
  /** Called with each list of statements, after the parts of those. */
  statements?(list: Stmt[]): Stmt[];
  /** Takes over the bodies of closures. */
  closure?(fn: Fn): void;
}

export function rewriteExpr(x: Expr, rewriter: Rewriter): Expr {
  if (x.kind === "closure" && rewriter.closure) rewriter.closure(x.fn);
  else if (x.kind === "closure") rewrite(x.fn, rewriter);
  else if (x.kind === "sequence") x.statements = rewriteAll(x.statements, rewriter);
  const operands: Expr[] = x.operands;
  for (let index = 0; index < operands.length; index++) operands[index] = rewriteExpr(operands[index], rewriter);
  return rewriter.expr ? rewriter.expr(x) : x;
}

export function rewriteAll(statements: Stmt[], rewriter: Rewriter): Stmt[] {
  for (const s of statements) {
    const [operands, blocks]: [Expr[], Stmt[][]] = [s.operands, s.blocks];
    for (let index = 0; index < operands.length; index++) operands[index] = rewriteExpr(operands[index], rewriter);
    for (let index = 0; index < blocks.length; index++) blocks[index] = rewriteAll(blocks[index], rewriter);
  }
  return rewriter.statements ? rewriter.statements(statements) : statements;
}

/** Rewrites a function and its closures, from the leaves up. */
export function rewrite(fn: Fn, rewriter: Rewriter): void {
  fn.body = rewriteAll(fn.body, rewriter);
}

/** The functions that hold all of a package's code. */
export function functionsOf(declarations: readonly Declaration[]): Fn[] {
  return declarations.flatMap((declaration) => {
    if (declaration.kind === "function" || declaration.kind === "step") return [declaration.fn];
    return declaration.kind === "methodEntry" && declaration.target?.kind === "closure" ? [declaration.target.fn] : [];
  });
}

/** Whether two expressions without effects denote the same thing, being written alike. */
export function sameExpr(a: Expr, b: Expr): boolean {
  if (a.kind !== b.kind || a.operands.length !== b.operands.length) return false;
  const name = identityOf(a);
  return name !== undefined && name === identityOf(b) && a.operands.every((x, i) => sameExpr(x, b.operands[i]!));
}

function identityOf(x: Expr): unknown {
  switch (x.kind) {
    case "literal":
      return x.value;
    case "spelled":
      return x.value.value;
    case "local":
      return x.local;
    case "global":
    case "symbol":
      return x.symbol;
    case "field":
      return x.property;
    case "arithmetic":
      return x.op;
    case "numeric":
    case "cast":
      return x.type;
    case "element":
    case "deref":
      return x.kind;
    case "operation":
      return x.form === "property" ? x.name : undefined;
    default:
      return undefined;
  }
}

/** The last statement that is not a comment. */
export const lastOf = (statements: readonly Stmt[]): Stmt | undefined =>
  statements.findLast((s) => s.kind !== "comment");

/** Whether control plainly cannot reach the end of the statements. */
export function leaves(statements: readonly Stmt[]): boolean {
  const kind = lastOf(statements)?.kind;
  return kind === "return" || kind === "jump" || kind === "throw";
}
