// Interfaces, functions and channels, as far as both kinds of bindings treat them alike.
import * as go from "../../../src/runtime/index.js";
import { exportFunction } from "./calls.js";
import { exportChannel, importChannel } from "./channels.js";
import { codecOf, isA, isNil, reference } from "./codecs.js";
import { exportContext, importContext } from "./contexts.js";
import { exportError, importError } from "./errors.js";
import { nameOf, refuse } from "./mismatch.js";
import { identities, isObject, originOf } from "./origins.js";
import type { Codec } from "./scalars.js";
import { adapters, isDeclared, standIns, state } from "./state.js";

/** Lets a JavaScript function or object stand in for a Go one. The same object always gives the same Go value. */
function adapter(type: go.Type): (object: object) => go.Box {
  const known = new WeakMap<object, go.Box>();
  return (object) => {
    const adapt = adapters.get(type) ?? refuse(type, object, "a value that came from Go");
    const box = known.get(object) ?? adapt(go.carry(object));
    known.set(object, box);
    standIns.set(box.$value as object, object);
    return box;
  };
}

function func(type: go.Type): Codec {
  const adapt = adapter(type);
  const wrap = identities(type, (fn: go.Func) => exportFunction(nameOf(type), type, fn));
  return {
    toGo: (value) => (typeof value === "function" ? adapt(value).$value : refuse(type, value, "a function")),
    toHost: (fn: object) => standIns.get(fn) ?? wrap(fn),
  };
}

/** The codec of a function, channel or unsafe pointer. */
export function opaqueReference(type: go.Type): Codec {
  if (type.kind === go.Kind.Func) return reference(type, func(type));
  if (type.kind === go.Kind.Chan) {
    const toHost = identities(type, (channel: go.Chan<unknown>) => exportChannel(type, channel));
    return reference(type, { toGo: (value) => importChannel(type, value), toHost });
  }
  const toGo = (value: unknown): never => refuse(type, value, "a value that came from Go");
  return reference(type, { toGo, toHost: identities(type, () => ({})) });
}

/** Whether values of this struct type are JavaScript's own: `js.Value`, `js.Func`, or what stands in for them. */
export function holdsHostValue(type: go.Type): boolean {
  return type === state.hostValue || ["js.Value", "js.Func"].some((name) => isDeclared(type, "syscall/js", name));
}

export function hostValue(type: go.Type): Codec {
  const holder = (struct: unknown): go.Fields => ((struct as go.Fields).Value ?? struct) as go.Fields;
  return {
    toGo(value) {
      const struct = type.zero();
      go.handOver(state.embedding);
      holder(struct).ref = go.carry(value);
      return struct;
    },
    toHost: (struct) => go.carried(holder(struct).ref as go.Box | null),
  };
}

/** What a kind of bindings decides about interfaces. */
export interface Dynamics {
  /** The Go type that a JavaScript value takes in an empty interface, if it is data. */
  typeFor(value: unknown): go.Type | undefined;
  /** The JavaScript for an interface value that holds an ordinary Go value. */
  toHost(box: go.Box): unknown;
}

export function interfaceCodec(type: go.Type, dynamics: Dynamics): Codec {
  const adapt = adapter(type);
  const empty = type.methods.length === 0;
  const isContext = isDeclared(type, "context", "context.Context");
  return {
    toGo(value) {
      if (isNil(value) && !(isContext && state.contexts)) return null;
      const origin = originOf(value);
      if (origin?.type === type) return origin.value;
      const held = origin?.type.box(codecOf(origin.type).toGo(value));
      if (held && type.holds(held)) return held;
      if (isContext && state.contexts) return importContext(value);
      if (isA("Error", value) && (type === go.error || empty)) return importError(value);
      if (type === go.error) refuse(type, value, "an Error");
      if (empty) {
        const dynamic = dynamics.typeFor(value) ?? state.hostValue;
        return dynamic.box(codecOf(dynamic).toGo(value));
      }
      const lacks = ({ name }: go.Method): boolean => typeof (value as go.Fields)[go.fromUtf8(name)] !== "function";
      const missing = type.methods.find(lacks);
      if (missing) refuse(type, value, `an object with the method ${go.fromUtf8(missing.name)}`);
      return adapt(value as object);
    },
    toHost(box: go.Box | null) {
      if (box === null) return null;
      if (isObject(box.$value) && standIns.has(box.$value)) return standIns.get(box.$value);
      if (isContext && state.contexts) return exportContext(box);
      return (type === go.error || empty) && go.error.holds(box) ? exportError(box) : dynamics.toHost(box);
    },
  };
}

/** The part of `typeFor` that is common. */
export function dataType(value: unknown): go.Type | undefined {
  if (typeof value === "number") return go.float64;
  if (typeof value === "bigint") return value < 1n << 63n ? go.int64 : go.uint64;
  if (!isObject(value)) return typeof value === "string" ? go.string : typeof value === "boolean" ? go.bool : undefined;
  if (Array.isArray(value)) return go.sliceOf(go.any);
  return isA("Uint8Array", value) ? go.sliceOf(go.byte) : undefined;
}

export function isWhole(value: unknown): boolean {
  return Number.isSafeInteger(value) && !Object.is(value, -0);
}
