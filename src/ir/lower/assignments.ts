import { isAggregate, needsCopy, shapeOf } from "../../analysis/shapes.js";
import { isBlank, unparen } from "../../analysis/syntax.js";
import { identical } from "../../checker/index.js";
import type { Var } from "../../checker/objects.js";
import type { Type } from "../../checker/types.js";
import type * as ast from "../../parser/ast.js";
import { arithmetic, assign, at, bool, clone, evaluate, method, read } from "../build.js";
import type { Expr, Unpack } from "../tree.js";
import { sameExpr } from "../walk.js";
import { constantValue } from "./constants.js";
import type { Context } from "./context.js";
import { expression, mapOperands, multipleValues, placeOf, soleExpression, valueAs } from "./expressions.js";
import { functionValue } from "./function-values.js";
import { rightOperand } from "./operators.js";
import {
  addressOfPlace,
  declareVariable,
  isChain,
  livesInCell,
  localOf,
  settle,
  store,
  storesInPlace,
} from "./places.js";
import { failsLate } from "./order.js";
import { assignable, owned } from "./values.js";

/** The left side of an assignment: a variable that it declares, a place, or (undefined) the blank identifier. */
export type Destination = Var | Expr | undefined;

export function destinationOf(cx: Context, target: ast.Expr): Destination {
  if (isBlank(target)) return undefined;
  return target.kind === "Ident" && cx.syntax.declares(target) ? cx.syntax.variable(target) : placeOf(cx, target);
}

export function storeTo(cx: Context, destination: Destination, value: Expr): void {
  if (destination?.kind === "var") declareVariable(cx, destination, value);
  else if (destination) store(cx, destination, value);
  else if (!cx.isStable(value) && value.kind !== "local") cx.emit(evaluate(value));
}

/** Whether it is a variable, so that finding it evaluates nothing that could fail or change. */
function isVariable(destination: Destination): boolean {
  if (destination?.kind === "deref") return !destination.checked;
  return !destination || destination.kind === "var" || destination.kind === "local" || destination.kind === "global";
}

function valueName(destination: Destination): string {
  const name =
    destination?.kind === "local"
      ? destination.local.name
      : destination?.kind === "field"
        ? destination.field.name
        : "";
  return name ? `next${name.replace(/^./u, (letter) => letter.toUpperCase())}` : "value";
}

/** `targets = values`, `targets := values`, or the same in a `var` declaration. */
export function assignment(cx: Context, targets: readonly ast.Expr[], values: readonly ast.Expr[]): void {
  const destinations = targets.map((target) => destinationOf(cx, target));
  if (targets.length > values.length) return storeResults(cx, destinations, values[0]);
  const [destination] = destinations;
  if (targets.length > 1) {
    const lowered = values.map((value, index) => {
      const type = destinations[index]?.type;
      return directLiteral(cx, targets[index], value) ?? (type ? valueAs(cx, value, type) : expression(cx, value));
    });
    return storeAll(cx, destinations, lowered);
  }
  if (isVariable(destination))
    return storeTo(cx, destination, directLiteral(cx, targets[0], values[0]) ?? soleExpression(cx, values[0]));
  const place = destination as Expr;
  shareAppendedEntry(cx, place, values[0]);
  const value = assignable(expression(cx, values[0]), place.type);
  // The value's panics come before those of the place's operands.
  store(cx, place, cx.hold(storesInPlace(place) ? value : owned(value), "value"));
}

/** In `m[k] = append(m[k], …)`, Go's compiler finds the element once, before the calls among the other arguments. */
function shareAppendedEntry(cx: Context, place: Expr, given: ast.Expr): void {
  const call = unparen(given);
  if (place.kind !== "entry" || call.kind !== "Call" || cx.syntax.builtin(call) !== "append") return;
  const first = unparen(call.args[0]);
  if (first.kind !== "Index" || shapeOf(cx.typeOf(first.x)).kind !== "map") return;
  const entry = placeOf(cx, first);
  cx.evaluated.set(first, entry);
  if (![0, 1].every((index) => sameExpr(place.operands[index], entry.operands[index]!))) return;
  const [map] = place.operands;
  cx.evaluated.set(
    first,
    settle(cx, place, (operand) => operand === map && isVariable(map)),
  );
}

/** A literal that is only ever called through its variable is no function value to the call graph. */
function directLiteral(cx: Context, target: ast.Expr, value: ast.Expr): Expr | undefined {
  const variable = value.kind === "FuncLit" ? cx.syntax.variable(target) : undefined;
  const { variables } = cx.analysis;
  const direct = variable && variables.soleLiteral(variable) === value && !variables.usage(variable).readAsValue;
  return direct ? at(value, functionValue(cx, value, true)) : undefined;
}

