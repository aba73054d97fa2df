// Method sets, and the box classes whose methods forward to them.
import { canRecover, recoverer, recovering } from "../scheduler/defer.js";
import { FieldCell, type Cell } from "./cells.js";
import { nameFunction } from "./code.js";
import { nonNil, plainError } from "./errors.js";
import { byMethodOrder, exactProperty, isExported, memberName } from "./names.js";
import { member, specialise } from "./specialise.js";
import { utf8 } from "./text.js";
import { Kind, PlainBox, type Box, type Field, type Fields, type Func, type Method, type Type } from "./type.js";

/** A type whose methods may be promoted, with the embedded fields that lead to it. */
interface Embedding {
  readonly type: Type;
  readonly path: readonly Field[];
  /** Whether a pointer lies on the way, so that the value is addressable. */
  readonly indirect: boolean;
}

/** Selects each name at the shallowest depth where it occurs, provided that it occurs there once. */
export function methodSetOf(type: Type): Method[] {
  const indirect = type.kind === Kind.Pointer && !type.definition.declaration;
  const root = indirect ? type.elem : type;
  if (root.kind === Kind.Interface) return [];
  const methods: Method[] = [];
  const taken = new Set<string>();
  const visited = new Set<Type>();
  for (let level: Embedding[] = [{ type: root, path: [], indirect }]; level.length > 0;) {
    const found = new Map<string, Method | undefined>();
    const add = (name: string, pkgPath: string, method?: Method): void => {
      const key = pkgPath + "." + name;
      if (!taken.has(key)) found.set(key, found.has(key) ? undefined : method);
    };
    const deeper: Embedding[] = [];
    for (const embedding of level) {
      visited.add(embedding.type);
      addOwnMethods(embedding, add);
      for (const field of embedding.type.fields) {
        add(field.name, field.pkgPath);
        if (field.embedded) deeper.push(embed(embedding, field));
      }
    }
    for (const [key, method] of found) {
      taken.add(key);
      if (method) methods.push(method);
    }
    level = deeper.filter((embedding) => !visited.has(embedding.type));
  }
  return methods.sort(byMethodOrder);
}

function embed(outer: Embedding, field: Field): Embedding {
  const isPointer = field.type.kind === Kind.Pointer;
  const type = isPointer ? field.type.elem : field.type;
  return { type, path: [...outer.path, field], indirect: outer.indirect || isPointer };
}

function addOwnMethods(embedding: Embedding, add: (name: string, pkgPath: string, method?: Method) => void): void {
  const { type, path, indirect } = embedding;
  for (const method of type.structure.methods ?? []) {
    add(method.name, method.pkgPath, { ...method, forward: forwardToInterface(path, exactProperty(method)) });
  }
  const { declaration, typeArgs = [] } = type.definition;
  for (const [identifier, { pointerReceiver, callsRecover, instantiate }] of declaration?.methods ?? []) {
    const name = utf8(identifier);
    const pkgPath = isExported(identifier) ? "" : (declaration?.pkgPath as string);
    if (pointerReceiver && !indirect) {
      add(name, pkgPath);
      continue;
    }
    const [signature, target] = instantiate(...(typeArgs as Type<never>[]));
    const property = memberName(identifier);
    const forward = forwarder(
      (target as Func) ?? property,
      signature,
      receiverFinder(embedding, pointerReceiver, name),
    );
    if (callsRecover) recovering(forward);
    add(name, pkgPath, { name, property, pkgPath, type: signature, forward });
  }
}

type Finder = (value: unknown) => unknown;

/** The race detector hears here of each value receiver that is read through a pointer in an interface value. */
export const receivers: { onRead?: (type: Type, pointer: object) => void } = {};

