import { basicKindOf } from "../analysis/shapes.js";
import { unparen } from "../analysis/syntax.js";
import type { Var } from "../checker/objects.js";
import type * as ast from "../parser/ast.js";
import { arithmetic } from "./arithmetic.js";
import { primary } from "./code.js";
import type { Context } from "./context.js";
import { expression } from "./expressions.js";
import { rightOperand } from "./operators.js";
import { placeOf } from "./places.js";
import { runtime, typed } from "./template.js";

// Each store of a bigint outside a local variable allocates, which is most of the time that a hash or a random number
// generator takes. So a script keeps such state in other forms, and makes several updates in a row on a local variable.

/** For a class: accessors that keep the field in two 32-bit halves, if the package updates it. */
export function halvedField(cx: Context, field: Var, property: string): string {
  if (!cx.analysis.variables.usage(field).updated) return "";
  const [low, high] = [`this.${property}$low`, `this.${property}$high`];
  const getter = `get ${property}() { return ${runtime("fromHalves")}(${high}, ${low}); }`;
  const setter = `set ${property}(value) { ${low} = ${runtime("lowHalf")}(value); ${high} = ${runtime("highHalf")}(value); }`;
  return typed("", `${getter}\n${setter}\n`);
}

/** The statements from `start` on that assign to one `uint64` field or package variable, and can have no other effect. */
export function updateRun(cx: Context, statements: readonly ast.Stmt[], start: number): ast.Assign[] {
  const run: ast.Assign[] = [];
  for (let index = start; index < statements.length && !cx.pkg.watch; index++) {
    const next = statements[index];
    if (next.kind !== "Assign" || next.lhs.length > 1 || [":=", "/", "%", "<<", ">>"].includes(next.op)) break;
    const [target] = (run[0] ?? next).lhs;
    if (!isSharedState(cx, target) || !isSame(cx, target, next.lhs[0]) || !readsOf(cx, target, next.rhs[0])) break;
    run.push(next);
  }
  return run;
}

export function runAsScript(cx: Context, run: readonly ast.Assign[]): string {
  const [target] = run[0].lhs;
  const place = placeOf(cx, target);
  const state = { code: primary("$state"), type: place.type, range: cx.analysis.ranges.of(target) };
  const steps = run.map(({ op, rhs: [value] }) => {
    const reads = readsOf(cx, target, value)!;
    for (const read of reads) cx.substitutions.set(read, state.code);
    const result =
      op === "="
        ? expression(cx, value)
        : arithmetic(cx, op as ast.ArithmeticOp, state, rightOperand(cx, op as ast.ArithmeticOp, value));
    for (const read of reads) cx.substitutions.delete(read);
    return `$state = ${result.text}; `;
  });
  return `${cx.at(run[0].pos)}{ let $state = ${place.read().text}; ${steps.join("")}${place.write(state.code)}; }\n`;
}

function isSharedState(cx: Context, target: ast.Expr): boolean {
  const variable = cx.syntax.variable(target) ?? cx.syntax.field(target);
  if (!variable || basicKindOf(cx.typeOf(target)) !== "uint64") return false;
  return variable.role === "package" || variable.role === "field" || cx.analysis.variables.usage(variable).captured;
}

/** Whether both are the same variable, or the same chain of fields from one. */
function isSame(cx: Context, a: ast.Expr, b: ast.Expr): boolean {
  const variable = cx.syntax.variable(a);
  if (variable) return variable === cx.syntax.variable(b);
  if (a.kind !== "Selector" || b.kind !== "Selector") return false;
  return cx.syntax.field(a) !== undefined && a.name.name === b.name.name && isSame(cx, a.x, b.x);
}

/** Where the expression reads the target; undefined if it might panic, or reach the target in another way. */
function readsOf(cx: Context, target: ast.Expr, given: ast.Expr): ast.Expr[] | undefined {
  const expr = unparen(given);
  if (isSame(cx, target, expr)) return [expr];
  if (cx.syntax.isConstant(expr) || (expr.kind === "Ident" && cx.syntax.variable(expr))) return [];
  if (expr.kind === "Call" && cx.syntax.isConversion(expr))
    return basicKindOf(cx.typeOf(expr.args[0])) && readsOf(cx, target, expr.args[0]);
  if (expr.kind !== "Binary" || (["/", "%", "<<", ">>"].includes(expr.op) && !cx.syntax.isConstant(expr.y)))
    return undefined;
  const [left, right] = [readsOf(cx, target, expr.x), readsOf(cx, target, expr.y)];
  return left && right && [...left, ...right];
}
