import { interval } from "../analysis/intervals.js";
import { basicKindOf, isInterface, needsCopy } from "../analysis/shapes.js";
import { contains, isBlank, unparen } from "../analysis/syntax.js";
import { basicTypes } from "../checker/index.js";
import type { Var } from "../checker/objects.js";
import type { Type } from "../checker/types.js";
import type * as ast from "../parser/ast.js";
import type { Pos } from "../parser/source.js";
import { arithmetic } from "./arithmetic.js";
import { binary, callMethod, type Code, operand, Prec, primary } from "./code.js";
import { constantValue } from "./constants.js";
import type { Context } from "./context.js";
import { expression, mapOperands, multipleValues } from "./expressions.js";
import { functionValue } from "./function-values.js";
import { type Line, withTemporaries } from "./lines.js";
import { rightOperand } from "./operators.js";
import { callsFirst } from "./order.js";
import { asIs, hold, type Hold, livesInCell, type Place, placeOf } from "./places.js";
import { swap } from "./swaps.js";
import { typed } from "./template.js";
import { typeText } from "./type-text.js";
import { assignable, owned, pointerToNew } from "./values.js";

/** The left side of an assignment: a variable that it declares, a place, or (undefined) the blank identifier. */
export type Destination = { readonly declares: Var } | Place | undefined;

export interface Value {
  readonly code: Code;
  readonly type: Type;
}

/** The type in which a variable is kept. */
export function storageText(cx: Context, variable: Var): string {
  return typeText(cx, livesInCell(cx, variable) ? { kind: "pointer", elem: variable.type } : variable.type);
}

/** Declares a local variable that comes to life at `from`. */
export function declareVariable(cx: Context, variable: Var, value: Code, from: Pos): Line {
  const { type } = variable;
  const usage = cx.analysis.variables.usage(variable);
  const inCell = livesInCell(cx, variable);
  const borrows =
    needsCopy(type) &&
    !value.fresh &&
    variable.role !== "result" &&
    cx.analysis.effects.canBorrow(variable, from, value.immutable);
  if (borrows) cx.borrowed.add(variable);
  const stored = inCell ? pointerToNew(cx, value, type) : borrows ? value : owned(cx, value, type);
  if (cx.predeclared.has(variable)) return { text: `${cx.names.of(variable)} = ${stored.text}` };
  // With `const`, TypeScript would give a literal's type to the variable, and refuse to compare it with another.
  const isLiteral =
    !inCell && value.stable && basicKindOf(type) !== undefined && basicKindOf(type) !== "unsafe.Pointer";
  const changes = !inCell && (usage.assignments > 0 || variable.role === "result");
  // In a loop, the narrowed type of a boolean can depend on itself.
  const isCircular =
    basicKindOf(type) === "bool" && cx.frame.loopDepth > 0 && !value.stable && !value.text.endsWith(")");
  const annotated = !inCell && (stored.loose || isCircular || isInterface(type) || (stored.text === "this" && changes));
  const name = cx.names.declare(variable) + (annotated ? typed(": " + storageText(cx, variable)) : "");
  return { keyword: changes || isLiteral ? "let" : "const", text: `${name} = ${stored.text}` };
}

export function destinationOf(cx: Context, target: ast.Expr, keep: Hold = asIs): Destination {
  if (isBlank(target)) return undefined;
  return target.kind === "Ident" && cx.syntax.declares(target)
    ? { declares: cx.syntax.variable(target)! }
    : placeOf(cx, target, keep);
}

const typeOfDestination = (destination: NonNullable<Destination>): Type =>
  "declares" in destination ? destination.declares.type : destination.type;

export function store(cx: Context, destination: Destination, value: Value, at: Pos): Line[] {
  if (!destination)
    return value.code.stable || isChain(value.code, false) ? [] : [{ text: "void " + operand(value.code, Prec.Unary) }];
  const code = assignable(cx, value.code, value.type, typeOfDestination(destination));
  return [
    "declares" in destination ? declareVariable(cx, destination.declares, code, at) : { text: destination.write(code) },
  ];
}

