import { needsCopy } from "../analysis/shapes.js";
import type { Label, Var } from "../checker/objects.js";
import type * as ast from "../parser/ast.js";
import { storeAll, store, storeResults } from "./assignments.js";
import { convertedResults } from "./calls.js";
import { array, type Code, fresh, primary } from "./code.js";
import type { Context, Target } from "./context.js";
import { valueAs } from "./expressions.js";
import { labelName } from "./names.js";
import { renderLines, sequenceOf } from "./lines.js";
import { callsFirst } from "./order.js";
import { livesInCell, readVariable, variablePlace } from "./places.js";
import { owned } from "./values.js";

/** Emits a statement that jumps can name, and labels it if one does. */
export function withTarget(cx: Context, target: Target, emit: () => string): string {
  cx.frame.targets.push(target);
  const text = emit();
  cx.frame.targets.pop();
  return target.name ? `${target.name}: ${text}` : text;
}

export function nameOfTarget(cx: Context, target: Target): string {
  return (target.name ??= target.label ? labelName(target.label.name) : cx.names.temporary(target.form));
}

export function branch(cx: Context, source: ast.Branch): string {
  if (source.keyword === "fallthrough") return "";
  return jump(cx, source.keyword, source.label && (cx.info.uses.get(source.label) as Label));
}

function jump(cx: Context, keyword: "break" | "continue" | "goto", label: Label | undefined): string {
  const { targets, iterator } = cx.frame;
  let isInnermost = true;
  for (let index = targets.length - 1; index >= 0; index--) {
    const target = targets[index];
    const goto = keyword === "goto" && target.gotos?.get(label!);
    if (goto) return goto(target);
    const catches = target.form === "loop" || (target.form === "switch" && keyword === "break");
    const matches = label ? target.label === label : keyword === "break" || target.form === "loop";
    if (keyword !== "goto" && target.statement && matches)
      return isInnermost && catches && !label ? `${keyword};` : `${keyword} ${nameOfTarget(cx, target)};`;
    if (catches) isInnermost = false;
  }
  const { state, label: own } = iterator!;
  if (keyword === "goto" || (label && label !== own)) return leaveIterator(cx, () => jump(cx, keyword, label));
  return `return ${state}.${keyword === "break" ? "exit" : "next"}();`;
}

/** Ends a loop over a function. `resume` gives the code that follows the loop to complete the jump. */
function leaveIterator(cx: Context, resume: () => string): string {
  const { state, exits } = cx.frame.iterator!;
  return `return ${state}.exit(${exits.push(resume)});`;
}

export function returnStatement(cx: Context, source: ast.Return): string {
  const { signature, defers } = cx.frame.go;
  const { results } = signature!;
  const values = source.results;
  callsFirst(cx, [], values, values.length === 1 ? values[0] : undefined);
  // Deferred calls and closures can see named results, so those must be set.
  const isVisible = (result: Var): boolean => {
    const usage = cx.analysis.variables.usage(result);
    return result.name !== "" && (defers !== undefined || usage.captured || usage.addressed);
  };
  if (values.length > 0 && !results.some(isVisible)) return leave(cx, resultValues(cx, values, results));
  const places = values.length > 0 ? results.map((result) => variablePlace(cx, result)) : [];
  const assigned =
    values.length < places.length
      ? storeResults(cx, places, values[0], source.end)
      : values.length === 1
        ? store(cx, places[0], { code: valueAs(cx, values[0], results[0].type), type: results[0].type }, source.end)
        : storeAll(cx, places, values, source.end);
  return sequenceOf(renderLines(assigned), leaveWithNamedResults(cx));
}

function leaveWithNamedResults(cx: Context): string {
  return cx.frame.iterator ? leaveIterator(cx, () => leaveWithNamedResults(cx)) : returnText(namedResults(cx));
}

export const returnText = (value: Code | undefined): string => (value ? `return ${value.text};` : "return;");

export function namedResults(cx: Context): Code | undefined {
  const values = cx.frame.go.signature!.results.map((result) =>
    owned(cx, moved(cx, result, readVariable(cx, result)), result.type),
  );
  return values.length > 1 ? array(values) : values[0];
}

function leave(cx: Context, value: Code): string {
  if (!cx.frame.iterator) return returnText(value);
  const pending = (cx.frame.go.pendingResults ??= cx.names.temporary("result"));
  const assignment = value.text === pending ? "" : `${pending} = ${value.text};`;
  return sequenceOf(
    assignment,
    leaveIterator(cx, () => leave(cx, primary(pending))),
  );
}

function resultValues(cx: Context, values: readonly ast.Expr[], results: readonly Var[]): Code {
  if (values.length < results.length) return convertedResults(cx, values[0], (index) => results[index].type);
  const codes = values.map((value, index) => {
    const { type } = results[index];
    const variable =
      values.length === 1 || index === values.findIndex((other) => cx.syntax.variable(other))
        ? cx.syntax.variable(value)
        : undefined;
    const code = valueAs(cx, value, type);
    return owned(cx, variable ? moved(cx, variable, code) : code, type);
  });
  return codes.length > 1 ? array(codes) : codes[0];
}

/** A local's own aggregate can be returned without a copy when nothing else can reach it afterwards. */
function moved(cx: Context, variable: Var, code: Code): Code {
  if (variable.role === "package" || !needsCopy(variable.type) || livesInCell(cx, variable)) return code;
  const usage = cx.analysis.variables.usage(variable);
  return usage.addressed || usage.captured || cx.borrowed.has(variable) ? code : fresh(code);
}
