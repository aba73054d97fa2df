import type { Feature } from "./features.js";
import type { Random } from "./random.js";
import type { GoType, IntType, StructType, Variable } from "./types.js";

/** A variable, or a part of one. */
export interface Place {
  readonly text: string;
  readonly type: GoType;
  readonly assignable: boolean;
  readonly addressable: boolean;
}

export interface Callable {
  readonly name: string;
  readonly receiver?: GoType;
  /** Whether its signature mentions `typeParameter`. */
  readonly generic: boolean;
  readonly params: readonly GoType[];
  readonly results: readonly GoType[];
}

/** The types of one program. */
export interface Universe {
  readonly ints: readonly IntType[];
  /** Each as often as it should be picked. */
  readonly plain: readonly GoType[];
  /** The types with a name of their own. */
  readonly defined: readonly (IntType | StructType)[];
  /** Structs that convert to each other. */
  readonly twins: readonly (readonly [StructType, StructType])[];
  readonly declarations: readonly string[];
}

export interface Loop {
  readonly label: string;
  used: boolean;
}

/** What may be written at one point of a program. */
export interface Context {
  readonly random: Random;
  readonly features: ReadonlySet<Feature>;
  readonly universe: Universe;
  /** The first is an integer. */
  readonly scope: Variable[];
  /**
   * What may be called, so that every program ends: `Step` calls nothing, a function value only `Step`, and a function
   * those two and the functions before it.
   */
  readonly calls: "nothing" | "steps" | "all";
  readonly callables: readonly Callable[];
  readonly results: readonly GoType[];
  readonly loops: readonly Loop[];
  /** What the statement being written has mentioned so far, which is what its calls should change. */
  readonly mentioned: Place[];
  /** Of eight operands, how many are calls with effects. */
  readonly density: number;
  readonly newName: (prefix: string) => string;
}

/** The weight of a choice that needs all of the features. */
export function given({ features }: Context, weight: number, ...needed: Feature[]): number {
  return needed.every((feature) => features.has(feature)) ? weight : 0;
}

export function wantsEffect(context: Context): boolean {
  return context.random.below(8) < given(context, context.density, "effects");
}

export function without(context: Context, feature: Feature): Context {
  return { ...context, features: new Set([...context.features].filter((other) => other !== feature)) };
}

/** Go looks for the dynamic type of a local interface, and orders its calls differently if it finds it. */
export function local({ newName }: Context, type: GoType): Variable {
  return { name: newName("v"), type, readOnly: type.kind === "stepper" };
}
