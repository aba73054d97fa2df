import { isInterface } from "../analysis/shapes.js";
import { contains } from "../analysis/syntax.js";
import { defaultType } from "../checker/index.js";
import type { Label } from "../checker/objects.js";
import type * as ast from "../parser/ast.js";
import { declareVariable } from "./assignments.js";
import { binary, callMethod, type Code, nil } from "./code.js";
import type { Context } from "./context.js";
import { descriptor } from "./descriptors.js";
import { expression } from "./expressions.js";
import { withTarget } from "./jumps.js";
import { renderLines, terminated } from "./lines.js";
import { widened } from "./narrowing.js";
import { comparesByIdentity, equality } from "./operators.js";
import { callsFirst } from "./order.js";
import { hold } from "./places.js";
import { statementList } from "./statements.js";
import { braces, indented } from "./template.js";
import { owned } from "./values.js";

type Clause = ast.CaseClause | ast.CommClause;

function lastStatement(statements: readonly ast.Stmt[]): ast.Stmt | undefined {
  let last: ast.Stmt | undefined = statements.findLast((statement) => statement.kind !== "Empty");
  while (last?.kind === "Labeled") last = last.body;
  return last;
}

const isBranch = (node: ast.Node | undefined, keyword: string): boolean =>
  node?.kind === "Branch" && node.keyword === keyword;

/** What follows the labels of a JavaScript `case`. */
export function caseBody(cx: Context, clause: Clause, isLast: boolean, prologue?: () => string): string {
  const last = lastStatement(clause.statements);
  const ending = isBranch(last, "fallthrough")
    ? "// falls through\n"
    : isLast || last?.kind === "Return" || last?.kind === "Branch"
      ? ""
      : "break;\n";
  const text = cx.names.inBlock(() => (prologue?.() ?? "") + statementList(cx, clause.statements)) + ending;
  return /(^|[\n\x82\x84\x86])(const|let) /.test(text) ? ` ${braces(text)}\n` : indented(text);
}

export function switchStatement(cx: Context, source: ast.Switch, label: Label | undefined): string {
  const { tag, clauses } = source;
  if (tag) callsFirst(cx, [], [tag], tag);
  const type = tag && defaultType(cx.typeOf(tag));
  const values = clauses.flatMap((clause) => clause.list ?? []);
  const isDirect =
    type &&
    !cx.syntax.isConstant(tag) &&
    comparesByIdentity(type) &&
    values.every((value) => !isInterface(cx.typeOf(value)));
  if (isDirect)
    return jsSwitch(cx, source, label, widened(cx, tag, expression(cx, tag)).text, (clause) =>
      clause.list!.map((value) => expression(cx, value)),
    );
  const subject = type && { code: hold(cx, owned(cx, expression(cx, tag), type), type, "tag"), type };
  const test = (value: ast.Expr): Code =>
    subject ? equality(cx, subject, { code: expression(cx, value), type: cx.typeOf(value) }) : expression(cx, value);
  const condition = (clause: ast.CaseClause): Code => clause.list!.map(test).reduce((a, b) => binary(a, "||", b));
  const needsSwitch = clauses.some((clause) => isBranch(lastStatement(clause.statements), "fallthrough"));
  return needsSwitch
    ? jsSwitch(cx, source, label, "Boolean(true)", (clause) => [condition(clause)])
    : ifChain(cx, source, label, condition);
}

function jsSwitch(
  cx: Context,
  source: ast.Switch,
  label: Label | undefined,
  subject: string,
  cases: (clause: ast.CaseClause) => Code[],
): string {
  return withTarget(cx, { form: "switch", statement: source, label }, () => {
    const clauses = source.clauses.map((clause, index) => {
      const leading = cx.comments.leading(clause.pos, true);
      const head = clause.list
        ? cases(clause)
            .map((value) => `case ${cx.at(clause.pos)}${value.text}:`)
            .join("\n")
        : "default:";
      return leading + head + caseBody(cx, clause, index === source.clauses.length - 1);
    });
    return `switch (${subject}) ${braces(clauses.join(""))}`;
  });
}

function ifChain(
  cx: Context,
  source: ast.Switch | ast.TypeSwitch,
  label: Label | undefined,
  condition: (clause: ast.CaseClause) => Code,
  prologue?: (clause: ast.CaseClause) => string,
): string {
  return withTarget(cx, { form: "block", statement: source, label }, () => {
    const branches = source.clauses.map((clause) => {
      const leading = cx.comments.leading(clause.pos, true);
      const head = clause.list ? `if (${cx.at(clause.pos)}${condition(clause).text}) ` : "";
      const body = cx.names.inBlock(() => (prologue?.(clause) ?? "") + statementList(cx, clause.statements));
      return { head, text: head + (body === "" ? "{}" : braces(leading + body)) };
    });
    return [...branches.filter(({ head }) => head), ...branches.filter(({ head }) => !head)]
      .map(({ text }) => text)
      .join(" else ");
  });
}

export function typeSwitchStatement(cx: Context, source: ast.TypeSwitch, label: Label | undefined): string {
  const subject = hold(cx, expression(cx, source.x), cx.typeOf(source.x), "subject");
  const isNil = (expr: ast.Expr): boolean => cx.syntax.entity(expr)?.kind === "nil";
  const test = (expr: ast.Expr): Code =>
    isNil(expr) ? binary(subject, "===", nil) : callMethod(descriptor(cx, cx.typeOf(expr)), "holds", subject);
  const bind = (clause: ast.CaseClause): string => {
    const variable = cx.info.clauseVars.get(clause);
    if (
      !variable ||
      !contains(
        clause,
        (node) => node.kind === "FuncLit" || (node.kind === "Ident" && cx.info.uses.get(node) === variable),
      )
    )
      return "";
    const only = clause.list?.length === 1 && !isNil(clause.list[0]) ? clause.list[0] : undefined;
    const value = only
      ? { ...callMethod(descriptor(cx, cx.typeOf(only)), "unbox", subject), immutable: true }
      : subject;
    return terminated(renderLines([declareVariable(cx, variable, value, clause.pos)]));
  };
  return ifChain(cx, source, label, (clause) => clause.list!.map(test).reduce((a, b) => binary(a, "||", b)), bind);
}
