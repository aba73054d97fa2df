import { pointee, shapeOf } from "../analysis/shapes.js";
import { symbolOf } from "../analysis/summary.js";
import { contains } from "../analysis/syntax.js";
import { constantToNumber } from "../checker/constant.js";
import type { ArrayType, MapType, Slice, Struct, Type } from "../checker/types.js";
import type * as ast from "../parser/ast.js";
import {
  after,
  array,
  arrow,
  callMethod,
  callRuntime,
  cast,
  type Code,
  fresh,
  invoke,
  list,
  operand,
  primary,
} from "./code.js";
import type { Context } from "./context.js";
import { descriptor } from "./descriptors.js";
import { ownedAs, valueAs } from "./expressions.js";
import { indented, ref, runtime, typed } from "./template.js";
import { annotation, fieldName, typeArguments, typeText } from "./type-text.js";
import { instantiate, pointerToNew, zeroValue } from "./values.js";

export function compositeLiteral(cx: Context, literal: ast.CompositeLit): Code {
  const declared = cx.typeOf(literal);
  // An element of a literal may leave out `&T`.
  const elided = pointee(declared);
  const code = literalOf(cx, literal, elided ?? declared);
  if (cx.analysis.tables.has(literal)) return builtOnce(cx, code);
  return elided ? pointerToNew(cx, code, elided) : code;
}

/** A script keeps the value in a variable of its own. */
function builtOnce(cx: Context, code: Code): Code {
  const name = cx.pkg.uniqueName("table$");
  const variable = ref(symbolOf(cx.pkg.path, name));
  cx.sibling().finish(name, typed("", `var ${variable};\n`));
  return { ...code, text: typed("", `(${variable} ??= `) + code.text + typed("", ")") };
}

function literalOf(cx: Context, literal: ast.CompositeLit, type: Type): Code {
  const shape = shapeOf(type);
  if (shape.kind === "struct") return structLiteral(cx, literal, type, shape);
  if (shape.kind === "map") return mapLiteral(cx, literal, shape);
  return sequenceLiteral(cx, literal, type, shape as Slice | ArrayType);
}

const valueOf = (element: ast.Expr): ast.Expr => (element.kind === "KeyValue" ? element.value : element);

/** Emits the elements as a list that breaks its lines where the source does. */
function layOut(cx: Context, literal: ast.CompositeLit, emit: (element: ast.Expr, index: number) => string): string {
  const { elements } = literal;
  const { comments } = cx;
  if (elements.length === 0 || comments.line(elements[0].pos) === comments.line(literal.lbrace))
    return elements.map(emit).join(", ");
  let [text, startsLine] = ["", true];
  elements.forEach((element, index) => {
    if (startsLine) text += comments.leading(element.pos, index === 0);
    text += emit(element, index) + ",";
    startsLine = index + 1 === elements.length || comments.line(elements[index + 1].pos) > comments.line(element.end);
    text += startsLine ? comments.endLine(element.end) : " ";
  });
  return indented(text);
}

function sequenceLiteral(cx: Context, literal: ast.CompositeLit, type: Type, shape: Slice | ArrayType): Code {
  const { elements } = literal;
  if (shape.kind === "array" && elements.length === 0) return zeroValue(cx, type);
  const value = (element: ast.Expr): Code => ownedAs(cx, valueOf(element), shape.elem);
  const elem = descriptor(cx, shape.elem);
  if (
    elements.every((element) => element.kind !== "KeyValue") &&
    (shape.kind === "slice" || shape.length === elements.length)
  ) {
    return fresh(callRuntime("slice", elem, primary(`[${layOut(cx, literal, (element) => value(element).text)}]`)));
  }
  let [next, length] = [0, 0];
  const entries = layOut(cx, literal, (element) => {
    const index = element.kind === "KeyValue" ? constantToNumber(cx.info.types.get(element.key)!.value!) : next;
    length = Math.max(length, (next = index + 1));
    return array([primary(String(index)), value(element)]).text;
  });
  return fresh(
    callRuntime(
      "sparse",
      elem,
      primary(String(shape.kind === "array" ? shape.length : length)),
      primary(`[${entries}]`),
    ),
  );
}

export const makeMap = (cx: Context, type: MapType, ...entries: Code[]): Code =>
  invoke(runtime("makeMap") + typeArguments(cx, [type.key, type.elem]), descriptor(cx, type.key), ...entries);

function mapLiteral(cx: Context, literal: ast.CompositeLit, type: MapType): Code {
  const entries = layOut(cx, literal, (element) => {
    const { key, value } = element as ast.KeyValue;
    return array([valueAs(cx, key, type.key), ownedAs(cx, value, type.elem)]).text;
  });
  return entries === "" ? makeMap(cx, type) : makeMap(cx, type, primary(`[${entries}]`));
}

