/** The host's `"signals"` capability. Without it, a program receives only the signals that it sends to itself. */
export interface Signals {
  /**
   * Calls `handler` from the event loop for each signal of that name, such as `"SIGINT"`, in place of its default
   * action. Returns a function that restores the default.
   */
  watch(name: string, handler: () => void): () => void;
}