function settleAll(cx: Context, destinations: readonly Destination[]): void {
  for (const destination of destinations) if (destination && destination.kind !== "var") settle(cx, destination);
}

/** Go's compiler first reads the values that come after a store to memory, which shows where two of them would panic. */
function readingOrder(destinations: readonly Destination[], values: readonly Expr[]): number[] {
  const indices = [...values.keys()];
  const count = destinations.findIndex((it) => it && it.kind !== "var" && it.kind !== "local") + 1;
  const shows = values.slice(0, count).some(failsLate) && values.slice(count).some(failsLate);
  return shows ? [...indices.slice(count), ...indices.slice(0, count)] : indices;
}

/** Evaluates the operands of every place and then every value, and assigns them in order. */
export function storeAll(cx: Context, destinations: readonly Destination[], values: readonly Expr[]): void {
  settleAll(cx, destinations);
  const areNew = destinations.every((it) => !it || (it.kind === "var" && !cx.predeclared.has(localOf(cx, it))));
  const held = [...values];
  for (const index of areNew ? [] : readingOrder(destinations, values))
    held[index] = cx.hold(owned(values[index]), valueName(destinations[index]));
  destinations.forEach((destination, index) => storeTo(cx, destination, held[index]));
}

/** Assigns the values of a call or of a comma-ok expression. */
export function storeResults(cx: Context, destinations: readonly Destination[], source: ast.Expr): void {
  const lookup = unparen(source);
  if (lookup.kind === "Index" && !destinations[0]) {
    const [map, key] = mapOperands(cx, lookup);
    const found = at(lookup, method(map, "has", bool, key));
    return storeTo(cx, destinations[1], isVariable(destinations[1]) ? found : cx.hold(found, "ok"));
  }
  const { results, types } = multipleValues(cx, source);
  if (destinations.every((destination) => !destination)) return cx.emit(evaluate(results));
  const direct = destinations.map((destination, index) => directTarget(cx, destination, types[index], results));
  if (destinations.every((destination, index) => !destination || direct[index]))
    return cx.emit({ kind: "unpack", operands: [results], blocks: [], targets: direct });
  const values = unpacked(
    cx,
    results,
    types,
    destinations.map((destination) => destination && valueName(destination)),
  );
  settleAll(cx, destinations);
  destinations.forEach((destination, index) => destination && storeTo(cx, destination, values[index]));
}

/** The local that can take a result as it is. */
function directTarget(cx: Context, destination: Destination, type: Type, results: Expr): Unpack["targets"][number] {
  if (!destination || !identical(destination.type, type) || (needsCopy(type) && !results.fresh)) return undefined;
  if (destination.kind === "local")
    return storesInPlace(destination) ? undefined : { local: destination.local, declares: false };
  if (destination.kind !== "var" || livesInCell(cx, destination)) return undefined;
  const local = localOf(cx, destination);
  return { local, declares: !cx.predeclared.has(local) };
}

/** Takes several results apart into temporaries. One that has no name is dropped. */
export function unpacked(
  cx: Context,
  results: Expr,
  types: readonly Type[],
  names: readonly (string | undefined)[],
): Expr[] {
  const locals = types.map((type, index) => cx.temporary(names[index] ?? "", type));
  const targets = locals.map((local, index) => (names[index] ? { local, declares: true } : undefined));
  cx.emit({ kind: "unpack", operands: [results], blocks: [], targets });
  return locals.map((local) => {
    local.immutable = !results.fresh;
    return { ...read(local), fresh: results.fresh };
  });
}

/** `x op= y`, and with no `y`, `x++` or `x--`. */
export function update(cx: Context, x: ast.Expr, op: ast.ArithmeticOp, y: ast.Expr | undefined): void {
  const place = placeOf(cx, x);
  let right = y ? rightOperand(cx, op, y) : constantValue({ kind: "int", value: 1n }, place.type);
  const element = place.kind === "field" ? place.operands[0] : undefined;
  // A struct in a slice is found once, and named by a pointer.
  if (
    place.kind === "field" &&
    element?.kind === "element" &&
    shapeOf(element.operands[0].type).kind === "slice" &&
    isAggregate(element.type)
  )
    place.operands[0] = cx.hold(addressOfPlace(element), "element");
  else settle(cx, place, isChain);
  if (place.kind === "entry" && (op === "<<" || op === ">>") && !cx.isStable(right)) {
    // Go makes the entry before it finds that the count is negative.
    right = cx.hold(right, "count");
    cx.emit(assign(clone(place), clone(place)));
  }
  cx.emit({ ...assign(place, arithmetic(clone(place), op, right)), updates: true });
}
