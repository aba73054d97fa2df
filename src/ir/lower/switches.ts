import { isInterface } from "../../analysis/shapes.js";
import { contains } from "../../analysis/syntax.js";
import type { Label } from "../../checker/objects.js";
import type * as ast from "../../parser/ast.js";
import {
  at,
  binary,
  block,
  bool,
  boolean,
  branch,
  clone,
  comment,
  compare,
  descriptor,
  host,
  jump,
  method,
} from "../build.js";
import type { Expr, Stmt, Switch } from "../tree.js";
import { leaves } from "../walk.js";
import type { Context, Enclosing } from "./context.js";
import { soleExpression } from "./expressions.js";
import { enclosingOf, within } from "./jumps.js";
import { comparesByIdentity, equality } from "./operators.js";
import { declareVariable } from "./places.js";
import { statementList } from "./statements.js";
import { owned, zeroValue } from "./values.js";

/** A clause of a JavaScript `switch`; with no values it is the default. */
export interface Clause {
  readonly source: ast.CaseClause | ast.CommClause;
  values(): Expr[];
  prologue?(): unknown;
}

function fallsThrough({ statements }: ast.CaseClause | ast.CommClause): boolean {
  let last: ast.Stmt | undefined = statements.findLast((statement) => statement.kind !== "Empty");
  while (last?.kind === "Labeled") last = last.body;
  return last?.kind === "Branch" && last.keyword === "fallthrough";
}

export function emitSwitch(
  cx: Context,
  source: ast.Stmt,
  label: Label | undefined,
  subject: Expr,
  clauses: readonly Clause[],
): void {
  const enclosing = enclosingOf(source, label, false);
  const { target } = enclosing;
  const heads: Switch["clauses"][number][] = [];
  const values: Expr[] = [];
  const blocks = within(cx, enclosing, () =>
    clauses.map((clause, index) => {
      const comments = cx.comments.leading(clause.source.pos, true);
      const own = clause.values();
      values.push(...own);
      heads.push({ values: own.length, comments, at: clause.source });
      const body = cx.collect(() => {
        clause.prologue?.();
        statementList(cx, clause.source.statements);
      });
      if (fallsThrough(clause.source)) body.push(comment(["// falls through"]));
      else if (index < clauses.length - 1 && !leaves(body)) body.push(jump("break", target));
      return body;
    }),
  );
  cx.emit({ kind: "switch", operands: [subject, ...values], blocks, target, clauses: heads, at: source });
}

const anyOf = (tests: Expr[]): Expr => tests.reduce((a, b) => binary(a, "||", b, bool));

export function switchStatement(cx: Context, source: ast.Switch, label: Label | undefined): void {
  const { clauses } = source;
  const tag = source.tag && soleExpression(cx, source.tag);
  const unit = (value: ast.Expr): Expr => cx.unit(() => soleExpression(cx, value));
  const listed = (values: (list: readonly ast.Expr[]) => Expr[]): Clause[] =>
    clauses.map((clause) => ({ source: clause, values: () => (clause.list ? values(clause.list) : []) }));
  const isDirect =
    tag &&
    !cx.syntax.isConstant(source.tag!) &&
    comparesByIdentity(tag.type) &&
    clauses.every(({ list = [] }) => list.every((value) => !isInterface(cx.typeOf(value))));
  if (isDirect)
    return emitSwitch(
      cx,
      source,
      label,
      tag,
      listed((list) => list.map((value) => caseValue(unit(value), tag))),
    );
  const subject = tag && cx.hold(owned(tag), "tag");
  const test = (value: ast.Expr): Expr =>
    subject
      ? at(
          value,
          cx.unit(() => equality(clone(subject), soleExpression(cx, value))),
        )
      : unit(value);
  const condition = (list: readonly ast.Expr[]): Expr => anyOf(list.map(test));
  if (!clauses.some(fallsThrough)) return ifChain(cx, source, label, condition);
  emitSwitch(
    cx,
    source,
    label,
    host("Boolean", bool, boolean(true)),
    listed((list) => [condition(list)]),
  );
}

/** `nil` has a value of its own for a channel. */
const caseValue = (value: Expr, tag: Expr): Expr =>
  value.kind === "literal" && value.value === null ? zeroValue(tag.type) : value;

function ifChain(
  cx: Context,
  source: ast.Switch | ast.TypeSwitch,
  label: Label | undefined,
  condition: (list: readonly ast.Expr[]) => Expr,
  prologue?: (clause: ast.CaseClause) => void,
): void {
  const enclosing: Enclosing = enclosingOf(source, label, false);
  const branches = within(cx, enclosing, () =>
    source.clauses.map((clause) => {
      const comments = cx.comments.leading(clause.pos, true);
      const test = clause.list && condition(clause.list);
      const body = cx.collect(() => {
        if (comments.length > 0) cx.emit(comment(comments));
        cx.statement = clause;
        prologue?.(clause);
        statementList(cx, clause.statements);
      });
      return { clause, test, body };
    }),
  );
  const tested = branches.filter(({ test }) => test);
  const otherwise = branches.find(({ test }) => !test)?.body ?? [];
  const chain = tested.reduceRight(
    (rest: Stmt[], { clause, test, body }) => [at(clause, branch(test!, body, rest))],
    otherwise,
  );
  if (enclosing.used || tested.length === 0) cx.emit(at(source, block(chain, enclosing.target)));
  else cx.emit(chain[0]);
}

export function typeSwitchStatement(cx: Context, source: ast.TypeSwitch, label: Label | undefined): void {
  const subject = cx.hold(soleExpression(cx, source.x), "subject");
  const isNil = (expr: ast.Expr): boolean => cx.syntax.entity(expr)?.kind === "nil";
  const test = (expr: ast.Expr): Expr =>
    isNil(expr)
      ? compare(clone(subject), "===", zeroValue(subject.type))
      : at(expr, method(descriptor(cx.typeOf(expr)), "holds", bool, clone(subject)));
  const bind = (clause: ast.CaseClause): void => {
    const variable = cx.info.clauseVars.get(clause);
    const mayUse = (node: ast.Node): boolean =>
      node.kind === "FuncLit" || (node.kind === "Ident" && cx.info.uses.get(node) === variable);
    if (!variable || !contains(clause, mayUse)) return;
    const isOneType = clause.list?.length === 1 && !isNil(clause.list[0]);
    const { type } = variable;
    declareVariable(cx, variable, isOneType ? method(descriptor(type), "unbox", type, clone(subject)) : clone(subject));
  };
  ifChain(cx, source, label, (list) => anyOf(list.map(test)), bind);
}
