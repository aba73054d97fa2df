// Writes statements that change a given place, by every way that a store can take.
import { given, without, type Context, type Place } from "./context.js";
import { canStep, stepCall } from "./effects.js";
import { divisor, operand, shiftCount, wrappingOperators } from "./integers.js";
import { findPlace, mapKey, position, target, twinOf } from "./places.js";
import { intLiteral, isPlain, type ElementType, type IntType } from "./types.js";
import { value, wideValue } from "./values.js";

/** An assignment, on one line. */
export function simpleChange(context: Context, { text, type }: Place, depth: number): string {
  if (type.kind === "int" && context.random.oneIn(2)) return update(context, text, type, depth);
  if (type.kind === "string" && context.random.oneIn(2)) return `${text} += "+"`;
  return `${text} = ${value(context, type, depth)}`;
}

function update(context: Context, text: string, type: IntType, depth: number): string {
  const { random } = context;
  const wide = context.features.has("small") ? 0 : 1;
  return random.weighted([
    [2, () => `${text}${random.pick(["++", "--"])}`],
    [6 * wide, () => `${text} ${random.pick(wrappingOperators)}= ${operand(context, type, depth)}`],
    [1, () => `${text} ${random.pick(["/", "%"])}= ${divisor(context, type, depth - 1)}`],
    [wide, () => `${text} ${random.pick(["<<", ">>"])}= ${shiftCount(context, depth - 1)}`],
  ]);
}

/** Changes `root` or a part of it. */
export function change(context: Context, root: Place): string | undefined {
  const { random } = context;
  const at = (wanted: (place: Place) => boolean, write: (place: Place) => string) => (): string | undefined => {
    const place = findPlace(context, wanted, 1, root);
    return place && write(place);
  };
  const assignable = (place: Place): boolean => place.assignable;
  const addressable = (place: Place): boolean => place.addressable;
  const generic = ({ type, addressable }: Place): boolean => addressable && type.kind === "struct" && !!type.argument;
  const put = ({ text, type }: Place): string =>
    `${text}.Put(${wideValue(context, (type.kind === "struct" && type.argument) || type)})`;
  const convertible = (place: Place): boolean => place.addressable && twinOf(context, place.type) !== undefined;
  const throughTwin = ({ text, type }: Place): string => {
    const twin = twinOf(context, type)!;
    const whole = { text: `(*(*${twin.name})(&${text}))`, type: twin, assignable: true, addressable: true };
    return simpleChange(without(context, "small"), findPlace(context, assignable, 0, whole) ?? whole, 1);
  };
  const made = random.weighted([
    [6, at(assignable, (place) => simpleChange(context, place, 2))],
    [1, at(assignable, (place) => receivedInto(context, place))],
    [given(context, 3, "tuples"), at(assignable, (place) => tupleAssignment(context, place))],
    [given(context, 1, "closures"), at(assignable, (place) => `func() { ${simpleChange(context, place, 1)} }()`)],
    [given(context, 1, "generics"), at(addressable, ({ text, type }) => `set(&${text}, ${wideValue(context, type)})`)],
    [given(context, 4, "generics"), at(generic, put)],
    [
      context.calls === "nothing" ? 0 : given(context, 5, "methods"),
      at(canStep, (place) => stepCall(context, place, 1)),
    ],
    [given(context, 4, "conversions"), at(convertible, throughTwin)],
    [given(context, 4, "reflect"), at(addressable, (place) => libraryStore(context, place))],
    [given(context, 8, "slices"), at(isSequence, (place) => sequenceChange(context, place))],
    [
      given(context, 3, "maps"),
      at(
        ({ type }) => type.kind === "map",
        (place) => mapChange(context, place),
      ),
    ],
  ]);
  return made ?? at(assignable, (place) => simpleChange(context, place, 2))();
}

function tupleAssignment(context: Context, a: Place): string {
  const { random } = context;
  const b = target(context, (type) => type.name === a.type.name);
  const same = a.type.name === b.type.name;
  const one = ({ type }: Place): string => value(context, type, 1);
  const old = context.newName("v");
  const near = random.pick([b, ...context.mentioned]);
  return random.weighted([
    [same ? 2 : 0, () => `${a.text}, ${b.text} = ${b.text}, ${a.text}`],
    [same ? 2 : 0, () => `${old} := ${a.text}; ${a.text}, ${b.text} = ${one(a)}, ${old}`],
    [2, () => `${near.text}, ${a.text} = ${one(near)}, ${one(a)}`],
    [1, () => `${a.text}, ${near.text} = ${one(a)}, ${one(near)}`],
    [1, () => `${near.text}, ${a.text} = pair[${near.type.name}, ${a.type.name}](${one(near)}, ${one(a)})`],
  ]);
}

