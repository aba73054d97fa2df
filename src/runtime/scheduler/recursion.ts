import { completed, generators, isBlocking, step, suspended } from "./blocking.js";
import type { Blocking, MayBlock, Suspendable } from "./blocking.js";

/** How many recursive calls may be nested on the native stack. */
const maxNesting = 100;
let nesting = 0;

/**
 * What a goroutine leaves for the scheduler as it suspends: the recursive calls that it was in, innermost first, and
 * whether it suspended only to empty the native stack.
 */
export const handover = { calls: [] as Suspendable<unknown>[], unstarted: false };

/**
 * Consumes the result of a recursive call. The call runs right here until it has to wait; then it moves to its
 * goroutine's explicit stack, so that resuming it does not pass through all its callers.
 */
export function recurse(result: MayBlock<string>): Blocking<string>;
export function recurse<T>(result: MayBlock<T>): Blocking<T>;
export function recurse<T>(result: MayBlock<T>): Blocking<T> {
  if (!isBlocking(result)) return completed(result);
  const call = result as unknown as Suspendable<T>;
  if (call === step) {
    if (step.done) return result;
  } else if (nesting >= maxNesting) {
    handover.unstarted = true;
  } else {
    nesting++;
    try {
      const outcome = generators.next.call(call);
      if (outcome.done) return completed(outcome.value);
    } finally {
      nesting--;
    }
  }
  handover.calls.push(call);
  return suspended();
}
