import { type Pace, paceOf } from "../../analysis/loops.js";
import { needsCopy } from "../../analysis/shapes.js";
import type { Label } from "../../checker/objects.js";
import type * as ast from "../../parser/ast.js";
import { assign, read } from "../build.js";
import type { Loop, Stmt, Target } from "../tree.js";
import type { Context } from "./context.js";
import { soleExpression } from "./expressions.js";
import { enclosingOf, within } from "./jumps.js";
import { livesInCell, localOf, variablePlace } from "./places.js";
import { blockBody, simpleStatement } from "./statements.js";
import { owned, pointerToNew } from "./values.js";

export function endless(target: Target, body: Stmt[], pace: Pace, init: Stmt[] = []): Loop {
  return { kind: "loop", operands: [], blocks: [init, body, []], target, pace };
}

/** The body of a loop, after what `prologue` emits, with what the loop's statement needs. */
export function loopBody(
  cx: Context,
  loop: ast.For | ast.Range,
  label: Label | undefined,
  prologue?: () => void,
): { body: Stmt[]; target: Target; pace: Pace } {
  const enclosing = enclosingOf(loop, label, true);
  const body = within(cx, enclosing, () => blockBody(cx, loop.body, prologue));
  return { body, target: enclosing.target, pace: paceOf(cx.syntax, cx.analysis.variables, loop) };
}

export function forStatement(cx: Context, loop: ast.For, label: Label | undefined): void {
  const { condition } = loop;
  const declares = loop.init?.kind === "Assign" && loop.init.op === ":=";
  const lowerInit = (): void => simpleStatement(cx, loop.init);
  // Before Go 1.22 the iterations share their variables.
  const init = declares && !cx.freshLoopVariables ? (lowerInit(), []) : cx.collect(lowerInit);
  const renewals = declares && cx.freshLoopVariables ? cx.collect(() => renew(cx, loop.init as ast.Assign)) : [];
  const test = condition && cx.unit(() => soleExpression(cx, condition));
  const post = [...renewals, ...cx.collect(() => simpleStatement(cx, loop.post))];
  const { body, target, pace } = loopBody(cx, loop, label);
  cx.emit({ kind: "loop", operands: test ? [test] : [], blocks: [init, body, post], target, pace, at: loop });
}

/** JavaScript gives each iteration its own binding, but not its own cell or aggregate. */
function renew(cx: Context, { lhs }: ast.Assign): void {
  for (const name of lhs) {
    const variable = cx.syntax.variable(name);
    if (!variable || variable.name === "_") continue;
    const usage = cx.analysis.variables.usage(variable);
    const inCell = livesInCell(cx, variable);
    if (!inCell && !(needsCopy(variable.type) && (usage.addressed || (usage.captured && usage.mutated)))) continue;
    const [local, value] = [localOf(cx, variable), variablePlace(cx, variable, name)];
    cx.emit(assign(read(local), inCell ? pointerToNew(value, variable.type) : owned(value)));
  }
}
