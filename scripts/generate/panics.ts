// Writes statements that may panic. Each has one cause, since nothing orders two.
import { given, type Context } from "./context.js";
import { stepCall } from "./effects.js";
import { anyIntType, integer } from "./integers.js";
import { findPlace, target } from "./places.js";
import { int, isPlain, receiverOfStep } from "./types.js";
import { value } from "./values.js";

export function mayPanic(context: Context): string {
  const { random, universe } = context;
  const number = (): string => integer(context, anyIntType(context), 1);
  const later = (): string => `trace(${number()})`;
  const struct = random.pick(universe.defined.filter((type) => type.kind === "struct").filter(isPlain));
  const field = random.pick(struct.fields);
  const pointer = (): string => `choose(${number()}&1 == 0, nil, new(${struct.name}))`;
  const nilMap = (): string => `choose(${number()}&1 == 0, nil, map[int]int{})`;
  const first = target(context, isPlain);
  const stored = (): string => `trace[${field.type.name}](${value(context, field.type, 1)})`;
  const outOfRange = (): string => {
    const slice = findPlace(context, ({ type }) => type.kind === "slice", 0);
    if (slice?.type.kind !== "slice") return `fmt.Println([]int{1, 2, 3}[${number()}%5], ${later()})`;
    return `${slice.text}[${number()}%6] = trace[${slice.type.elem.name}](${value(context, slice.type.elem, 1)})`;
  };
  const nilReceiver = (): string => {
    const type = { kind: "pointer", name: `*${struct.name}`, elem: struct } as const;
    const call = stepCall(context, { text: pointer(), type, assignable: false, addressable: false }, 1);
    return random.oneIn(3) ? `defer ${call}` : call;
  };
  return random.weighted([
    [1, () => `fmt.Println(100/(${number()}&1), ${later()})`],
    [2, outOfRange],
    [1, () => `fmt.Println("abc"[${number()}%5:], ${later()})`],
    [1, () => `fmt.Println(1<<(${number()}%4), ${later()})`],
    [1, () => `fmt.Println(choose[any](${number()}&1 == 0, 1, "one").(int), ${later()})`],
    [1, () => `${pointer()}.${field.name} = ${stored()}`],
    [1, () => `${first.text}, ${pointer()}.${field.name} = ${value(context, first.type, 0)}, ${stored()}`],
    [1, () => `${nilMap()}[1] ${random.pick(["=", "+="])} trace(${integer(context, int, 1)})`],
    [context.calls !== "nothing" && receiverOfStep(struct) ? given(context, 2, "methods") : 0, nilReceiver],
    [4, () => `if ${number()}&1 == 0 { panic(${number()}) }`],
  ]);
}
