import { unparen } from "../analysis/syntax.js";
import type * as ast from "../parser/ast.js";
import { forEachChild } from "../parser/walk.js";
import type { Context } from "./context.js";
import { expression } from "./expressions.js";
import { typeText } from "./type-text.js";

/**
 * The specification orders a statement's calls, but not its reads of variables. Go's compiler makes the calls first,
 * and JavaScript goes from left to right. Where a call may write what an operand to its left reads, this evaluates the
 * calls ahead of the statement. `targets` are assigned to, and `last` stays in place, being the statement's main part.
 */
export function callsFirst(
  cx: Context,
  targets: readonly ast.Expr[],
  values: readonly ast.Expr[],
  last?: ast.Expr,
): void {
  const order = new Order(cx);
  const reads: ast.Expr[] = [];
  for (const target of targets) forEachChild(unparen(target), (operand) => order.visit(operand, reads));
  for (const value of values) order.visit(value, reads);
  if (!order.conflicts) return;
  for (const event of order.events) {
    if (event !== (last && unparen(last)))
      cx.substitutions.set(event, cx.temporary("value", expression(cx, event), typeText(cx, cx.typeOf(event))));
  }
}

/** Only this many of the latest reads are compared with each call, which keeps a huge literal linear. */
const readsCompared = 32;

class Order {
  /** What Go evaluates in order, innermost first. */
  readonly events: ast.Expr[] = [];
  conflicts = false;

  constructor(private readonly cx: Context) {}

  visit(node: ast.Node, reads: ast.Expr[]): void {
    const { syntax, info, analysis } = this.cx;
    const expr = node as ast.Expr;
    const checked = info.types.get(expr);
    if (node.kind === "FuncLit" || checked?.value || checked?.mode === "type" || this.cx.substitutions.has(expr))
      return;
    if (this.isEvent(expr)) {
      const own: ast.Expr[] = [];
      if (expr.kind !== "Binary") forEachChild(node, (operand) => this.visit(operand, own));
      this.conflicts ||= reads.slice(-readsCompared).some((read) => analysis.effects.mayWrite(node, read));
      this.events.push(expr);
      return;
    }
    if (expr.kind === "Unary" && expr.op === "&" && syntax.variable(expr.x)) return;
    if (expr.kind !== "Selector") forEachChild(node, (operand) => this.visit(operand, reads));
    else if (info.selections.has(expr)) this.visit(expr.x, reads);
    if (checked?.mode === "variable" && expr.kind !== "Paren") reads.push(expr);
  }

  private isEvent(expr: ast.Expr): boolean {
    if (expr.kind === "Call") return !this.cx.syntax.isConversion(expr);
    if (expr.kind === "Binary") return expr.op === "&&" || expr.op === "||";
    return expr.kind === "SliceExpr" || expr.kind === "TypeAssert" || (expr.kind === "Unary" && expr.op === "<-");
  }
}
