// Writes variables and their parts.
import { given, wantsEffect, type Context, type Place } from "./context.js";
import { withEffect } from "./effects.js";
import { integer } from "./integers.js";
import { arrayLength, composite, index, uint, type GoType, type Variable } from "./types.js";
import { value } from "./values.js";

export function placeOf({ name, type, readOnly }: Variable): Place {
  return { text: name, type, assignable: !readOnly, addressable: !readOnly };
}

/** Looks for a while, from `root` or else from any variable. */
export function findPlace(
  context: Context,
  wanted: (place: Place) => boolean,
  depth = 1,
  root?: Place,
): Place | undefined {
  const { random, scope, mentioned } = context;
  const before = mentioned.length;
  for (let attempt = 0; attempt < 12; attempt++) {
    let place: Place | undefined = root ?? placeOf(random.pick(random.oneIn(2) ? scope.slice(-4) : scope));
    while (place) {
      if (place.assignable && place.text.length < 30) mentioned.push(place);
      const fits = wanted(place);
      const part: Place | undefined = fits && random.oneIn(3) ? undefined : partOf(context, place, depth);
      if (fits && !(part && wanted(part))) return place;
      place = part;
    }
    mentioned.length = before;
  }
  return undefined;
}

export function placeOfType(context: Context, type: GoType, depth = 1): Place | undefined {
  return findPlace(context, (place) => place.type.name === type.name, depth);
}

export function anyPlace(context: Context, wanted: (place: Place) => boolean = () => true, depth = 1): Place {
  return findPlace(context, wanted, depth) ?? placeOf(context.scope[0]);
}

export function target(context: Context, wanted: (type: GoType) => boolean = () => true): Place {
  return anyPlace(context, (place) => place.assignable && wanted(place.type));
}

export function twinOf({ universe }: Context, type: GoType): GoType | undefined {
  return universe.twins.find(([one]) => one.name === type.name)?.[1];
}

function partOf(context: Context, { text, type, addressable }: Place, depth: number): Place | undefined {
  const { random } = context;
  const part = (partText: string, partType: GoType, variable: boolean): Place => ({
    text: partText,
    type: partType,
    assignable: variable,
    addressable: variable,
  });
  const base = (): string => (depth > 0 && wantsEffect(context) ? withEffect(context, type, () => text) : text);
  switch (type.kind) {
    case "struct": {
      const twin = addressable && random.oneIn(5) && twinOf(context, type);
      if (twin) return part(`(*(*${twin.name})(&${text}))`, twin, true);
      const field = random.pick(type.fields);
      // Go takes `p.f` for `(*p).f`, and finds the fields of an embedded struct.
      const owner = text.replace(/^\(\*(\w+)\)$/, "$1").replace(random.oneIn(2) ? /\.[ABG]_\$$/ : /^$/, "");
      return part(`${owner}.${field.name}`, field.type, addressable);
    }
    case "array":
      return part(`${text}[${position(context, depth)}]`, type.elem, addressable);
    case "slice": {
      const array = composite("array", type.elem);
      return random.weighted([
        [5, () => part(`${base()}[${position(context, depth)}]`, type.elem, true)],
        [1, () => part(`${text}[len(${text})-1]`, type.elem, true)],
        [given(context, 1, "conversions"), () => part(`(*(*${array.name})(${text}))`, array, true)],
      ]);
    }
    case "pointer":
      return part(`(*${base()})`, type.elem, true);
    case "boxed":
      return part(`${base()}.(${type.elem.name})`, type.elem, false);
    case "map":
      return { ...part(`${base()}[${mapKey(context, type.key, depth)}]`, type.elem, false), assignable: true };
    default:
      return undefined;
  }
}

/** An index of any array or slice. */
export function position(context: Context, depth: number): string {
  const { random } = context;
  return random.weighted([
    [4, () => `${random.below(arrayLength)}`],
    [depth > 0 ? 2 : 0, () => `${integer(context, uint, depth - 1)}%${arrayLength}`],
    [depth > 0 ? given(context, 3, "effects") : 0, () => value(context, index, depth - 1)],
  ]);
}

/** Integer keys are few, so that they meet. */
export function mapKey(context: Context, type: GoType, depth: number): string {
  if (type.kind === "int")
    return depth > 0 && context.random.oneIn(2)
      ? `${integer(context, type, depth - 1)}&3`
      : `${context.random.below(3)}`;
  return depth > 0 ? value(context, type, depth - 1) : `zero[${type.name}]()`;
}
