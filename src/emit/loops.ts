import { classifyLoop } from "../analysis/loops.js";
import { needsCopy, shapeOf } from "../analysis/shapes.js";
import { contains } from "../analysis/syntax.js";
import type { Label } from "../checker/objects.js";
import type * as ast from "../parser/ast.js";
import { prefix } from "./code.js";
import type { Context } from "./context.js";
import { expression } from "./expressions.js";
import { checkpoint } from "./functions.js";
import { withTarget } from "./jumps.js";
import { type Line, renderLines, sequenceOf, terminated, withTemporaries } from "./lines.js";
import { livesInCell, readVariable } from "./places.js";
import { block, simpleStatement } from "./statements.js";
import { ConditionKind, runtime, when } from "./template.js";
import { owned, pointerToNew } from "./values.js";

/** The line by which a long loop lets other goroutines run, if the program has any. Library code is never preempted. */
export function preemption(cx: Context): string {
  if (cx.pkg.standard) return "";
  const { index } = cx.frame;
  const sharing = `${runtime("share")}();\n`;
  // A search must be able to cut off any loop.
  const share = cx.pkg.watch === "switches" ? sharing : when(`${ConditionKind.Shares}${index}`, sharing);
  return (
    checkpoint(cx) +
    when(`${ConditionKind.Yields}${index}`, `if (${runtime("preempted")}()) yield* ${runtime("gosched")}();\n`, share)
  );
}

/** The line by which a recursive function, which may run for long without any loop, lets other goroutines run. */
export function recursionPreemption(cx: Context): string {
  const { index, summary } = cx.frame;
  if (cx.pkg.standard || summary.calls.length === 0) return "";
  const sharing = `${runtime("share")}();\n`;
  return cx.pkg.watch === "switches" ? sharing : when(`${ConditionKind.RecursionShares}${index}`, sharing);
}

/** Emits a loop's condition and body. `emit` is given the body's first line. */
export function inLoop(
  cx: Context,
  loop: ast.For | ast.Range,
  label: Label | undefined,
  emit: (first: string) => string,
): string {
  const { frame, syntax } = cx;
  let kind = cx.pkg.standard ? "brief" : classifyLoop(syntax, cx.analysis.variables, loop);
  if (cx.pkg.options.interruptible && (loop.kind === "For" || kind !== "brief")) kind = "spinning";
  if (kind === "spinning") frame.summary.spins = true;
  const mayPoll = kind === "open" && contains(loop, (node) => node.kind === "Call" && !syntax.isConversion(node));
  const first = kind === "spinning" || mayPoll || (kind !== "brief" && frame.loopDepth === 0) ? preemption(cx) : "";
  const { loopDepth, looping } = frame;
  if (loop.kind === "For" || shapeOf(cx.typeOf(loop.x)).kind !== "chan") frame.loopDepth++;
  frame.looping ||= kind === "open";
  const text = withTarget(cx, { form: "loop", statement: loop, label }, () => emit(first));
  Object.assign(frame, { loopDepth, looping });
  return text;
}

export function forStatement(cx: Context, loop: ast.For, label: Label | undefined): string {
  const init = loop.init;
  const declares = init?.kind === "Assign" && init.op === ":=";
  // Variables that go before the loop must keep their names for the rest of the block.
  if (declares && !cx.freshLoopVariables)
    return sequenceOf(renderLines(simpleStatement(cx, init)), loopAfter(cx, loop, [], label));
  const outer = declares ? [] : simpleStatement(cx, init);
  if (outer.some((line) => line.keyword)) return sequenceOf(renderLines(outer), loopAfter(cx, loop, [], label));
  return cx.names.inBlock(() => loopAfter(cx, loop, declares ? simpleStatement(cx, init) : outer, label));
}

function loopAfter(cx: Context, loop: ast.For, init: readonly Line[], label: Label | undefined): string {
  // A temporary of the post statement is declared in the head, and assigned where it is needed.
  const post = [...(init.length > 0 ? renewals(cx, loop) : []), ...simpleStatement(cx, loop.post)];
  const hoisted = post.filter((line) => line.keyword).map((line) => line.text.slice(0, line.text.indexOf(" = ")));
  const steps = post.map(({ keyword, text }) =>
    keyword ? /^[^\x83 ]+/.exec(text)![0] + text.slice(text.indexOf(" = ")) : text,
  );
  const before = hoisted.length > 0 ? `let ${hoisted.join(", ")};` : "";
  const head = (init.some((line) => line.keyword) ? "let " : "") + init.map((line) => line.text).join(", ");
  const step = steps.map((text) => (text.startsWith("throw ") ? `(() => { ${text}; })()` : text)).join(", ");
  const text = inLoop(cx, loop, label, (first) => {
    let condition = "";
    const setup = withTemporaries(cx, () => {
      const code = loop.condition && expression(cx, loop.condition);
      condition = code?.text ?? "";
      return code ? [{ text: `if (${prefix("!", code).text}) break` }] : [];
    });
    const inBody = setup.length > 1;
    const test = inBody || !condition ? "" : cx.at(loop.pos) + condition;
    const body = block(cx, loop.body, () => first + (inBody ? terminated(renderLines(setup)) : ""));
    if (!head && !step) return test ? `while (${test}) ${body}` : `for (;;) ${body}`;
    return `for (${head}; ${test}; ${step}) ${body}`;
  });
  return sequenceOf(before, text);
}

/** JavaScript gives each iteration its own binding, but not its own cell or aggregate. */
function renewals(cx: Context, { init }: ast.For): Line[] {
  if (init?.kind !== "Assign" || init.op !== ":=") return [];
  return init.lhs.flatMap((name) => {
    const variable = cx.syntax.variable(name);
    if (!variable) return [];
    const usage = cx.analysis.variables.usage(variable);
    const inCell = livesInCell(cx, variable);
    if (!inCell && !(needsCopy(variable.type) && (usage.addressed || (usage.captured && usage.mutated)))) return [];
    return [
      {
        text: `${cx.names.of(variable)} = ${(inCell ? pointerToNew : owned)(cx, readVariable(cx, variable), variable.type).text}`,
      },
    ];
  });
}
