import { intern } from "./intern.js";
import { Kind, type Structure, type Type } from "./type.js";
import { uncomparableTraits } from "./errors.js";

/** The parameters and results, as they follow `func` or a method's name. */
export function signatureText({ params = [], results = [], variadic }: Structure, byPath: boolean): string {
  const text = (type: Type): string => type.definition.text(byPath);
  const list = params.map((type, i) => (variadic && i === params.length - 1 ? "..." + text(type.elem) : text(type)));
  const out = results.map(text).join(", ");
  return `(${list.join(", ")})${results.length > 1 ? ` (${out})` : out && " " + out}`;
}

/** A function type. A variadic parameter has its slice type. */
export function funcOf<T>(params: readonly Type[], results: readonly Type[], variadic = false): Type<T> {
  return intern((variadic ? "v" : "f") + params.length, [...params, ...results], () => {
    const structure = { kind: Kind.Func, traits: uncomparableTraits, params, results, variadic };
    return { structure: () => structure, text: (byPath) => "func" + signatureText(structure, byPath) };
  });
}
