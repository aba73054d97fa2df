import { string } from "./basic.js";
import { RuntimeError } from "./errors.js";
import { funcOf } from "./signature.js";
import { Kind, Type, type Method } from "./type.js";

const errorTypes = /* @__PURE__ */ new Map<string, Type>();

function method(name: "Error" | "RuntimeError", results: Type[]): Method {
  return { name, property: name, pkgPath: "", type: funcOf([], results), forward: RuntimeError.prototype[name] };
}

/** The type of a `RuntimeError`, which implements runtime.Error. */
export function runtimeErrorType(name: string): Type {
  const known = errorTypes.get(name);
  if (known) return known;
  const isPointer = name[0] === "*";
  const elem = new Type({
    structure: () => ({
      kind: Kind.Struct,
      traits: { zero: () => () => new RuntimeError(name, ""), copy: () => (v) => v },
    }),
    text: () => name.slice(1),
  });
  elem.pointerType = new Type({
    structure: () => (isPointer ? { kind: Kind.Pointer, traits: {}, elem } : string.structure),
    text: () => name,
    methodSet: () => [method("Error", [string]), method("RuntimeError", [])],
    boxer: () => (value) =>
      new RuntimeError(name, isPointer ? ((value as RuntimeError | null)?.message ?? "") : (value as string), value),
  });
  errorTypes.set(name, elem.pointerType);
  return elem.pointerType;
}
