// Declares the types of a program. A `$` in a name stands for the program's number.
import type { Context, Universe } from "./context.js";
import type { Feature } from "./features.js";
import { times, type Random } from "./random.js";
import { composite, func, index, int, int64, intTypes, isPlain, mapOf, receiverOfStep } from "./types.js";
import { stepper, string, uint64, uint8 } from "./types.js";
import type { Field, GoType, IntType, Receiver, StructType } from "./types.js";

type Chooser = Pick<Context, "random" | "features" | "universe">;

const genericMethods = `func (g *G_$[T]) Put(v T) T {
old := g.X
g.X = v
g.N++
return old
}
func (g G_$[T]) With(v T) G_$[T] {
g.X = v
return g
}`;

export function makeUniverse(random: Random, features: ReadonlySet<Feature>): Universe {
  const ints = [int, random.pick([int64, uint64]), random.pick(intTypes)];
  const plain: GoType[] = [...ints, ...ints, composite("array", random.pick(ints))];
  const defined: (IntType | StructType)[] = [];
  const twins: [StructType, StructType][] = [];
  const declarations: string[] = [];
  const universe = { ints, plain, defined, twins, declarations };
  const steps = (odds: number): Receiver | undefined =>
    features.has("methods") && random.oneIn(odds) ? random.pick(["value", "pointer", "pointer"]) : undefined;
  const define = (type: IntType | StructType, declaration?: string): void => {
    defined.push(type);
    if (isPlain(type)) plain.push(type, type);
    if (declaration) declarations.push(`type ${type.name} ${declaration}`);
  };
  const embed = (type: GoType): Field => ({ name: type.name.replace(/^\*|\[.*/g, ""), type, embedded: true });

  if (features.has("effects")) plain.push(index, index);
  if (features.has("strings")) plain.push(string, string);
  if (features.has("methods")) {
    const base = random.pick(ints);
    define({ ...base, name: "N_$", steps: steps(1) }, base.name);
  }
  if (features.has("generics")) {
    const counter = random.pick(ints);
    declarations.push(`type G_$[T any] struct { X T; N ${counter.name} }`, genericMethods);
    const argument = random.pick(plain);
    const fields = [
      { name: "X", type: argument },
      { name: "N", type: counter },
    ];
    define({ kind: "struct", name: `G_$[${argument.name}]`, fields, argument });
  }
  for (const letter of ["A", "B"]) {
    const fields: Field[] = times(1 + random.below(2), (i) => ({ name: letter + i, type: random.pick(plain) }));
    if (features.has("embedding") && defined.length > 0) fields.unshift(embed(defined.at(-1)!));
    const type: StructType = { kind: "struct", name: `${letter}_$`, fields, steps: steps(3) };
    define(type, structOf(fields));
    if (letter === "A") plain.push(composite("array", type));
  }
  if (features.has("conversions")) {
    const original = random.pick(defined.filter((type) => type.kind === "struct"));
    const twin: StructType = { kind: "struct", name: "Twin_$", fields: original.fields };
    define(twin, random.oneIn(3) ? original.name : structOf(twin.fields, ' `key:"value"`'));
    twins.push([original, twin], [twin, original]);
  }
  if (random.oneIn(2)) {
    const fields: Field[] = times(2, (i) => ({ name: `H${i}`, type: referenceType({ random, features, universe }) }));
    const inner = features.has("interfaces") && features.has("methods") && random.oneIn(3);
    if (features.has("embedding")) fields.unshift(embed(inner ? stepper : composite("pointer", random.pick(defined))));
    define({ kind: "struct", name: "H_$", fields }, structOf(fields));
  }
  return universe;
}

function structOf(fields: readonly Field[], tag = ""): string {
  const declared = fields.map(({ name, type, embedded }) => `${embedded ? "" : `${name} `}${type.name}${tag}`);
  return `struct { ${declared.join("; ")} }`;
}

export function anyType(chooser: Chooser): GoType {
  const { random, universe } = chooser;
  return random.weighted([
    [5, () => random.pick(universe.plain)],
    [1, () => random.pick(universe.defined)],
    [4, () => referenceType(chooser)],
  ]);
}

function referenceType({ random, features, universe }: Chooser): GoType {
  const elem = random.pick(universe.plain);
  const given = (weight: number, feature: Feature): number => (features.has(feature) ? weight : 0);
  const key = (): GoType => random.pick([uint8, int, random.pick(universe.plain), random.pick(universe.plain)]);
  const held = (): GoType => (random.oneIn(2) ? elem : composite(random.pick(["slice", "pointer"]), elem));
  return random.weighted<GoType>([
    [1, () => elem],
    [given(3, "pointers"), () => composite("pointer", random.oneIn(2) ? elem : random.pick(universe.defined))],
    [given(4, "slices"), () => composite("slice", elem)],
    [given(3, "maps"), () => mapOf(key(), elem)],
    [given(2, "interfaces"), () => composite("boxed", held())],
    [universe.defined.some(receiverOfStep) ? given(2, "interfaces") : 0, () => stepper],
    [given(2, "closures"), () => func],
  ]);
}