/** The statements that store without being plain assignments. */
function receivedInto(context: Context, { text, type }: Place): string {
  const stored = wideValue(context, type);
  const concrete = isPlain(type) ? 1 : 0;
  return context.random.weighted([
    [1, () => `for _, ${text} = range ([]${type.name}{${stored}}) {}`],
    [1, () => `${text}, _ = map[int]${type.name}{1: ${stored}}[1]`],
    [given(context, 2 * concrete, "interfaces"), () => `${text}, _ = any(${stored}).(${type.name})`],
    [given(context, 1, "iterators"), () => `for _, ${text} = range each([]${type.name}{${stored}}) {}`],
    [given(context, 1, "channels"), () => `${text} = <-ready[${type.name}](${stored})`],
    [given(context, 2, "channels"), () => `select { case ${text} = <-ready[${type.name}](${stored}): default: }`],
  ]);
}

function libraryStore(context: Context, { text, type }: Place): string {
  const { random } = context;
  const variable = `reflect.ValueOf(&${text}).Elem()`;
  const set = (part: string, partType = type): string =>
    `${variable}${part}.Set(reflect.ValueOf(${wideValue(context, partType)}))`;
  if (random.oneIn(4)) return isPlain(type) && random.oneIn(2) ? `${variable}.SetZero()` : set("");
  switch (type.kind) {
    case "int":
      if (random.oneIn(3)) return `fmt.Sscan("${intLiteral(random, type)}", &${text})`;
      if (type.name === "T") return set("");
      return `${variable}.${type.signed ? "SetInt(int64" : "SetUint(uint64"}(${wideValue(context, type)}))`;
    case "struct": {
      const field = random.below(type.fields.length);
      return set(`.Field(${field})`, type.fields[field].type);
    }
    case "slice":
      return random.oneIn(2) ? `reflect.Swapper(${text})(0, 2)` : set(".Index(1)", type.elem);
    case "array":
      return set(`.Index(int(${position(context, 1)}))`, type.elem);
    case "pointer":
      return set(".Elem()", type.elem);
    case "map": {
      const [key, elem] = [type.key, type.elem].map((part) => `reflect.ValueOf(${wideValue(context, part)})`);
      return `${variable}.SetMapIndex(${key}, ${elem})`;
    }
    default:
      return set("");
  }
}

function isSequence({ type, assignable, addressable }: Place): boolean {
  return type.kind === "slice" ? assignable : type.kind === "array" && addressable;
}

/** Whether `append` moves the elements never depends on a capacity that Go is free to choose. */
function sequenceChange(context: Context, place: Place): string {
  const { elem, kind } = place.type as ElementType;
  const s = kind === "array" ? `${place.text}[:]` : place.text;
  const resizes = kind === "slice" && !/func|store|\w\(/.test(s) ? 1 : 0;
  const element = (): string => value(context, elem, 1);
  return context.random.weighted([
    [5 * resizes, () => `if len(${s}) < cap(${s}) { ${s} = append(${s}, ${element()}) }`],
    [resizes, () => `if len(${s}) < 6 { ${s} = append(${s}[:len(${s}):len(${s})], ${element()}); ${s} = clip(${s}) }`],
    [2 * resizes, () => `if len(${s}) > 3 { ${s} = ${s}[:len(${s})-1] }`],
    [resizes, () => `if len(${s}) > 3 { ${s} = ${s}[1:] }`],
    [2 * resizes, () => `${s} = ${s}[:2]; ${s} = append(${s}, ${value(without(context, "effects"), elem, -1)})`],
    [1, () => `_ = append(${s}[:2], ${element()})`],
    [1, () => `copy(${s}[1:], ${s})`],
    [1, () => `copy(${s}, []${elem.name}{${element()}})`],
    [1, () => `clear(${s}[1:])`],
  ]);
}

function mapChange(context: Context, { text, type }: Place): string {
  if (type.kind !== "map" || context.random.oneIn(6)) return `clear(${text})`;
  return `delete(${text}, ${mapKey(context, type.key, 2)})`;
}
