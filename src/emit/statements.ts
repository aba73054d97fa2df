import { unparen } from "../analysis/syntax.js";
import type { Const, Label } from "../checker/objects.js";
import type * as ast from "../parser/ast.js";
import { faultAt } from "../parser/fault.js";
import { assignment, declareVariable, update } from "./assignments.js";
import { selectStatement, sendStatement } from "./channels.js";
import { declaredValue } from "./constants.js";
import type { Context } from "./context.js";
import { deferStatement, goStatement } from "./deferred-calls.js";
import { expression } from "./expressions.js";
import { gotoLabels, statementsWithGotos } from "./goto.js";
import { branch, returnStatement } from "./jumps.js";
import { type Line, prepared, renderLines, sequenceOf, withTemporaries } from "./lines.js";
import { forStatement } from "./loops.js";
import { noteNarrowing } from "./narrowing.js";
import { callsFirst } from "./order.js";
import { rangeStatement } from "./range.js";
import { switchStatement, typeSwitchStatement } from "./switches.js";
import { braces, typed } from "./template.js";
import { localTypeDeclaration } from "./type-declarations.js";
import { runAsScript, updateRun } from "./uint64-state.js";
import { zeroValue } from "./values.js";

/** A block in braces. `prologue` runs in the block's scope, and gives its first lines. */
export function block(cx: Context, body: ast.Block, prologue?: () => string, epilogue = ""): string {
  return braces(
    cx.names.inBlock(
      () => (prologue?.() ?? "") + statementList(cx, body.statements) + cx.comments.remaining(body.end) + epilogue,
    ),
  );
}

/** Statements, each ending its line. */
export function statementList(cx: Context, statements: readonly ast.Stmt[]): string {
  const labels = gotoLabels(cx, statements);
  if (labels.size > 0) return statementsWithGotos(cx, statements, labels);
  let text = "";
  for (let index = 0; index < statements.length;) {
    const run = updateRun(cx, statements, index);
    const lines = (run.length > 1 ? run : [statements[index]])
      .map((each) => statementLine(cx, each, index++ === 0))
      .join("");
    text += run.length > 1 ? typed(lines, runAsScript(cx, run)) : lines;
  }
  return text;
}

export function statementLine(cx: Context, source: ast.Stmt, first: boolean): string {
  const leading = cx.comments.leading(source.pos, first);
  let text: string;
  try {
    text = statement(cx, source);
  } catch (thrown) {
    throw faultAt(cx.pkg.checked.input.fileSet, source.pos, thrown);
  }
  const ending = cx.comments.endLine(source.end);
  return leading + (text && cx.at(source.pos) + text + ending);
}

function statement(cx: Context, source: ast.Stmt, label?: Label): string {
  switch (source.kind) {
    case "Labeled":
      return statement(cx, source.body, cx.info.defs.get(source.label) as Label | undefined);
    case "DeclStmt":
      return sequenceOf(...source.decl.specs.map((spec) => localDeclaration(cx, source.decl, spec)));
    case "Block":
      return block(cx, source);
    case "If":
      return ifStatement(cx, source);
    case "For":
      return forStatement(cx, source, label);
    case "Range":
      return prepared(cx, () => rangeStatement(cx, source, label));
    case "Switch":
      return sequenceOf(
        initStatement(cx, source.init),
        prepared(cx, () => switchStatement(cx, source, label)),
      );
    case "TypeSwitch":
      return sequenceOf(
        initStatement(cx, source.init),
        prepared(cx, () => typeSwitchStatement(cx, source, label)),
      );
    case "Select":
      return prepared(cx, () => selectStatement(cx, source, label));
    case "Return":
      return prepared(cx, () => returnStatement(cx, source));
    case "Branch":
      return branch(cx, source);
    case "Go":
      return prepared(cx, () => goStatement(cx, source));
    case "Defer":
      return prepared(cx, () => deferStatement(cx, source));
    default:
      return renderLines(simpleStatement(cx, source));
  }
}

export function simpleStatement(cx: Context, source: ast.Stmt | undefined): Line[] {
  return withTemporaries(cx, () => {
    switch (source?.kind) {
      case "ExprStmt":
        callsFirst(cx, [], [source.x], source.x);
        return [{ text: expression(cx, unparen(source.x)).text }];
      case "Send":
        return [{ text: sendStatement(cx, source).text }];
      case "IncDec":
        return update(cx, source.x, source.op === "++" ? "+" : "-", undefined);
      case "Assign":
        if (source.op === "=" || source.op === ":=") return assignment(cx, source.lhs, source.rhs, source.end);
        return update(cx, source.lhs[0], source.op as ast.ArithmeticOp, source.rhs[0]);
      default:
        return [];
    }
  });
}

/** The variables of an `if` or `switch` head go into the enclosing block, under names that nothing else there has. */
const initStatement = (cx: Context, init: ast.Stmt | undefined): string => renderLines(simpleStatement(cx, init));

function ifStatement(cx: Context, source: ast.If): string {
  const { setup, text } = ifParts(cx, source);
  return sequenceOf(setup, text);
}

function ifParts(cx: Context, source: ast.If): { setup: string; text: string } {
  const init = initStatement(cx, source.init);
  let condition = "";
  const setup = withTemporaries(cx, () => {
    callsFirst(cx, [], [source.condition], source.condition);
    condition = cx.at(source.condition.pos) + expression(cx, source.condition).text;
    return [];
  });
  let text = `if (${condition}) ${block(cx, source.then)}`;
  noteNarrowing(cx, source);
  const otherwise = source.else;
  if (otherwise?.kind === "Block") text += ` else ${block(cx, otherwise)}`;
  else if (otherwise) {
    const next = cx.names.inBlock(() => ifParts(cx, otherwise));
    text += ` else ${next.setup ? braces(`${cx.at(otherwise.pos)}${next.setup}\n${next.text}\n`) : next.text}`;
  }
  return { setup: sequenceOf(init, renderLines(setup)), text };
}

function localDeclaration(cx: Context, decl: ast.GenDecl, spec: ast.GenDecl["specs"][number]): string {
  if (spec.kind === "TypeSpec") return localTypeDeclaration(cx, spec);
  if (spec.kind === "ImportSpec") return "";
  const names = spec.names.filter(({ name }) => name !== "_");
  if (decl.keyword === "const")
    return localConstants(
      cx,
      names.map((name) => cx.info.defs.get(name) as Const),
    );
  if (spec.values.length > 0)
    return renderLines(withTemporaries(cx, () => assignment(cx, spec.names, spec.values, spec.end)));
  const variables = names.map((name) => cx.syntax.variable(name)!);
  return renderLines(
    variables.map((variable) => declareVariable(cx, variable, zeroValue(cx, variable.type), spec.end)),
  );
}

/** A script has the values in place of the names. So has a function with `goto`, which may jump over a declaration. */
function localConstants(cx: Context, constants: readonly Const[]): string {
  if (cx.frame.go.gotoTargets.size > 0) return "";
  return typed(
    constants.map((constant) => `const ${cx.names.declare(constant)} = ${declaredValue(constant).text};`).join("\n"),
  );
}
