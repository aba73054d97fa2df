import type { Pace } from "../../analysis/loops.js";
import { basicTypes } from "../../checker/index.js";
import type { Label, Var } from "../../checker/objects.js";
import type * as ast from "../../parser/ast.js";
import { assign, block, declare, jump, read, text } from "../build.js";
import type { Local, Stmt, Target } from "../tree.js";
import type { Context } from "./context.js";
import { within } from "./jumps.js";
import { endless } from "./loops.js";
import { localOf } from "./places.js";
import { statementLine } from "./statements.js";

/** The statements from `start` up to `end`: a block that a forward `goto` leaves, or a loop that a backward one repeats. */
interface Region {
  readonly label: Label;
  readonly form: "block" | "loop";
  start: number;
  readonly end: number;
}

const pace: Pace = { kind: "open", bounded: false, jumps: true };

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
): void {
  const regions = regionsOf(cx, statements, labels);
  const blocks = regions.filter(({ form }) => form === "block").sort((a, b) => a.end - b.end);
  blocks.forEach((outer, index) => {
    // Go forbids declarations in what a goto skips, so a block can start earlier without hiding one.
    for (const inner of blocks.slice(0, index))
      if (inner.start < outer.start && outer.start < inner.end) outer.start = inner.start;
  });
  const entersLoop = regions.some(
    (loop) => loop.form === "loop" && blocks.some(({ start, end }) => start < loop.start && loop.start < end),
  );
  // A block that starts earlier than its first `goto` would hide the declarations before that.
  const hides = blocks.some(({ start, end }) =>
    statements.slice(start, end).some((it) => declaredBy(cx, it).length > 0),
  );
  if (entersLoop || hides) return stateMachine(cx, statements, labels);
  regions.sort((a, b) => a.start - b.start || b.end - a.end);
  nested(cx, statements, regions, 0, statements.length);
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

/** Lowers a run of statements, taking from `regions` those that lie in it. */
function nested(cx: Context, statements: readonly ast.Stmt[], regions: Region[], from: number, to: number): void {
  for (let index = from; index < to;) {
    const region = regions[0]?.start === index ? regions.shift() : undefined;
    if (!region) {
      statementLine(cx, statements[index], index++ === from);
      continue;
    }
    const { form, label, start, end } = region;
    const target: Target = { name: label.name, labelled: true };
    const gotos = new Map([[label, () => cx.emit(jump(form === "block" ? "break" : "continue", target))]]);
    cx.statement = statements[start];
    const body = within(cx, { target, gotos }, () => cx.collect(() => nested(cx, statements, regions, start, end)));
    cx.emit(form === "block" ? block(body, target) : endless(target, [...body, jump("break", target)], pace));
    index = end;
  }
}

function stateMachine(cx: Context, statements: readonly ast.Stmt[], labels: ReadonlyMap<Label, number>): void {
  for (const variable of statements.flatMap((statement) => declaredBy(cx, statement))) {
    const local = localOf(cx, variable);
    cx.predeclared.add(local);
    cx.fixed.delete(local);
    cx.emit(declare(local));
  }
  const state: Local = { name: "state", type: basicTypes.string, role: "temporary" };
  const target: Target = { name: "dispatch" };
  const goto =
    ({ name }: Label) =>
    (): void => {
      cx.emit(assign(read(state), text(name)));
      cx.emit(jump("continue", target));
    };
  const gotos = new Map([...labels.keys()].map((label) => [label, goto(label)]));
  const starts = [...new Set([0, ...labels.values()])];
  const names = starts.map((start) =>
    [...labels].filter(([, index]) => index === start && start > 0).map(([it]) => it.name),
  );
  const blocks = within(cx, { target, gotos }, () =>
    starts.map((start, part) =>
      cx.collect(() =>
        statements.slice(start, starts[part + 1]).forEach((it, index) => statementLine(cx, it, index === 0)),
      ),
    ),
  );
  const clauses = names.map(({ length }) => ({ values: length, comments: [] }));
  const dispatch: Stmt = {
    kind: "switch",
    operands: [read(state), ...names.flat().map(text)],
    blocks,
    target: {},
    clauses,
  };
  cx.emit(endless(target, [dispatch, jump("break", target)], pace, [declare(state, text(""))]));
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
