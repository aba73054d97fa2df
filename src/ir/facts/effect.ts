// What evaluating something can do, and whether two such things can change places.
import type { Local } from "../tree.js";

/**
 * A private local, or a class of shared memory: `.name` for every field of that name, `[]` for the elements of every slice
 * and array, `map`, a package variable's symbol, or `$name` for captured locals. No class is told apart by type, so neither
 * generics, nor embedding, nor a conversion can reach one under another name.
 */
export type Location = Local | string;

/** All shared memory, which is what a pointer to anything but a struct or an array may point into. */
export const anywhere = "*";

/** All private locals; it stands in for a list that has grown too long. */
const anyLocal: Local = { name: "", type: { kind: "tuple", vars: [] }, role: "temporary" };

export const enum May {
  Nothing = 0,
  /** It may panic by dereferencing nil. Two such panics are alike. */
  FindNil = 1,
  Panic = 2,
  /** It may do what cannot be seen in memory: print, wait, or end the program. */
  Act = 4,
}

export interface Effect {
  readonly reads: readonly Location[];
  readonly writes: readonly Location[];
  readonly may: May;
}

const nowhere: readonly Location[] = [];

export const effect = (may: May, reads = nowhere, writes = nowhere): Effect => ({ reads, writes, may });

export const pure = effect(May.Nothing);

export const unknown = effect(May.FindNil | May.Panic | May.Act, [anywhere], [anywhere]);

const mostLocations = 32;

export const isShared = (location: Location): location is string => typeof location === "string";

export function unite(a: readonly Location[], b: readonly Location[]): readonly Location[] {
  if (a.length === 0 || a === b) return b;
  let all = a;
  for (const location of b) {
    const isCovered = all.includes(location) || all.includes(isShared(location) ? anywhere : anyLocal);
    if (!isCovered) all = location === anywhere ? [...all.filter((it) => !isShared(it)), location] : [...all, location];
  }
  if (all.length <= mostLocations) return all;
  return [...(all.some(isShared) ? [anywhere] : []), ...(all.every(isShared) ? [] : [anyLocal])];
}

export function both(a: Effect, b: Effect): Effect {
  if (a === pure || a === b) return b;
  if (b === pure) return a;
  const [reads, writes, may] = [unite(a.reads, b.reads), unite(a.writes, b.writes), a.may | b.may];
  return reads === a.reads && writes === a.writes && may === a.may ? a : { reads, writes, may };
}

export function overlap(a: readonly Location[], b: readonly Location[]): boolean {
  for (const x of a) {
    for (const y of b) {
      if (x === y) return true;
      const all = isShared(x) ? anywhere : anyLocal;
      if (isShared(x) === isShared(y) && (x === all || y === all)) return true;
    }
  }
  return false;
}

const isVisible = (it: Effect): boolean => it.writes.length > 0 || (it.may & May.Act) !== 0;

/** Whether leaving it out changes nothing. */
export const isNeedless = (it: Effect): boolean => it.may === May.Nothing && it.writes.length === 0;

/** Whether `a` and then `b` does the same as `b` and then `a`. */
export function commute(a: Effect, b: Effect): boolean {
  if (overlap(a.writes, b.reads) || overlap(a.writes, b.writes) || overlap(b.writes, a.reads)) return false;
  if ((a.may && isVisible(b)) || (b.may && isVisible(a))) return false;
  return !a.may || !b.may || (a.may | b.may) === May.FindNil;
}
