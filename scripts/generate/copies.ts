// Writes statements that keep a value, change its source, and print both.
import { change } from "./changes.js";
import { given, local, type Context, type Place } from "./context.js";
import { anyPlace, placeOf } from "./places.js";
import { arrayLength, isPlain, printable, receiverOfStep } from "./types.js";
import { anyType } from "./universe.js";
import { constant } from "./values.js";

function changes(context: Context, place: Place): string[] {
  return [change(context, place) ?? "", context.random.oneIn(3) ? (change(context, place) ?? "") : ""];
}

export function keepThenChange(context: Context): string {
  const { random } = context;
  const source = anyPlace(context, ({ type, assignable }) => assignable && !["int", "index"].includes(type.kind), 0);
  const { text, type } = source;
  const kept = context.newName("v");
  const plain = isPlain(type) ? 1 : 0;
  const steps = context.calls !== "nothing" && source.addressable && receiverOfStep(type) ? 1 : 0;
  const show = (held: string): string => `fmt.Println(${printable(held, type)}, ${printable(text, type)})`;
  const [before, after] = random.weighted([
    [6, () => [`${kept} := ${text}`, show(kept)]],
    [3, () => [`${kept} := append([]${type.name}(nil), ${text})`, show(`${kept}[0]`)]],
    [1, () => [`${kept} := struct{ X ${type.name} }{${text}}`, show(`${kept}.X`)]],
    [2, () => [`func(${kept} ${type.name}) {`, `${show(kept)}\n}(${text})`]],
    [1, () => [`defer func(${kept} ${type.name}) { ${show(kept)} }(${text})`, ""]],
    [plain, () => [`var ${kept} any = ${text}`, `fmt.Println(${kept}, ${kept} == any(${text}))`]],
    [plain, () => [`${kept} := map[${type.name}]bool{${text}: true}`, `fmt.Println(${kept}, ${kept}[${text}])`]],
    [given(context, 1, "maps"), () => [`${kept} := map[int]${type.name}{1: ${text}}`, show(`${kept}[1]`)]],
    [given(context, 1, "generics"), () => [`${kept} := ref(${text})`, show(`(*${kept})`)]],
    [given(context, 2, "channels"), () => [`${kept} := ready(${text})`, `${kept}x := <-${kept}; ${show(`${kept}x`)}`]],
    [2 * steps, () => [`${kept} := ${text}.Step`, `${kept}(1)`]],
    [type.kind === "array" ? 3 : 0, () => [`for _, ${kept} := range ${text} {`, `fmt.Println(${kept})\n}`]],
  ]);
  const copy = placeOf({ name: kept, type });
  const changed = before === `${kept} := ${text}` && type.kind !== "stepper" && random.oneIn(3) ? copy : source;
  return ["{", before, ...changes(context, changed), after, "}"].join("\n");
}

/** Each evaluation of a literal makes new variables, however constant it looks. */
export function changeLiteralTwice(context: Context): string {
  const { random } = context;
  const element = local(context, anyType(context));
  const { name, type } = element;
  const literal = `[]${type.name}{${constant(context, type)}, ${constant(context, type)}}`;
  const [open, close] = random.oneIn(3)
    ? [`${name} := ${literal}[${random.below(arrayLength - 1)}]`, ""]
    : [`for _, ${name} := range (${literal}) {`, "}"];
  const show = `fmt.Println(${printable(name, type)})`;
  return ["for range 2 {", open, show, ...changes(context, placeOf(element)), close, "}"].join("\n");
}
