import type { Signals } from "../../../runtime/signals.js";

/** This process's signals, which only the main thread receives and so must pass on. */
export function create(context: { onSignal: Signals["watch"] }): Signals {
  return { watch: (name, handler) => context.onSignal(name, handler) };
}
