// Writes the headers of loops, all of which end after a few rounds.
import { given, local, type Context } from "./context.js";
import { anyIntType, integer } from "./integers.js";
import { findPlace } from "./places.js";
import { int, string, type ElementType, type GoType, type Variable } from "./types.js";
import { value } from "./values.js";

type Header = [text: string, variables: Variable[]];

export function loopHeader(context: Context): Header {
  const { random } = context;
  const counter = (type: GoType): Variable => ({ ...local(context, type), readOnly: true });
  const ranging = (operand: string, ...variables: Variable[]): Header => [
    `${variables.map(({ name }) => name).join(", ")} := range ${operand}`,
    variables,
  ];
  const overElements = (): Header => {
    const over = findPlace(context, ({ type }) => type.kind === "array" || type.kind === "slice");
    if (!over) return counted(context);
    const { kind, elem } = over.type as ElementType;
    const operand = random.weighted([
      [3, () => over.text],
      [kind === "array" && over.addressable ? 1 : 0, () => `&${over.text}`],
      [given(context, 2, "iterators"), () => `each(${kind === "array" ? `ref(${over.text})[:]` : over.text})`],
    ]);
    return ranging(operand, counter(int), local(context, elem));
  };
  const iterator = (): string =>
    random.pick(context.features.has("panics") ? ["upTo", "upTo", "thenPanic", "guarded"] : ["upTo", "guarded"]);
  return random.weighted([
    [4, () => counted(context)],
    [4, overElements],
    [
      given(context, 4, "iterators"),
      () => ranging(`${iterator()}(1 + ${integer(context, int, 0)}&1)`, local(context, int)),
    ],
    [given(context, 1, "strings"), () => ranging(`(${value(context, string, 1)} + "xé")[:3]`, counter(int))],
  ]);
}

function counted(context: Context): Header {
  const { random } = context;
  const type = random.oneIn(2) ? int : anyIntType(context);
  const counter = { ...local(context, type), readOnly: true };
  const i = counter.name;
  const start = integer(context, type, 1);
  const last = (1n << BigInt(random.pick([type.bits - (type.signed ? 1 : 0), Math.min(type.bits - 1, 53)]))) - 1n;
  const header = random.pick([
    `${i} := range ${start} & 3`,
    `${i} := ${start} & 3; ${i} < 4; ${i}++`,
    `${i} := ${type.name}(3); ${i} > 0; ${i}--`,
    `${i} := ${type.name}(${last - 1n}); ${i} != ${BigInt[type.signed ? "asIntN" : "asUintN"](type.bits, last + 2n)}; ${i}++`,
    // It may wrap around on its way.
    `${i}, n := ${start}, 0; n < 3; ${i}, n = ${i}+${random.pick([1, 100])}, n+1`,
  ]);
  return [header, [counter]];
}
