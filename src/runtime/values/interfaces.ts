// Interface types, and what can be done with any interface value.
import { predeclared, string } from "./basic.js";
import { errorOfType, type Panic } from "./errors.js";
import { intern } from "./intern.js";
import { byMethodOrder, isExported, memberName } from "./names.js";
import { funcOf, signatureText } from "./signature.js";
import { utf8 } from "./text.js";
import { Kind, type Box, type Method, type Structure, type Traits, type Type } from "./type.js";

/** A method of `interfaceOf`; an unexported one names its package. */
export type MethodSpec = readonly [name: string, signature: Type, pkgPath?: string];

/** `==` on interface values. */
export function equal(x: Box | null, y: Box | null): boolean {
  if (x === null || y === null) return x === y;
  const type = x.$type;
  return type === y.$type && type.equal(x.$value, y.$value);
}

const interfaceTraits: Traits = { equal: () => equal };

function structureOf(specs: readonly MethodSpec[]): Structure & { methods: Method[] } {
  const methods = specs.map(([name, type, pkgPath = ""]): Method => {
    return { name: utf8(name), property: memberName(name), pkgPath: isExported(name) ? "" : pkgPath, type };
  });
  return { kind: Kind.Interface, traits: interfaceTraits, methods: methods.sort(byMethodOrder) };
}

type Any = Box;
const Any = /* @__PURE__ */ predeclared<Any>("interface {}", () => structureOf([]));
export { Any as any };

export interface error extends Box {
  Error(): string;
}
export const error = /* @__PURE__ */ predeclared<error>("error", () => structureOf([["Error", funcOf([], [string])]]));

export function interfaceOf<T>(specs: readonly MethodSpec[]): Type<T> {
  if (specs.length === 0) return Any as Type as Type<T>;
  const structure = structureOf(specs);
  const { methods } = structure;
  const methodText = ({ name, pkgPath, type }: Method, byPath: boolean): string => {
    const qualifier = pkgPath && (byPath ? pkgPath : pkgPath.slice(pkgPath.lastIndexOf("/") + 1)) + ".";
    return qualifier + name + signatureText(type.structure, byPath);
  };
  const key = "i" + methods.map(({ name, pkgPath }) => pkgPath + " " + name).join(" ");
  const signatures = methods.map((method) => method.type);
  return intern(key, signatures, () => ({
    structure: () => structure,
    text: (byPath) => `interface { ${methods.map((method) => methodText(method, byPath)).join("; ")} }`,
  }));
}

/** `x.(T)`, where `staticType` is the type of `x`. The value is fresh. */
export function assert<T>(x: Box | null, type: Type<T>, staticType: Type = Any): T {
  if (x !== null && x.$type === type) return type.copy(x.$value as T);
  if (type.holds(x)) return x as T;
  throw assertionError(x, type, staticType);
}

/** `v, ok := x.(T)`. */
export function tryAssert<T>(x: Box | null, type: Type<T>): [T, boolean] {
  return type.holds(x) ? [type.copy(type.unbox(x as Box)), true] : [type.zero(), false];
}

function assertionError(x: Box | null, type: Type, staticType: Type): Panic {
  const fail = (text: string): Panic => errorOfType("*runtime.TypeAssertionError", "interface conversion: " + text);
  const toInterface = type.kind === Kind.Interface;
  if (x === null) return fail(`${toInterface ? "interface" : staticType} is nil, not ${type}`);
  const dynamic = x.$type;
  if (toInterface) return fail(`${dynamic} is not ${type}: missing method ${type.missingFrom(dynamic)?.name}`);
  const text = `${staticType} is ${dynamic}, not ${type}`;
  if (dynamic.toString() !== type.toString()) return fail(text);
  const samePackage = dynamic.definition.declaration?.pkgPath === type.definition.declaration?.pkgPath;
  return fail(`${text} (types from different ${samePackage ? "scopes" : "packages"})`);
}
