// Declared types, generic or not.
import { runtimeErrorType } from "./error-types.js";
import { intern } from "./intern.js";
import { boxerOf, methodSetOf } from "./methods.js";
import { utf8 } from "./text.js";
import {
  nextId,
  Type,
  type Declaration,
  type Definition,
  type MethodDeclaration,
  type Owner,
  type StructClass,
} from "./type.js";

/** A generic type: calling it with type arguments gives an instance. */
export interface Generic {
  <T>(...typeArgs: Type[]): Type<T>;
  readonly declaration: Declaration;
}

function declare(pkgPath: string, name: string, structClass?: () => StructClass): Declaration {
  return { pkgPath, name: utf8(name), methods: new Map(), structClass };
}

function define(declaration: Declaration, underlying: () => Type, typeArgs?: readonly Type[]): Definition {
  const { name, pkgPath } = declaration;
  return {
    declaration,
    typeArgs,
    structure: () => underlying().structure,
    text(byPath) {
      const base = byPath ? pkgPath + name.slice(name.indexOf(".")) : name;
      return typeArgs ? `${base}[${typeArgs.map((arg) => arg.definition.text(true)).join()}]` : base;
    },
    methodSet: methodSetOf,
    boxer: boxerOf,
  };
}

/** A new named type, distinct from every other. */
export function named<T>(
  pkgPath: string,
  name: string,
  underlying: () => Type,
  structClass?: () => StructClass,
): Type<T> {
  // The runtime raises these two in programs that never import the package that declares them.
  if (pkgPath === "runtime" && /\.(TypeAssertion|PanicNil)Error$/.test(name))
    return runtimeErrorType(`*${name}`).elem as Type<T>;
  return new Type({ ...define(declare(pkgPath, name, structClass), underlying), owner: { id: nextId() } });
}

/** How many instances are found by a plain search, which beats building a key. */
const searchedInstances = 8;

export function generic(
  pkgPath: string,
  name: string,
  underlying: (...typeArgs: Type<never>[]) => Type,
  structClass?: () => StructClass,
): Generic {
  const declaration = declare(pkgPath, name, structClass);
  const owner: Owner = { id: nextId() };
  const first: Type[] = [];

  function instantiate<T>(...typeArgs: Type[]): Type<T> {
    search: for (let i = 0; i < first.length; i++) {
      const known = first[i].definition.typeArgs as Type[];
      for (let j = 0; j < known.length; j++) if (known[j] !== typeArgs[j]) continue search;
      return first[i] as Type<T>;
    }
    return create(typeArgs) as Type<T>;
  }

  function create(typeArgs: Type[]): Type {
    const definition = (): Definition =>
      define(declaration, () => underlying(...(typeArgs as Type<never>[])), typeArgs);
    const instance = intern("g" + owner.id, typeArgs, definition, owner);
    if (first.length < searchedInstances) first.push(instance);
    return instance;
  }

  return Object.assign(instantiate, { declaration });
}

/** Adds a method to a named or generic type. For a generic one, this comes before any instance is boxed. */
export function declareMethod(
  type: Type | Generic,
  name: string,
  flags: number,
  instantiate: MethodDeclaration["instantiate"],
): void {
  const declaration = type instanceof Type ? type.definition.declaration : type.declaration;
  declaration?.methods.set(name, { flags, instantiate });
  if (type instanceof Type) {
    type.forgetMethods();
    type.pointerType?.forgetMethods();
  }
}
