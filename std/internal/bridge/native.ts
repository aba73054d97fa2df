import * as go from "../../../src/runtime/index.js";
import { Callback, exportFunction } from "./calls.js";
import { waitsOnHostChannel } from "./channels.js";
import { waitsOnSignal } from "./contexts.js";
import { adapters, carry, isObject, type OpenOptions, parameterNames, state } from "./state.js";
import { toGo } from "./to-go.js";
import { defineVariable, toHost } from "./to-host.js";

type Exports = Record<string, unknown>;

const exported: Exports = {};

/** Initialises the package and gives its exports, in a promise if its initialisation may block. */
export function open(init: () => unknown, options: OpenOptions): Exports | Promise<Exports> {
  state.embedding = new go.Embedding(options);
  state.embedding.expectsHost = () => waitsOnHostChannel() || waitsOnSignal();
  state.mocks = options.mocks;
  return state.embedding.call(init, () => exported);
}

export function useErrors(wrap: (message: string, thrown: go.any) => unknown): void {
  state.wrapError = wrap as typeof state.wrapError;
}

export function Func(name: string, f: go.Box): void {
  const label = go.fromUtf8(name);
  exported[label] = exportFunction(label, f.$type, f.$value as go.Func, parameterNames.get(label));
}

export function Const(name: string, value: go.Box): void {
  exported[go.fromUtf8(name)] = toHost(value.$type, value.$value);
}

export function Var(name: string, pointer: go.Box): void {
  defineVariable(exported, go.fromUtf8(name), pointer.$type.elem, pointer.$value);
}

export function Struct(name: string, { $type }: go.Box): void {
  const label = go.fromUtf8(name);
  // Not an arrow function, so that it also works with `new`.
  exported[label] = function (fields: unknown = {}): unknown {
    return toHost($type, toGo($type.elem, fields, `${label}: the argument`));
  };
}

export function Refuse(name: string, reason: string): void {
  exported[go.fromUtf8(name)] = (): never => {
    throw new TypeError(go.fromUtf8(`${name} ${reason}`));
  };
}

export function Params(name: string, params: go.Slice<string>): void {
  parameterNames.set(go.fromUtf8(name), params.toArray().map(go.fromUtf8));
}

export function Adapter(pointer: go.Box, adapt: (object: go.any) => unknown): void {
  adapters.set(pointer.$type.elem, adapt as (object: go.Box) => go.Box);
}

export function Contexts(pointer: go.Box, create: go.Box, watch: go.Box): void {
  state.contexts = { type: pointer.$type.elem, create: create.$value as go.Func, watch: watch.$value as go.Func };
}

export function Mock(name: string): go.Box {
  return carry(state.mocks?.[go.fromUtf8(name)]);
}

function isPromise(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) && typeof (value as PromiseLike<unknown>).then === "function";
}

type Pointers = go.Slice<go.Box>;

export function* Call(
  object: go.Box,
  method: string,
  variadic: boolean,
  args: Pointers,
  results: Pointers,
): go.Blocking<void> {
  const callback = new Callback(object.$value, method, results);
  let value: unknown;
  try {
    value = callback.invoke(variadic, args);
    if (isPromise(value)) value = yield* go.awaitHost(Promise.resolve(value));
  } catch (thrown) {
    return callback.threw(thrown);
  }
  callback.returned(value);
}

export function CallNow(object: go.Box, method: string, variadic: boolean, args: Pointers, results: Pointers): void {
  const callback = new Callback(object.$value, method, results);
  let value: unknown;
  try {
    value = callback.invoke(variadic, args);
  } catch (thrown) {
    return callback.threw(thrown);
  }
  callback.returned(value);
}
