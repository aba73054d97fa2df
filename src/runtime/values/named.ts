// Declared types, generic or not.
import { runtimeErrorType } from "./error-types.js";
import { intern } from "./intern.js";
import { boxerOf, methodSetOf } from "./methods.js";
import { type FieldSpec, structOf } from "./structs.js";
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

/** Takes `encoding/json.Decoder`, or `gopkg.in/yaml.v3 yaml.Node` where the path does not end in the package's name. */
function declare(qualified: string, structClass?: () => StructClass): Declaration {
  const space = qualified.lastIndexOf(" ");
  const pkgPath = qualified.slice(0, space < 0 ? qualified.lastIndexOf(".") : space);
  const name = qualified.slice((space < 0 ? qualified.lastIndexOf("/") : space) + 1);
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
export function named<T>(name: string, underlying: () => Type, structClass?: () => StructClass): Type<T> {
  // The runtime raises these two in programs that never import the package that declares them.
  if (/^runtime\.(TypeAssertion|PanicNil)Error$/.test(name)) return runtimeErrorType(`*${name}`).elem as Type<T>;
  return new Type({ ...define(declare(name, structClass), underlying), owner: { id: nextId() } });
}

/** The same for a struct type whose fields belong to its own package. */
export function struct<T>(name: string, parts: () => readonly [StructClass, ...FieldSpec[]]): Type<T> {
  const underlying = (): Type => structOf(declare(name).pkgPath, parts().slice(1) as FieldSpec[]);
  return named(name, underlying, () => parts()[0]);
}

/** The same for one whose values never change and are never pointed to, so that a value can serve as its own copy. */
export function frozenStruct<T>(name: string, parts: () => readonly [StructClass, ...FieldSpec[]]): Type<T> {
  const { definition } = struct(name, parts);
  return new Type({
    ...definition,
    structure() {
      const { traits, ...rest } = definition.structure();
      return { ...rest, traits: { zero: traits.zero, equal: traits.equal } };
    },
  });
}

/** How many instances are found by a plain search, which beats building a key. */
const searchedInstances = 8;

export function generic(
  name: string,
  underlying: (...typeArgs: Type<never>[]) => Type,
  structClass?: () => StructClass,
): Generic {
  const declaration = declare(name, structClass);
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
export function method(
  type: Type | Generic,
  name: string,
  instantiate: MethodDeclaration["instantiate"],
  callsRecover = false,
): void {
  addMethod(type, name, { instantiate, callsRecover, pointerReceiver: false });
}

export function pointerMethod(
  type: Type | Generic,
  name: string,
  instantiate: MethodDeclaration["instantiate"],
  callsRecover = false,
): void {
  addMethod(type, name, { instantiate, callsRecover, pointerReceiver: true });
}

function addMethod(type: Type | Generic, name: string, method: MethodDeclaration): void {
  const declaration = type instanceof Type ? type.definition.declaration : type.declaration;
  declaration?.methods.set(name, method);
  if (type instanceof Type) {
    type.forgetMethods();
    type.pointerType?.forgetMethods();
  }
}
