// After `if (n !== 2) return`, TypeScript takes `n` for the literal 2 even past calls that change it, and refuses to compare
// it with 4. The printer follows such tests, and gives the operand its declared type again.
import { literalOf } from "../ir/build.js";
import type { Expr } from "../ir/tree.js";
import { sameExpr } from "../ir/walk.js";
import type { Printer } from "./printer.js";

/** What TypeScript takes for literals where the test has this outcome. */
export function narrowedBy(test: Expr, outcome: boolean): Expr[] {
  if (test.kind === "unary") return narrowedBy(test.operands[0], !outcome);
  if (test.kind === "sequence") return narrowedBy(test.operands[0], outcome);
  if (test.kind !== "binary") return [test];
  const [x, y] = test.operands;
  if (test.op === "&&" || test.op === "||") return [...narrowedBy(x, outcome), ...narrowedBy(y, outcome)];
  if (test.op !== (outcome ? "===" : "!==")) return [];
  return isTypedLiteral(y) ? [x] : isTypedLiteral(x) ? [y] : [];
}

const isTypedLiteral = (x: Expr): boolean => (literalOf(x)?.value ?? null) !== null;

export function withNarrowed<T>(p: Printer, more: () => readonly Expr[], print: () => T): T {
  if (!p.typed) return print();
  const { frame } = p;
  const { narrowed } = frame;
  frame.narrowed = [...narrowed, ...more()];
  const mark = frame.narrowed.length;
  const result = print();
  frame.narrowed = [...narrowed, ...frame.narrowed.slice(mark)];
  return result;
}

/** Notes what stays narrowed from here on. */
export function narrow(p: Printer, more: () => readonly Expr[]): void {
  if (p.typed) p.frame.narrowed = [...p.frame.narrowed, ...more().filter((x) => !isNarrowed(p, x))];
}

export const isNarrowed = (p: Printer, x: Expr): boolean => p.frame.narrowed.some((other) => sameExpr(other, x));