/** Assigns the values of a call or of a comma-ok expression. */
export function storeResults(cx: Context, destinations: readonly Destination[], source: ast.Expr, at: Pos): Line[] {
  const lookup = unparen(source);
  if (lookup.kind === "Index" && !destinations[0] && !cx.pkg.watch) {
    const [map, key] = mapOperands(cx, lookup);
    return store(cx, destinations[1], { code: callMethod(map, "has", key), type: basicTypes.bool }, at);
  }
  const { code, types } = multipleValues(cx, source);
  const typeAt = (index: number): Type => types[index] ?? basicTypes.bool;
  const isDirect = (destination: Destination, index: number): boolean => {
    if (!destination) return true;
    const [probe, type] = [primary(""), typeOfDestination(destination)];
    if (assignable(cx, probe, typeAt(index), type) !== probe || (needsCopy(type) && !code.fresh)) return false;
    return "declares" in destination
      ? !livesInCell(cx, destination.declares) && !cx.predeclared.has(destination.declares)
      : /^[^.(]+$/.test(destination.target ?? "");
  };
  if (destinations.every((destination) => !destination)) return [{ text: code.text }];
  if (destinations.every(isDirect)) return destructure(cx, destinations, code);
  const results = cx.temporary("results", code, "");
  return destinations.flatMap((destination, index) => {
    const result = { ...primary(`${results.text}[${index}]`), fresh: code.fresh, immutable: code.immutable };
    return destination ? store(cx, destination, { code: result, type: typeAt(index) }, at) : [];
  });
}

/** Takes an array apart. An array pattern would go through an iterator, so a script names the indices. */
export function pattern(names: readonly (string | undefined)[]): string {
  const properties = names.flatMap((name, index) => (name ? [`${index}: ${name}`] : []));
  return typed(`[${names.join(", ").replace(/[, ]+$/, "")}]`, `{ ${properties.join(", ")} }`);
}

function destructure(cx: Context, destinations: readonly Destination[], code: Code): Line[] {
  const declared = destinations.flatMap((destination) =>
    destination && "declares" in destination ? [destination.declares] : [],
  );
  const names = destinations.map((destination) =>
    !destination ? "" : "declares" in destination ? cx.names.declare(destination.declares) : destination.target,
  );
  const text = `${pattern(names)} = ${code.text}`;
  if (declared.length === destinations.filter(Boolean).length) {
    const changes = declared.some((variable) => cx.analysis.variables.usage(variable).assignments > 0);
    return [{ keyword: changes ? "let" : "const", text }];
  }
  return [
    ...declared.map((variable): Line => ({
      keyword: "let",
      text: cx.names.of(variable) + typed(": " + storageText(cx, variable)),
    })),
    { text: typed("", "(") + text + typed("", ")") },
  ];
}

/** `targets = values`, `targets := values`, or the same in a `var` declaration. */
export function assignment(cx: Context, targets: readonly ast.Expr[], values: readonly ast.Expr[], at: Pos): Line[] {
  if (targets.length > 1 && values.some((value) => cx.analysis.resizing.updates.has(value)))
    return targets.flatMap((target, index) => inTurn(cx, target, values[index], at));
  const isTuple = targets.length > values.length;
  callsFirst(cx, targets, values, isTuple ? values[0] : undefined);
  if (targets.length === 1) {
    const destination = destinationOf(cx, targets[0]);
    return store(cx, destination, valueFor(cx, targets[0], values[0]), at);
  }
  const swapped = swap(cx, targets, values);
  if (swapped) return [{ text: swapped.text }];
  const keep = holdAcross(cx, targets, values);
  const destinations = targets.map((target) => destinationOf(cx, target, keep));
  if (isTuple) return storeResults(cx, destinations, values[0], at);
  if (isIndependent(cx, targets, values)) {
    const evaluated = values.map((value, index) => valueFor(cx, targets[index], value));
    return destinations.flatMap((destination, index) => store(cx, destination, evaluated[index], values[index].end));
  }
  return storeAll(cx, destinations, values, at);
}

/** One of several assignments, with its temporaries after the assignments before it. */
function inTurn(cx: Context, target: ast.Expr, value: ast.Expr, at: Pos): Line[] {
  return withTemporaries(cx, () => assignment(cx, [target], [value], at));
}

/** Evaluates every value, then assigns them in order. */
export function storeAll(
  cx: Context,
  destinations: readonly Destination[],
  values: readonly ast.Expr[],
  at: Pos,
): Line[] {
  const held = values.map((value, index) => {
    const destination = destinations[index];
    const type = destination ? typeOfDestination(destination) : cx.typeOf(value);
    const code = assignable(cx, valueFor(cx, undefined, value).code, cx.typeOf(value), type);
    // In a loop, TypeScript would narrow a boolean variable by this temporary, and the temporary by the variable.
    const loose = code.loose || basicKindOf(type) === "bool";
    return { code: hold(cx, owned(cx, { ...code, loose }, type), type, "value"), type };
  });
  return destinations.flatMap((destination, index) => store(cx, destination, held[index], at));
}

/** A literal that is only ever called through its variable is no function value to the call graph. */
function valueFor(cx: Context, target: ast.Expr | undefined, value: ast.Expr): Value {
  const variable = target && cx.syntax.variable(target);
  const { variables } = cx.analysis;
  const direct = variable && variables.soleLiteral(variable) === value && !variables.usage(variable).readAsValue;
  return { code: direct ? functionValue(cx, value, true) : expression(cx, value), type: cx.typeOf(value) };
}

/** Whether the assignments can be made one by one: no value can see an earlier one's effect. */
function isIndependent(cx: Context, targets: readonly ast.Expr[], values: readonly ast.Expr[]): boolean {
  const assigned = new Set<Var | undefined>();
  return targets.every((target, index) => {
    const canFail = (node: ast.Node): boolean =>
      !["Ident", "BasicLit", "Paren"].includes(node.kind) && !cx.syntax.isConstant(node as ast.Expr);
    const sees = (node: ast.Node): boolean =>
      (node.kind === "Ident" && assigned.has(cx.syntax.variable(node))) || canFail(node);
    if (assigned.size > 0 && contains(values[index], sees)) return false;
    if (isBlank(target) || (target.kind === "Ident" && cx.syntax.declares(target))) return true;
    const variable = cx.syntax.variable(target);
    if (variable) assigned.add(variable);
    return variable !== undefined;
  });
}

/** A name, or with `members` a chain of fields from one: cheap to evaluate twice. */
function isChain(code: Code, members = true): boolean {
  return (members ? /^(\x81[^\x82]*\x82|[\w$]+)(\.[\w$]+)*$/ : /^(\x81[^\x82]*\x82|[\w$]+)$/).test(code.text);
}

/** The operands of every target are evaluated before anything is assigned. Those that cannot change need no copy. */
function holdAcross(cx: Context, targets: readonly ast.Expr[], values: readonly ast.Expr[]): Hold {
  const pure = values.every((value) => cx.analysis.effects.isPure(value));
  const onlyElements = targets.every(
    (target) => isBlank(target) || (unparen(target).kind === "Index" && !needsCopy(cx.typeOf(target))),
  );
  const noVariables = targets.every((target) => isBlank(target) || !cx.syntax.variable(target));
  return (code, type) =>
    pure && noVariables && isChain(code, onlyElements) && !code.text.endsWith(".value") ? code : hold(cx, code, type);
}

/** `x op= y`, and with no `y`, `x++` or `x--`. */
export function update(cx: Context, x: ast.Expr, op: ast.ArithmeticOp, y: ast.Expr | undefined): Line[] {
  if (y) callsFirst(cx, [], [x, y]);
  const place = placeOf(cx, x, (code, type) => (isChain(code) ? code : hold(cx, code, type)));
  const { type } = place;
  const right = y
    ? rightOperand(cx, op, y)
    : { code: constantValue(cx, { kind: "int", value: 1n }, type), type, range: interval(1, 1) };
  const result = arithmetic(cx, op, { code: place.read(), type, range: cx.analysis.ranges.of(x) }, right);
  const { target } = place;
  const isPlain = target !== undefined && op !== "&^" && result.text === binary(place.read(), op, right.code).text;
  if (!isPlain) return [{ text: place.write(result) }];
  return [{ text: y ? `${target} ${op}= ${right.code.text}` : target + op + op }];
}
