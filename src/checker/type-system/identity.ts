import { isNamed } from "../entities.js";
import type { Var } from "../objects.js";
import { sameTerms, typeSet } from "./type-set.js";
import type { Interface, Type } from "../types.js";

export type Relation = (a: Type, b: Type) => boolean;

/** Aliases share parts, so that a type can be far larger than its source. Each part is compared once. */
const lastIdentical = new WeakMap<Type, Type>();

export function identical(a: Type, b: Type): boolean {
  if (a === b) return true;
  const branches = a.kind === "struct" || a.kind === "map" || a.kind === "signature";
  if (branches && lastIdentical.get(a) === b) return true;
  const same = sameShape(a, b, identical, true);
  if (same && branches && assumedSame.length === 0) lastIdentical.set(a, b);
  return same;
}

/** Conversions disregard struct tags. */
export function identicalIgnoringTags(a: Type, b: Type): boolean {
  return identical(a, b) || (a.kind !== "named" && sameShape(a, b, identicalIgnoringTags, false));
}

/** Whether two types are built alike from components that are `related`. */
export function sameShape(a: Type, b: Type, related: Relation, withTags: boolean): boolean {
  switch (a.kind) {
    case "basic":
      return b.kind === "basic" && a.basic === b.basic;
    case "named":
      return b.kind === "named" && a.origin === b.origin && pairwise(a.typeArgs, b.typeArgs, related);
    case "slice":
    case "pointer":
      return b.kind === a.kind && related(a.elem, b.elem);
    case "array":
      return b.kind === "array" && a.length === b.length && related(a.elem, b.elem);
    case "chan":
      return b.kind === "chan" && a.direction === b.direction && related(a.elem, b.elem);
    case "map":
      return b.kind === "map" && related(a.key, b.key) && related(a.elem, b.elem);
    case "struct":
      return (
        b.kind === "struct" &&
        pairwise(a.fields, b.fields, (x, y) => x.embedded === y.embedded && isNamed(x, y.name, y.pkg)) &&
        (!withTags || a.tags.every((tag, i) => tag === b.tags[i])) &&
        sameVars(a.fields, b.fields, related)
      );
    case "tuple":
      return b.kind === "tuple" && sameVars(a.vars, b.vars, related);
    case "signature":
      return (
        b.kind === "signature" &&
        a.variadic === b.variadic &&
        sameVars(a.params, b.params, related) &&
        sameVars(a.results, b.results, related)
      );
    case "interface":
      return b.kind === "interface" && sameInterface(a, b, related);
    case "union":
      return b.kind === "union" && sameTerms(a.terms, b.terms);
    case "typeParam":
      return a === b;
  }
}

function pairwise<T>(a: readonly T[], b: readonly T[], related: (x: T, y: T) => boolean): boolean {
  return a.length === b.length && a.every((item, i) => related(item, b[i]));
}

function sameVars(a: readonly Var[], b: readonly Var[], related: Relation): boolean {
  return pairwise(a, b, (x, y) => related(x.type, y.type));
}

/** Pairs under comparison: by embedding, an interface literal can appear in its own methods. */
const assumedSame: [Interface, Interface][] = [];

function sameInterface(a: Interface, b: Interface, related: Relation): boolean {
  const [x, y] = [typeSet(a), typeSet(b)];
  if (x.comparable !== y.comparable || !sameTerms(x.terms, y.terms)) return false;
  if (assumedSame.some(([first, second]) => first === a && second === b)) return true;
  assumedSame.push([a, b]);
  try {
    return pairwise(x.methods, y.methods, (m, n) => isNamed(m, n.name, n.pkg) && related(m.type, n.type));
  } finally {
    assumedSame.pop();
  }
}
