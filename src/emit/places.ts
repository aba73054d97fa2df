import { isAggregate, isOpaque, needsCopy, shapeOf, structBehind } from "../analysis/shapes.js";
import { unparen } from "../analysis/syntax.js";
import type { Var } from "../checker/objects.js";
import type { Type } from "../checker/types.js";
import type * as ast from "../parser/ast.js";
import { memberName } from "../runtime/values/names.js";
import { callMethod, callRuntime, type Code, member, primary, stable } from "./code.js";
import type { Context } from "./context.js";
import { descriptor } from "./descriptors.js";
import { type Element, readElement, writeElement } from "./elements.js";
import { expression, integer, mapOperands, readMap, sequence } from "./expressions.js";
import { ref } from "./template.js";
import { fieldName, typeText } from "./type-text.js";
import { dereference, owned, pointerToNew } from "./values.js";
import { watchedPlace, watchedVariable } from "./watch/accesses.js";

/** Somewhere that can be assigned to, with its operands evaluated. */
export interface Place {
  readonly type: Type;
  read(): Code;
  /** An expression that stores the value, copying it as needed. */
  write(value: Code): string;
  /** The JavaScript assignment target, where writing is a plain `=` of a value that needs no copy. */
  readonly target?: string;
}

/** Gives an operand in a form that can be evaluated later, or twice. */
export type Hold = (code: Code, type: Type) => Code;

export const asIs: Hold = (code) => code;

/** Evaluates an operand ahead of its statement, unless it cannot change. */
export function hold(cx: Context, code: Code, type: Type, base = "operand"): Code {
  return code.stable ? code : cx.temporary(base, code, typeText(cx, type));
}

/** A local whose address is taken lives behind a pointer, unless it is an aggregate, which is its own pointer. */
export function livesInCell(cx: Context, variable: Var): boolean {
  return variable.role !== "package" && !isAggregate(variable.type) && cx.analysis.variables.usage(variable).addressed;
}

function variableName(cx: Context, variable: Var): string {
  return variable.role === "package" ? cx.pkg.variableText(variable) : cx.names.of(variable);
}

export function readVariable(cx: Context, variable: Var): Code {
  const name = variableName(cx, variable);
  if (livesInCell(cx, variable)) return dereference(cx, stable(name), variable.type);
  if (variable.role === "package") return { ...primary(name), stable: isAggregate(variable.type) };
  const usage = cx.analysis.variables.usage(variable);
  const keepsObject =
    (usage.assignments === 0 && variable.role !== "result") || (usage.addressed && isAggregate(variable.type));
  return { ...primary(name), stable: keepsObject && !cx.predeclared.has(variable) };
}

export function variablePlace(cx: Context, variable: Var): Place {
  const watched = cx.pkg.watch && watchedVariable(cx, variable);
  if (watched) return watched;
  const { type } = variable;
  const name = stable(variableName(cx, variable));
  if (livesInCell(cx, variable)) return pointeePlace(cx, name, type);
  const isGlobal = variable.role === "package";
  if (isAggregate(type) && (isGlobal || cx.analysis.variables.usage(variable).addressed))
    return aggregatePlace(cx, name, type);
  const { fileSet } = cx.pkg.checked.input;
  // An imported binding cannot be assigned to, so other files go through the variable's pointer.
  if (isGlobal && (variable.pkg?.path !== cx.pkg.path || fileSet.fileOf(variable.pos) !== fileSet.fileOf(cx.home))) {
    return pointeePlace(cx, addressOfVariable(cx, variable), type);
  }
  return simplePlace(cx, name, type);
}

export function placeOf(cx: Context, given: ast.Expr, keep: Hold = asIs): Place {
  const expr = unparen(given);
  const watched = cx.pkg.watch && watchedPlace(cx, expr, keep);
  if (watched) return watched;
  const type = cx.typeOf(expr);
  const variable = cx.syntax.variable(expr);
  if (variable) return variablePlace(cx, variable);
  if (expr.kind === "Star") return pointeePlace(cx, keep(expression(cx, expr.x), cx.typeOf(expr.x)), type);
  if (expr.kind === "Selector") {
    const { holder, holderType, property } = selectField(cx, expr);
    const field = member(keep(holder, holderType), property);
    if (!isOpaque(type)) return isAggregate(type) ? aggregatePlace(cx, field, type) : simplePlace(cx, field, type);
    const held = member(hold(cx, holder, holderType), property);
    const assign = (value: Code): string =>
      `${held.text} = ${callMethod(descriptor(cx, type), "assign", held, value).text}`;
    return { type, read: () => held, write: assign };
  }
  return elementPlace(cx, expr as ast.Index, type, keep);
}