/** Gives the way from a boxed value to the receiver, or `undefined` if they are the same. */
function receiverFinder(
  { type, path, indirect }: Embedding,
  pointerReceiver: boolean,
  name: string,
): Finder | undefined {
  // What is behind a pointer may change during the call, so a value receiver gets a copy of it.
  const dereference: Finder = (p) => {
    receivers.onRead?.(type, p as object);
    return type.isAggregate ? type.copy(p) : (p as Cell<unknown>).value;
  };
  if (path.length === 0) {
    if (!indirect || pointerReceiver) return undefined;
    return (p) => {
      if (p === null) throw nilReceiver(type, name);
      return dereference(p);
    };
  }
  const last = path[path.length - 1];
  const isPointer = last.type !== type;
  if (!pointerReceiver) {
    if (isPointer) return (value) => dereference(nonNil(follow(value, path)));
    return indirect ? (value) => type.copy(follow(value, path)) : (value) => follow(value, path);
  }
  if (isPointer || type.isAggregate) return (value) => follow(value, path);
  const outer = path.slice(0, -1);
  return (value) => new FieldCell(nonNil(follow(value, outer)) as Fields, last.property);
}

function follow(value: unknown, path: readonly Field[]): unknown {
  for (let i = 0; i < path.length; i++) value = (value as Fields)[path[i].property];
  return value;
}

function nilReceiver(type: Type, method: string): Error {
  const { declaration, typeArgs } = type.definition;
  const name = declaration?.name.replace(/^[^.]*\./, "") + (typeArgs ? "[...]" : "");
  return plainError(`value method ${declaration?.pkgPath}.${name}.${method} called using nil *${name} pointer`);
}

/** The target is a function, or the property of a method of the receiver. */
function forwarder(target: Func | string, signature: Type, find: Finder | undefined): Func {
  const { params = [], variadic } = signature.structure;
  const args = params.map((_, i) => (variadic && i === params.length - 1 ? "...a" : "a") + i);
  const receiver = find ? "$1(this.$value)" : "this.$value";
  const call =
    typeof target === "string" ? `${member(receiver, target)}(${args.join()})` : `$0(${[receiver, ...args].join()})`;
  return (
    specialise<Func>(`function(${args.join()}){return ${call}}`, [target, find]) ??
    function (this: Box, ...rest): unknown {
      const value = find ? find(this.$value) : this.$value;
      return typeof target === "string" ? (value as Record<string, Func>)[target](...rest) : target(value, ...rest);
    }
  );
}

function forwardToInterface(path: readonly Field[], property: string): Func {
  return recovering(function (this: Box, ...args: unknown[]): unknown {
    return relay(follow(this.$value, path) as Record<string, Func>, property)[property](...args);
  });
}

/** An interface value whose method a function that may have been deferred is about to call in its own stead. */
export function relay<I>(x: I, property: keyof I): I {
  // Only now is it known whether the method calls recover. If not, nothing that it calls may recover either.
  if (!canRecover(x[property])) recoverer();
  return x;
}

type Boxer = (value: unknown) => Box;

/** Makes the box class of a type. `$type` is on the prototype, so that testing it is a test of the class. */
export function boxerOf(type: Type): Boxer {
  if (type.methods.length === 0) return (value) => new PlainBox(type, value);
  const prototype: Fields = { $type: type };
  for (const method of type.methods) prototype[method.property] = prototype[exactProperty(method)] = method.forward;
  return (
    specialise<Boxer>("(B=>(B.prototype=$0,v=>new B(v)))(function(v){this.$value=v})", [prototype]) ??
    ((value) => Object.assign(Object.create(prototype) as Box, { $value: value }))
  );
}

/** The bound method of an interface value. `name` is for one that the program may take the code pointer of. */
export function methodValue<I, Name extends keyof I>(x: I, property: Name, name?: string): I[Name] {
  const method = x[property] as Func;
  const bound = name === undefined ? method.bind(x) : nameFunction(method.bind(x), name);
  return (canRecover(method) ? recovering(bound) : bound) as I[Name];
}
