import type { Signals } from "../runtime/signals.js";

/** This process's signals. Node delivers them only to the main thread. */
export function nodeSignals(): Signals {
  return {
    watch(name, handler) {
      process.on(name, handler);
      return () => void process.off(name, handler);
    },
  };
}
