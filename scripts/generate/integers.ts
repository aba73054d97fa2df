// Writes integers and conditions. They are never constant, which would make an overflow a compile error.
import { given, wantsEffect, type Context } from "./context.js";
import { integerCall, withEffect } from "./effects.js";
import { anyPlace, findPlace, placeOfType } from "./places.js";
import { intLiteral, intTypes, isPlain, string, uint8, type IntType } from "./types.js";
import { value } from "./values.js";

export const wrappingOperators = ["+", "-", "*", "+", "-", "*", "&", "|", "^", "&^"];

export function anyIntType({ random, universe }: Context): IntType {
  return random.pick(random.oneIn(4) ? intTypes : universe.ints);
}

/** May be a constant, so it must meet something that is not. */
export function operand(context: Context, type: IntType, depth: number): string {
  return context.random.oneIn(3) ? `${intLiteral(context.random, type)}` : integer(context, type, depth);
}

export function integer(context: Context, type: IntType, depth: number): string {
  const { random } = context;
  if (depth <= 0) {
    const effect = depth === 0 && wantsEffect(context);
    return effect ? withEffect(context, type, () => read(context, type, 0)) : read(context, type, 0);
  }
  const inner = (of = type): string => integer(context, of, depth - 1);
  const other = (): string => operand(context, type, depth - 1);
  const binary = (): string => {
    const op = random.pick(wrappingOperators);
    return random.oneIn(4) ? `(${other()} ${op} ${inner()})` : `(${inner()} ${op} ${other()})`;
  };
  const float = (): string => `${random.pick(["float32", "float64"])}(${inner(anyIntType(context))})`;
  const length = (): string | undefined =>
    findPlace(context, (place) => ["slice", "map", "string"].includes(place.type.kind), 0)?.text;
  const converted = (text: string | undefined): string => (text ? `${type.name}(${text})` : inner());
  return random.weighted([
    [8, () => read(context, type, depth - 1)],
    [10, binary],
    [3, () => `(${inner()} ${random.pick(["/", "%"])} ${divisor(context, type, depth - 1)})`],
    [3, () => `(${inner()} ${random.pick(["<<", ">>"])} ${shiftCount(context, depth - 1)})`],
    [2, () => `(${random.pick(["-", "^"])}${inner()})`],
    [3, () => converted(inner(anyIntType(context)))],
    [2, () => `(${inner()} & ${random.pick([1, 7, 63, 127])})`],
    [1, () => `${random.pick(["min", "max"])}(${inner()}, ${other()})`],
    [1, () => converted(`int64(${float()} / 1024)`)],
    [1, () => converted(length()?.replace(/.+/, "len($&)"))],
    [1, () => `trace(${inner()})`],
    [1, () => `choose(${condition(context, depth - 1)}, ${inner()}, ${inner()})`],
    [given(context, 1, "generics"), () => `mix(${inner()}, ${other()})`],
    [given(context, 1, "strings"), () => converted(`len(${value(context, string, depth - 1)} + typeOf(0))`)],
    [given(context, 7, "effects"), () => converted(integerCall(context, depth - 1))],
  ]);
}

export function divisor(context: Context, type: IntType, depth: number): string {
  const { random } = context;
  return random.oneIn(2) ? `${intLiteral(random, type) || 3}` : `(${integer(context, type, depth)} | 1)`;
}

export function shiftCount(context: Context, depth: number): string {
  const { random } = context;
  const type = anyIntType(context);
  return random.weighted([
    [3, () => `${random.pick([0, 1, 3, 7, 8, 16, 21, 31, 32, 33, 53, 63, 64, 70])}`],
    [2, () => `(${integer(context, type, depth)} & ${random.pick([7, 31, 63, 127])})`],
    [1, () => integer(context, type.signed ? uint8 : type, depth)],
  ]);
}

export function condition(context: Context, depth: number): string {
  const { random } = context;
  const comparison = (): string => {
    const { text, type } = anyPlace(context, (place) => isPlain(place.type) || place.type.kind === "pointer");
    const operators = ["==", "!=", ...(type.kind === "int" || type.kind === "string" ? ["<", "<=", ">", ">="] : [])];
    const right = type.kind === "int" ? operand(context, type, depth) : value(context, type, depth);
    return `${text} ${random.pick(operators)} ${right}`;
  };
  if (depth <= 0 || !random.oneIn(3)) return comparison();
  return `${random.pick(["", "!"])}(${condition(context, depth - 1)} ${random.pick(["&&", "||"])} ${comparison()})`;
}

function read(context: Context, type: IntType, depth: number): string {
  const place =
    (context.random.oneIn(2) && placeOfType(context, type, depth)) ||
    anyPlace(context, (found) => found.type.kind === "int" || found.type.kind === "index", depth);
  return place.type.name === type.name ? place.text : `${type.name}(${place.text})`;
}
