import type { Random } from "./random.js";

export const optionalFeatures = [
  "generics",
  "methods",
  "embedding",
  "interfaces",
  "conversions",
  "initialisers",
  "closures",
  "iterators",
  "panics",
  "effects",
  "pointers",
  "slices",
  "maps",
  "strings",
  "tuples",
  // Visible stores keep integers small, so a store that an analysis misses breaks the range that it found.
  "small",
] as const;

/** These change what the compiler may assume of a whole package, so the programs of one batch share them. */
const flavours = ["plain", "reflect", "plain", "channels"] as const;

export type Flavour = (typeof flavours)[number];
export type Feature = (typeof optionalFeatures)[number] | Flavour;

export function flavourOf(seed: number): Flavour {
  return flavours[seed % flavours.length];
}

/** A program has only some features: one that had them all would leave an optimiser nothing to prove. */
export function chooseFeatures(seed: number, random: Random): Set<Feature> {
  const share = 3 + random.below(5);
  return new Set([flavourOf(seed), ...optionalFeatures.filter(() => random.below(10) < share)]);
}
