import { unparen } from "../../analysis/syntax.js";
import type { Const, Label } from "../../checker/objects.js";
import type * as ast from "../../parser/ast.js";
import { faultAt } from "../../parser/fault.js";
import type { Pos } from "../../parser/source.js";
import { at, block, branch, comment, declare, evaluate } from "../build.js";
import type { Local, Stmt } from "../tree.js";
import { assignment, update } from "./assignments.js";
import { builtinArguments, builtinStatement } from "./builtins.js";
import { selectStatement, sendStatement } from "./channels.js";
import { declaredValue } from "./constants.js";
import { Context } from "./context.js";
import { deferStatement, goStatement } from "./deferred-calls.js";
import { soleExpression } from "./expressions.js";
import { gotoLabels, statementsWithGotos } from "./goto.js";
import { branchStatement, returnStatement } from "./jumps.js";
import { forStatement } from "./loops.js";
import { fatalError } from "./missing-code.js";
import { declareVariable } from "./places.js";
import { rangeStatement } from "./range.js";
import { switchStatement, typeSwitchStatement } from "./switches.js";
import { typeDeclaration } from "./type-declarations.js";
import { zeroValue } from "./values.js";

/** The statements of a block, after what `prologue` emits. */
export function blockBody(cx: Context, body: ast.Block, prologue?: () => void): Stmt[] {
  const { statement: outer } = cx;
  const statements = cx.collect(() => {
    prologue?.();
    statementList(cx, body.statements);
    remainingComments(cx, body.end);
  });
  cx.statement = outer;
  return statements;
}

export function remainingComments(cx: Context, end: Pos): void {
  const lines = cx.comments.remaining(end);
  if (lines.length > 0) cx.emit(comment(lines));
}

export function statementList(cx: Context, statements: readonly ast.Stmt[]): void {
  const labels = gotoLabels(cx, statements);
  if (labels.size > 0) statementsWithGotos(cx, statements, labels);
  else statements.forEach((each, index) => statementLine(cx, each, index === 0));
}

/** A statement with its comments. */
export function statementLine(cx: Context, source: ast.Stmt, first: boolean): void {
  const leading = cx.comments.leading(source.pos, first);
  if (leading.length > 0) cx.emit(comment(leading));
  try {
    statement(cx, source);
  } catch (thrown) {
    throw faultAt(cx.pkg.checked.input.fileSet, source.pos, thrown);
  }
  const trailing = cx.comments.trailing(source.end);
  if (trailing) cx.emit(comment([trailing], true));
}

function statement(cx: Context, source: ast.Stmt, label?: Label): void {
  cx.statement = source;
  switch (source.kind) {
    case "Labeled":
      return statement(cx, source.body, cx.info.defs.get(source.label) as Label | undefined);
    case "DeclStmt":
      return source.decl.specs.forEach((spec) => localDeclaration(cx, source.decl, spec));
    case "Block":
      return cx.emit({ ...block(blockBody(cx, source)), written: true });
    case "If":
      return ifStatement(cx, source);
    case "For":
      return forStatement(cx, source, label);
    case "Range":
      return rangeStatement(cx, source, label);
    case "Switch":
      simpleStatement(cx, source.init);
      return switchStatement(cx, source, label);
    case "TypeSwitch":
      simpleStatement(cx, source.init);
      return typeSwitchStatement(cx, source, label);
    case "Select":
      return selectStatement(cx, source, label);
    case "Return":
      return returnStatement(cx, source);
    case "Branch":
      return branchStatement(cx, source);
    case "Go":
      return cx.emit(evaluate(goStatement(cx, source)));
    case "Defer":
      return cx.emit(deferStatement(cx, source));
    case "Unsupported":
      return fatalError(cx, source.cause.pos, source.cause.message);
    default:
      return simpleStatement(cx, source);
  }
}

/** The variables of an `if` or `switch` head go into the enclosing block, under names that nothing else there has. */
export function simpleStatement(cx: Context, source: ast.Stmt | undefined): void {
  const { statement: outer } = cx;
  cx.statement = source;
  if (source?.kind === "ExprStmt") expressionStatement(cx, unparen(source.x));
  else if (source?.kind === "Send") cx.emit(evaluate(sendStatement(cx, source)));
  else if (source?.kind === "IncDec") update(cx, source.x, source.op === "++" ? "+" : "-", undefined);
  else if (source?.kind === "Assign") {
    if (source.op === "=" || source.op === ":=") assignment(cx, source.lhs, source.rhs);
    else update(cx, source.lhs[0], source.op as ast.ArithmeticOp, source.rhs[0]);
  }
  cx.statement = outer;
}

function expressionStatement(cx: Context, expr: ast.Expr): void {
  const builtin = expr.kind === "Call" ? cx.syntax.builtin(expr) : undefined;
  if (expr.kind === "Call" && builtin) builtinStatement(cx, expr, builtin, builtinArguments(cx, expr, builtin));
  else cx.emit(evaluate(soleExpression(cx, expr)));
}

function ifStatement(cx: Context, source: ast.If): void {
  cx.statement = source;
  simpleStatement(cx, source.init);
  const test = soleExpression(cx, source.condition);
  const then = blockBody(cx, source.then);
  const rest = source.else;
  const otherwise = !rest ? [] : rest.kind === "Block" ? blockBody(cx, rest) : cx.collect(() => ifStatement(cx, rest));
  cx.emit(at(source, branch(test, then, otherwise)));
}

function localDeclaration(cx: Context, decl: ast.GenDecl, spec: ast.GenDecl["specs"][number]): void {
  if (spec.kind === "ImportSpec") return;
  // A type declared in a function moves to the top level, and leaves nothing behind.
  if (spec.kind === "TypeSpec") return spec.alias ? undefined : typeDeclaration(new Context(cx.pkg, cx.source), spec);
  cx.statement = spec;
  const names = spec.names.filter(({ name }) => name !== "_");
  if (decl.keyword === "const") return names.forEach((name) => localConstant(cx, cx.info.defs.get(name) as Const));
  if (spec.values.length > 0) return assignment(cx, spec.names, spec.values);
  for (const variable of names.map((name) => cx.syntax.variable(name)!))
    declareVariable(cx, variable, zeroValue(variable.type));
}

/** A function with `goto` has the values in place of the names, since it may jump over a declaration. */
function localConstant(cx: Context, constant: Const): void {
  if (!cx.pkg.options.spelling || cx.frame.go.gotoTargets.size > 0) return;
  const value = declaredValue(constant);
  const local: Local = { name: constant.name, type: value.type, role: "constant" };
  cx.locals.set(constant, local);
  cx.emit(declare(local, value));
}
