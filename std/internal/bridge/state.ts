import * as go from "../../../src/runtime/index.js";

export type HostFunction = (...args: unknown[]) => unknown;

export interface OpenOptions extends go.EmbeddingOptions {
  /** By "path.Func". */
  readonly mocks?: Readonly<Record<string, HostFunction>>;
}

/** A Go value, as the JavaScript object that stands for it remembers it. */
export interface Origin {
  readonly type: go.Type;
  readonly value: unknown;
}

interface State {
  embedding: go.Embedding;
  mocks: OpenOptions["mocks"];
  wrapError(message: string, thrown: go.Box): go.Box;
  contexts?: { readonly type: go.Type; readonly create: go.Func; readonly watch: go.Func };
}

/** Filled in by `open` and by the package's initialisation. */
export const state = {} as State;
export const parameterNames = /* @__PURE__ */ new Map<string, readonly string[]>();
export const adapters = /* @__PURE__ */ new Map<go.Type, (object: go.Box) => go.Box>();
export const origins = /* @__PURE__ */ new WeakMap<object, Origin>();
/** Go values that only stand in for JavaScript ones, which come back out as they went in. */
export const standIns = /* @__PURE__ */ new WeakMap<object, unknown>();

/** Makes a JavaScript value fit a Go `any`. Go code never looks inside. */
export function carry(object: unknown): go.Box {
  return { $type: go.unsafePointer, $value: object };
}

export function isObject(value: unknown): value is object {
  return (typeof value === "object" && value !== null) || typeof value === "function";
}

/** Gives one JavaScript object for each Go object and type, so that identity survives the crossing. */
export class Identities<T extends object> {
  private readonly known = new WeakMap<object, Map<go.Type, T>>();

  get(type: go.Type, value: object, create: () => T): T {
    const byType = this.known.get(value) ?? new Map<go.Type, T>();
    let found = byType.get(type);
    if (!found) {
      this.known.set(value, byType.set(type, (found = create())));
      origins.set(found, { type, value });
    }
    return found;
  }
}

/** Runs Go code on behalf of nobody. A failure of the whole instance shows in the next call. */
export function inBackground(entry: () => unknown): void {
  new Promise((resolve) => resolve(state.embedding.call(entry, () => {}))).catch(() => {});
}
