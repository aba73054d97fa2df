import { isSafe } from "../analysis/intervals.js";
import { basicKindOf } from "../analysis/shapes.js";
import type * as ast from "../parser/ast.js";
import { isWide } from "./arithmetic.js";
import { binary, type Code } from "./code.js";
import type { Context } from "./context.js";
import { runtime, typed } from "./template.js";

// V8 compares by a slow call wherever it has seen both a number and a bigint. That is common only in code that has a
// constant such as `math.MaxInt` stand for infinity, so there a script tells the two forms apart first.

const fastPaths = { "<": "less", "<=": "atMost", ">": "greater", ">=": "atLeast", "===": "same", "!==": "differs" };

/** Whether one of these operands may well be a bigint. */
export function mixesForms(cx: Context, operands: readonly ast.Expr[]): boolean {
  const { ranges } = cx.analysis;
  if (cx.pkg.standard || !isWide(basicKindOf(cx.typeOf(operands[0])))) return false;
  return ranges.hasHugeConstant && operands.some((operand) => !isSafe(ranges.of(operand)));
}

export function mixedComparison(x: Code, op: keyof typeof fastPaths, y: Code): Code {
  const { text, prec } = binary(x, op, y, typed(` ${op} `, ", "));
  return { text: typed("", `${runtime(fastPaths[op])}(`) + text + typed("", ")"), prec };
}
