import { nilDereference, Panic, plainError } from "../values/errors.js";
import type { Box } from "../values/type.js";
import type { MayBlock } from "./blocking.js";
import { active } from "./instance.js";

/** What the runtime knows about a panic beyond its value. */
export interface PanicState {
  /** Holds the stack at which it was raised. */
  readonly origin: object;
  /** The stacks of the recursive callers that it has left, innermost first. */
  readonly left: Error[];
  /** The panic whose deferred calls were running when it was raised. */
  readonly during: Panic | null;
  /** The earlier panic that it replaced. */
  replaced: Panic | null;
  recovered: boolean;
  /** Raised by `runtime.Goexit`: it runs deferred calls like a panic, but cannot be recovered. */
  goexit: boolean;
  /** Prints its value, if the program chose that. */
  describe?: (value: Box) => MayBlock<string>;
}

const states = /* @__PURE__ */ new WeakMap<Panic, PanicState>();

/** The state of a panic, made when the runtime first meets it. */
export function stateOf(raised: Panic, origin: object = raised): PanicState {
  let state = states.get(raised);
  if (state === undefined) {
    state = { origin, left: [], during: active.current.panicking, replaced: null, recovered: false, goexit: false };
    states.set(raised, state);
  }
  return state;
}

/** Ends the running goroutine after its deferred calls. */
export function goexit(): never {
  const raised = plainError("");
  stateOf(raised).goexit = true;
  throw raised;
}

/** The Go panic that a thrown value stands for, or null if Go code must not see it. */
export function asPanic(thrown: unknown): Panic | null {
  if (thrown instanceof Panic) return thrown;
  if (!(thrown instanceof TypeError)) return active.current.contain?.(thrown) ?? null;
  // Engines word the use of null in many ways. Emitted code never uses undefined or mixes number kinds.
  if (!/\bnull\b/.test(thrown.message) && !/not (a function|iterable)/.test(thrown.message)) return null;
  const raised = nilDereference();
  stateOf(raised, thrown);
  return raised;
}

/** The panic whose deferred call raised this one. */
export function panicAround(raised: Panic): Panic | null {
  return stateOf(raised).during;
}

/** A panic and those that it replaced, newest first. */
export function chainOf(raised: Panic): Panic[] {
  const chain: Panic[] = [];
  for (let link: Panic | null = raised; link !== null; link = stateOf(link).replaced) chain.push(link);
  return chain;
}
