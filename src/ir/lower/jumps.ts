import type { Label, Var } from "../../checker/objects.js";
import type * as ast from "../../parser/ast.js";
import { bool, integer, jump, list, method, read, returning } from "../build.js";
import type { Expr } from "../tree.js";
import { storeAll, storeResults, unpacked } from "./assignments.js";
import type { Context, Enclosing } from "./context.js";
import { multipleValues, ownedAs, soleExpression, valueAs } from "./expressions.js";
import { store, variablePlace } from "./places.js";
import { assignable, owned } from "./values.js";

export function enclosingOf(statement: ast.Stmt, label: Label | undefined, isLoop: boolean): Enclosing {
  return { target: { name: label?.name }, statement, label, isLoop };
}

/** Lowers the inside of a statement that jumps can name. */
export function within<T>(cx: Context, enclosing: Enclosing, lower: () => T): T {
  const { statement } = cx;
  cx.frame.enclosing.push(enclosing);
  const result = lower();
  cx.frame.enclosing.pop();
  cx.statement = statement;
  return result;
}

export function branchStatement(cx: Context, { keyword, label }: ast.Branch): void {
  if (keyword !== "fallthrough") jumpTo(cx, keyword, label && (cx.info.uses.get(label) as Label));
}

function jumpTo(cx: Context, keyword: "break" | "continue" | "goto", label: Label | undefined): void {
  const { enclosing, iterator } = cx.frame;
  for (let index = enclosing.length - 1; index >= 0; index--) {
    const outer = enclosing[index];
    const goto = keyword === "goto" && outer.gotos?.get(label!);
    if (goto) return goto();
    if (
      keyword === "goto" ||
      !outer.statement ||
      !(label ? outer.label === label : keyword === "break" || outer.isLoop)
    )
      continue;
    outer.used = true;
    return cx.emit(jump(keyword, outer.target));
  }
  if (keyword === "goto" || (label && label !== iterator!.label))
    return leaveIterator(cx, () => jumpTo(cx, keyword, label));
  cx.emit(returning(method(read(iterator!.state), keyword === "break" ? "exit" : "next", bool)));
}

/** Ends a loop over a function. `resume` emits what follows the loop to complete the jump. */
function leaveIterator(cx: Context, resume: () => void): void {
  const { state, exits } = cx.frame.iterator!;
  cx.emit(returning(method(read(state), "exit", bool, integer(exits.push(resume)))));
}

export function returnStatement(cx: Context, { results: values }: ast.Return): void {
  const { go, iterator } = cx.frame;
  const { results } = go.signature!;
  // Deferred calls and closures can see the variables of results, so those must be set.
  const isVisible = (result: Var): boolean => {
    const usage = cx.analysis.variables.usage(result);
    return go.defers !== undefined || iterator !== undefined || usage.captured || usage.addressed;
  };
  if (values.length > 0 && !(go.hasResultVariables && results.some(isVisible)))
    return cx.emit(returning(resultValues(cx, values, results)));
  const places = values.length > 0 ? results.map((result) => variablePlace(cx, result)) : [];
  if (values.length < places.length) storeResults(cx, places, values[0]);
  else if (values.length === 1) store(cx, places[0], soleExpression(cx, values[0]));
  else
    storeAll(
      cx,
      places,
      values.map((value, index) => valueAs(cx, value, results[index].type)),
    );
  returnVariables(cx);
}

/** Returns what the variables of the results hold. */
export function returnVariables(cx: Context): void {
  if (cx.frame.iterator) return leaveIterator(cx, () => returnVariables(cx));
  cx.emit(returning(together(cx.frame.go.signature!.results.map((result) => owned(variablePlace(cx, result))))));
}

/** Several results are an array. */
export const together = (values: Expr[]): Expr | undefined => (values.length > 1 ? list(values) : values[0]);

function resultValues(cx: Context, values: readonly ast.Expr[], results: readonly Var[]): Expr | undefined {
  if (results.length === 1) return owned(assignable(soleExpression(cx, values[0]), results[0].type));
  if (values.length > 1) return list(values.map((value, index) => ownedAs(cx, value, results[index].type)));
  const given = multipleValues(cx, values[0]);
  const asResult = (value: Expr, index: number): Expr => assignable(value, results[index].type);
  const probes = given.types.map((type) => read({ name: "", type, role: "temporary" }));
  if (probes.every((probe, index) => asResult(probe, index) === probe)) return given.results;
  return list(
    unpacked(
      cx,
      given.results,
      given.types,
      given.types.map(() => "result"),
    ).map(asResult),
  );
}
