import { pointee, shapeOf } from "../../analysis/shapes.js";
import { constantToNumber } from "../../checker/constant.js";
import type { ArrayType, MapType, Slice, Struct, Type } from "../../checker/types.js";
import type * as ast from "../../parser/ast.js";
import { memberName } from "../../runtime/values/names.js";
import {
  cast,
  clone,
  descriptor,
  evaluate,
  fresh,
  integer,
  list,
  literal,
  literalOf,
  runtime,
  sequence,
} from "../build.js";
import type { Expr, Note } from "../tree.js";
import type { Context } from "./context.js";
import { ownedAs, valueAs } from "./expressions.js";
import { mapKey } from "./order.js";
import { owned, pointerToNew, zeroValue } from "./values.js";

export function compositeLiteral(cx: Context, source: ast.CompositeLit): Expr {
  const declared = cx.typeOf(source);
  // An element of a literal may leave out `&T`.
  const elided = pointee(declared);
  const type = elided ?? declared;
  const shape = shapeOf(type);
  let x: Expr;
  if (shape.kind === "struct") x = structLiteral(cx, source, type, shape);
  else if (shape.kind === "map") x = mapLiteral(cx, source, type, shape);
  else x = sequenceLiteral(cx, source, type, shape as Slice | ArrayType);
  return elided ? pointerToNew(x, elided, declared) : x;
}

export const valueOf = (element: ast.Expr): ast.Expr => (element.kind === "KeyValue" ? element.value : element);

function laidOut(cx: Context, { lbrace, elements }: ast.CompositeLit, lower: (index: number) => Expr): Expr {
  const { values, notes } = cx.comments.layOut(lbrace, elements, lower);
  return { ...list(values), notes };
}

/** The index of each element of a slice or array literal. */
export function elementIndices(cx: Context, { elements }: ast.CompositeLit): number[] {
  let index = -1;
  return elements.map(
    (it) => (index = it.kind === "KeyValue" ? constantToNumber(cx.info.types.get(it.key)!.value!) : index + 1),
  );
}

/** The index of the field that each element of a struct literal sets. */
export function fieldIndices({ elements }: ast.CompositeLit, { fields }: Struct): number[] {
  return elements.map((element, index) =>
    element.kind === "KeyValue" ? fields.findIndex(({ name }) => name === (element.key as ast.Ident).name) : index,
  );
}

function sequenceLiteral(cx: Context, source: ast.CompositeLit, type: Type, shape: Slice | ArrayType): Expr {
  const { elements } = source;
  if (shape.kind === "array" && elements.length === 0) return zeroValue(type);
  const value = (index: number): Expr => ownedAs(cx, valueOf(elements[index]), shape.elem);
  const elem = descriptor(shape.elem);
  const isDense = elements.every(({ kind }) => kind !== "KeyValue");
  if (isDense && (shape.kind === "slice" || shape.length === elements.length))
    return fresh(runtime("slice", type, elem, laidOut(cx, source, value)));
  const indices = elementIndices(cx, source);
  const length = shape.kind === "array" ? shape.length : indices.reduce((most, index) => Math.max(most, index + 1), 0);
  const entries = laidOut(cx, source, (index) => list([integer(indices[index]), value(index)]));
  return fresh(runtime("sparse", type, elem, integer(length), entries));
}

export function makeMap(type: Type, { key, elem }: MapType, ...entries: Expr[]): Expr {
  return { ...runtime("makeMap", type, descriptor(key), ...entries), typeArgs: [key, elem] };
}

const isConstantValue = (x: Expr): boolean => (x.kind === "box" ? isConstantValue(x.operands[0]) : !!literalOf(x));

/** Each entry that is not constant is a statement of its own, so the whole literal is early. */
function mapLiteral(cx: Context, source: ast.CompositeLit, type: Type, shape: MapType): Expr {
  if (source.elements.length === 0) return makeMap(type, shape);
  const entries = laidOut(cx, source, (index) => {
    const element = source.elements[index] as ast.KeyValue;
    return cx.unit(() => {
      const key = mapKey(cx, element.key, valueAs(cx, element.key, shape.key), shape);
      const value = ownedAs(cx, element.value, shape.elem);
      return list([owned(key), value]);
    });
  });
  // Go stores the constant entries first, so another with the same key replaces one wherever it stands.
  const isConstant = ({ operands }: Expr): boolean =>
    operands.length === 2 && (operands as Expr[]).every(isConstantValue);
  const all: Expr[] = entries.operands;
  const variable = (source.elements as ast.KeyValue[]).findIndex(({ key }) => !cx.syntax.isConstant(key));
  const ordered = variable >= 0 && all.slice(variable).some(isConstant);
  const stored = ordered ? list([...all.filter(isConstant), ...all.filter((it) => !isConstant(it))]) : entries;
  return cx.hold(makeMap(type, shape, stored), "entries");
}

function structLiteral(cx: Context, source: ast.CompositeLit, type: Type, struct: Struct): Expr {
  const { elements } = source;
  if (elements.length === 0) return zeroValue(type);
  const indices = fieldIndices(source, struct);
  const written = cx.comments.layOut(source.lbrace, elements, (position) => {
    const field = struct.fields[indices[position]];
    const x = ownedAs(cx, valueOf(elements[position]), field.type);
    // A blank field keeps its zero value.
    return field.name === "_" ? sequence(cx.isStable(x) ? [] : [evaluate(x)], zeroValue(field.type)) : x;
  });
  const isClass = type.kind === "named";
  const fields = isClass ? struct.fields.slice(0, Math.max(...indices) + 1) : struct.fields;
  const positions = new Map(indices.map((index, position) => [index, position]));
  const operands = fields.map((field, index) => {
    const position = positions.get(index);
    if (position !== undefined) return written.values[position];
    const zero = zeroValue(field.type);
    // The constructor's default stands in for a zero value that takes more than a word to write.
    return isClass && !cx.isStable(zero) ? literal(undefined, field.type) : clone(zero);
  });
  const notes =
    written.notes &&
    arrangeNotes(
      written.notes,
      fields.map((_, index) => positions.get(index)),
    );
  const labelled = isClass && elements[0].kind === "KeyValue" && notes;
  const properties = fields.map((field, index) => memberName(field.name, index));
  const x: Expr = {
    kind: "struct",
    type: isClass ? type : struct,
    operands,
    properties,
    notes: labelled
      ? notes.map((note, index) => (positions.has(index) ? { ...note, label: fields[index].name } : note))
      : notes,
    fresh: true,
  };
  return isClass || type === struct
    ? x
    : { kind: "copy", type, operands: [cast(x, type)], converts: true, fresh: true };
}

/** The notes of the written values by their fields. The zeros before a value share its line. */
function arrangeNotes(
  written: readonly (Note | undefined)[],
  positions: readonly (number | undefined)[],
): (Note | undefined)[] {
  const notes = positions.map((position) => (position === undefined ? undefined : written[position]));
  for (let index = notes.length - 1; index > 0; index--) {
    const note = notes[index];
    if (!note?.before || positions[index - 1] !== undefined) continue;
    notes[index - 1] = { before: note.before };
    notes[index] = { after: note.after };
  }
  return notes;
}
