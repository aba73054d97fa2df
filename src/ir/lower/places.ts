import { isAggregate, isOpaque, needsCopy, pointee, structBehind } from "../../analysis/shapes.js";
import { unparen } from "../../analysis/syntax.js";
import type { Var } from "../../checker/objects.js";
import type { Type } from "../../checker/types.js";
import type * as ast from "../../parser/ast.js";
import { memberName } from "../../runtime/values/names.js";
import { assign, at, declare, pointerTo, read, withoutCast } from "../build.js";
import type { Expr, Local } from "../tree.js";
import type { Context } from "./context.js";
import { expression } from "./expressions.js";
import { assignable, dereference, owned, pointerToNew, retyped } from "./values.js";

/** A local whose address is taken lives behind a pointer, unless it is an aggregate, which is its own pointer. */
export function livesInCell(cx: Context, variable: Var): boolean {
  return variable.role !== "package" && !isAggregate(variable.type) && cx.analysis.variables.usage(variable).addressed;
}

/** The output's variable for one of Go's. */
export function localOf(cx: Context, variable: Var): Local {
  let local = cx.locals.get(variable);
  if (local) return local;
  const { assignments, addressed } = cx.analysis.variables.usage(variable);
  const inCell = livesInCell(cx, variable);
  const name = variable.name || (variable.role === "result" ? "result" : "_");
  local = { name, type: inCell ? pointerTo(variable.type) : variable.type, role: "variable" };
  if (addressed && !inCell) local.addressed = true;
  if (addressed || (assignments === 0 && variable.role !== "result")) cx.fixed.add(local);
  cx.locals.set(variable, local);
  return local;
}

export function variablePlace(cx: Context, variable: Var, source?: ast.Node): Expr {
  const { type } = variable;
  if (variable.role !== "package") {
    const local = read(localOf(cx, variable));
    return at(source, livesInCell(cx, variable) ? dereference(local, type, false) : local);
  }
  const { symbols, checked } = cx.pkg;
  const { fileSet } = checked.input;
  const foreign = variable.pkg?.path !== symbols.path || fileSet.fileOf(variable.pos) !== fileSet.fileOf(cx.home);
  return { kind: "global", type, operands: [], variable, symbol: symbols.symbolOf(variable), foreign, at: source };
}

/** Brings a local variable to life with a value that is assignable to it. */
export function declareVariable(cx: Context, variable: Var, given: Expr): void {
  const { type } = variable;
  const local = localOf(cx, variable);
  const value = assignable(given, type);
  const stored = livesInCell(cx, variable) ? pointerToNew(value, type) : owned(value);
  cx.emit(cx.predeclared.has(local) ? assign(read(local), stored) : declare(local, stored));
}

/** Whether an assignment must copy into the place's object, because pointers to it or into it may exist. */
export function storesInPlace(place: Expr): boolean {
  if (!needsCopy(place.type) || place.kind === "entry") return false;
  return place.kind !== "local" || place.local.addressed === true;
}

/** Stores a value that is assignable to the place. The operands of both are evaluated here. */
export function store(cx: Context, place: Expr, given: Expr): void {
  const inPlace = storesInPlace(place);
  const value = assignable(given, place.type);
  // The field of a type parameter's type is read as well as written.
  if (place.kind === "field" && isOpaque(place.type)) settle(cx, place, isChain);
  cx.emit(assign(place, inPlace ? value : owned(value), inPlace));
}

/** A variable, or a chain of fields from one: cheap to evaluate twice. */
export function isChain(x: Expr): boolean {
  return x.kind === "field" || x.kind === "deref" ? isChain(x.operands[0]) : x.kind === "local" || x.kind === "global";
}

/** Evaluates the operands that say which place this is, but for those that `keeps` lets stay. */
export function settle(cx: Context, place: Expr, keeps: (operand: Expr) => boolean = () => false): Expr {
  const hold = (x: Expr, name: string): Expr => (keeps(x) ? x : cx.hold(x, name));
  // A part of a variable is found anew, in whatever the variable holds by then.
  const within = (x: Expr, name: string): Expr =>
    needsCopy(withoutCast(x).type) ? (settle(cx, withoutCast(x), keeps), x) : hold(x, name);
  if (place.kind === "field") place.operands = [within(place.operands[0], "holder")];
  else if (place.kind === "deref") place.operands = [hold(place.operands[0], "pointer")];
  else if (place.kind === "element")
    place.operands = [within(place.operands[0], "items"), hold(place.operands[1], "index")];
  else if (place.kind === "entry") {
    const [map, key, zero] = place.operands;
    place.operands = [hold(map, "map"), keeps(key) ? key : cx.hold(owned(key), "key"), zero];
  }
  return place;
}

export function fieldOf(holder: Expr, index: number): Expr {
  const field = structBehind(holder.type).fields[index];
  const checked = pointee(holder.type) !== undefined;
  return {
    kind: "field",
    type: field.type,
    operands: [holder],
    property: memberName(field.name, index),
    field,
    checked,
  };
}

/** Follows embedded fields. A pointer to a struct is the struct's object, so none needs dereferencing. */
export const throughEmbedded = (x: Expr, path: readonly number[], source?: ast.Node): Expr =>
  path.reduce((holder, index) => at(source, fieldOf(holder, index)), x);

export function selectField(cx: Context, expr: ast.Selector): Expr {
  const { path, entity, receiver } = cx.info.selections.get(expr)!;
  const holder = throughEmbedded(retyped(expression(cx, expr.x), receiver), path, expr);
  const checked = pointee(holder.type) !== undefined;
  const property = memberName(entity.name, 0);
  return { kind: "field", type: cx.typeOf(expr), operands: [holder], property, field: entity as Var, checked };
}

export function addressOfPlace(place: Expr, type: Type = pointerTo(place.type)): Expr {
  if (place.kind === "deref" && !place.checked) return retyped(place.operands[0], type);
  return { kind: "address", type, operands: [place] };
}

/** `&operand`. */
export function addressOf(cx: Context, given: ast.Expr, type?: Type): Expr {
  const expr = unparen(given);
  const x = expression(cx, expr);
  return expr.kind === "CompositeLit" ? pointerToNew(x, cx.typeOf(expr), type) : addressOfPlace(x, type);
}
