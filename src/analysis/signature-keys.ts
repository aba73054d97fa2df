import { typeSet } from "../checker/index.js";
import type { Named, Signature, Type } from "../checker/types.js";
import { componentsOf } from "./shapes.js";
import { anything } from "./summary.js";

const wildcard = "@";

/**
 * Spells a type so that identical types, in any package, get the same text. A type parameter is a wildcard.
 * `named` spells a defined type without its type arguments.
 */
export function typeKey(type: Type, named: (type: Named) => string): string {
  const parts = componentsOf(type).map((part) => typeKey(part, named));
  switch (type.kind) {
    case "basic":
      return type.basic;
    case "typeParam":
      return wildcard;
    case "named":
      return parts.length > 0 ? `${named(type)}[${parts.join()}]` : named(type);
    case "array":
      return `[${type.length}]${parts[0]}`;
    case "chan":
      return `chan.${type.direction}(${parts[0]})`;
    case "signature":
      return `func.${type.params.length}${type.variadic ? "..." : ""}(${parts.join()})`;
    case "struct": {
      const fields = type.fields.map(({ name, embedded, pkg }, index) => [
        name,
        embedded,
        /^\p{Lu}/u.test(name) || pkg?.path,
        type.tags[index],
      ]);
      return `struct(${parts.join()})${encodeURIComponent(JSON.stringify(fields))}`;
    }
    case "interface": {
      const methods = typeSet(type).methods.map(
        ({ name, pkg }, index) => `${/^\p{Lu}/u.test(name) ? "" : pkg?.path}.${name} ${parts[index]}`,
      );
      return `interface(${methods.sort().join()})`;
    }
    default:
      return `${type.kind}(${parts.join()})`;
  }
}

/** The class of a function type for the call graph: its arity, then each parameter and result. */
export function signatureKey(signature: Signature): string {
  const named = (type: Named): string => `${type.object.pkg?.path ?? ""}.${type.object.name}`;
  // Conversions may ignore struct tags, so a struct literal type counts as unknown from its fields on.
  const parts = componentsOf(signature).map((part) => typeKey(part, named).replace(/(@|struct\().*/, wildcard));
  return [`${signature.params.length}>${signature.results.length}`, ...parts].join("|");
}

export const arityOf = (key: string): string => key.split("|", 1)[0];

export const isExactKey = (key: string): boolean => key !== anything && !key.includes(wildcard);

/** Whether some instantiation makes the two signatures identical. */
export function keysMatch(a: string, b: string): boolean {
  if (a === anything || b === anything) return true;
  const [left, right] = [a.split("|"), b.split("|")];
  const covers = (pattern: string, text: string): boolean =>
    pattern.endsWith(wildcard) && text.startsWith(pattern.slice(0, -1));
  return (
    left[0] === right[0] &&
    left.every((part, i) => part === right[i] || covers(part, right[i]) || covers(right[i], part))
  );
}
