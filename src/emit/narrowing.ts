import { unparen } from "../analysis/syntax.js";
import type * as ast from "../parser/ast.js";
import { type Code, operand, Prec } from "./code.js";
import type { Context } from "./context.js";
import { typed } from "./template.js";
import { typeText } from "./type-text.js";

// After `if (n !== 2) return`, TypeScript takes `n` for the literal 2 even past calls that change it, and refuses to
// compare it with 4.

function sourceOf(cx: Context, expr: ast.Expr): string {
  const { text, base } = cx.pkg.checked.input.fileSet.fileOf(expr.pos);
  return text.slice(expr.pos - base, expr.end - base);
}

/** Notes what TypeScript will have narrowed once this statement has been passed. */
export function noteNarrowing(cx: Context, { condition, then }: ast.If): void {
  const last = then.statements.at(-1);
  const panics = last?.kind === "ExprStmt" && last.x.kind === "Call" && cx.syntax.builtin(last.x) === "panic";
  if (!panics && last?.kind !== "Return" && last?.kind !== "Branch") return;
  for (const pending = [condition]; pending.length > 0;) {
    const test = unparen(pending.pop()!);
    if (test.kind !== "Binary") continue;
    if (test.op === "||") pending.push(test.x, test.y);
    const isReference =
      test.x.kind === "Ident" || test.x.kind === "Selector" || test.x.kind === "Star" || test.x.kind === "Call";
    if (test.op === "!=" && isReference && cx.syntax.isConstant(test.y)) cx.frame.narrowed.add(sourceOf(cx, test.x));
  }
}

/** The operand of a comparison or a switch, with its declared type again. */
export function widened(cx: Context, expr: ast.Expr, code: Code): Code {
  const { narrowed } = cx.frame;
  if (narrowed.size === 0 || !narrowed.has(sourceOf(cx, expr))) return code;
  if (expr.kind === "Call" && cx.syntax.builtin(expr) !== "len" && cx.syntax.builtin(expr) !== "cap") return code;
  return { text: typed("(") + operand(code) + typed(` as ${typeText(cx, cx.typeOf(expr))})`), prec: Prec.Primary };
}
