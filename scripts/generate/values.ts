// Writes expressions of any type. Each can stand in the header of a statement, and before a selector.
import { simpleChange } from "./changes.js";
import { given, local, wantsEffect, without, type Context } from "./context.js";
import { withEffect } from "./effects.js";
import { anyIntType, integer, operand } from "./integers.js";
import { findPlace, mapKey, placeOfType, position, target, twinOf } from "./places.js";
import { times } from "./random.js";
import { arrayLength, composite, index, int, intLiteral, isPlain, receiverOfStep, stepper } from "./types.js";
import type { ElementType, GoType, StructType } from "./types.js";

const words = ['""', '"a"', '"go"', '"é"'];

/** May be an untyped constant. */
export function value(context: Context, type: GoType, depth = 2): string {
  const { random, features } = context;
  if (type.kind === "int") {
    if (!features.has("small")) return operand(context, type, depth);
    return random.oneIn(2) ? `${random.below(100)}` : `(${integer(context, type, depth)} & 63)`;
  }
  if (depth >= 0 && wantsEffect(context)) return withEffect(context, type, () => value(context, type, -1));
  const existing = random.oneIn(3) ? undefined : placeOfType(context, type, Math.min(depth, 1));
  return existing?.text ?? newValue(context, type, depth - 1);
}

export function typedValue(context: Context, type: GoType, depth = 2): string {
  return withType(value(context, type, depth), type);
}

/** For a store that takes a hidden way, which is never kept small. */
export function wideValue(context: Context, type: GoType, depth = 1): string {
  return type.kind === "int" ? withType(operand(context, type, depth), type) : typedValue(context, type, depth);
}

function withType(text: string, type: GoType): string {
  return /^-?\d+$/.test(text) ? `${type.name}(${text})` : text;
}

function newValue(context: Context, type: GoType, depth: number): string {
  const { random } = context;
  switch (type.kind) {
    case "int":
      return value(context, type, depth);
    case "index":
      return depth < 0 || random.oneIn(2) ? `${random.below(arrayLength)}` : `Index(${integer(context, int, depth)}&1)`;
    case "string":
      return newString(context, depth);
    case "struct":
      return newStruct(context, type, depth);
    case "array": {
      const slice = random.below(3) < given(context, 1, "conversions") && placeOfType(context, sliceOf(type), 0);
      return slice ? `${type.name}(${slice.text})` : `(${type.name}{${elements(context, type, 2, depth)}})`;
    }
    case "slice":
      return newSlice(context, type, depth);
    case "pointer":
      return newPointer(context, type, depth);
    case "boxed":
      return `any(${typedValue(context, type.elem, depth)})`;
    case "map": {
      const keys = [mapKey(context, type.key, depth + 1)];
      if (depth >= 0 && type.key.kind === "int") keys.push(`${integer(context, type.key, 0)}&3`);
      return `(${type.name}{${keys.map((key) => `${key}: ${value(context, type.elem, depth)}`).join(", ")}})`;
    }
    case "stepper":
      return `Stepper(${typedValue(context, stepperType(context), depth)})`;
    case "func":
      return newFunction(context, depth);
  }
}

/** A concrete type that implements `Stepper`. One that embeds the interface is left out, as it could hold itself. */
export function stepperType({ random, universe }: Context): GoType {
  const type = random.pick(universe.defined.filter((defined) => isPlain(defined) && receiverOfStep(defined)));
  return receiverOfStep(type) === "value" && random.oneIn(2) ? type : composite("pointer", type);
}

function sliceOf({ elem }: ElementType): GoType {
  return composite("slice", elem);
}

function elements(context: Context, { elem }: ElementType, count: number, depth: number): string {
  return times(count, () => value(context, elem, depth)).join(", ");
}

/** One side of a sum is always short, so that no loop doubles a string. */
function newString(context: Context, depth: number): string {
  const { random } = context;
  if (depth < 0) return random.pick(words);
  const number = (): string => integer(context, anyIntType(context), depth);
  const short = (): string =>
    random.weighted([
      [1, () => random.pick(words)],
      [2, () => `"abcdefgh"[${position(context, 1)}:4+${number()}&3]`],
      [1, () => `string(rune(97 + ${number()}&7))`],
    ]);
  const long = (): string => value(context, { kind: "string", name: "string" }, depth);
  return random.weighted([
    [2, short],
    [2, () => `(${long()} + ${short()})`],
    [1, () => `(${short()} + ${long()} + ${short()})`],
    [1, () => `string([]byte(${long()}))`],
  ]);
}

