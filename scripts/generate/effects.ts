// Writes calls that change what the statement around them reads, so that the order of evaluation shows.
import { simpleChange } from "./changes.js";
import { given, without, type Callable, type Context, type Place } from "./context.js";
import { anyIntType, operand } from "./integers.js";
import { findPlace, target } from "./places.js";
import { composite, func, int, receiverOfStep, typeParameter, type GoType } from "./types.js";
import { stepperType, typedValue, value, wideValue } from "./values.js";

/** A call or a receive whose value is `result`. */
export function withEffect(outer: Context, type: GoType, result: () => string): string {
  const { random, mentioned } = outer;
  const context = without(outer, "effects");
  const victim = mentioned.length > 0 ? random.pick(mentioned.slice(random.oneIn(2) ? -2 : 0)) : target(context);
  const stored = (): string => `&${victim.text}, ${wideValue(context, victim.type, -1)}`;
  const call = random.weighted([
    [2, () => `func() ${type.name} { ${simpleChange(context, victim, -1)}; return ${result()} }()`],
    [victim.addressable ? 2 : 0, () => `store[${type.name}, ${victim.type.name}](${stored()}, ${result()})`],
  ]);
  return random.below(4) < given(context, 1, "channels") ? `(<-ready(${call}))` : call;
}

/** Prefers what the statement has mentioned. */
function receiver(context: Context, wanted: (place: Place) => boolean, depth: number): Place | undefined {
  const near = context.mentioned.filter(wanted);
  return near.length > 0 && !context.random.oneIn(4) ? context.random.pick(near) : findPlace(context, wanted, depth);
}

export function canStep({ type, addressable }: Place): boolean {
  return receiverOfStep(type) === "value" || (addressable && receiverOfStep(type) === "pointer");
}

/** Calls `Step` in one of the ways that there are to reach a method. */
export function stepCall(context: Context, place: Place | undefined, depth: number): string {
  const { random } = context;
  let type = place?.type ?? stepperType(context);
  let text = place?.text ?? typedValue(context, type, depth);
  const argument = operand(context, int, depth);
  if (random.oneIn(2)) return `${text}.Step(${argument})`;
  if (receiverOfStep(type) === "pointer") [text, type] = [`(&${text})`, composite("pointer", type)];
  return random.weighted([
    [1, () => `(${type.name}).Step(${text}, ${argument})`],
    [given(context, 3, "interfaces"), () => `drive(${text}, ${argument})`],
    [given(context, 1, "interfaces"), () => `Stepper.Step(${text}, ${argument})`],
    [given(context, 2, "generics"), () => `driveAny(${text}, ${argument})`],
    [given(context, 1, "closures"), () => `apply(${text}.Step, ${argument})`],
  ]);
}

export function call(context: Context, callable: Callable, depth: number): { text: string; results: GoType[] } {
  const argument = anyIntType(context);
  const instance = (type: GoType): GoType => {
    if (type === typeParameter) return argument;
    return (type.kind === "pointer" || type.kind === "slice") && type.elem === typeParameter
      ? composite(type.kind, argument)
      : type;
  };
  const { name, generic, params, results } = callable;
  const owner = callable.receiver ? `${typedValue(context, callable.receiver, depth)}.` : "";
  const args = params.map((type) => value(context, instance(type), depth)).join(", ");
  return { text: `${owner}${name}${generic ? `[${argument.name}]` : ""}(${args})`, results: results.map(instance) };
}

/** A call of the program's own code, with a result of some integer type. */
export function integerCall(context: Context, depth: number): string | undefined {
  const { random, calls, callables, loops } = context;
  const functions = callables.filter(({ results }) => results.length === 1 && results[0].kind === "int");
  const put = (): string | undefined => {
    const holdsInteger = ({ type, addressable }: Place): boolean =>
      addressable && type.kind === "struct" && type.argument?.kind === "int";
    const place = receiver(context, holdsInteger, depth);
    return place?.type.kind === "struct"
      ? `${place.text}.Put(${wideValue(context, place.type.argument!, depth)})`
      : undefined;
  };
  const bump = (): string | undefined => {
    const place = receiver(context, ({ type, addressable }) => addressable && type.kind === "int", depth);
    return place && `bump(&${place.text}, ${wideValue(context, place.type, depth)})`;
  };
  const dynamic = (): string => {
    const callee = receiver(context, ({ type }) => type === func, depth)?.text ?? value(context, func, depth);
    return `${callee}(${operand(context, int, depth)})`;
  };
  const step = (): string => stepCall(context, receiver(context, canStep, depth), depth);
  return random.weighted<string | undefined>([
    [1, bump],
    [given(context, 2, "generics"), put],
    [calls === "nothing" ? 0 : given(context, 4, "methods"), step],
    [calls === "all" ? given(context, 3, "closures") : 0, dynamic],
    [
      calls === "all" && functions.length > 0 && loops.length === 0 ? 3 : 0,
      () => call(context, random.pick(functions), depth).text,
    ],
  ]);
}
