import * as go from "../../../src/runtime/index.js";
import { Callback, exportFunction } from "./calls.js";
import { waitsOnHostChannel } from "./channels.js";
import { classic } from "./classic.js";
import { toGo, toHost } from "./codecs.js";
import { waitsOnSignal } from "./contexts.js";
import { data } from "./data.js";
import { exportError, noteSentinel } from "./errors.js";
import { variable } from "./objects.js";
import { isObject, originOf } from "./origins.js";
import { adapters, markedAsync, type OpenOptions, parameterNames, state } from "./state.js";

type Exports = Record<string, unknown>;

const exported: Exports = {};

function embed(options: OpenOptions): void {
  state.embedding = new go.Embedding(options);
  state.embedding.expectsHost = () => waitsOnHostChannel() || waitsOnSignal();
  state.mocks = options.mocks;
}

/** Initialises the package and gives its exports, in a promise if its initialisation may block. */
export function open(init: () => unknown, options: OpenOptions): Exports | Promise<Exports> {
  embed(options);
  return state.embedding.call(init, [], () => exported);
}

/** The same, but at once. Later calls run further initialisation in the same instance. */
export function openNow(init: () => unknown, options: OpenOptions): Exports {
  if (!state.embedding) embed(options);
  const excuse =
    "the package's initialisation has to wait for a timer, for input or for JavaScript. " +
    "Move that work to a function that is marked //goferry:async";
  return state.embedding.callNow(init, [], () => exported, excuse);
}

export function useClassic(): void {
  state.style = classic;
}

export function useData(): void {
  state.style = data;
}

export function useErrors(wrap: (message: string, thrown: go.any) => unknown): void {
  state.wrapError = wrap as typeof state.wrapError;
}

export function keep(_f: unknown): void {}

export function Methods(): void {}

export function HostValues({ $type }: go.Box): void {
  state.hostValue = $type;
}

export function Times({ $type }: go.Box): void {
  state.time = $type;
}

export function Func(name: string, f: go.Box): void {
  const label = go.fromUtf8(name);
  exported[label] = exportFunction(label, f.$type, f.$value as go.Func, label);
}

/** With data bindings a sentinel is an `Error`, whatever type it was declared with. */
function isSentinel(type: go.Type): boolean {
  return state.style.bySignature && type !== go.error && go.error.implementedBy(type);
}

export function Const(name: string, value: go.Box): void {
  const label = go.fromUtf8(name);
  if (isSentinel(value.$type)) noteSentinel(() => value);
  exported[label] = isSentinel(value.$type) ? exportError(value) : toHost(value.$type, value.$value, label);
}

export function Var(name: string, { $type: { elem: type }, $value: pointer }: go.Box): void {
  const label = go.fromUtf8(name);
  const property = variable(label, type, () => pointer);
  const boxed = (): go.Box | null => {
    const value = go.load(type, pointer);
    return value === null ? null : type.box(type.copy(value));
  };
  if (type === go.error || isSentinel(type)) noteSentinel(boxed);
  if (isSentinel(type)) property.get = () => toHost(go.error, boxed());
  Object.defineProperty(exported, label, property);
}

export function Struct(name: string, { $type }: go.Box): void {
  const label = go.fromUtf8(name);
  // Not an arrow function, so that it also works with `new`.
  exported[label] = function (fields?: unknown): unknown {
    const none = fields === undefined || (!originOf(fields) && fields?.constructor === Object && isEmpty(fields));
    const struct = none ? $type.elem.zero() : toGo($type.elem, fields, `${label}: the argument`);
    return toHost($type, struct, label);
  };
}

function isEmpty(object: object): boolean {
  return Object.keys(object).length === 0;
}

export function Method(owner: string, name: string, f: go.Box): void {
  const label = go.fromUtf8(`${owner}.${name}`);
  const value = exportFunction(label, f.$type, f.$value as go.Func, label);
  Object.defineProperty(exported[go.fromUtf8(owner)], go.fromUtf8(name), { value });
}

export function Async(name: string): void {
  markedAsync.add(go.fromUtf8(name));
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

/** Nobody waits for it, so a panic is an unhandled rejection. */
export function Main(main: () => unknown): void {
  void new Promise((resolve) => resolve(state.embedding.call(main, [], () => {})));
}

const blocksHit = /* @__PURE__ */ new Set<string>();

export function Hit(block: string): void {
  if (blocksHit.has(block)) return;
  blocksHit.add(block);
  (globalThis as Record<symbol, go.Func | undefined>)[Symbol.for("goferry.cover")]?.(go.fromUtf8(block));
}

export function Mock(name: string): go.Box {
  return go.carry(state.mocks?.[go.fromUtf8(name)]);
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
  const callback = new Callback(go.carried(object), method, results);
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
  const callback = new Callback(go.carried(object), method, results);
  let value: unknown;
  try {
    value = callback.invoke(variadic, args);
  } catch (thrown) {
    return callback.threw(thrown);
  }
  callback.returned(value);
}
