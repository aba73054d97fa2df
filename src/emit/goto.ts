import type { Label, Var } from "../checker/objects.js";
import type * as ast from "../parser/ast.js";
import { storageText } from "./assignments.js";
import type { Context, Target } from "./context.js";
import { nameOfTarget, withTarget } from "./jumps.js";
import { preemption } from "./loops.js";
import { labelName } from "./names.js";
import { statementLine } from "./statements.js";
import { braces, indented, typed } from "./template.js";

/** The statements from `start` up to `end`: a block that a forward `goto` leaves, or a loop that a backward one repeats. */
interface Region {
  readonly label: Label;
  readonly form: "block" | "loop";
  start: number;
  readonly end: number;
}

/** The labels among the statements that a `goto` names, with their statements' indices. */
export function gotoLabels(cx: Context, statements: readonly ast.Stmt[]): Map<Label, number> {
  const labels = new Map<Label, number>();
  const { gotoTargets } = cx.frame.go;
  if (gotoTargets.size === 0) return labels;
  statements.forEach((statement, index) => {
    for (; statement.kind === "Labeled"; statement = statement.body) {
      const label = cx.info.defs.get(statement.label) as Label;
      if (gotoTargets.has(label)) labels.set(label, index);
    }
  });
  return labels;
}

/** Turns `goto` into labelled blocks and loops. Only a jump into the middle of such a loop needs a state machine. */
export function statementsWithGotos(
  cx: Context,
  statements: readonly ast.Stmt[],
  labels: ReadonlyMap<Label, number>,
): string {
  const regions = regionsOf(cx, statements, labels);
  const blocks = regions.filter(({ form }) => form === "block").sort((a, b) => a.end - b.end);
  blocks.forEach((block, index) => {
    // Go forbids declarations in what a goto skips, so a block can start earlier without hiding one.
    for (const inner of blocks.slice(0, index))
      if (inner.start < block.start && block.start < inner.end) block.start = inner.start;
  });
  const entersLoop = regions.some(
    (loop) => loop.form === "loop" && blocks.some(({ start, end }) => start < loop.start && loop.start < end),
  );
  if (entersLoop) return stateMachine(cx, statements, labels);
  regions.sort((a, b) => a.start - b.start || b.end - a.end);
  return nested(cx, statements, regions, 0, statements.length);
}

function regionsOf(cx: Context, statements: readonly ast.Stmt[], labels: ReadonlyMap<Label, number>): Region[] {
  return [...labels].flatMap(([label, index]) => {
    const sources = cx.frame.go.gotoTargets.get(label)!;
    const start = statements.findIndex((statement) => sources[0] < statement.end);
    const regions: Region[] = start < index ? [{ label, form: "block", start, end: index }] : [];
    if (sources.at(-1)! >= statements[index].pos)
      regions.push({ label, form: "loop", start: index, end: statements.length });
    return regions;
  });
}

/** Emits a run of statements, taking from `regions` those that lie in it. */
function nested(cx: Context, statements: readonly ast.Stmt[], regions: Region[], from: number, to: number): string {
  let text = "";
  for (let index = from; index < to;) {
    const region = regions[0]?.start === index ? regions.shift() : undefined;
    if (!region) {
      text += statementLine(cx, statements[index], index++ === from);
      continue;
    }
    const { form, label, start, end } = region;
    const name = form === "block" ? labelName(label.name) : cx.names.temporary(label.name);
    const target: Target = {
      form,
      name,
      gotos: new Map([[label, () => `${form === "block" ? "break" : "continue"} ${name};`]]),
    };
    const inner = (): string => nested(cx, statements, regions, start, end);
    text +=
      withTarget(cx, target, () =>
        form === "block" ? braces(inner()) : `for (;;) ${braces(preemption(cx) + inner() + "break;\n")}`,
      ) + "\n";
    index = end;
  }
  return text;
}

function stateMachine(cx: Context, statements: readonly ast.Stmt[], labels: ReadonlyMap<Label, number>): string {
  const variables = statements.flatMap((statement) => declaredBy(cx, statement));
  for (const variable of variables) cx.predeclared.add(variable);
  const declarations = variables.map(
    (variable) => `let ${cx.names.declare(variable)}${typed("!: " + storageText(cx, variable))};\n`,
  );
  const state = cx.names.temporary("state");
  const goto = (label: Label) => (target: Target) =>
    `${state} = ${JSON.stringify(label.name)};\ncontinue ${nameOfTarget(cx, target)};`;
  const gotos = new Map([...labels.keys()].map((label) => [label, goto(label)]));
  const loop = withTarget(cx, { form: "loop", gotos }, () => {
    const cases = statements.map((statement, index) => {
      const entries = [...labels]
        .filter(([, at]) => at === index)
        .map(([label]) => `case ${JSON.stringify(label.name)}:`);
      const head = [...(index === 0 ? ["default:"] : []), ...entries].join("\n");
      const line = indented(statementLine(cx, statement, true));
      return head ? head + line : line.slice(1);
    });
    return `for (let ${state} = ""; ; ) ${braces(`${preemption(cx)}switch (${state}) ${braces(cases.join(""))}\nbreak;\n`)}`;
  });
  return `${declarations.join("")}${loop}\n`;
}

function declaredBy(cx: Context, statement: ast.Stmt): Var[] {
  if (statement.kind === "Labeled") return declaredBy(cx, statement.body);
  const specs = statement.kind === "DeclStmt" ? statement.decl.specs : [];
  const names =
    statement.kind === "Assign"
      ? statement.lhs
      : specs.flatMap((spec) => (spec.kind === "ValueSpec" ? spec.names : []));
  return names.flatMap(
    (name) =>
      (name.kind === "Ident" && name.name !== "_" && cx.syntax.declares(name) && cx.syntax.variable(name)) || [],
  );
}
