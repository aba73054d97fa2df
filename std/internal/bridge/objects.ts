// The JavaScript objects that carry the methods of a Go value, and its live fields.
import * as go from "../../../src/runtime/index.js";
import { Caller } from "./calls.js";
import { toGo, toHost } from "./codecs.js";
import { originOf } from "./origins.js";
import type { HostFunction } from "./state.js";

export const inspectKey = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");

const boundMethods = /* @__PURE__ */ new WeakMap<object, Map<string, HostFunction>>();

/** Adds a property that neither comparisons nor copies see. */
export function hide<T extends object>(object: T, name: PropertyKey, value: unknown): T {
  return Object.defineProperty(object, name, { value, writable: true, configurable: true });
}

/** A method is bound when it is first read, so that it can be passed on as a Go method value can. */
function methodProperty(name: string, call: (object: object, args: unknown[]) => unknown): PropertyDescriptor {
  return {
    configurable: true,
    get(this: object): HostFunction {
      let bound = boundMethods.get(this);
      if (!bound) boundMethods.set(this, (bound = new Map()));
      if (!bound.has(name)) bound.set(name, (...args) => call(this, args));
      return bound.get(name) as HostFunction;
    },
    set(this: object, value: unknown): void {
      hide(this, name, value);
    },
  };
}

/** A prototype with the exported methods of a type. `receiver` gives the interface value that an object stands for. */
export function prototypeOf(type: go.Type, receiver: (object: object) => unknown): object {
  const prototype = {};
  const { declaration } = (type.kind === go.Kind.Pointer ? type.elem : type).definition;
  const owner = declaration && go.fromUtf8(declaration.name.slice(declaration.name.indexOf(".") + 1));
  for (const { name: goName, property, pkgPath, type: signature } of type.methods) {
    if (pkgPath !== "") continue;
    const name = go.fromUtf8(goName);
    const label = owner ? `${owner}.${name}` : name;
    const caller = new Caller(label, signature, owner && `${declaration.pkgPath}.${label}`);
    const call = (object: object, args: unknown[]): unknown => {
      const box = receiver(object) as Record<string, go.Func>;
      return caller.call((...imported) => box[property](...imported), args);
    };
    Object.defineProperty(prototype, name, methodProperty(name, call));
  }
  return prototype;
}

/** The Go value behind an object that the bridge made. A library that clones objects may keep only the prototype. */
export function valueBehind(object: object): unknown {
  const origin = originOf(object);
  if (!origin) throw new TypeError("this is a copy of a Go value, which has lost its hidden state");
  return origin.value;
}

/** A property that reads and writes a Go variable. `locate` gives the pointer to it. */
export function variable(name: string, type: go.Type, locate: (object: object) => unknown): PropertyDescriptor {
  return {
    enumerable: true,
    get(this: object): unknown {
      return toHost(type, go.load(type, locate(this)), name);
    },
    set(this: object, value: unknown): void {
      go.store(type, locate(this), toGo(type, value, name));
    },
  };
}

/** Makes the objects that stand for Go values. `live` is asked once, and late, since a type may contain itself. */
export function handleMaker(prototype: object, live: () => [string, PropertyDescriptor][]): () => object {
  let properties: [string, PropertyDescriptor][] | undefined;
  // Node would show each live field as an accessor, without its value.
  hide(prototype, inspectKey, function (this: object) {
    return { ...this };
  });
  return () => {
    const handle = Object.create(prototype) as object;
    for (const [name, property] of (properties ??= live())) Object.defineProperty(handle, name, property);
    return handle;
  };
}
