import { nil } from "../values/basic.js";
import { runtimeErrorType } from "../values/error-types.js";
import { describeErrorsWith, runtimeError, type Panic } from "../values/errors.js";
import type { Box } from "../values/type.js";
import { completed, isBlocking, wait, type Blocking } from "./blocking.js";
import { active, halt } from "./instance.js";
import { asPanic, chainOf, stateOf } from "./panic.js";

interface Deferred {
  readonly call: () => unknown;
  readonly recovers: boolean;
  readonly next: Deferred | null;
}

/** The panic on offer to the deferred function that is just being entered. */
let offered: Panic | null = null;

/** The deferred calls of one call of a function. */
export class Defers {
  private top: Deferred | null = null;
  private thrown: unknown;
  private pending: Panic | null = null;

  constructor() {
    // The engine cannot compile a function on a full stack, and `catch` must work there.
    this.catch(undefined);
  }

  /** The `defer` statement. `recovers` says that `call` leads straight to a function that calls `recover`. */
  add(call: () => unknown, recovers = false): void {
    this.top = { call, recovers, next: this.top };
  }

  /** Takes what the function's body threw. */
  catch(thrown: unknown): void {
    this.thrown = thrown;
  }

  /** Runs the calls, newest first, then throws the panic that none of them recovered. */
  run(): void {
    if (this.thrown !== undefined) this.raise(this.thrown);
    for (let deferred; (deferred = this.pop()) !== null;) {
      try {
        if (this.pending === null) deferred.call();
        else this.callWhilePanicking(deferred, this.pending);
      } catch (thrown) {
        this.raise(thrown);
      }
    }
    if (this.pending !== null) throw this.pending;
  }

  /** The same as `run`, for calls that may block. */
  runBlocking(): Blocking<void> {
    return this.top === null && this.thrown === undefined ? completed() : this.runEach();
  }

  private *runEach(): Blocking<void> {
    if (this.thrown !== undefined) this.raise(this.thrown);
    for (let deferred; (deferred = this.pop()) !== null;) {
      try {
        if (this.pending !== null) {
          yield* this.awaitWhilePanicking(deferred, this.pending);
        } else {
          const result = deferred.call();
          if (isBlocking(result)) yield* result;
        }
      } catch (thrown) {
        this.raise(thrown);
      }
    }
    if (this.pending !== null) throw this.pending;
  }

  // Traces find the next two methods by name, to show the panic's frames below the deferred call's.
  private callWhilePanicking(deferred: Deferred, pending: Panic): void {
    const outer = enter(deferred, pending);
    try {
      deferred.call();
    } catch (thrown) {
      return this.raise(thrown);
    } finally {
      leave(outer);
    }
    this.settle(pending);
  }

  private *awaitWhilePanicking(deferred: Deferred, pending: Panic): Blocking<void> {
    const outer = enter(deferred, pending);
    try {
      yield* wait(deferred.call());
    } catch (thrown) {
      return this.raise(thrown);
    } finally {
      leave(outer);
    }
    this.settle(pending);
  }

  private pop(): Deferred | null {
    const { top } = this;
    if (top !== null) this.top = top.next;
    return top;
  }

  /** Makes a panic the pending one. What is not a panic ends the program, so no more calls run. */
  private raise(thrown: unknown): void {
    if (active.exitCode !== undefined) throw halt;
    const raised = asPanic(thrown);
    if (raised === null) throw thrown;
    const oldest = chainOf(raised).pop() as Panic;
    if (!this.pending || !chainOf(this.pending).includes(oldest)) stateOf(oldest).replaced = this.pending;
    this.pending = raised;
  }

  /** Recovering a panic also ends those it replaced, but a `Goexit` among them goes on. */
  private settle(pending: Panic): void {
    if (stateOf(pending).recovered) this.pending = chainOf(pending).find((link) => stateOf(link).goexit) ?? null;
  }
}

function enter(deferred: Deferred, pending: Panic): Panic | null {
  const outer = active.current.panicking;
  active.current.panicking = pending;
  offered = deferred.recovers && !stateOf(pending).goexit ? pending : null;
  return outer;
}

function leave(outer: Panic | null): void {
  active.current.panicking = outer;
  offered = null;
}

export const isPanicOffered = (): boolean => offered !== null;

function recoverNothing(): Box {
  return nil;
}

/** Gives a function its `recover`, which stops a panic only if this very call is the deferred one. */
export function recoverer(): () => Box {
  const claimed = offered;
  if (claimed === null) return recoverNothing;
  offered = null;
  return () => {
    const state = stateOf(claimed);
    // A newer panic hides the claimed one from a `defer recover()` that it runs.
    if (state.recovered || active.current.panicking !== claimed) return nil;
    state.recovered = true;
    describeErrorsWith(runtimeErrorType);
    return claimed.value;
  };
}

const mark = /* @__PURE__ */ Symbol("recovers");

/** Marks a function value as one that calls `recover`. */
export function recovering<F extends object>(fn: F): F {
  (fn as { [mark]?: boolean })[mark] = true;
  return fn;
}

/** Whether a function value, which may be nil, calls `recover`. */
export function canRecover(fn: unknown): boolean {
  return (fn as { [mark]?: boolean } | null)?.[mark] === true;
}

/** The panic for an iterator function that misuses the body of a `range` loop. */
export function rangeError(state: "done" | "panicked" | "exhausted" | "swallowed"): Panic {
  if (state === "swallowed")
    return runtimeError("range function recovered a loop body panic and did not resume panicking");
  const after = {
    done: "function for loop body returned false",
    panicked: "loop body panic",
    exhausted: "whole loop exit",
  };
  return runtimeError(`range function continued iteration after ${after[state]}`);
}
