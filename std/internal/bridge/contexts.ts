import * as go from "../../../src/runtime/index.js";
import { anyOf, hold } from "./channels.js";
import { refuse } from "./mismatch.js";
import { isObject, remember } from "./origins.js";
import { inBackground, state } from "./state.js";

// The runtime's types hold neither the browser's nor Node's, and both have these.
interface Signal {
  readonly aborted: boolean;
  addEventListener(type: "abort", listener: () => void, options: { once: true }): void;
}
declare const AbortController: new () => { readonly signal: Signal; abort(): void };

const contexts = /* @__PURE__ */ new WeakMap<Signal, go.Box>();
/** The channels that contexts close when their signals abort. */
const cancellable = /* @__PURE__ */ new Set<WeakRef<go.Chan<unknown>>>();
/** The signals that were passed to each call that has not ended. */
const inUse = /* @__PURE__ */ new Set<readonly Signal[]>();

/** Notes the signals among a call's arguments until it ends: it may wait for a context that it derived from one. */
export function holdSignals(args: readonly unknown[], call: Promise<unknown>): Promise<unknown> {
  const signals = args.filter((arg): arg is Signal => isObject(arg) && contexts.has(arg as Signal));
  if (signals.length === 0) return call;
  inUse.add(signals);
  return call.finally(() => inUse.delete(signals));
}

/** Whether a goroutine waits for a context that JavaScript can still cancel. */
export function waitsOnSignal(): boolean {
  const held = [...inUse].some((signals) => signals.some(({ aborted }) => !aborted));
  return anyOf(cancellable, ({ receivers }) => receivers.first !== null) || held;
}

/** An `AbortSignal` as a context that is cancelled when it aborts. Without one, the context is never cancelled. */
export function importContext(value: unknown): go.Box {
  const { type, create } = state.contexts as NonNullable<typeof state.contexts>;
  const signal = value as Signal | null | undefined;
  if (signal !== null && signal !== undefined && !(isObject(signal) && "aborted" in signal))
    refuse(type, value, "an AbortSignal");
  const known = signal && contexts.get(signal);
  if (known) return known;
  let made!: [go.Box, go.Func, go.Chan<unknown>];
  void state.embedding.call(create, [], (result) => (made = result as typeof made));
  const [context, cancel, done] = made;
  if (!signal) return context;
  contexts.set(signal, context);
  hold(cancellable, new WeakRef(done));
  if (signal.aborted) inBackground(cancel);
  else signal.addEventListener("abort", () => inBackground(cancel), { once: true });
  return context;
}

/** A context as an `AbortSignal`, which gives the same context when it goes back to Go. */
export function exportContext(context: go.Box): Signal {
  const { type, watch } = state.contexts as NonNullable<typeof state.contexts>;
  const controller = new AbortController();
  remember(controller.signal, type, context);
  inBackground(() => watch(context, () => controller.abort()));
  return controller.signal;
}
