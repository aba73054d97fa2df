// Method sets, and the box classes whose methods forward to them.
import { canRecover, isPanicOffered, recoverer, recovering } from "../scheduler/defer.js";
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
    add(method.name, method.pkgPath, { ...method, forward: forwardToInterface(path, method) });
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
    const forward = forwarder((target as Func) ?? property, signature, routeOf(embedding, pointerReceiver, name));
    if (callsRecover) recovering(forward);
    add(name, pkgPath, { name, property, pkgPath, type: signature, forward });
  }
}

type Finder = (value: unknown) => unknown;

/** The race detector hears here of each value receiver that is read through a pointer in an interface value. */
export const receivers: { onRead?: (type: Type, pointer: object) => void } = {};

/** The way from a boxed value to a receiver: along embedded fields, and then perhaps through one more step. */
interface Route {
  readonly path: readonly Field[];
  readonly last?: Finder;
}

function routeOf({ type, path, indirect }: Embedding, pointerReceiver: boolean, name: string): Route {
  // What is behind a pointer may change during the call, so a value receiver gets a copy of it.
  const dereference: Finder = (p) => {
    receivers.onRead?.(type, p as object);
    return type.isAggregate ? type.copy(p) : (p as Cell<unknown>).value;
  };
  if (path.length === 0) {
    if (!indirect || pointerReceiver) return { path };
    return { path, last: (p) => dereference(valueReceiver(p, type, name)) };
  }
  const field = path[path.length - 1];
  const isPointer = field.type !== type;
  if (!pointerReceiver && isPointer) return { path, last: (p) => dereference(nonNil(p)) };
  if (!pointerReceiver) return { path, last: indirect && type.isAggregate ? type.copy : undefined };
  if (isPointer || type.isAggregate) return { path };
  return { path: path.slice(0, -1), last: (outer) => new FieldCell(nonNil(outer) as Fields, field.property) };
}

const follow = (box: Box, path: readonly Field[]): unknown =>
  path.reduce((value, { property }) => (value as Fields)[property], box.$value);

/** The source that does the same from `this`, and the parameters of a function of this signature. */
function sourcesOf(path: readonly Field[], signature: Type): [receiver: string, args: string[]] {
  const { params = [], variadic } = signature.structure;
  return [
    path.reduce((source, { property }) => member(source, property), "this.$value"),
    params.map((_, i) => (variadic && i === params.length - 1 ? "...a" : "a") + i),
  ];
}

/** The pointer through which a value method is called by way of the pointer type's method set. */
export function valueReceiver<P>(pointer: P, type: Type, method: string): P {
  if (pointer === null) throw nilReceiver(type, method);
  return pointer;
}

function nilReceiver(type: Type, method: string): Error {
  const { declaration, typeArgs } = type.definition;
  const name = declaration?.name.replace(/^[^.]*\./, "") + (typeArgs ? "[...]" : "");
  return plainError(`value method ${declaration?.pkgPath}.${name}.${method} called using nil *${name} pointer`);
}

/** The target is a function, or the property of a method of the receiver. */
function forwarder(target: Func | string, signature: Type, { path, last }: Route): Func {
  const [found, args] = sourcesOf(path, signature);
  const receiver = last ? `$1(${found})` : found;
  const call =
    typeof target === "string" ? `${member(receiver, target)}(${args.join()})` : `$0(${[receiver, ...args].join()})`;
  return (
    specialise<Func>(`function(${args.join()}){return ${call}}`, [target, last]) ??
    function (this: Box, ...rest): unknown {
      const value = last ? last(follow(this, path)) : follow(this, path);
      return typeof target === "string" ? (value as Record<string, Func>)[target](...rest) : target(value, ...rest);
    }
  );
}

function forwardToInterface(path: readonly Field[], method: Method): Func {
  const property = exactProperty(method);
  const [found, args] = sourcesOf(path, method.type);
  const call = `${member(`$0(${found},$1)`, property)}(${args.join()})`;
  return recovering(
    specialise<Func>(`function(${args.join()}){return ${call}}`, [relay, property]) ??
      function (this: Box, ...rest): unknown {
        return relay(follow(this, path) as Record<string, Func>, property)[property](...rest);
      },
  );
}

/** An interface value whose method a function that may have been deferred is about to call in its own stead. */
export function relay<I>(x: I, property: keyof I): I {
  // Only now is it known whether the method calls recover. If not, nothing that it calls may recover either.
  if (isPanicOffered() && !canRecover(x[property])) recoverer();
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
