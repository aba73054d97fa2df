import type { Blocking } from "./blocking.js";
import { activate, type Instance } from "./instance.js";
import { budget, switchCost } from "./switching.js";

/**
 * Runs goroutines on top of the present stack, for JavaScript that needs an answer before it returns. It stops once
 * `finished` says so, or when only the passing of time or an event of the host could let one go on.
 */
export function runUntil(instance: Instance, finished: () => boolean): void {
  const previous = activate(instance);
  const beneath = instance.current;
  const { reason } = beneath;
  beneath.reason = "running";
  try {
    while (!finished() && instance.exitCode === undefined) {
      if ((budget.slice -= switchCost) < 0) instance.endSlice();
      const goroutine = instance.pick();
      if (goroutine !== null) instance.resumeGoroutine(goroutine);
      else if (instance.timers?.idle() !== 0) break;
    }
  } finally {
    beneath.reason = reason;
    activate(previous);
  }
}

/** Runs `body` as a goroutine for a callback of the host. Gives its result, or a promise if it has to wait for the host. */
export function callFromHost(instance: Instance, body: () => Blocking<unknown>): unknown {
  let outcome: { readonly value: unknown } | undefined;
  let resolve: ((value: unknown) => void) | undefined;
  const entry = function* (): Blocking<void> {
    outcome = { value: yield* body() };
    resolve?.(outcome.value);
  };
  const goroutine = instance.start("", entry, []);
  runUntil(instance, () => goroutine.index < 0);
  // Whatever Go code lies beneath lets the others go on once JavaScript has returned to it.
  if (instance.current.id === 0) instance.notify();
  if (goroutine.index < 0 || instance.exitCode !== undefined) return outcome?.value;
  return new Promise((settle) => (resolve = settle));
}