function newStruct(context: Context, type: StructType, depth: number): string {
  const { random } = context;
  const twin = depth >= 0 && random.oneIn(2) && twinOf(context, type);
  if (twin) return `${type.name}(${value(without(context, "small"), twin, depth)})`;
  if (type.argument && depth >= 0 && random.oneIn(4))
    return `${value(context, type, depth)}.With(${wideValue(context, type.argument, depth)})`;
  const fields = type.fields.filter((field) => !isPlain(field.type) || (depth > -2 && !random.oneIn(3)));
  const keyed = fields.length < type.fields.length || random.oneIn(2);
  if (keyed && random.oneIn(3)) fields.reverse();
  const parts = fields.map((field) => `${keyed ? `${field.name}: ` : ""}${value(context, field.type, depth)}`);
  return `(${type.name}{${parts.join(", ")}})`;
}

/** No capacity is one that Go is free to choose. */
function newSlice(context: Context, type: ElementType, depth: number): string {
  const { random } = context;
  const array = composite("array", type.elem).name;
  const whole = findPlace(context, (place) => place.addressable && place.type.name === array, 0);
  const slice = placeOfType(context, type, 0);
  return random.weighted([
    [2, () => `(${type.name}{${elements(context, type, arrayLength, depth)}})`],
    [2, () => `make(${type.name}, ${arrayLength + random.below(2)}, 6)`],
    [whole ? 3 : 0, () => `${whole!.text}[:]`],
    [slice ? 1 : 0, () => `${slice!.text}[:${arrayLength}]`],
    [slice ? 1 : 0, () => `append(${slice!.text}[:2], ${value(context, type.elem, depth)})`],
    [slice ? 1 : 0, () => `append(${slice!.text}[:3:3], ${value(context, type.elem, depth)})[:4:4]`],
  ]);
}

function newPointer(context: Context, { name, elem }: ElementType, depth: number): string {
  const twin = context.random.oneIn(2) ? twinOf(context, elem) : undefined;
  const place = findPlace(context, (found) => found.addressable && found.type.name === (twin ?? elem).name, depth);
  if (place) return twin ? `(${name})(&${place.text})` : `(&${place.text})`;
  const pointee = value(context, elem, depth);
  return pointee.startsWith(`(${elem.name}{`) && pointee.endsWith("})")
    ? `(&${pointee.slice(1)}`
    : `ref[${elem.name}](${pointee})`;
}

function newFunction(outer: Context, depth: number): string {
  if (outer.features.has("methods") && outer.random.oneIn(3)) {
    const type = outer.random.oneIn(4) ? stepper : stepperType(outer);
    return `Func(${typedValue(outer, type, depth)}.Step)`;
  }
  const parameter = local(outer, int);
  const context: Context = { ...outer, calls: "steps", scope: [...outer.scope, parameter], mentioned: [] };
  const change = simpleChange(context, target(context, isPlain), 0);
  return `func(${parameter.name} int) int { ${change}; return ${integer(context, int, 0)} }`;
}

/** A literal that mentions no variable. Go builds it before the program starts, unless it has a map in it. */
export function constant(context: Context, type: GoType, leaf = (text: string): string => text): string {
  const { random, features } = context;
  const part = (of: GoType): string => constant(context, of, leaf);
  switch (type.kind) {
    case "int":
      return leaf(`${type.name}(${features.has("small") ? random.below(100) : intLiteral(random, type)})`);
    case "index":
      return `${index.name}(${random.below(arrayLength)})`;
    case "string":
      return random.pick(words);
    case "struct":
      return `${type.name}{${type.fields.map((field) => part(field.type)).join(", ")}}`;
    case "array":
    case "slice":
      return `${type.name}{${times(arrayLength, () => part(type.elem)).join(", ")}}`;
    case "pointer":
      return type.elem.kind === "struct" || type.elem.kind === "array"
        ? `&${part(type.elem)}`
        : `new(${type.elem.name})`;
    case "boxed":
      return part(type.elem);
    case "map":
      return `${type.name}{${constant(context, type.key)}: ${part(type.elem)}}`;
    case "stepper":
      return part(stepperType(context));
    case "func":
      return `func(n int) int { return n + ${random.below(9)} }`;
  }
}