function elementPlace(cx: Context, expr: ast.Index, type: Type, keep: Hold): Place {
  const container = cx.typeOf(expr.x);
  const shape = shapeOf(container);
  if (shape.kind === "map") {
    const operands = mapOperands(cx, expr);
    const map = keep(operands[0], container);
    const key = keep === asIs ? operands[1] : keep(owned(cx, operands[1], shape.key), shape.key);
    return {
      type,
      read: () => readMap(cx, map, key, type),
      write: (value) => callMethod(map, "set", key, value.immutable ? value : owned(cx, value, type)).text,
    };
  }
  const element = elementOf(cx, expr, keep);
  return { type, read: () => readElement(element), write: (value) => writeElement(element, value).text };
}

function elementOf(cx: Context, expr: ast.Index, keep: Hold): Element {
  const [elem, indexType] = [cx.typeOf(expr), cx.typeOf(expr.indices[0])];
  const items = keep(sequence(cx, expr.x, elem), cx.typeOf(expr.x));
  return { items, index: keep(integer(cx, expr.indices[0]), indexType), indexType, elem };
}

function simplePlace(cx: Context, target: Code, type: Type): Place {
  const read = primary(target.text);
  const write = (value: Code): string => `${target.text} = ${owned(cx, value, type).text}`;
  return { type, read: () => read, write, target: needsCopy(type) ? undefined : target.text };
}

/** Pointers to the aggregate or into it may exist, so assignment copies into the object. */
function aggregatePlace(cx: Context, object: Code, type: Type): Place {
  return {
    type,
    read: () => primary(object.text),
    write: (value) => callMethod(descriptor(cx, type), "assign", object, value).text,
  };
}

function pointeePlace(cx: Context, pointer: Code, type: Type): Place {
  const value = dereference(cx, pointer, type);
  if (isOpaque(type))
    return {
      type,
      read: () => value,
      write: (stored) => callRuntime("store", descriptor(cx, type), pointer, stored).text,
    };
  return isAggregate(type) ? aggregatePlace(cx, value, type) : simplePlace(cx, value, type);
}

/** Follows embedded fields. A pointer to a struct is the struct's object, so none needs dereferencing. */
export function throughEmbedded(code: Code, type: Type, path: readonly number[]): { holder: Code; holderType: Type } {
  for (const index of path) {
    const struct = structBehind(type);
    type = struct.fields[index].type;
    code = fieldOf(code, fieldName(struct, index), type);
  }
  return { holder: code, holderType: type };
}

/** An aggregate field is the same object for as long as its holder is. */
function fieldOf(holder: Code, property: string, type: Type): Code {
  return { ...member(holder, property), stable: holder.stable && isAggregate(type) };
}

export function selectField(cx: Context, expr: ast.Selector): { holder: Code; holderType: Type; property: string } {
  const { receiver, path, entity } = cx.info.selections.get(expr)!;
  return { ...throughEmbedded(expression(cx, expr.x), receiver, path), property: memberName(entity.name, 0) };
}

export function readField(cx: Context, expr: ast.Selector): Code {
  const { holder, property } = selectField(cx, expr);
  return fieldOf(holder, property, cx.typeOf(expr));
}

export function addressOfField(cx: Context, holder: Code, property: string, type: Type): Code {
  if (isAggregate(type)) return fieldOf(holder, property, type);
  const name = primary(JSON.stringify(property));
  return isOpaque(type)
    ? callRuntime("pointerToField", descriptor(cx, type), holder, name)
    : callRuntime("fieldPointer", holder, name);
}

export function addressOfVariable(cx: Context, variable: Var): Code {
  const needsCell = variable.role === "package" && !isAggregate(variable.type);
  return stable(needsCell ? ref(cx.pkg.symbolOf(variable, "$cell")) : variableName(cx, variable));
}

/** `&operand`. */
export function addressOf(cx: Context, given: ast.Expr): Code {
  const expr = unparen(given);
  const type = cx.typeOf(expr);
  const variable = cx.syntax.variable(expr);
  if (variable) return addressOfVariable(cx, variable);
  switch (expr.kind) {
    case "Star":
      return callRuntime("nonNil", expression(cx, expr.x));
    case "Selector": {
      const { holder, property } = selectField(cx, expr);
      return addressOfField(cx, holder, property, type);
    }
    case "Index": {
      const element = elementOf(cx, expr, asIs);
      return isAggregate(type) ? readElement(element) : callMethod(element.items, "pointer", element.index);
    }
    default:
      return pointerToNew(cx, expression(cx, expr), type);
  }
}
