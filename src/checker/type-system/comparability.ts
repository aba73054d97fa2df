import { underlying } from "../basics.js";
import { checkTypeDepth } from "../limits.js";
import { constraintSet, typeSet } from "./type-set.js";
import type { Type } from "../types.js";

/** Strictly comparable types are those whose comparison cannot panic: they hold no interface. */
export function isComparable(type: Type, strictly = false): boolean {
  const under = underlying(type);
  return under.kind === "basic" ? under.basic !== "untyped nil" : comparableWithin(type, strictly, new Set(), 0);
}

function comparableWithin(type: Type, strictly: boolean, seen: Set<Type>, depth: number): boolean {
  checkTypeDepth(depth);
  if (seen.has(type)) return true;
  seen.add(type);
  const under = underlying(type);
  switch (under.kind) {
    case "basic":
    case "pointer":
    case "chan":
      return true;
    case "struct":
      return under.fields.every((field) => comparableWithin(field.type, strictly, seen, depth + 1));
    case "array":
      return comparableWithin(under.elem, strictly, seen, depth + 1);
    case "interface":
    case "typeParam": {
      if (under.kind === "interface" && !strictly) return true;
      const { terms, comparable } = under.kind === "interface" ? typeSet(under) : constraintSet(under);
      return terms?.length ? terms.every((term) => comparableWithin(term.type, true, seen, depth + 1)) : comparable;
    }
    default:
      return false;
  }
}
