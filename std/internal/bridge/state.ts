import * as go from "../../../src/runtime/index.js";
import type { Codec } from "./scalars.js";

export type HostFunction = (...args: unknown[]) => unknown;

export interface OpenOptions extends go.EmbeddingOptions {
  /** By "path.Func". */
  readonly mocks?: Readonly<Record<string, HostFunction>>;
}

/** What differs between the two kinds of bindings. */
export interface Style {
  /** Whether the signature alone decides which calls give a promise. */
  readonly bySignature: boolean;
  /** Makes the codec of a type. */
  create(type: go.Type): Codec;
  /** Gives the codec of a value that lies inside no other: an argument, a result or a variable. */
  outermost(type: go.Type): Codec;
}

interface State {
  embedding: go.Embedding;
  style: Style;
  mocks: OpenOptions["mocks"];
  wrapError(message: string, thrown: go.Box): go.Box;
  hostValue: go.Type;
  time?: go.Type;
  contexts?: { readonly type: go.Type; readonly create: go.Func; readonly watch: go.Func };
}

/** Filled in by `open` and by the package's initialisation. */
export const state = {} as State;
export const parameterNames = /* @__PURE__ */ new Map<string, readonly string[]>();
export const markedAsync = /* @__PURE__ */ new Set<string>();
export const adapters = /* @__PURE__ */ new Map<go.Type, (object: go.Box) => go.Box>();
/** Go values that only stand in for JavaScript ones, which come back out as they went in. */
export const standIns = /* @__PURE__ */ new WeakMap<object, unknown>();

/** Whether a type is the one that a library package declares under a name such as `time.Time`. */
export function isDeclared(type: go.Type, path: string, name: string): boolean {
  const { declaration } = type.definition;
  return declaration?.pkgPath === path && declaration.name === name;
}

/** Runs Go code on behalf of nobody. A failure of the whole instance shows in the next call. */
export function inBackground(entry: () => unknown): void {
  new Promise((resolve) => resolve(state.embedding.call(entry, [], () => {}))).catch(() => {});
}

/** Calls a method that a conversion needs, and gives its results as Go has them. */
export function invoke(box: go.Box, method: string, ...args: unknown[]): unknown {
  const entry = (): unknown => (box as unknown as Record<string, go.Func>)[method](...args);
  return state.embedding.callNow(entry, [], (result) => result, "a method that converts a value has to wait");
}

export function hasMethod(type: go.Type, name: string, params: go.Type[], results: go.Type[]): boolean {
  return type.methods.some((method) => method.name === name && method.type === go.funcOf(params, results));
}
