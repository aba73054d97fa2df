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