function structLiteral(cx: Context, literal: ast.CompositeLit, type: Type, struct: Struct): Code {
  const { elements } = literal;
  if (elements.length === 0) return zeroValue(cx, type);
  const indices = elements.map((element, index) =>
    element.kind === "KeyValue"
      ? struct.fields.findIndex((field) => field.name === (element.key as ast.Ident).name)
      : index,
  );
  const value = (position: number): Code => {
    const field = struct.fields[indices[position]];
    const code = ownedAs(cx, valueOf(elements[position]), field.type);
    // A blank field keeps its zero value.
    return field.name === "_"
      ? code.stable
        ? zeroValue(cx, field.type)
        : after(code, zeroValue(cx, field.type))
      : code;
  };
  const inOrder = indices.every((index, position) => position === 0 || index > indices[position - 1]);
  if (type.kind === "named")
    return inOrder ? positional(cx, literal, type, indices, value) : reordered(cx, literal, type, indices, value);
  const object = objectLiteral(cx, literal, struct, indices, value, inOrder);
  return type === struct && inOrder
    ? object
    : fresh(callMethod(descriptor(cx, type), "copy", type === struct ? object : cast(object, typeText(cx, type))));
}

type Named = Extract<Type, { kind: "named" }>;

const zeroField = (cx: Context, struct: Struct, index: number): Code => zeroValue(cx, struct.fields[index].type);

function positional(
  cx: Context,
  literal: ast.CompositeLit,
  type: Named,
  indices: readonly number[],
  value: (position: number) => Code,
): Code {
  const struct = type.underlying as Struct;
  const fields = layOut(cx, literal, (element, position) => {
    const start = position === 0 ? 0 : indices[position - 1] + 1;
    const skipped = Array.from({ length: indices[position] - start }, (_, offset) =>
      skippedField(cx, struct, start + offset),
    );
    const isLong = cx.comments.line(element.pos) > cx.comments.line(literal.lbrace);
    const label = element.kind === "KeyValue" && isLong ? typed(`/* ${struct.fields[indices[position]].name} */ `) : "";
    return [...skipped.map((code) => code.text), label + value(position).text].join(", ");
  });
  return instantiate(cx, type, [primary(fields)]);
}

/** The constructor's default stands in for a zero value that takes more than a word to write. */
function skippedField(cx: Context, struct: Struct, index: number): Code {
  const zero = zeroField(cx, struct, index);
  return zero.stable ? zero : primary("undefined");
}

/** Keys that are not in the fields' order. Calls among the values must still run in the order written. */
function reordered(
  cx: Context,
  literal: ast.CompositeLit,
  type: Named,
  indices: readonly number[],
  value: (position: number) => Code,
): Code {
  const struct = type.underlying as Struct;
  const values = indices.map((_, position) => value(position));
  const arrange = (codes: readonly Code[]): Code => {
    const fields = Array.from(
      { length: Math.max(...indices) + 1 },
      (_, index) => codes[indices.indexOf(index)] ?? skippedField(cx, struct, index),
    );
    return instantiate(cx, type, fields);
  };
  const acts = (element: ast.Expr): boolean =>
    contains(element, (node) => node.kind === "Call" || node.kind === "Unary") && !cx.analysis.effects.isPure(element);
  if (!literal.elements.some(acts)) return arrange(values);
  const names = indices.map((index) => primary(cx.names.temporary(struct.fields[index].name)));
  const params = names.map((name, position) => name.text + annotation(cx, struct.fields[indices[position]].type));
  return fresh(primary(`${operand(arrow(params.join(", "), arrange(names).text))}(${list(values)})`));
}

function objectLiteral(
  cx: Context,
  literal: ast.CompositeLit,
  struct: Struct,
  indices: readonly number[],
  value: (position: number) => Code,
  inOrder: boolean,
): Code {
  // Every value of a struct type has its properties in the same order, and so one shape in the engine.
  const zeros = (from: number, to: number): string[] =>
    struct.fields.flatMap((_, index) =>
      index >= from && index < to && !indices.includes(index)
        ? [`${fieldName(struct, index)}: ${zeroField(cx, struct, index).text}`]
        : [],
    );
  const properties = layOut(cx, literal, (_, position) => {
    const index = indices[position];
    const isLast = position === indices.length - 1;
    const before = inOrder ? zeros(indices[position - 1] ?? 0, index) : [];
    const after = isLast ? zeros(inOrder ? index : 0, struct.fields.length) : [];
    return [...before, `${fieldName(struct, index)}: ${value(position).text}`, ...after].join(", ");
  });
  return { ...fresh(primary(properties.startsWith("\n") ? `{${properties}}` : `{ ${properties} }`)), loose: true };
}
